"""Carrying a change in some records up through agents, editions, works and families."""

from collections.abc import Iterable, Sequence
from typing import Any

from msgspec.structs import replace

from ...graph.session import Session
from ...graph.text_index import Candidates
from ...ontology.descriptions import Description
from ...ontology.entities import Agent, Contribution, Mark, Record, Work
from .agents import describe_agent, update_headings
from .citations import follow_citations
from .corrections import retitled, with_corrections
from .disputed_identifiers import settle_identifiers
from .editions import describe_manifestation
from .families import describe_family
from .holds import Holds
from .instruments import suspend_instruments
from .items import place_units
from .levels import HEADINGS, MANIFESTATIONS, RECORDS, WORK_VERSIONS
from .offerings import follow_trade
from .references import add_identifiers
from .register import retire_entries
from .regrouping import regroup
from .repeats import attach_repeats
from .standing import in_use
from .succession import Departure
from .surroundings import Surroundings
from .traces import follow_holders
from .works import describe_work


def derive(
    session: Session, index: Candidates, changed: Sequence[Record], reviewed: Sequence[Mark] = ()
) -> set[str]:
    """Write all that follows from new, altered or withdrawn records, except statuses.

    Returns the families whose statuses may have changed. The index must be up to date.
    `reviewed` are the marks of the curator's decision that made the change, if one did.
    """
    changed = [with_corrections(r) if r.marks or r.edits or r.corrected else r for r in changed]
    holds = Holds(session, reviewed)
    headings, unused = update_headings(session, changed)
    profiles = {heading.id: HEADINGS.profile(heading) for heading in headings}
    headings = attach_repeats(session, index, headings, profiles)
    named = regroup(session, index, HEADINGS, headings, unused, known=profiles)
    agents = [session.put(describe_agent(group)) for group in named.groups]
    settle_identifiers(session, [*agents, *(agent for agent, _ in named.retired)])

    relinked = [record.id for record in session.find(Record, "headings", named.moved)]
    records = session.get_all(Record, [*(record.id for record in changed), *relinked]).values()
    matched = regroup(
        session, index, RECORDS, *_books_and_departures(session, records), holding=holds.of_editions
    )
    session.nodes(
        i for group in matched.groups for r in group.members for i in (r.source, *r.headings)
    )
    editions = [session.put(describe_manifestation(session, group)) for group in matched.groups]

    clustered = regroup(
        session, index, MANIFESTATIONS, editions, matched.departures(MANIFESTATIONS), holds.of_works
    )
    works = [session.put(retitled(describe_work(group))) for group in clustered.groups]
    place_units(session, changed, matched)

    retire_entries(session, clustered.retired)
    suspend_instruments(session, clustered.retired)

    related = regroup(session, index, WORK_VERSIONS, works, clustered.departures(WORK_VERSIONS))
    families = [session.put(retitled(describe_family(session, group))) for group in related.groups]

    identifiers = [
        *(i for a in agents for i in (*a.identifiers, *a.description.former_identifiers)),
        *(i for edition in editions for i in edition.description.identifiers),
        *(i for work in works for i in work.identifiers),
    ]
    add_identifiers(session, identifiers)
    affected = {family.id for family in families} | _families_affected_by(session, agents)
    around = Surroundings(session, index, named.touched, matched.touched, clustered.touched)
    follow_citations(around, clustered)
    return affected | follow_trade(around, affected) | follow_holders(around, changed)


def _books_and_departures(
    session: Session, records: Iterable[Record]
) -> tuple[list[Record], list[Departure]]:
    books, departures = [], []
    for record in records:
        if isinstance(record.description, Description) and in_use(session, record):
            books.append(record)
        elif record.manifestation:
            departures.append(Departure(record.manifestation))
            session.put(replace(record, manifestation="", keys=()))
    return books, departures


def _families_affected_by(session: Session, agents: Iterable[Agent]) -> set[str]:
    altered = [
        agent.id
        for agent in agents
        if isinstance(before := session.stored(agent.id), Agent)
        and _what_works_use(before) != _what_works_use(agent)
    ]
    work_ids = {each.id.partition("#")[0] for each in session.find(Contribution, "agent", altered)}
    return {work.family for work in session.get_all(Work, work_ids).values()}


def _what_works_use(agent: Agent) -> tuple[Any, ...]:
    return (agent.description, agent.corrections)
