"""The forms by which a data set is registered, changed and approved."""

from typing import Any

from fastapi import APIRouter, Request, Response
from starlette.datastructures import QueryParams

from ...api.staff_routes import converted
from ...ontology.declarations import serial
from ...ontology.errors import Conflict
from ...workflow.data_sets.access import PROVIDER
from ...workflow.data_sets.origins import place_of
from ...workflow.data_sets.registering import change_data_set, register_data_set
from ...workflow.data_sets.terms import DataSetChanges, NewDataSet
from ...workflow.data_sets.views import DataSetView, show_data_set
from ...workflow.registry import Registry
from ..searching.forms import Form
from ..searching.showing import Posted, go_to, noting_refusal, show
from ..signing_in import SignedInRouter, actor_of_page

_TEXTS = ("address", "metadata_prefix", "set_spec", "pattern", "encoding", "licence")
_NUMBERS = ("every_hours", "full_days")


def routes(registry: Registry) -> APIRouter:
    router = SignedInRouter(role=PROVIDER)

    def page(request: Request, number: int | None, form: Form | None = None) -> Response:
        view = None if number is None else show_data_set(registry, actor_of_page(request), number)
        return show(request, "data_sets/settings", form or _filled(view), view=view)

    @router.page("/data-sets/new")
    def new(request: Request) -> Response:
        return page(request, None)

    @router.post("/data-sets")
    def register(request: Request, form: Posted) -> Response:
        with noting_refusal(form, Conflict):
            given = _given(form) | {"name": form.text("name"), "provider": form.text("provider")}
            asked = converted(given, NewDataSet, from_text=True)
            source = register_data_set(registry, actor_of_page(request), asked)
            return go_to(f"/data-sets/{serial(source.id)}")
        return page(request, None, form)

    @router.page("/data-sets/{number:int}/settings")
    def settings(request: Request, number: int) -> Response:
        return page(request, number)

    @router.post("/data-sets/{number:int}/settings")
    def change(request: Request, number: int, form: Posted) -> Response:
        with noting_refusal(form, Conflict):
            asked = converted(_given(form), DataSetChanges, from_text=True)
            change_data_set(registry, actor_of_page(request), number, asked)
            return go_to(f"/data-sets/{number}")
        return page(request, number, form)

    @router.post("/data-sets/{number:int}/approve")
    def approve(request: Request, number: int, form: Posted) -> Response:
        """The form names the address that was shown, in case it has been changed since."""
        actor = actor_of_page(request)
        actor.require_operator("approve an address")
        places = (*show_data_set(registry, actor, number).approved, place_of(form.text("place")))
        change_data_set(registry, actor, number, DataSetChanges(approved=places))
        return go_to(f"/data-sets/{number}")

    return router


def _given(form: Form) -> dict[str, Any]:
    given: dict[str, Any] = {name: form.text(name) for name in _TEXTS}
    given |= {name: form.text(name) or 0 for name in _NUMBERS}
    given["protocol"] = form.text("protocol") or None
    given["complete"] = bool(form.text("complete"))
    if form.text("forget_login"):
        given["user"] = ""
    elif form.has_any(["user", "password"]):
        given |= {"user": form.text("user") or None, "password": "".join(form.all("password"))}
    if form.text("kind"):  # Only an administrator's form has this part.
        given |= {"kind": form.text("kind"), "trusted": bool(form.text("trusted"))}
        given["countries"] = form.text("countries").replace(",", " ").split()
        if "approved" in form.given:
            given["approved"] = form.text("approved").splitlines()
    return given


def _filled(view: DataSetView | None) -> Form:
    if view is None:
        return Form(QueryParams({"full_days": "30"}))
    fields = {name: str(getattr(view, name)) for name in (*_TEXTS, *_NUMBERS, "protocol", "kind")}
    fields |= {name: "yes" for name in ("complete", "trusted") if getattr(view, name)}
    fields |= {"countries": " ".join(view.countries), "approved": "\n".join(view.approved)}
    return Form(QueryParams(fields))
