"""Turning what a depositor says of an object into its fields."""

import re
from typing import Any

from ...graph.session import Session
from ...ingest.derivation.lineage import now_standing
from ...ontology.declarations import N
from ...ontology.entities import Collection, DigitalObject, IprModel, Manifestation, Record, Work
from ...ontology.entities.life_cycle import Item
from ...ontology.errors import InvalidInput
from ...ontology.ipr_terms import ContentKind
from ..ipr.naming import model_named
from .providers import plain_line
from .terms import ObjectDetails

LONGEST_TITLE = 1000
_KINDS = {kind.lower(): kind for kind in ContentKind}


def fields_from(
    session: Session, provider: str, details: ObjectDetails, former: DigitalObject | None
) -> dict[str, Any]:
    fields: dict[str, Any] = _subject(session, details, former)
    if details.title is not None:
        fields["title"] = plain_line(details.title, "The title", LONGEST_TITLE)
    if details.collection is not None:
        fields["collection"] = _collection(session, provider, details.collection)
    if details.model is not None:
        fields["model"] = details.model.strip() and model_named(session, provider, details.model).id
    elif not (former or fields.get("collection")):
        fields["model"] = _cleared_under(session, provider, fields.get("manifestation", ""))
    if details.kind:
        if not (kind := _KINDS.get(details.kind.strip().lower().replace("-", ""))):
            kinds = ", ".join(ContentKind)
            raise InvalidInput(f"{details.kind[:40]!r} is not a kind of content. Use {kinds}.")
        fields["kind"] = kind
    return fields


def collection_named(session: Session, provider: str, given: str) -> Collection | None:
    title = plain_line(given, "The collection's title")
    own = session.find(Collection, "provider", [provider])
    found = next((c for c in own if title.casefold() in (c.id, c.title.casefold())), None)
    if not found and re.fullmatch(rf"{Collection.prefix}/[0-9]+", title):
        raise InvalidInput(f"{provider} has no {title}.")
    return found


def _cleared_under(session: Session, provider: str, edition: str) -> str:
    """The model that the provider chose for its own item of this edition, at the IPR step."""
    records = session.store.find(Record, "manifestation", [edition]) if edition else ()
    items = session.get_all(Item, sorted(map(Item.id_for, records))).values()
    models = session.get_all(IprModel, (item.model for item in items if not item.update)).values()
    return next((model.id for model in models if model.provider == provider), "")


def _collection(session: Session, provider: str, given: str) -> str:
    if not (title := plain_line(given, "The collection's title")):
        return ""
    if found := collection_named(session, provider, title):
        return found.id
    return session.put(Collection(id=session.mint(Collection), provider=provider, title=title)).id


def _subject(
    session: Session, details: ObjectDetails, former: DigitalObject | None
) -> dict[str, str]:
    """An edition brings its work. Another work alone takes the place of both."""
    if details.work is None and details.manifestation is None:
        return {}
    work = _public(session, Work, details.work)
    edition = _public(session, Manifestation, details.manifestation)
    if edition and work and edition.work != work.id:
        raise InvalidInput(f"{edition.id} is an edition of {edition.work}, not of {work.id}.")
    if edition:
        return {"work": edition.work, "manifestation": edition.id}
    if details.work is None:
        return {"manifestation": ""}
    if details.manifestation is None and work and former and former.work == work.id:
        return {}
    return {"work": work.id if work else "", "manifestation": ""}


def _public(session: Session, kind: type[N], given: str | None) -> N | None:
    if not given or not given.strip():
        return None
    pattern = rf"(?:(?:\S*/)?{kind.prefix}/)?([0-9]{{1,18}})(?:\.html)?"
    match = re.fullmatch(pattern, given.strip()[:500], re.IGNORECASE)
    node = now_standing(session, kind, f"{kind.prefix}/{match[1]}") if match else None
    if node is None or not node.public:
        raise InvalidInput(
            f"There is no {kind.prefix} {given.strip()[:80]!r}. Give its number or its address."
        )
    return node
