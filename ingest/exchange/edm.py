"""The Europeana Data Model, as providers deliver it and as Europeana keeps it, with proxies."""

from collections.abc import Iterator
from contextlib import suppress

from ...ontology.descriptions import AgentKind, Contributor
from ...ontology.errors import InvalidInput
from ...ontology.identifiers import recognise
from ...ontology.item_details import Place
from ...ontology.roles import CONTRIBUTOR
from ...reasoning.life_dates import life_from_parts
from .. import limits
from ..records import SourceRecord
from ..xml_formats import Document
from ..xml_parsing import Element, local_name, serialise
from ..xml_values import distinct
from . import dublin_core
from .people import agent_numbers, credited, life_in, named
from .terms import RDF, Term, Terms, name_of, term_of
from .wording import elements_at, language_of, text_at, text_of, texts_at

_ENTITIES = ("Agent", "Organization", "Place", "Concept", "TimeSpan")


def read_records(element: Element, position: int, _: Document) -> list[SourceRecord]:
    """One for each object. A document may hold several, which share its people and places."""
    graph = _Graph(element)
    objects = {_about(each): each for each in graph.of_class("ProvidedCHO")}
    if not objects:
        raise InvalidInput("the EDM has no edm:ProvidedCHO")
    records, room = [], limits.EXPANSION_ALLOWANCE + limits.RECORD_BYTES
    too_large = limits.too_large(room)
    for uri, item in objects.items():
        nodes = graph.nodes_about(item, uri, is_alone=len(objects) == 1)
        terms = Terms([*graph.terms(nodes), ("about", Term(uri))])
        links = distinct(term.link for term in terms.all(*terms.by_name))
        entities = [graph.entities[link] for link in links if link in graph.entities]
        whole = [element] if len(objects) == 1 else [*nodes, *entities]
        content = b"".join(map(serialise, whole))
        if (room := room - len(content)) < 0:
            raise InvalidInput(f"with what they share, its objects are {too_large}")
        records.append(
            SourceRecord(
                position=position,
                format="edm/xml",
                content=content,
                # A bare fragment means something only inside its own document.
                control_number="" if uri.startswith("#") and len(uri) < 8 else uri,
                description=dublin_core.describe(terms),
            )
        )
    return records


class _Graph:
    """RDF/XML as Europeana's schema has it, and also with typed descriptions or nested nodes."""

    def __init__(self, root: Element) -> None:
        self._by_class: dict[str, list[Element]] = {}
        for node in root.iter("*"):
            if node.get(f"{RDF}about") is not None or node.getparent() is root:
                types = [each.get(f"{RDF}resource", "") for each in node.iterfind(f"{RDF}type")]
                for name in {local_name(node), *(each.rpartition("/")[2] for each in types)}:
                    self._by_class.setdefault(name, []).append(node)
        self.entities = {
            _about(e): e for name in _ENTITIES for e in self.of_class(name) if _about(e)
        }
        self._classes = {each: name for name in _ENTITIES for each in self.of_class(name)}
        self._meanings: dict[Element, tuple[str, Contributor | Place | None]] = {}
        self._speakers: dict[str, list[Element]] = {}
        for node in (*self.of_class("Proxy"), *self.of_class("Aggregation")):
            # Europeana's own proxy holds its guesses, and not what the provider said.
            if text_at(node, "europeanaProxy") != "true":
                subject = next(map(_target, elements_at(node, "proxyFor", "aggregatedCHO")), "")
                self._speakers.setdefault(subject, []).append(node)

    def of_class(self, name: str) -> list[Element]:
        return self._by_class.get(name, [])

    def nodes_about(self, item: Element, uri: str, *, is_alone: bool) -> list[Element]:
        subjects = self._speakers if is_alone else [uri]
        return [item, *(node for each in subjects for node in self._speakers.get(each, ()))]

    def terms(self, nodes: list[Element]) -> Iterator[tuple[str, Term]]:
        for each in (child for node in nodes for child in node.iterchildren("*")):
            term = term_of(each)
            if link := _target(each):
                entity = self.entities.get(link)
                label, about = ("", None) if entity is None else self._meaning(entity)
                term = Term(label, link=link, about=about)
            yield name_of(each), term

    def _meaning(self, entity: Element) -> tuple[str, Contributor | Place | None]:
        if entity not in self._meanings:
            labels = elements_at(entity, "prefLabel", "name")
            preferred = sorted(labels, key=lambda each: language_of(each) not in ("", "en"))
            label = next(filter(None, map(text_of, preferred)), "")
            read = {"Agent": _agent, "Place": _place}.get(self._classes[entity])
            self._meanings[entity] = label, read(entity, label) if read and label else None
        return self._meanings[entity]


def _about(node: Element) -> str:
    return node.get(f"{RDF}about", "").strip()


def _target(link: Element) -> str:
    return link.get(f"{RDF}resource", "").strip() or next(map(_about, link.iterchildren("*")), "")


def _links(entity: Element) -> list[str]:
    return [_about(entity), *map(_target, elements_at(entity, "sameAs", "exactMatch"))]


def _agent(entity: Element, label: str) -> Contributor:
    """Dates on which its sources disagree are left out."""
    born, died = (
        distinct(text[: text.find("-", 1)] if "-" in text[1:] else text for text in dates)
        for dates in (texts_at(entity, "dateOfBirth"), texts_at(entity, "dateOfDeath"))
    )
    stated = [life for each in texts_at(entity, "date") if (life := life_in(each))]
    lives = [life for life in stated if "-" in life.text or not life.text.isdigit()]
    life = lives[0] if len(lives) == 1 else None
    if not life and len(died) < 2:
        life = life_from_parts(born[0] if len(born) == 1 else "", "".join(died))
    is_body = bool(elements_at(entity, "dateOfEstablishment", "dateOfTermination")) or (
        not life and all(one.kind is AgentKind.ORGANISATION for one in credited(label, CONTRIBUTOR))
    )
    numbers = agent_numbers([*_links(entity), *texts_at(entity, "identifier")])
    return named(label, (CONTRIBUTOR,), is_body=is_body, life=life, identifiers=numbers)


def _place(entity: Element, label: str) -> Place:
    numbers = distinct(map(recognise, _links(entity)))
    with suppress(ValueError):
        latitude, longitude = float(text_at(entity, "lat")), float(text_at(entity, "long"))
        if abs(latitude) <= 90 and abs(longitude) <= 180:
            return Place(name=label, identifiers=numbers, latitude=latitude, longitude=longitude)
    return Place(name=label, identifiers=numbers)
