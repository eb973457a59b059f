"""Locks that keep people and jobs apart. A person holds a record, and a job a whole data set.

A job leaves alone the records that people held before it. The loader sees to that by itself.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import timedelta

from msgspec.structs import replace

from ...graph.session import Session, transact
from ...graph.store import Store, now
from ...ontology.entities import Job, JobState, Record
from ...ontology.entities.life_cycle import ItemLock
from ...ontology.errors import Conflict, Unavailable
from ..actors import Actor
from ..jobs.queue import is_abandoned

LOCK_TIME = timedelta(minutes=30)


def lock_on(session: Session, record: Record) -> ItemLock | None:
    """The one in force: a person's, else that of a job on its data set."""
    locks = session.get_all(ItemLock, map(ItemLock.id_for, (record.id, record.source)))
    return next((lock for lock in locks.values() if _in_force(session, lock)), None)


def in_words(session: Session, lock: ItemLock) -> str:
    if lock.expires:
        return f"{lock.holder} has locked it until {lock.expires:%H:%M} UTC."
    return f"The job “{session.require(Job, lock.holder).title}” holds it until it has finished."


def require(session: Session, actor: Actor, record: Record) -> None:
    """Raise Conflict if a job or another person holds the record. Call it in the writing commit."""
    lock = lock_on(session, record)
    if lock and not (lock.expires and lock.holder == actor.name):
        raise Conflict(f"This item cannot be changed now. {in_words(session, lock)}")


def take(session: Session, actor: Actor, record: Record) -> ItemLock:
    """Lock the record for `LOCK_TIME`, or renew one's own lock."""
    require(session, actor, record)
    lock_id = ItemLock.id_for(record.id)
    lock = session.get(ItemLock, lock_id) or ItemLock(
        id=lock_id, private=True, subject=record.id, holder=""
    )
    return session.put(replace(lock, holder=actor.name, expires=now() + LOCK_TIME))


def release(session: Session, actor: Actor, record: Record) -> None:
    """One's own lock; an operator ends anyone's. A worker then files what waited behind it."""
    lock = session.get(ItemLock, ItemLock.id_for(record.id))
    if lock is None:
        return
    if _in_force(session, lock) and not actor.is_operator:
        require(session, actor, record)
    if lock.agenda:
        session.put(replace(lock, expires=now()))
    else:
        session.remove(lock.id)


def held_by_people(session: Session, record_ids: Iterable[str]) -> set[str]:
    """For a job: the records that it must leave alone in this commit."""
    locks = session.get_all(ItemLock, map(ItemLock.id_for, record_ids)).values()
    return {lock.subject for lock in locks if _in_force(session, lock)}


@contextmanager
def held_by_job(store: Store, job: Job, source_id: str) -> Iterator[None]:
    """Meanwhile nobody can lock, edit or move the data set's items. It lapses if the job dies.

    A job that finds another one there is put back, and tries again shortly.
    """
    lock_id = ItemLock.id_for(source_id)
    lock = ItemLock(id=lock_id, private=True, subject=source_id, holder=job.id)

    def hold(session: Session) -> None:
        held = session.get(ItemLock, lock_id)
        if held and held.holder != job.id and _in_force(session, held):
            raise Unavailable(f"It waits for {held.holder}, which holds the data set.")
        session.put(lock)

    def let_go(session: Session) -> None:
        if (held := session.get(ItemLock, lock_id)) and held.holder == job.id:
            session.remove(lock_id)

    transact(store, hold)
    try:
        yield
    finally:
        transact(store, let_go)


def _in_force(session: Session, lock: ItemLock) -> bool:
    if lock.expires:
        return lock.expires > now()
    job = session.get(Job, lock.holder)
    return job is not None and job.state is JobState.RUNNING and not is_abandoned(session, job)
