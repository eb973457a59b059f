"""The command line's operations for editing and enriching metadata."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from msgspec.structs import replace

from ...graph.batches import batched
from ...ingest.load_terms import LoadReport
from ..curation.terms import Preview
from ..jobs.overview import JobView
from . import downloads, enriching, gazetteer, runs, saving, sheets
from .terms import Changes, EnrichmentOptions, EnrichmentReport, Sheet

if TYPE_CHECKING:
    from ..operations import Call

_PIECES_PER_EVENT = 500


def _sheet(call: "Call", item: int) -> Sheet:
    return sheets.open_sheet(call.registry, call.actor, item)


def _preview(call: "Call", item: int, changes: Changes) -> Preview:
    return saving.preview(call.registry, call.actor, item, changes)


def _save(call: "Call", item: int, changes: Changes, seen: str) -> Preview:
    return saving.save(call.registry, call.actor, item, replace(changes, seen=seen))


def _preview_undoing(call: "Call", item: int, revision: int) -> Preview:
    return saving.preview_undoing(call.registry, call.actor, item, revision)


def _undo(call: "Call", item: int, revision: int, seen: str) -> Preview:
    return saving.undo(call.registry, call.actor, item, revision, seen)


def _enrich_item(call: "Call", number: int, options: EnrichmentOptions) -> EnrichmentReport:
    return enriching.enrich_item(call.registry, call.actor, number, options)


def _enrich(call: "Call", number: int, options: EnrichmentOptions) -> EnrichmentReport:
    return enriching.enrich_data_set(call.registry, call.actor, number, options, call.progress)


def _queue(call: "Call", number: int, options: EnrichmentOptions) -> JobView:
    return runs.queue_enrichment(call.registry, call.actor, number, options)


def _download(call: "Call", number: int, form: downloads.Format) -> None:
    pieces = downloads.download(call.registry, call.actor, number, form)
    for some in batched(pieces, _PIECES_PER_EVENT):
        call.emit({"rows": [some]})


def _load_places(call: "Call", file: str) -> LoadReport:
    return gazetteer.load_places(call.registry, call.actor, call.folder / file, call.progress)


EDITING_OPERATIONS: dict[str, Callable[..., Any]] = {
    "item-metadata": _sheet,
    "preview-edit-item": _preview,
    "edit-item": _save,
    "preview-undo-edit": _preview_undoing,
    "undo-edit": _undo,
    "enrich-item": _enrich_item,
    "enrich-data-set": _enrich,
    "queue-data-set-enrichment": _queue,
    "data-set-enrichments": _download,
    "load-places": _load_places,
}
