"""Keeping the Registry of Orphan Works in step with works and their statuses.

Each entry is derived from its committed state, so a status that passes within one commit leaves
no trace.
"""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date

from msgspec.structs import replace

from ...graph.session import Session
from ...graph.store import now
from ...ontology.declarations import serial
from ...ontology.entities import (
    CompletedSearch,
    DigitalObject,
    Manifestation,
    RegisterEntry,
    Transaction,
    Work,
)
from ...ontology.entities.ipr import OrphanChange
from ...ontology.entities.register import OWN_REGISTER, LeavingReason, OrphanLeaving, OrphanRecord
from ...ontology.statuses import HolderState, OrphanStatus, Rights
from ...reasoning.ipr.lapses import baseline_after
from ...reasoning.register_terms import index_fields
from .cases import Case, Cases
from .lineage import heirs
from .register_records import orphan_record
from .tracing import any_made

STRETCH = 100
"""So many places of the change feed share an indexed value."""
_RETIRED = (LeavingReason.MERGED, LeavingReason.WITHDRAWN)
_FOUND = {
    HolderState.CLAIMED: LeavingReason.CLAIMED,
    HolderState.LOCATED: LeavingReason.LOCATED,
    HolderState.PERHAPS_CLAIMED: LeavingReason.PERHAPS_LOCATED,
    HolderState.NAMESAKE_LOCATED: LeavingReason.PERHAPS_LOCATED,
}


def entry_id(work_id: str) -> str:
    return f"{RegisterEntry.prefix}/{work_id.partition('/')[2]}"


def follow_register(
    session: Session, cases: Cases, works: Sequence[Work], home: Sequence[str]
) -> None:
    """Only a work that was searched for, or has an entry, costs more than a look-up."""
    if not any_made(session, CompletedSearch):
        return
    now_called = heirs(session, [work.id for work in works])
    searches: dict[str, list[CompletedSearch]] = defaultdict(list)
    for search in session.find(CompletedSearch, "work", now_called):
        searches[now_called[search.work]].append(search)
    entries = session.nodes(entry_id(work.id) for work in works)
    for work in works:
        if work.private:
            retire_entries(session, [(work, "")])
        elif work.id in searches or entry_id(work.id) in entries:
            _follow(session, work, cases.of(work), searches[work.id], home)


def retire_entries(session: Session, retired: Sequence[tuple[Work, str]]) -> None:
    """Each work comes with the one that it was merged into, if any."""
    if not retired or not any_made(session, CompletedSearch):
        return
    session.nodes(entry_id(work.id) for work, _ in retired)
    for work, heir_id in retired:
        before, heir = _committed(session, work), session.get(Work, heir_id)
        successor = serial(heir.id) if heir and heir.public else None
        reason = LeavingReason.MERGED if successor else LeavingReason.WITHDRAWN
        if before and not before.left:
            before = replace(
                before, left=OrphanLeaving(reason=reason, at=now(), successor=successor)
            )
        _write(session, work, before, about="")


def _follow(
    session: Session,
    work: Work,
    case: Case,
    searches: Sequence[CompletedSearch],
    home: Sequence[str],
) -> None:
    before = _committed(session, work)
    asked = session.get_all(Transaction, (search.transaction for search in searches)).values()
    former = before.jurisdictions if before else ()
    places = dict.fromkeys([*home, *(each.jurisdiction for each in asked), *former])
    found = [case.rights(place, date.today()) for place in places if place]
    record = before
    if orphaned := [each for each in found if each.orphan.status is OrphanStatus.PROBABLY_ORPHAN]:
        entered = before.entered if before and not before.left else now()
        record = orphan_record(session, work, orphaned, searches, entered)
    elif before and (not before.left or before.left.reason in _RETIRED):
        reason = _reason(before, case, [each for each in found if each.jurisdiction in former])
        record = replace(before, left=OrphanLeaving(reason=reason, at=now()))
    _write(session, work, record, about=work.id)


def _reason(before: OrphanRecord, case: Case, found: Sequence[Rights]) -> LeavingReason:
    if found and all(each.orphan.status is OrphanStatus.NOT_RELEVANT for each in found):
        return LeavingReason.TERM_ENDED
    if case.unconsulted is None or case.unconsulted:
        return LeavingReason.SPLIT  # A search is never withdrawn: it went with the other part.
    accounted_for = {(s.name, s.role, s.state) for s in before.holders if not s.state.missing}
    shares = {(s.name, s.role, s.state) for each in found for s in each.orphan.holders}
    states = {state for _, _, state in shares - accounted_for}
    if reason := next((r for state, r in _FOUND.items() if state in states), None):
        return reason
    if case.tracing and any(
        state.missing for state in (*case.tracing.credited, case.tracing.uncredited)
    ):
        return LeavingReason.SHARE_ENDED
    return LeavingReason.DECLARATION_WITHDRAWN


def _committed(session: Session, work: Work) -> OrphanRecord | None:
    entry = session.stored(entry_id(work.id))
    return entry.record if isinstance(entry, RegisterEntry) else None


def _write(session: Session, work: Work, record: OrphanRecord | None, about: str) -> None:
    node_id = entry_id(work.id)
    stored = session.stored(node_id)
    if record is None:
        session.remove(node_id)
        return
    if isinstance(stored, RegisterEntry) and stored.record == record:
        sequence = stored.sequence
    else:
        sequence = session.next_number(RegisterEntry)
    _note_for_copies(session, work)
    baseline = stored.baseline or stored.record.holders if isinstance(stored, RegisterEntry) else ()
    entry = RegisterEntry(
        id=node_id,
        record=record,
        about=about,
        entered=record.entered,
        left=record.left and record.left.at,
        reason=record.left and record.left.reason,
        sequence=sequence,
        stretch=str(sequence // STRETCH),
        baseline=baseline_after(baseline, record.holders),
        **index_fields(record, OWN_REGISTER),
    )
    session.put(entry)


def _note_for_copies(session: Session, work: Work) -> None:
    """So that their managers are told. A further holder may appear and leave the entry as it is."""
    if (before := _committed(session, work)) and any_made(session, DigitalObject):
        note_id = f"{entry_id(work.id)}#change"
        waiting = session.get(OrphanChange, note_id)
        editions = {f"{Manifestation.prefix}/{each.number}" for each in before.editions}
        editions.update(waiting.editions if waiting else ())
        session.put(OrphanChange(id=note_id, work=work.id, editions=tuple(sorted(editions))))
