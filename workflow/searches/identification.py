"""Which of the registry's editions a book is, and so which readings of it count."""

from typing import NamedTuple

from ...ingest.derivation.levels import RECORDS
from ...ingest.derivation.lineage import now_standing
from ...ingest.derivation.trial import Reading, Trial, as_loaded, try_loading
from ...ontology.entities import Manifestation, MatchGrade, Record, SubmittedBook, Work
from ...ontology.entities.searches import MatchCandidate
from ...reasoning.by_genre import EDITIONS
from ..matching import candidates
from ..registry import Registry
from .findings import Doubt

MOST_CANDIDATES = 10
_SAME_WORK = "It has the same title, contributors and language, but seems to be another edition."
_UNCONFIRMED = "No match is confirmed, so this rests on the record submitted, without the others."
_EXCLUDED = "This leaves out the editions and works that the library excluded."


class Identified(NamedTuple):
    main: Reading
    doubts: list[Doubt]
    work: Work | None
    """The stored work, where the asker may know of it."""
    confirmed: bool


def trial_of(registry: Registry, book: SubmittedBook) -> Trial:
    session = registry.session()
    record = session.get(Record, book.record)
    # What only a private record says has not shaped the work, and must count for this search.
    if record and record.manifestation and not record.private:
        return as_loaded(session, record)
    return try_loading(registry.graph, book.description)


def loaded_match(trial: Trial, book: SubmittedBook) -> MatchCandidate | None:
    record = trial.session.get(Record, book.record)
    if not (record and record.manifestation):
        return None
    reasons = ("The record is in the registry.",)
    return MatchCandidate(
        manifestation=record.manifestation, grade=MatchGrade.EXACT, reasons=reasons
    )


def exact_match(trial: Trial, sees_private: bool) -> MatchCandidate | None:
    """The edition that the record would join if it were loaded."""
    fellow = next((each for each in trial.fellows if sees_private or each.public), None)
    if not fellow or not isinstance(before := trial.session.stored(fellow.id), Record):
        return None
    why = EDITIONS.explain(RECORDS.profile(trial.record), RECORDS.profile(fellow))
    return MatchCandidate(
        manifestation=before.manifestation, grade=MatchGrade.EXACT, reasons=(why,)
    )


def partial_matches(registry: Registry, trial: Trial, sees_private: bool) -> list[MatchCandidate]:
    """Public editions that are like the book, best first, then the others of its work."""
    found = {
        each.manifestation: MatchCandidate(
            manifestation=each.manifestation,
            grade=MatchGrade.PARTIAL,
            probability=round(each.probability, 3),
            reasons=tuple(filter(None, (*(f.reason for f in each.features), each.objection))),
        )
        for each in candidates(registry, trial.record.book, MOST_CANDIDATES)
    }
    for edition in trial.session.find(Manifestation, "work", [trial.placed.work.id]):
        if (stored := trial.session.stored(edition.id)) and (sees_private or stored.public):
            other = MatchCandidate(
                manifestation=edition.id, grade=MatchGrade.PARTIAL, reasons=(_SAME_WORK,)
            )
            found.setdefault(edition.id, other)
    return list(found.values())[:MOST_CANDIDATES]


def identified(
    trial: Trial, chosen: str = "", excluded: tuple[str, ...] = (), sees_private: bool = False
) -> Identified:
    edition = now_standing(trial.session, Manifestation, chosen)
    work = trial.session.require(Work, edition.work) if edition else trial.placed.work
    stored = trial.session.stored(work.id)
    known = stored if isinstance(stored, Work) and (sees_private or stored.public) else None
    if not edition:
        doubts = [Doubt(trial.alone(), _UNCONFIRMED)] if stored else []
        return Identified(trial.placed, doubts, known, confirmed=False)
    main = trial.placed if work.id == trial.placed.work.id else trial.within(work)
    doubts = [Doubt(trial.within(work, excluded), _EXCLUDED)] if excluded else []
    return Identified(main, doubts, known, confirmed=known is not None)


def certain_work(book: Identified) -> Work:
    """What lists say of a work that the book only may be gives it no licence."""
    return book.doubts[0].reading.work if book.doubts and not book.confirmed else book.main.work
