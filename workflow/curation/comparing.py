"""Things set side by side, with what speaks for and against their being one."""

from collections.abc import Sequence

from msgspec import Struct

from ...graph.session import Session
from ...ontology.countries import country_name
from ...ontology.descriptions import AgentDescription, Contributor, Description
from ...ontology.entities import Agent, Contribution, Group, Heading, Manifestation, Source, Work
from ...ontology.item_details import Container, Details, Placing
from ...ontology.languages import language_name
from ...ontology.roles import LABELS
from ...reasoning.by_genre import EDITIONS, compare
from ..registry import Registry
from ..suggestions import namesakes_of
from .things import label_of, members_of, records_of

_MOST_VALUES = 6
_MOST_COLUMNS = 4


class ComparedField(Struct, frozen=True, kw_only=True):
    """A list of values for each column. They differ only where several columns give some."""

    label: str
    values: list[list[str]]
    differs: bool


class ReviewEvidence(Struct, frozen=True, kw_only=True):
    """`weight` is above zero for one thing and below for two; null where it is not measured."""

    feature: str
    reason: str
    weight: float | None = None


class SideBySide(Struct, frozen=True, kw_only=True):
    columns: list[str]
    fields: list[ComparedField]
    evidence: list[ReviewEvidence]
    score: float | None = None


_Column = dict[str, Sequence[object]]


def side_by_side(registry: Registry, session: Session, things: Sequence[Group]) -> SideBySide:
    """A single agent is compared with itself: a column for each way its death is given."""
    match things:
        case [Agent() as agent]:
            return _statements(session, agent)
        case [Agent() as one, Agent() as other]:
            found = [s for s in namesakes_of(registry, one, 30) if s.agent == other.id]
            found = found or [s for s in namesakes_of(registry, other, 30) if s.agent == one.id]
            evidence = [ReviewEvidence(feature="", reason=r) for s in found for r in s.reasons]
            score = found[0].score if found else None
        case [Manifestation() as one, Manifestation() as other]:
            pair = compare(EDITIONS.profile(one.description), EDITIONS.profile(other.description))
            evidence = [
                ReviewEvidence(feature=f.name, reason=f.reason, weight=round(f.weight, 1))
                for f in pair.features
            ]
            evidence += (
                [ReviewEvidence(feature="not merged unattended", reason=pair.objection)]
                if pair.objection
                else []
            )
            score = pair.probability
        case _:
            evidence, score = [], None
    columns = [_column(session, thing) for thing in things]
    ids = [thing.id for thing in things]
    return SideBySide(columns=ids, fields=_fields(columns), evidence=evidence, score=score)


def credit_words(credit: Contributor) -> str:
    roles = ", ".join(LABELS.get(role, role) for role in credit.roles)
    dates = f", {credit.life.text}" if credit.life else ""
    return f"{credit.name or 'Unnamed'}{dates} ({roles})"


def _statements(session: Session, agent: Agent) -> SideBySide:
    stating: dict[str, list[Heading]] = {}
    for heading in members_of(session, agent):
        for life in heading.mention.agent.lives:
            if life.died and heading.private == agent.private:
                stating.setdefault(life.text, []).append(heading)
    texts = [life.text for life in agent.description.lives if life.text in stating][:_MOST_COLUMNS]
    columns: list[_Column] = [
        {
            "Name": [heading.name for heading in stating[text]],
            "Dates": [text],
            "Identifiers": [i for each in stating[text] for i in each.mention.agent.identifiers],
            "Sources": _source_names(session, [heading.source for heading in stating[text]]),
        }
        for text in texts
    ]
    return SideBySide(columns=texts, fields=_fields(columns), evidence=[])


def _column(session: Session, thing: Group) -> _Column:
    text = getattr(thing, "description", None)
    if isinstance(thing, Agent):
        parts = session.store.find(Contribution, "agent", [thing.id])
        works = sorted({part.partition("#")[0] for part in parts})[:_MOST_VALUES]
        titles = [
            f"{work.title} ({work.earliest_year or 'no date'})"
            for work in session.get_all(Work, works).values()
        ]
        sources = _source_names(session, thing.sources)
        return {**_person(thing.description), "Works": titles, "Sources": sources}
    if not isinstance(text, Description):
        return {
            "Title": [label_of(thing)],
            "Works": list(map(label_of, members_of(session, thing))),
        }
    records = records_of(session, thing)[:_MOST_VALUES]
    numbers = [f"{session.require(Source, r.source).name}: {r.number}" for r in records]
    return {**_book(text), "Records": numbers}


def _person(person: AgentDescription) -> _Column:
    return {
        "Name": [person.name],
        "Dates": [life.text for life in person.lives],
        "Other names": person.variants,
        "Nationality": list(map(country_name, person.nationalities)),
        "Identifiers": person.identifiers,
    }


def _book(book: Description) -> _Column:
    details = book.details or Details()
    place, placing = details.container or Container(), details.placing or Placing()
    return {
        "Title": [book.full_title],
        "Contributors": list(map(credit_words, book.contributors)),
        "Published in": [place.title],
        "Volume": [place.volume],
        "Issue": [place.issue],
        "Pages": ["–".join(filter(None, (place.first_page, place.last_page)))],
        "Reference code": [placing.reference_code],
        "Statement": [book.responsibility],
        "Edition": [book.edition],
        "Publisher": book.publishers,
        "Place": book.places,
        "Year": [book.year],
        "Language": list(map(language_name, book.languages)),
        "Extent": [book.extent],
        "Form": [book.carrier],
        "Identifiers": book.identifiers,
    }


def _source_names(session: Session, ids: Sequence[str]) -> list[str]:
    return [source.name for source in session.get_all(Source, ids).values()]


def _fields(columns: list[_Column]) -> list[ComparedField]:
    fields = []
    for label in columns[0] if columns else ():
        values = [list(dict.fromkeys(str(v) for v in column[label] if v)) for column in columns]
        given = {frozenset(each) for each in values if each}
        differs = len(given) > 1 and label not in ("Records", "Sources", "Works")
        if given:
            shown = [each[:_MOST_VALUES] for each in values]
            fields.append(ComparedField(label=label, values=shown, differs=differs))
    return fields
