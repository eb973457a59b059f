"""What staff do to one item: move it, lock it and unlock it. Also ending locks that ran out."""

from collections.abc import Callable
from functools import partial

from ...graph.session import Session, transact
from ...graph.store import now
from ...ingest.passage import WAITING, Passage
from ...ontology.entities import Record, Source
from ...ontology.entities.life_cycle import ItemLock
from ..actors import Actor
from ..registry import Registry
from . import locks
from .access import own_record
from .moving import Mover, after_moving, destination_in
from .terms import Move


def move_item(registry: Registry, actor: Actor, number: int, move: Move) -> None:
    def write(session: Session) -> None:
        record = own_record(session, actor, number)
        source = session.require(Source, record.source)
        for refusal in Mover(registry, session, actor, source, move).move_all([record]).values():
            raise refusal

    _perform(registry, write)


def lock_item(registry: Registry, actor: Actor, number: int) -> None:
    _perform(registry, lambda s: locks.take(s, actor, own_record(s, actor, number)))


def unlock_item(registry: Registry, actor: Actor, number: int) -> None:
    _perform(registry, lambda s: locks.release(s, actor, own_record(s, actor, number)))


def file_what_waited(registry: Registry) -> None:
    """File the versions that providers sent under locks that have since ended."""
    for lock in registry.session().find(ItemLock, "agenda", [WAITING]):
        if _has_ended(lock):
            transact(registry.graph.store, partial(_file, registry, lock.id))


def _perform(registry: Registry, write: Callable[[Session], object]) -> None:
    file_what_waited(registry)
    transact(registry.graph.store, write)
    file_what_waited(registry)
    after_moving(registry)


def _has_ended(lock: ItemLock) -> bool:
    return bool(lock.waiting and lock.expires and lock.expires <= now())


def _file(registry: Registry, lock_id: str, session: Session) -> None:
    if (lock := session.get(ItemLock, lock_id)) and _has_ended(lock):
        record = session.require(Record, lock.subject)
        source = session.require(Source, record.source)
        record = session.put(Passage(session, source).updated(record, lock.waiting))
        destination_in(registry).take_in(session, source, [record])
