"""REST for editing and enriching metadata."""

from typing import Annotated

from fastapi import APIRouter, Response
from fastapi.responses import StreamingResponse

from ..graph.batches import batched
from ..workflow.actors import Actor
from ..workflow.curation.terms import Preview
from ..workflow.editing import downloads, enriching, runs, saving, sheets
from ..workflow.editing.downloads import Difference, Format
from ..workflow.editing.terms import Changes, EnrichmentOptions, EnrichmentReport, Sheet, Undoing
from ..workflow.jobs.overview import JobView
from ..workflow.life_cycle.access import EDITING_ROLES, ITEM_ROLES
from ..workflow.registry import Registry
from .staff_routes import acting_as, body_of, described, private_reply

_METADATA = "/api/v1/items/{number}/metadata"
_UNDO = _METADATA + "/revisions/{revision}/undo"
_ENRICHMENTS = "/api/v1/data-sets/{number}/enrichments"
_MEDIA_TYPES = {Format.CSV: "text/csv; charset=utf-8", Format.JSON: "application/json"}
_ROWS_PER_CHUNK = 200

Editor = Annotated[Actor, acting_as(*EDITING_ROLES)]
Staff = Annotated[Actor, acting_as(*ITEM_ROLES)]
Changed = Annotated[Changes, body_of(Changes)]
Options = Annotated[EnrichmentOptions, body_of(EnrichmentOptions)]


def routes(registry: Registry) -> APIRouter:
    router = APIRouter(tags=["Editing"])
    _add_editing(router, registry)
    _add_enriching(router, registry)
    return router


def enrichments_file(registry: Registry, actor: Actor, number: int, form: Format) -> Response:
    pieces = downloads.download(registry, actor, number, form)
    saving_as = f'attachment; filename="data-set-{number}-enrichments.{form}"'
    return StreamingResponse(
        map("".join, batched(pieces, _ROWS_PER_CHUNK)),
        media_type=_MEDIA_TYPES[form],
        headers={"Content-Disposition": saving_as, "Cache-Control": "no-store"},
    )


def _add_editing(router: APIRouter, registry: Registry) -> None:
    @router.get(_METADATA, **described(Sheet))
    def item_metadata(actor: Editor, number: int) -> Response:
        """Show each field beside the provider's value, with advice and the log of edits."""
        return private_reply(sheets.open_sheet, registry, actor, number)

    @router.patch(_METADATA, **described(Preview, Changes))
    def edit_item(actor: Editor, number: int, changes: Changed) -> Response:
        """Lay new values over some fields, or return them to the provider's."""
        return private_reply(saving.save, registry, actor, number, changes)

    @router.post(f"{_METADATA}/preview", **described(Preview, Changes))
    def preview_edit(actor: Editor, number: int, changes: Changed) -> Response:
        """Show the statuses that an edit would change. Nothing is stored."""
        return private_reply(saving.preview, registry, actor, number, changes)

    @router.get(_UNDO, **described(Preview))
    def preview_undoing_edit(actor: Editor, number: int, revision: int) -> Response:
        """Show the statuses that undoing an edit or an enrichment would change."""
        return private_reply(saving.preview_undoing, registry, actor, number, revision)

    @router.post(_UNDO, **described(Preview, Undoing))
    def undo_edit(
        actor: Editor, number: int, revision: int, asked: Annotated[Undoing, body_of(Undoing)]
    ) -> Response:
        """Undo an edit or an enrichment. It stays in the log."""
        return private_reply(saving.undo, registry, actor, number, revision, asked.seen)


def _add_enriching(router: APIRouter, registry: Registry) -> None:
    @router.post(f"{_METADATA}/enrich", **described(EnrichmentReport, EnrichmentOptions))
    def enrich_item(actor: Editor, number: int, options: Options) -> Response:
        """Normalise an item's dates and languages, and link its places and people."""
        return private_reply(enriching.enrich_item, registry, actor, number, options)

    @router.post(_ENRICHMENTS, **described(JobView, EnrichmentOptions))
    def enrich_data_set(actor: Editor, number: int, options: Options) -> Response:
        """Queue a job that enriches every item of a data set."""
        return private_reply(runs.queue_enrichment, registry, actor, number, options)

    @router.get(_ENRICHMENTS, **described(runs.Runs))
    def enrichment_jobs(actor: Staff, number: int) -> Response:
        """List a data set's latest enrichment jobs, with their progress and results."""
        return private_reply(runs.recent_runs, registry, actor, number)

    @router.get(f"{_ENRICHMENTS}.json", **described(list[Difference]))
    def enrichments_as_json(actor: Staff, number: int) -> Response:
        """Download all the edits and enrichments to a data set's records."""
        return enrichments_file(registry, actor, number, Format.JSON)

    as_table = described(list[Difference])
    as_table["responses"][200] = {"content": {"text/csv": {"schema": {"type": "string"}}}}

    @router.get(f"{_ENRICHMENTS}.csv", response_class=Response, **as_table)
    def enrichments_as_csv(actor: Staff, number: int) -> Response:
        """Download them as a table for spreadsheets."""
        return enrichments_file(registry, actor, number, Format.CSV)
