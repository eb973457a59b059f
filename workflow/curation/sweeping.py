"""Following the change log for new doubts. Loads do none of this work."""

from collections.abc import Callable, Iterator
from functools import partial
from hashlib import sha256

from msgspec import Struct
from msgspec.structs import replace

from ...graph.session import Session
from ...graph.store import Change, Store
from ...ingest.load_terms import OnProgress, Progress
from ...ontology.entities import Agent, Group, Manifestation, ReviewItem, ReviewPosition
from ...ontology.entities.decisions import Doubt, shelf_of
from ..jobs.holding import Holding
from ..jobs.queue import add_job, amend, open_jobs
from ..registry import Registry
from .doubts import Question, questions_about

REVIEW = "review"
THINGS_PER_STEP = 100
_POSITION = f"{ReviewPosition.prefix}/log"
_LOG_PAGE = 10
_WORTH_NOTING = 100
"""After this many entries without an agent or edition, the position is stored all the same."""
_CHEAP_TO_REPEAT = 10
"""So few things with no doubt are looked at again next time, and looking writes nothing."""
_PREFIXES = (f"{Agent.prefix}/", f"{Manifestation.prefix}/")
_STEPS_PER_JOB = 50
"""Then the job queues its successor, so that loads need not wait for a long sweep."""


class SweepArguments(Struct, frozen=True):
    pass


def sweep(registry: Registry, on_progress: OnProgress = lambda _: None) -> None:
    while _step(registry, THINGS_PER_STEP, on_progress):
        pass


def sweep_a_little(registry: Registry, things: int = THINGS_PER_STEP // 2) -> bool:
    """Leave whatever is beyond a moment's work to a job. True if the queue is then up to date."""
    if any(job.kind == REVIEW and not job.ended for job in open_jobs(registry.session())):
        return False
    if behind := _step(registry, things, lambda _: None):
        amend(registry.graph.store, _queue_job)
    return not behind


def run_sweep(registry: Registry, holding: Holding, _: SweepArguments) -> None:
    if all(_step(registry, THINGS_PER_STEP, holding.progress) for _ in range(_STEPS_PER_JOB)):
        amend(registry.graph.store, _queue_job)


def _queue_job(session: Session) -> None:
    title = "Looking for doubts to review"
    add_job(session, REVIEW, SweepArguments(), title=title, requested_by="review", lane=REVIEW)


def _step(registry: Registry, most: int, on_progress: OnProgress) -> bool:
    """Whether there is more to do."""
    store, session = registry.graph.store, registry.session()
    stored = session.get(ReviewPosition, _POSITION) or ReviewPosition(id=_POSITION, private=True)
    ids: list[str] = []
    reached, more = stored, False
    for change, start, changed in _unswept(store, stored):
        taken = changed[start : start + most - len(ids)]
        ids += taken
        done = start + len(taken)
        reached = replace(stored, sequence=change.sequence, done=done, fingerprint=_print(change))
        if more := done < len(changed):
            activity = f"Looking for doubts in change {change.sequence:,}"
            on_progress(Progress(activity, done, len(changed)))
            break
    things = session.get_all(Group, ids).values()
    asked = {q.things: q for t in things for q in questions_about(registry, session, t)}
    far = more or len(ids) > _CHEAP_TO_REPEAT or reached.sequence - stored.sequence >= _WORTH_NOTING
    if far or asked or session.find(ReviewItem, "things", ids):
        amend(store, partial(_file, reached, ids, asked, partial(_unchanged, session)))
    return more


def _unswept(store: Store, position: ReviewPosition) -> Iterator[tuple[Change, int, list[str]]]:
    """Each entry, with how many of its things are done, and its things."""
    marked = store.changes(position.sequence - 1, 1) if position.sequence else []
    after = position.sequence - 1 if marked and _print(marked[0]) == position.fingerprint else 0
    resumed = position.fingerprint
    while changes := store.changes(after, _LOG_PAGE):
        for change in changes:
            start = position.done if resumed and _print(change) == resumed else 0
            yield change, start, sorted(i for i in change.ids if i.startswith(_PREFIXES))
        after = changes[-1].sequence


def _print(change: Change) -> str:
    return sha256(repr((change.sequence, change.at, change.ids)).encode()).hexdigest()[:16]


def _unchanged(read: Session, writing: Session, things: tuple[str, ...]) -> bool:
    """A thing that was decided on meanwhile comes up again further along the log."""
    return read.nodes(things) == writing.nodes(things)


def _file(
    position: ReviewPosition,
    swept: list[str],
    asked: dict[tuple[str, ...], Question],
    unchanged: Callable[[Session, tuple[str, ...]], bool],
    session: Session,
) -> None:
    session.overwrite(position)
    named = {thing for things in asked for thing in things}
    known = {item.things: item for item in session.find(ReviewItem, "things", {*swept, *named})}
    for things, item in known.items():
        lapsed = things not in asked and not set(things).isdisjoint(swept)
        if lapsed and item.doubt is not Doubt.HELD_SPLIT:
            session.remove(item.id)
    for things, question in asked.items():
        if not unchanged(session, things):
            continue
        old = known.get(things)
        skipped = bool(old and old.skipped)
        item = ReviewItem(
            id=old.id if old else session.mint(ReviewItem),
            private=True,
            doubt=question.doubt,
            things=things,
            shelf=shelf_of(question.doubt, 0 if skipped else question.rank),
            title=question.title,
            stake=question.stake,
            skipped=skipped,
        )
        session.put(item)
