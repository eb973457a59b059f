"""The pages for editing and enriching metadata."""

from typing import Annotated, Any

from fastapi import APIRouter, Depends, Form, Request, Response
from fastapi.responses import RedirectResponse

from ...api.editing import enrichments_file
from ...ontology.descriptions import Material
from ...ontology.errors import Conflict, Forbidden, InvalidInput, LimitExceeded
from ...ontology.roles import LABELS
from ...reasoning.enriching.fields import FIELDS
from ...reasoning.enriching.wording import particulars
from ...workflow.editing import enriching, runs, saving, sheets
from ...workflow.editing.downloads import Format
from ...workflow.editing.terms import EnrichmentOptions, Unconfirmed, WrongFields
from ...workflow.life_cycle.access import EDITING_ROLES
from ...workflow.registry import Registry
from ..rendering import render
from ..signing_in import SignedInRouter, actor_of_page
from .form import MOST_ROWS, NOTHING_POSTED, Posted, read_form

_EDITOR = "/items/{number}/edit"
_ENRICHMENTS = "/data-sets/{number}/enrichments"

Text = Annotated[str, Form()]


def routes(registry: Registry) -> APIRouter:
    router = SignedInRouter()
    _add_editor(router, registry)
    _add_enrichments(router, registry)
    return router


def _add_editor(router: SignedInRouter, registry: Registry) -> None:
    def show(
        request: Request, number: int, posted: Posted, status: int = 200, **told: Any
    ) -> Response:
        return render(
            request,
            "editing/editor.html",
            status,
            sheet=sheets.open_sheet(registry, actor_of_page(request), number),
            posted=posted,
            kinds=FIELDS,
            roles=LABELS,
            materials=list(Material),
            most_rows=MOST_ROWS,
            particulars=particulars,
            can_look_up=enriching.can_look_up(registry.settings),
            **{"done": "", "faults": {}, "error": "", "preview": None, "undoing": 0} | told,
        )

    def back(number: int, done: str) -> Response:
        return RedirectResponse(f"/items/{number}/edit?done={done}", 303)

    @router.page(_EDITOR)
    def editor(request: Request, number: int, done: str = "") -> Response:
        return show(request, number, NOTHING_POSTED, done=done)

    @router.post(_EDITOR)
    def save(
        request: Request, number: int, posted: Annotated[Posted, Depends(_posted)]
    ) -> Response:
        if posted.inputs.get("add"):
            return show(request, number, posted)
        changes = posted.changes()
        try:
            saving.save(registry, actor_of_page(request), number, changes)
        except WrongFields as wrong:
            return show(request, number, posted, wrong.http_status, faults=wrong.faults)
        except Unconfirmed as freeing:
            return show(request, number, posted, preview=freeing.preview)
        except (Conflict, Forbidden, InvalidInput, LimitExceeded) as refusal:
            return show(request, number, posted, refusal.http_status, error=str(refusal))
        return back(number, "saved" if changes.fields else "nothing")

    @router.post(_EDITOR + "/revisions/{revision}/undo")
    def undo(request: Request, number: int, revision: int, seen: Text = "") -> Response:
        try:
            saving.undo(registry, actor_of_page(request), number, revision, seen)
        except Unconfirmed as freeing:
            return show(request, number, NOTHING_POSTED, preview=freeing.preview, undoing=revision)
        return back(number, "undone")

    @router.post(f"{_EDITOR}/enrich")
    def enrich(request: Request, number: int, look_up: Text = "") -> Response:
        options = EnrichmentOptions(look_up=bool(look_up))
        report = enriching.enrich_item(registry, actor_of_page(request), number, options)
        return back(number, "failed" if report.failures else f"enriched-{report.changed}")


def _add_enrichments(router: SignedInRouter, registry: Registry) -> None:
    @router.page(_ENRICHMENTS)
    def enrichments(request: Request, number: int) -> Response:
        actor = actor_of_page(request)
        return render(
            request,
            "editing/enrichments.html",
            runs=runs.recent_runs(registry, actor, number),
            may_enrich=any(map(actor.may_act_as, EDITING_ROLES)),
            can_look_up=enriching.can_look_up(registry.settings),
        )

    @router.post(_ENRICHMENTS)
    def enrich_all(request: Request, number: int, look_up: Text = "") -> Response:
        options = EnrichmentOptions(look_up=bool(look_up))
        runs.queue_enrichment(registry, actor_of_page(request), number, options)
        return RedirectResponse(f"/data-sets/{number}/enrichments", 303)

    def add_download(form: Format) -> None:
        @router.page(f"{_ENRICHMENTS}.{form}")
        def download(request: Request, number: int) -> Response:
            return enrichments_file(registry, actor_of_page(request), number, form)

    for form in Format:
        add_download(form)


async def _posted(request: Request) -> Posted:
    return read_form(await request.form())
