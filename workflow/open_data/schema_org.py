"""A thing in schema.org's terms, for search engines.

It says nothing of rights: a status holds for one place and day, which these terms cannot express.
"""

from collections.abc import Iterable
from typing import Any

from ...ontology.declarations import Node
from ...ontology.descriptions import AgentKind
from ...ontology.entities import Agent, Contribution, Family, Manifestation, Source, Work
from ...ontology.identifiers import uri_for
from ...ontology.item_details import Container, Genre, Place
from ...ontology.languages import two_letter_code
from ...ontology.shelves import Shelf, names_on
from ..browsing.reading import PublicReader
from ..registry import Registry
from .addresses import page_of

Facts = dict[str, Any]
_MOST_LISTED = 20
_ROLES = {"aut": "author", "trl": "translator", "ill": "illustrator", "edt": "editor"}
_GENRE_TYPES = {
    Genre.PUBLICATION: "Book",
    Genre.ARTICLE: "ScholarlyArticle",
    Genre.ARCHIVAL: "ArchiveComponent",
    Genre.OBJECT: "CreativeWork",
}
_AGENT_TYPES = {AgentKind.PERSON: "Person", AgentKind.ORGANISATION: "Organization"}


def schema_org(registry: Registry, thing_id: str) -> Facts | None:
    reader = PublicReader(registry)
    thing = reader.get(Node, thing_id)
    return thing and {"@context": "https://schema.org", **_Describer(reader).whole(thing)}


class _Describer:
    def __init__(self, reader: PublicReader) -> None:
        self._reader = reader
        self._namespaces = reader.registry.graph.namespaces

    def whole(self, thing: Node) -> Facts:
        page = self._namespaces.base_url + page_of(thing.id)
        facts = self._brief(thing) | {"url": page} | self._details(thing)
        return {name: value for name, value in facts.items() if value}

    def _brief(self, thing: Node) -> Facts:
        match thing:
            case Agent():
                kind, name = _AGENT_TYPES.get(thing.kind, "Thing"), thing.name
            case Work() | Manifestation():
                kind, name = _GENRE_TYPES[thing.description.genre], thing.title
            case Source():
                kind, name = "Dataset", thing.name
            case Family():
                kind, name = "CreativeWork", thing.title
            case _:
                kind, name = "Thing", thing.id.replace("/", " ").capitalize()
        return {"@type": kind, "@id": self._namespaces.thing(thing.id), "name": name}

    def _details(self, thing: Node) -> Facts:
        match thing:
            case Work():
                editions = self._reader.registry.graph.store.find(Manifestation, "work", [thing.id])
                return self._of_text(thing, thing) | {
                    "translationOfWork": self._linked([thing.translation_of]),
                    "workExample": self._linked(sorted(editions)[:_MOST_LISTED]),
                }
            case Manifestation():
                facts = self._of_text(thing, self._reader.get(Work, thing.work))
                return (
                    facts
                    | self._of_copy(thing, facts.get("isPartOf", []))
                    | {
                        "exampleOfWork": self._linked([thing.work]),
                        "isbn": thing.isbns,
                        "bookEdition"
                        if thing.description.genre is Genre.PUBLICATION
                        else "version": thing.edition,
                        "datePublished": _year(thing.year),
                        "publisher": [
                            {"@type": "Organization", "name": n} for n in thing.publishers
                        ],
                    }
                )
            case Agent():
                life = {"birthDate": _year(thing.birth_year), "deathDate": _year(thing.death_year)}
                return (life if thing.kind is AgentKind.PERSON else {}) | {
                    "alternateName": thing.variants[:_MOST_LISTED],
                    "sameAs": list(filter(None, map(uri_for, thing.identifiers))),
                }
            case Source():
                registry = self._reader.registry.settings.registry_name
                return {
                    "description": f"The records that {registry} holds from {thing.name}, "
                    "with the editions, works and agents that draw on them.",
                    "dateModified": thing.modified.isoformat(),
                    "license": thing.licence,
                }
            case Family():
                return {"isBasedOn": self._linked([thing.original])}
        return {}

    def _of_text(self, text: Work | Manifestation, work: Work | None) -> Facts:
        facts: Facts = {
            "alternateName": text.original_script_title,
            "inLanguage": [two_letter_code(code) or code for code in text.languages],
        }
        for part in self._reader.get_all(Contribution, work.contributions if work else ()):
            for role in dict.fromkeys(_ROLES.get(role, "contributor") for role in part.roles):
                facts.setdefault(role, []).extend(self._linked([part.agent]))
        if details := text.description.details:
            container = details.container or Container()
            facts |= {
                "abstract": [each.text for each in details.abstracts],
                "keywords": list(names_on(Shelf.SUBJECT, text.description).values()),
                "spatialCoverage": list(map(_place, details.places)),
                "isPartOf": _periodical(container),
                "pageStart": container.first_page,
                "pageEnd": container.last_page,
            }
        return facts

    def _of_copy(self, item: Manifestation, wholes: list[Facts]) -> Facts:
        if not item.genre:
            return {}
        archival = item.genre is Genre.ARCHIVAL
        holder = {"@type": "ArchiveOrganization" if archival else "Organization"}
        return {
            "isPartOf": wholes + self._linked(item.part_of),
            "holdingArchive" if archival else "provider": item.holder
            and holder | {"name": item.holder},
            "identifier": item.reference_code,
            "sameAs": list(filter(None, [*map(uri_for, item.identifiers), item.shown_at])),
        }

    def _linked(self, ids: Iterable[str]) -> list[Facts]:
        return [self._brief(thing) for thing in self._reader.get_all(Node, ids)]


def _place(place: Place) -> Facts:
    uris = list(filter(None, map(uri_for, place.identifiers)))
    return {"@type": "Place", "name": place.name} | ({"sameAs": uris} if uris else {})


def _periodical(container: Container) -> list[Facts]:
    """The issue, within its volume, within the journal."""
    whole: list[Facts] = []
    for kind, name, value in (
        ("Periodical", "name", container.title),
        ("PublicationVolume", "volumeNumber", container.volume),
        ("PublicationIssue", "issueNumber", container.issue),
    ):
        if value:
            whole = [{"@type": kind, name: value} | ({"isPartOf": whole} if whole else {})]
    return whole


def _year(year: int | None) -> str:
    return f"{year:04d}" if year and year > 0 else ""
