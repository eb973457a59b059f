"""Moving a selection of items, or all in one state. Many are moved by a job."""

from collections.abc import Sequence
from functools import partial

from msgspec import Struct

from ...graph.batches import batched
from ...graph.session import Session, transact
from ...ingest.journal import NO_JOURNAL, Journal
from ...ingest.load_terms import OnProgress, Progress
from ...ingest.passage import set_facet, state_facet
from ...ontology.declarations import serial
from ...ontology.entities import Account, Record, Source
from ...ontology.entities.life_cycle import Item, ItemState
from ...ontology.errors import InvalidInput, LimitExceeded
from ..accounts.directory import actor_for
from ..actors import OPERATOR, Actor
from ..jobs.holding import Holding
from ..jobs.queue import add_job
from ..registry import Registry
from .access import own_source
from .actions import file_what_waited
from .locks import held_by_job
from .moving import Mover, after_moving
from .neighbours import FreesOthers
from .queues import lane_of, set_summary
from .terms import STATE_WORDS, BulkMove, ItemRefusal, Moved
from .ways import check_move, route

BULK_MOVE = "bulk-move"
AT_ONCE = 100
PER_COMMIT = 500
MOST_SELECTED = 10_000
REFUSALS_LISTED = 100


class BulkArguments(Struct, frozen=True, kw_only=True):
    bulk: BulkMove
    account: str
    """Its id, or empty for the operator. Its roles are read when the job runs."""


class BulkStep(Struct, frozen=True, kw_only=True):
    last: int = 0
    """The highest number dealt with."""
    outcome: Moved = Moved()


def move_items(
    registry: Registry, actor: Actor, bulk: BulkMove, waiting: OnProgress | None = None
) -> Moved:
    """Those that cannot move are named, and do not stop the others.

    With `waiting`, the caller waits however many they are, and no job is made.
    """
    session, move = registry.session(), bulk.move
    source = own_source(session, actor, bulk.data_set)
    if bulk.all == bool(bulk.items) or (bulk.all and not move.state):
        raise InvalidInput("Choose some items, or else all that are in one state.")
    if len(bulk.items) > MOST_SELECTED:
        raise LimitExceeded(f"Choose at most {MOST_SELECTED:,} items, or all in one state.")
    check_move(session, source, move)
    if move.state:
        route(actor, source, move.state, move)
    file_what_waited(registry)
    count = set_summary(registry, source).counts[move.state] if bulk.all and move.state else 0
    if waiting or max(count, len(bulk.items)) <= AT_ONCE:
        return _move_all(registry, actor, bulk, waiting or (lambda _: None), NO_JOURNAL)
    which = f"all in “{STATE_WORDS[move.state]}”" if bulk.all and move.state else "a selection"
    queue = partial(
        add_job,
        kind=BULK_MOVE,
        arguments=BulkArguments(bulk=bulk, account=actor.account),
        title=f"{move.action.replace('-', ' ').capitalize()}: {which} of {source.name}",
        requested_by=actor.name,
        lane=lane_of(source.id),
    )
    return Moved(job=serial(transact(registry.graph.store, queue).id))


def run_bulk_move(registry: Registry, holding: Holding, arguments: BulkArguments) -> Moved:
    session, store, bulk = registry.session(), registry.graph.store, arguments.bulk
    account = session.get(Account, arguments.account)
    if account and (account.disabled or account.erased):
        raise InvalidInput("The account that asked for it can no longer be used.")
    actor = actor_for(account) if account else OPERATOR
    source = own_source(session, actor, bulk.data_set)
    with held_by_job(store, holding.job, source.id):
        return _move_all(registry, actor, bulk, holding.progress, holding)


def _move_all(
    registry: Registry, actor: Actor, bulk: BulkMove, on_progress: OnProgress, journal: Journal
) -> Moved:
    *_, step = BulkStep(), *journal.entries(BulkStep)
    numbers = [number for number in _numbers(registry, bulk) if number > step.last]
    for done, batch in enumerate(batched(numbers, PER_COMMIT)):
        on_progress(Progress("Moving items", done * PER_COMMIT, len(numbers)))
        held: dict[int, str] = {}
        move = partial(_move, registry, actor, bulk, batch, held, step, journal)
        while True:
            try:
                step = transact(registry.graph.store, move)
                break
            except FreesOthers as refusal:
                held |= dict.fromkeys(map(serial, refusal.records), str(refusal))
    file_what_waited(registry)
    after_moving(registry)
    return step.outcome


def _numbers(registry: Registry, bulk: BulkMove) -> list[int]:
    if not bulk.all:
        return sorted(set(bulk.items))
    index, state, source = registry.graph.text, bulk.move.state, f"{Source.prefix}/{bulk.data_set}"
    index.catch_up()
    published = state is ItemState.PUBLISHED
    facets = [set_facet(source), *([state_facet(state)] if state and not published else [])]
    total = index.search(Item, [], facets=facets, limit=0).total
    queued = set(map(serial, index.search(Item, [], facets=facets, limit=total).ids))
    if not published:
        return sorted(queued)
    every = registry.graph.store.find(Record, "source", [source])
    return sorted(set(map(serial, every)) - queued)


def _move(
    registry: Registry,
    actor: Actor,
    bulk: BulkMove,
    numbers: Sequence[int],
    held: dict[int, str],
    before: BulkStep,
    journal: Journal,
    session: Session,
) -> BulkStep:
    source = own_source(session, actor, bulk.data_set)
    found = session.get_all(Record, (f"{Record.prefix}/{number}" for number in numbers)).values()
    own = [r for r in found if r.source == source.id and not (bulk.all and r.withdrawn)]
    job = journal.job.id if isinstance(journal, Holding) else ""
    mover = Mover(registry, session, actor, source, bulk.move, job)
    refused = mover.move_all([record for record in own if serial(record.id) not in held])
    reasons = held | {number: str(error) for number, error in refused.items()}
    moved = sum(serial(record.id) not in reasons for record in own)
    strangers = set() if bulk.all else set(numbers) - {serial(record.id) for record in own}
    reasons |= dict.fromkeys(strangers, "The data set has no such item.")
    refusals = (*before.outcome.refusals, *(ItemRefusal(*e) for e in sorted(reasons.items())))
    outcome = Moved(
        moved=before.outcome.moved + moved,
        refused=before.outcome.refused + len(reasons),
        refusals=refusals[:REFUSALS_LISTED],
    )
    step = BulkStep(last=max(numbers, default=before.last), outcome=outcome)
    journal.record(session, step)
    return step
