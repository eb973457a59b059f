"""REST for the life cycle of items."""

from typing import Annotated

from fastapi import APIRouter, Response

from ..workflow.actors import Actor
from ..workflow.life_cycle import actions, bulk, queues
from ..workflow.life_cycle.access import ITEM_ROLES
from ..workflow.life_cycle.showing import ItemDetail, show_item
from ..workflow.life_cycle.terms import BulkMove, Move, Moved
from ..workflow.registry import Registry
from .staff_routes import acting_as, body_of, described, private_reply, query_of

_ITEMS = "/api/v1/items"
_ITEM = _ITEMS + "/{number:int}"

Staff = Annotated[Actor, acting_as(*ITEM_ROLES)]


def routes(registry: Registry) -> APIRouter:
    router = APIRouter(tags=["Life cycle of items"])

    @router.get(f"{_ITEMS}/counts", **described(list[queues.SetSummary]))
    def item_counts(actor: Staff) -> Response:
        """Count the items in each state, for each of your organisation's data sets."""
        return private_reply(queues.list_sets, registry, actor)

    @router.get(_ITEMS, **described(queues.ItemQueue, query=queues.QueueFilter))
    def item_queue(
        actor: Staff, wanted: Annotated[queues.QueueFilter, query_of(queues.QueueFilter)]
    ) -> Response:
        """List a data set's items in one state, with their scores and its latest bulk jobs."""
        return private_reply(queues.list_items, registry, actor, wanted)

    @router.post(f"{_ITEMS}/moves", **described(Moved, BulkMove))
    def move_items(actor: Staff, asked: Annotated[BulkMove, body_of(BulkMove)]) -> Response:
        """Move a selection of items, or all in one state. More than 100 are moved by a job."""
        return private_reply(bulk.move_items, registry, actor, asked)

    @router.get(_ITEM, **described(ItemDetail))
    def item(actor: Staff, number: int) -> Response:
        """Show an item with its scores, statuses, lock, log and next steps."""
        return private_reply(show_item, registry, actor, number)

    @router.post(f"{_ITEM}/moves", **described(ItemDetail, Move))
    def move_item(actor: Staff, number: int, move: Annotated[Move, body_of(Move)]) -> Response:
        """Advance, send back, publish or unpublish an item."""
        actions.move_item(registry, actor, number, move)
        return item(actor, number)

    @router.post(f"{_ITEM}/lock", **described(ItemDetail))
    def lock_item(actor: Staff, number: int) -> Response:
        """Keep other people and jobs off an item for 30 minutes, or renew your lock."""
        actions.lock_item(registry, actor, number)
        return item(actor, number)

    @router.post(f"{_ITEM}/unlock", **described(ItemDetail))
    def unlock_item(actor: Staff, number: int) -> Response:
        """End your lock. An administrator ends anyone's."""
        actions.unlock_item(registry, actor, number)
        return item(actor, number)

    return router
