"""Putting edits on records, with all that follows, and finding what that would make free."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date

from msgspec.structs import replace

from ...graph.session import Session
from ...graph.store import now
from ...ingest.derivation.assessment import Assessment
from ...ingest.derivation.cases import Cases
from ...ingest.derivation.corrections import with_corrections
from ...ingest.derivation.pipeline import derive
from ...ingest.derivation.trial import try_loading
from ...ingest.passage import follow_edits
from ...ingest.transactions import extend_transaction
from ...ontology.descriptions import Description
from ...ontology.edits import Edit
from ...ontology.entities import Record, Transaction, TransactionKind, Work
from ...ontology.entities.editing import Revision
from ...ontology.errors import InvalidInput
from ...ontology.item_details import Details
from ...ontology.statuses import CopyrightStatus
from ...reasoning.copyright import WorkFacts, assess_copyright
from ...reasoning.copyright.jurisdictions import MAIN_JURISDICTIONS
from ..curation.effects import work_pairs
from ..registry import Registry

Edits = Mapping[str, Edit | None]
"""By field. None takes a field's edit away."""

_PUBLIC_NOTE = "A provider's record was edited or enriched."


def provided(record: Record) -> Description:
    if not isinstance(record.description, Description):
        raise InvalidInput(f"{record.id} does not describe an item, so it cannot be edited.")
    return record.description


def edits_of(record: Record) -> dict[str, Edit]:
    return {edit.field: edit for edit in record.edits}


def with_edits(record: Record, edits: Edits) -> Record:
    merged = {**edits_of(record), **edits}
    return with_corrections(replace(record, edits=tuple(filter(None, merged.values()))))


def log_revision(session: Session, record: Record, edits: Edits, by: str, why: str = "") -> None:
    """`record` is as it was before."""
    revision = Revision(
        id=session.mint(Revision),
        private=True,
        record=record.id,
        before=tuple(edit for edit in record.edits if edit.field in edits),
        after=tuple(filter(None, edits.values())),
        made=now(),
        made_by=by,
        note=why,
    )
    session.put(revision)


def put_edited(registry: Registry, session: Session, records: Sequence[Record], by: str) -> None:
    """Statuses are derived again in the same commit."""
    altered = [r for r in records if r.book != session.require(Record, r.id).book]
    for record in records:
        session.put(record)
    if not altered:
        return
    follow_edits(session, altered)
    registry.graph.text.catch_up()
    if families := derive(session, registry.graph.text, altered):
        begun = session.require(
            Transaction, extend_transaction(session, "", TransactionKind.DECISION)
        )
        session.put(replace(begun, requested_by=by, note=_PUBLIC_NOTE))
        assessment = Assessment(session, registry.settings.jurisdictions, begun.id)
        assessment.assess_families(families, regrouped=True)


def freed_works(registry: Registry, session: Session) -> Iterator[tuple[Work, str]]:
    """Each work as it is stored, with every place where the session would make it free."""
    before = registry.session()
    old_cases, new_cases = Cases(before), Cases(session)
    for old, new in work_pairs(before, session):
        places = _freed_in(registry, old_cases.of(old).facts, new_cases.of(new).facts)
        yield from ((old, place) for place in places)


def freed_on_publishing(registry: Registry, old: Record, new: Record) -> list[str]:
    """For an unpublished item, which has no work yet: the places where it would now be free."""
    if old.manifestation or _bearing_on_rights(old.book) == _bearing_on_rights(new.book):
        return []
    registry.graph.text.catch_up()
    trials = (try_loading(registry.graph, record.book) for record in (old, new))
    return _freed_in(registry, *(Cases(t.session).of(*t.placed).facts for t in trials))


def _bearing_on_rights(book: Description) -> Description:
    return replace(book, subjects=(), details=Details(genre=book.genre))


def _freed_in(registry: Registry, old: WorkFacts, new: WorkFacts) -> list[str]:
    """Statuses are stored only for the home jurisdictions, but answered for all."""
    places: Iterable[str] = dict.fromkeys((*registry.settings.jurisdictions, *MAIN_JURISDICTIONS))
    return [p for p in places if old != new and _is_free(new, p) and not _is_free(old, p)]


def _is_free(facts: WorkFacts, place: str) -> bool:
    return assess_copyright(facts, place, date.today()).status is CopyrightStatus.PUBLIC_DOMAIN
