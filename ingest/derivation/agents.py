"""From records to headings, and from groups of headings to agents."""

from collections.abc import Sequence
from hashlib import blake2b

from msgspec import json
from msgspec.structs import replace

from ...graph.session import Session
from ...ontology.declarations import serial
from ...ontology.descriptions import (
    AgentDescription,
    AgentKind,
    Description,
    LifeDates,
    Mention,
    Years,
)
from ...ontology.entities import Agent, Fact, Heading, Mark, Record, Tier
from ...reasoning.life_dates import parse_life_dates
from ...reasoning.linking import consolidate_agent, mention_of
from ...reasoning.linking.repeats import is_only_a_name
from ...reasoning.name_forms import finding_keys
from ...reasoning.name_variants import variant_terms
from ...reasoning.names import display_name
from ...reasoning.search_words import filing_key, index_words
from .corrections import corrections_in, name_now
from .levels import shaping
from .marks import carried_marks
from .references import identifier_ids, oldest_first, values_of
from .standing import in_use
from .succession import Departure, Regrouped


def update_headings(
    session: Session, records: Sequence[Record]
) -> tuple[list[Heading], list[Departure]]:
    """Link changed records to their headings. Returns those to regroup, and those unused."""
    wanted: dict[str, Heading] = {}
    named: dict[str, list[Heading]] = {}
    for record in records:
        mentions = _mentions(record) if in_use(session, record) else []
        named[record.id] = headings = [_heading(record, mention) for mention in mentions]
        session.put(replace(record, headings=tuple(heading.id for heading in headings)))
        for heading in headings:
            wanted.setdefault(heading.id, heading)
    known = session.nodes(wanted)
    dropped = {i for record in records for i in record.headings} - wanted.keys()
    kept = {i for record in session.find(Record, "headings", dropped) for i in record.headings}
    unused = session.get_all(Heading, sorted(dropped - kept)).values()
    for heading in unused:
        session.remove(heading.id)
    changed = {i: heading for i, heading in wanted.items() if i not in known}
    marks = _heading_marks(records, named)
    for heading in (wanted | session.get_all(Heading, [*known, *sorted(dropped)])).values():
        if heading.marks or heading.id in marks:
            others = [mark for mark in heading.marks if mark.record not in named]
            marked = replace(heading, marks=(*others, *marks.get(heading.id, ())))
            changed[heading.id] = replace(marked, marks=carried_marks([marked]))
    successors = _successors(session, records, named)
    return list(changed.values()), [Departure(h.agent, successors.get(h.id, "")) for h in unused]


def corrected_lives(marks: Sequence[Mark], private: bool) -> tuple[LifeDates, ...]:
    """The dates that a curator gave the agent. They outrank every source's."""
    corrections = corrections_in(marks, private)
    return tuple(parse_life_dates(each.value) for _, each in corrections if each.fact is Fact.LIFE)


def describe_agent(group: Regrouped[Heading, Agent]) -> Agent:
    headings = shaping(group.members)
    agent = consolidate_agent([heading.mention for heading in headings])
    common = group.common_fields
    if lives := corrected_lives(common.get("marks", ()), common["private"]):
        agent = replace(agent, lives=lives)
    identifiers = agent.identifiers + agent.former_identifiers
    words = index_words(*agent.variants, *values_of(identifiers))
    reached_by = variant_terms(agent.name, agent.variants, person=agent.kind is AgentKind.PERSON)
    return Agent(
        **common,
        kind=agent.kind,
        name=display_name(agent.name) if agent.kind is AgentKind.PERSON else agent.name,
        heading=agent.name,
        variants=agent.variants,
        life_dates=tuple(dict.fromkeys(life.text for life in agent.lives)),
        birth_year=_latest_if_exact([life.born for life in agent.lives]),
        death_year=_latest_if_exact([life.died for life in agent.lives]),
        nationalities=agent.nationalities,
        identifiers=agent.identifiers,
        identified_by=identifier_ids(identifiers),
        sources=oldest_first(heading.source for heading in headings),
        description=agent,
        only_a_name=all(is_only_a_name(heading.mention) for heading in group.members),
        keys=finding_keys(agent),
        title_words=index_words(agent.name),
        other_words=" ".join([*words.split(), *reached_by]),
        filed_as=filing_key(agent.name),
        facets=(f"kind:{agent.kind}",) if agent.name else (),
    )


def headings_meant(headings: Sequence[Heading], mark: Mark) -> list[Heading]:
    """Among the present headings of the mark's record."""
    if same := [h for h in headings if h.id == mark.heading or h.mention.authoritative]:
        return same
    name = name_now([heading.name for heading in headings], mark.name)
    return [heading for heading in headings if heading.name == name]


def _heading_marks(
    records: Sequence[Record], named: dict[str, list[Heading]]
) -> dict[str, list[Mark]]:
    marks: dict[str, list[Mark]] = {}
    for record in records:
        for mark in filter(_concerns_an_agent, record.marks):
            for heading in headings_meant(named[record.id], mark):
                marks.setdefault(heading.id, []).append(mark)
    return marks


def _concerns_an_agent(mark: Mark) -> bool:
    return mark.tier is Tier.AGENT or bool(mark.correction and mark.correction.fact is Fact.DATES)


def _successors(
    session: Session, records: Sequence[Record], named: dict[str, list[Heading]]
) -> dict[str, str]:
    """A correction rewrites its record's headings, but they still name the same people."""
    successors = {}
    for record in records:
        before = session.stored(record.id)
        if isinstance(before, Record) and before.corrected != record.corrected:
            by_name = {heading.name: heading.id for heading in named[record.id]}
            for old in map(session.stored, record.headings):
                if isinstance(old, Heading) and old.name in by_name:
                    successors[old.id] = by_name[old.name]
    return successors


def _mentions(record: Record) -> list[Mention]:
    match record.corrected or record.description:
        case AgentDescription() as agent:
            return [Mention(agent=agent, authoritative=True)]
        case Description() as book:
            return [mention_of(each, book) for each in book.contributors if each.name]
    return []


def _heading(record: Record, mention: Mention) -> Heading:
    digest = blake2b(json.encode([record.source, mention]), digest_size=12).hexdigest()
    return Heading(
        id=f"{Heading.prefix}/{digest}",
        private=record.private,
        name=mention.agent.name,
        mention=mention,
        source=record.source,
        first_seen=serial(record.id),
    )


def _latest_if_exact(statements: list[Years | None]) -> int | None:
    """The latest exact year, unless some source rules out so early a year."""
    stated = [years for years in statements if years]
    year = max((years.exact for years in stated if years.exact is not None), default=None)
    if year is None or any(years.earliest and years.earliest > year for years in stated):
        return None
    return year
