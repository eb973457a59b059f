"""The pages for the life cycle of items: queues, and a page for each item."""

from typing import Any
from urllib.parse import urlencode

from fastapi import APIRouter, Depends, Request, Response

from ...api.staff_routes import converted
from ...ontology.entities.life_cycle import ItemState
from ...ontology.errors import Conflict, InvalidInput
from ...workflow.life_cycle import actions, bulk, queues
from ...workflow.life_cycle.access import ITEM_ROLES
from ...workflow.life_cycle.showing import show_item
from ...workflow.life_cycle.terms import STATE_WORDS, BulkMove, Move
from ...workflow.registry import Registry
from ..rendering import render
from ..searching.forms import Form
from ..searching.showing import Posted, go_to
from ..signing_in import SignedInRouter, actor_of_page


def routes(registry: Registry) -> APIRouter:
    router = SignedInRouter()
    router.dependencies.append(Depends(_require_staff))

    @router.page("/items")
    def queue(request: Request) -> Response:
        form = Form(request.query_params)
        if form.text("data_set"):
            return _queue_page(registry, request, form)
        sets = queues.list_sets(registry, actor_of_page(request))
        return render(request, "life_cycle/sets.html", sets=sets, STATE_WORDS=STATE_WORDS)

    @router.post("/items/moves")
    def move_items(request: Request, form: Posted) -> Response:
        asked = _given(form, "data_set") | {"move": _move(form), "all": form.text("which") == "all"}
        try:
            asked["items"] = [] if asked["all"] else form.all("items")
            done = bulk.move_items(
                registry, actor_of_page(request), converted(asked, BulkMove, from_text=True)
            )
        except (InvalidInput, Conflict) as error:
            form.refusal = str(error)
            return _queue_page(registry, request, form)
        if done.refused:
            return _queue_page(registry, request, form, done)
        told = {"moved": done.moved} if done.job is None else {}
        return go_to(f"/items?{urlencode(_given(form, 'data_set', 'state', 'find') | told)}")

    @router.page("/items/{number:int}")
    def item(request: Request, number: int) -> Response:
        return _item_page(registry, request, number, Form(request.query_params))

    @router.post("/items/{number:int}/moves")
    def move_item(request: Request, number: int, form: Posted) -> Response:
        try:
            move = converted(_move(form), Move, from_text=True)
            actions.move_item(registry, actor_of_page(request), number, move)
        except (InvalidInput, Conflict) as error:
            form.refusal = str(error)
            return _item_page(registry, request, number, form)
        return go_to(f"/items/{number}")

    @router.post("/items/{number:int}/lock")
    def lock(request: Request, number: int) -> Response:
        actions.lock_item(registry, actor_of_page(request), number)
        return go_to(f"/items/{number}")

    @router.post("/items/{number:int}/unlock")
    def unlock(request: Request, number: int) -> Response:
        actions.unlock_item(registry, actor_of_page(request), number)
        return go_to(f"/items/{number}")

    return router


def _require_staff(request: Request) -> None:
    """So that others are refused before their form is judged."""
    actor_of_page(request).require_any(ITEM_ROLES, "work on items")


def _given(form: Form, *names: str) -> dict[str, Any]:
    return {name: form.text(name) for name in names if form.text(name)}


def _move(form: Form) -> dict[str, Any]:
    """The form has one list of states to go back to, and one of models, whatever the button."""
    move = _given(form, "action", "reason", "state", "revision")
    if form.text("action") == "send-back":
        return move | _given(form, "to")
    return move | ({"model": form.text("model")} if form.text("state") == ItemState.IPR else {})


def _queue_page(registry: Registry, request: Request, form: Form, done: object = None) -> Response:
    given = _given(form, *queues.QueueFilter.__struct_fields__)
    wanted = converted(given, queues.QueueFilter, from_text=True)
    queue = queues.list_items(registry, actor_of_page(request), wanted)
    return _page(request, "queue", form, queue=queue, done=done)


def _item_page(registry: Registry, request: Request, number: int, form: Form) -> Response:
    return _page(request, "item", form, item=show_item(registry, actor_of_page(request), number))


def _page(request: Request, name: str, form: Form, **values: Any) -> Response:
    status = 400 if form.faulty else 200
    template = f"life_cycle/{name}.html"
    return render(request, template, status, form=form, STATE_WORDS=STATE_WORDS, **values)
