"""A depositor's list of objects, and the page on which one is managed."""

from typing import Any

from fastapi import APIRouter, Request, Response
from starlette.datastructures import QueryParams

from ...api.deposits import DETAILS
from ...ontology.errors import Conflict
from ...workflow.ipr.naming import models_of
from ...workflow.objects import depositing, views
from ...workflow.objects.mets import METS_TYPE, mets_of
from ...workflow.objects.providers import DEPOSITOR
from ...workflow.objects.terms import ObjectDetails, ObjectFilter
from ...workflow.registry import Registry
from ..searching.forms import Form
from ..searching.showing import Posted, noting_refusal, show
from ..signing_in import SignedInRouter, actor_of_page
from .showing import KIND_CHOICES

_OBJECT = "/repository/objects/{number:int}"


def routes(registry: Registry) -> APIRouter:
    router = SignedInRouter(role=DEPOSITOR)

    def object_page(request: Request, number: int, form: Form | None = None) -> Response:
        held = views.managed_object(registry, actor_of_page(request), number)
        shown = {name: getattr(held, name) for name in DETAILS}
        shown["collection"] = held.collection_title
        return show(
            request,
            "repository/object",
            form or Form(QueryParams(shown)),
            held=held,
            number=number,
            models=[model.name for model in models_of(registry.session(), held.provider)],
            kinds=KIND_CHOICES,
        )

    @router.page("/repository/objects")
    def objects(
        request: Request,
        find: str = "",
        provider: str = "",
        collection: int | None = None,
        page: int = 1,
    ) -> Response:
        wanted = ObjectFilter(q=find, provider=provider, collection=collection, page=page)
        found = views.list_objects(registry, actor_of_page(request), wanted)
        return show(request, "repository/objects", found=found)

    @router.page(_OBJECT)
    def one(request: Request, number: int) -> Response:
        return object_page(request, number)

    @router.post(_OBJECT)
    def describe(request: Request, number: int, form: Posted) -> Response:
        actor = actor_of_page(request)
        held = views.managed_object(registry, actor, number)
        given = {name: form.text(name) for name in DETAILS if name in form.given}
        # What was not touched is left alone: a work that has been withdrawn could not be named.
        changed: dict[str, Any] = {k: v for k, v in given.items() if v != getattr(held, k)}
        with noting_refusal(form, Conflict):
            made = depositing.describe_object(registry, actor, number, ObjectDetails(**changed))
            return show(request, "repository/done", made=made)
        return object_page(request, number, form)

    @router.post(f"{_OBJECT}/delete")
    def delete(request: Request, number: int, form: Posted) -> Response:
        if not form.text("sure"):
            return object_page(request, number)
        made = depositing.delete_object(registry, actor_of_page(request), number)
        return show(request, "repository/done", made=made)

    @router.page(f"{_OBJECT}/mets")
    def mets(request: Request, number: int) -> Response:
        saving = {"Content-Disposition": f'attachment; filename="object-{number}.mets.xml"'}
        document = mets_of(registry, actor_of_page(request), number)
        return Response(document, headers=saving, media_type=METS_TYPE)

    return router
