"""The command line's operations for the life cycle of items."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from . import actions, bulk, queues, showing
from .terms import BulkMove, Moved

if TYPE_CHECKING:
    from ..operations import Call


def _sets(call: "Call") -> list[queues.SetSummary]:
    return queues.list_sets(call.registry, call.actor)


def _queue(call: "Call", wanted: queues.QueueFilter) -> queues.ItemQueue:
    return queues.list_items(call.registry, call.actor, wanted)


def _item(call: "Call", number: int) -> showing.ItemDetail:
    return showing.show_item(call.registry, call.actor, number)


def _move(call: "Call", asked: BulkMove, background: bool = False) -> Moved:
    return bulk.move_items(call.registry, call.actor, asked, None if background else call.progress)


def _unlock(call: "Call", number: int) -> None:
    actions.unlock_item(call.registry, call.actor, number)


LIFE_CYCLE_OPERATIONS: dict[str, Callable[..., Any]] = {
    "item-sets": _sets,
    "item-queue": _queue,
    "item": _item,
    "move-items": _move,
    "unlock-item": _unlock,
}
