"""From an identifier that someone else gave to the public things that bear it."""

from msgspec import Struct

from ...ontology.entities import Agent, Heading, Identifier, Manifestation, Record, Work
from ...ontology.errors import Gone, InvalidInput, NotFound
from ...ontology.identifiers import LONGEST, SCHEMES, identifier, recognise
from ..browsing.reading import PublicReader
from ..registry import Registry
from .licensing import sources_called

MOST_MATCHES = 100
LOOKUP_SCHEMES = [name for name in SCHEMES if name != "local"]
_SELF_EVIDENT = ("isbn", "issn", "isni", "orcid", "doi", "wikidata")
"""Their form or check digit tells them from a plain number."""
_OF_ARTICLES = ("arxiv", "zbl", "mr", "pubmed", "eudml", "numdam", "handle")
_Bearer = Manifestation | Work | Agent


class Bearer(Struct, frozen=True, kw_only=True):
    """A thing that has the identifier."""

    id: str
    label: str


def look_up(registry: Registry, text: str, scheme: str = "", source: str = "") -> list[Bearer]:
    """At least one. With a `source`, the text is that source's own number for a record."""
    text = text.strip()
    if not 0 < len(text) <= LONGEST:
        raise InvalidInput(f"Give an identifier of 1 to {LONGEST} characters.")
    reader = PublicReader(registry)
    if source:
        found = _described(reader, text, source)
    elif scheme:
        found = _bearing(reader, [_valid(scheme, text)])
    else:
        found = _bearing(reader, _readings(text)) or _described(reader, text, "")
        found = found or _bearing(reader, [identifier("viaf", text)])
        found = found or _bearing(reader, [identifier(each, text) for each in _OF_ARTICLES])
    if not found:
        raise NotFound(f"Nothing in the registry has the identifier {text!r}.")
    labels = {each.id: each.name if isinstance(each, Agent) else each.title for each in found}
    return [Bearer(id=i, label=label) for i, label in labels.items()][:MOST_MATCHES]


def _valid(scheme: str, text: str) -> str:
    if scheme.lower() not in LOOKUP_SCHEMES:
        raise InvalidInput(f"{scheme[:40]!r} is not one of {', '.join(LOOKUP_SCHEMES)}.")
    if not (found := identifier(scheme, text)):
        raise InvalidInput(f"{text!r} is not a valid {SCHEMES[scheme.lower()].label} identifier.")
    return found


def _readings(text: str) -> list[str | None]:
    scheme, _, value = text.replace(":", " ", 1).partition(" ")
    named = recognise(text) or (scheme.lower() in LOOKUP_SCHEMES and identifier(scheme, value))
    return [named] if named else [identifier(each, text) for each in _SELF_EVIDENT]


def _bearing(reader: PublicReader, identifiers: list[str | None]) -> list[_Bearer]:
    nodes = [Identifier.of(each).id for each in identifiers if each]
    kinds = (Manifestation, Work, Agent)
    return [it for node in nodes for k in kinds for it in reader.find(k, "identified_by", node)]


def _described(reader: PublicReader, number: str, source: str) -> list[_Bearer]:
    """The editions, or for authority records the agents, that records with this number describe."""
    session = reader.registry.session()
    records = reader.find(Record, "number", number)
    if source:
        meant = [each.id for each in sources_called(session, source) if each.public][:1]
        records = [record for record in records if record.source in meant]
    current = [record for record in records if not record.withdrawn]
    if records and not current:
        raise Gone(f"The record {number!r} was withdrawn by its source.")
    subjects = [i for record in current if not record.manifestation for i in record.headings[:1]]
    return [
        *reader.get_all(Manifestation, (record.manifestation for record in current)),
        *reader.get_all(Agent, (h.agent for h in session.get_all(Heading, subjects).values())),
    ]
