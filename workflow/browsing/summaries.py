"""Things as they appear in lists and in one another's views."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any

from msgspec import Struct, convert
from msgspec.structs import asdict

from ...ontology.descriptions import AgentKind, Carrier, Origin
from ...ontology.entities import (
    Agent,
    Assertion,
    Contribution,
    CopyrightAssertion,
    Manifestation,
    OrphanAssertion,
    PublishingAssertion,
    Work,
)
from ...ontology.identifiers import label_for, uri_for
from ...ontology.item_details import Genre
from ...ontology.statuses import CopyrightStatus, OrphanStatus, PublishingStatus, Rights
from .details import Appearance, DrawnFormula, appearance_of, drawn_formulae
from .reading import PublicReader


class View(Struct, frozen=True, kw_only=True):
    """An `id` in a view is also the thing's path, without the leading slash."""


class OutsideIdentifier(View, frozen=True, kw_only=True):
    """A number given by another agency, such as VIAF or ISNI."""

    scheme: str
    label: str
    value: str
    uri: str | None


class AgentSummary(View, frozen=True, kw_only=True):
    """A person or body. There are several `life_dates` where sources disagree."""

    id: str
    name: str
    kind: AgentKind
    life_dates: tuple[str, ...]
    dates_corrected: bool
    identifiers: list[OutsideIdentifier]


class Credit(View, frozen=True, kw_only=True):
    """A part in a work. Where nobody is named, `agent` is null and `evidence` says why."""

    agent: AgentSummary | None
    roles: tuple[str, ...]
    origin: Origin
    evidence: str


class Statuses(View, frozen=True, kw_only=True):
    """A work's three statuses, without their reasons."""

    jurisdiction: str
    as_of: date
    copyright: CopyrightStatus
    free_from: date | None
    publishing: PublishingStatus
    orphan: OrphanStatus


class ItemSummary(View, frozen=True, kw_only=True):
    genre: Genre = Genre.PUBLICATION
    appeared: Appearance | None = None
    title_formulae: Sequence[DrawnFormula] = ()


class WorkSummary(ItemSummary, frozen=True, kw_only=True):
    """Editions with the same title, contributors and language."""

    id: str
    title: str
    script_title: str
    languages: tuple[str, ...]
    earliest_year: int | None
    credits: list[Credit]
    statuses: Statuses | None


class EditionSummary(ItemSummary, frozen=True, kw_only=True):
    """A manifestation."""

    id: str
    title: str
    script_title: str
    responsibility: str
    edition: str
    publishers: tuple[str, ...]
    country: str
    year: int | None
    languages: tuple[str, ...]
    extent: str
    carrier: Carrier
    identifiers: list[OutsideIdentifier]


def outside_identifiers(identifiers: Iterable[str]) -> list[OutsideIdentifier]:
    found = []
    for identifier in identifiers:
        label, value = label_for(identifier)
        scheme = identifier.partition(":")[0]
        if scheme != "local":
            uri = uri_for(identifier)
            found.append(OutsideIdentifier(scheme=scheme, label=label, value=value, uri=uri))
    return found


def script_title(thing: Work | Manifestation) -> str:
    """The title in its own script, where `title` is a romanisation.

    Only public records shape a public thing's description, so this tells nothing private.
    """
    title = thing.description.original_script_title
    return "" if title in thing.title else title


def item_fields(thing: Work | Manifestation) -> dict[str, Any]:
    """Those of `ItemSummary`."""
    book = thing.description
    formulae = drawn_formulae(book, [thing.title])
    return {"genre": book.genre, "appeared": appearance_of(book), "title_formulae": formulae}


def agent_summary(agent: Agent) -> AgentSummary:
    return AgentSummary(
        id=agent.id,
        name=agent.name,
        kind=agent.kind,
        life_dates=agent.life_dates,
        dates_corrected=bool(agent.corrections),
        identifiers=outside_identifiers(agent.identifiers),
    )


def edition_summary(edition: Manifestation) -> EditionSummary:
    isbns = [f"isbn:{isbn}" for isbn in edition.isbns]
    derived = {
        "script_title": script_title(edition),
        "identifiers": outside_identifiers([*isbns, *edition.identifiers]),
    }
    return convert(asdict(edition) | derived | item_fields(edition), EditionSummary)


def work_summaries(reader: PublicReader, works: Sequence[Work]) -> list[WorkSummary]:
    """With the statuses stored for the registry's default jurisdiction."""
    return [work_summary(reader, work, _stored_statuses(reader, work)) for work in works]


def work_summary(reader: PublicReader, work: Work, statuses: Statuses | None) -> WorkSummary:
    return WorkSummary(
        id=work.id,
        title=work.title,
        script_title=script_title(work),
        languages=work.languages,
        earliest_year=work.earliest_year,
        credits=credits_of(reader, work),
        statuses=statuses,
        **item_fields(work),
    )


def credits_of(reader: PublicReader, work: Work) -> list[Credit]:
    parts = reader.get_all(Contribution, work.contributions)
    agents = {a.id: agent_summary(a) for a in reader.get_all(Agent, (p.agent for p in parts))}
    return [
        Credit(agent=agents.get(p.agent), roles=p.roles, origin=p.origin, evidence=p.evidence)
        for p in parts
    ]


def statuses_of(rights: Rights) -> Statuses:
    return Statuses(
        jurisdiction=rights.jurisdiction,
        as_of=rights.as_of,
        copyright=rights.copyright.status,
        free_from=rights.copyright.free_from,
        publishing=rights.publishing.status,
        orphan=rights.orphan.status,
    )


def asserted_rights(assertions: Iterable[Assertion], jurisdiction: str) -> Rights | None:
    """None unless all three statuses are there."""
    held = {type(a): a for a in assertions if a.jurisdiction in (jurisdiction, "")}
    if len(held) < 3:
        return None
    findings = {
        "jurisdiction": jurisdiction,
        "as_of": held[CopyrightAssertion].as_of,
        "copyright": held[CopyrightAssertion],
        "publishing": held[PublishingAssertion],
        "orphan": held[OrphanAssertion],
    }
    return convert(findings, Rights, from_attributes=True)


def _stored_statuses(reader: PublicReader, work: Work) -> Statuses | None:
    assertions = reader.get_all(Assertion, work.assertions)
    rights = asserted_rights(assertions, reader.registry.settings.jurisdictions[0])
    return rights and statuses_of(rights)


def most_published_first(works: Iterable[Work]) -> list[Work]:
    return sorted(works, key=lambda work: (-work.edition_count, work.earliest_year or 9999))
