"""Withdrawing the records that a source no longer lists, a batch at a time."""

from collections.abc import Set
from functools import partial

from msgspec import Struct

from ..graph.session import Session, transact
from ..ontology.declarations import serial
from ..ontology.entities import Record, Source
from .destination import Destination
from .filing import Filing
from .load_terms import OnProgress, Progress

RECORDS_PER_COMMIT = 2000


class WithdrawalStep(Struct, frozen=True, kw_only=True):
    source: str
    withdrawn: int = 0
    transaction: str = ""


def withdraw_unlisted(
    destination: Destination, source: str, listed: Set[str], on_progress: OnProgress
) -> int:
    """Returns how many went, those of an earlier attempt at the same job included."""
    unlisted = destination.store.find(Record, "source", [source]) - listed
    if not unlisted:
        return 0
    step = WithdrawalStep(source=source)
    *_, step = step, *(s for s in destination.journal.entries(WithdrawalStep) if s.source == source)
    return _withdraw_all(destination, step, unlisted, on_progress)


def withdraw_dropped(
    destination: Destination, source: str, listed: Set[str], on_progress: OnProgress
) -> int:
    """What came under one of the file's OAI-PMH identifiers before, and did not this time."""
    envelopes = destination.envelopes
    if not envelopes:
        return 0
    others = destination.store.find(Record, "oai_identifier", envelopes) - listed
    records = Session(destination.store).get_all(Record, others).values()
    dropped = {record.id for record in records if record.source == source and not record.withdrawn}
    return _withdraw_all(destination, WithdrawalStep(source=source), dropped, on_progress)


def _withdraw_all(
    destination: Destination, step: WithdrawalStep, ids: Set[str], on_progress: OnProgress
) -> int:
    unlisted = sorted(ids, key=serial)
    for start in range(0, len(unlisted), RECORDS_PER_COMMIT):
        on_progress(Progress("Withdrawing what is no longer listed", start, len(unlisted)))
        batch = unlisted[start : start + RECORDS_PER_COMMIT]
        step = transact(destination.store, partial(_withdraw, destination, step, batch))
    return step.withdrawn


def _withdraw(
    destination: Destination, before: WithdrawalStep, ids: list[str], session: Session
) -> WithdrawalStep:
    source = session.require(Source, before.source)
    filing = Filing(session, source, "", ())
    filing.withdraw_all(session.get_all(Record, ids).values())
    if not filing.changed:
        return before
    step = WithdrawalStep(
        source=source.id,
        withdrawn=before.withdrawn + len(filing.changed),
        transaction=destination.follow_up(session, source, filing, before.transaction),
    )
    destination.journal.record(session, step)
    return step
