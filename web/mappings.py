"""The page on which a provider writes, tries and runs a data set's mapping."""

from typing import Any

from fastapi import APIRouter, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import RedirectResponse

from ..api.mappings import preview_of_form
from ..ingest.mapping.rules import TERMS
from ..ontology.errors import InvalidInput, LimitExceeded
from ..ontology.staff_roles import StaffRole
from ..workflow.mappings.keeping import save_mapping, show_mapping
from ..workflow.mappings.previewing import SAMPLE_MEGABYTES, SAMPLES
from ..workflow.mappings.rerunning import queue_remapping
from ..workflow.registry import Registry
from .rendering import render
from .signing_in import SignedInRouter, actor_of_page

_PAGE = "/data-sets/{number:int}/mapping"


def routes(registry: Registry) -> APIRouter:
    router = SignedInRouter(SAMPLE_MEGABYTES, StaffRole.DATA_PROVIDER)

    def page(request: Request, number: int, version: int = 0, **outcome: Any) -> Response:
        view = show_mapping(registry, actor_of_page(request), number, version)
        values = {"text": view.text, "error": "", "samples": []} | outcome
        values |= {"fields": list(TERMS), "most": SAMPLES, "megabytes": SAMPLE_MEGABYTES}
        return render(request, "mapping.html", 400 if values["error"] else 200, view=view, **values)

    @router.page(_PAGE)
    def mapping(request: Request, number: int, version: int = 0) -> Response:
        return page(request, number, version)

    @router.post(_PAGE)
    async def try_or_save(request: Request, number: int) -> Response:
        form, actor = await request.form(), actor_of_page(request)
        text, outcome = str(form.get("text", "")), {}
        try:
            if "save" in form:
                await run_in_threadpool(save_mapping, registry, actor, number, text)
                return RedirectResponse(f"/data-sets/{number}/mapping#stored", 303)
            outcome["samples"] = await run_in_threadpool(
                preview_of_form, registry, actor, number, form
            )
        except (InvalidInput, LimitExceeded) as error:
            outcome["error"] = str(error)
        return await run_in_threadpool(page, request, number, text=text, **outcome)

    @router.post(f"{_PAGE}/run")
    def run(request: Request, number: int) -> Response:
        queue_remapping(registry, actor_of_page(request), number)
        return RedirectResponse(f"/data-sets/{number}/mapping#stored", 303)

    return router
