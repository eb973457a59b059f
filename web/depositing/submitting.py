"""The page by which files are submitted, for a new object or in place of an object's own."""

from fastapi import APIRouter, Request, Response
from starlette.datastructures import FormData

from ...api.deposits import FORM_MEGABYTES, submit_form
from ...ontology.errors import Conflict
from ...workflow.ipr.naming import models_of
from ...workflow.objects.providers import DEPOSITOR
from ...workflow.objects.views import managed_object
from ...workflow.registry import Registry
from ..searching.forms import Form
from ..searching.showing import Posted, noting_refusal, show
from ..signing_in import FORM_TOKEN, SignedInRouter, actor_of_page
from .showing import KIND_CHOICES


def routes(registry: Registry) -> APIRouter:
    router = SignedInRouter(FORM_MEGABYTES, DEPOSITOR)

    def form_page(request: Request, replacing: int | None, form: Form | None = None) -> Response:
        actor = actor_of_page(request)
        return show(
            request,
            "repository/submit",
            form,
            held=None if replacing is None else managed_object(registry, actor, replacing),
            models=[model.name for model in models_of(registry.session(), actor.organisation)],
            kinds=KIND_CHOICES,
            megabytes=min(FORM_MEGABYTES, registry.settings.master_megabytes),
            mints=bool(registry.settings.ark_naan),
        )

    @router.page("/repository/submit")
    def form(request: Request, replacing: int | None = None) -> Response:
        return form_page(request, replacing)

    @router.post("/repository/submit")
    def submit(request: Request, form: Posted, replacing: int | None = None) -> Response:
        assert isinstance(form.given, FormData)
        with noting_refusal(form, Conflict):
            made = submit_form(
                registry, actor_of_page(request), form.given, replacing, [FORM_TOKEN]
            )
            return show(request, "repository/done", made=made)
        return form_page(request, replacing, form)

    return router
