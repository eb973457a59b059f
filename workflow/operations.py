"""What the command line can ask of a registry, in its own process or through a running server.

Arguments, events and results are plain JSON values, so both ways behave alike.
"""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from inspect import signature
from pathlib import Path
from typing import Any

import msgspec

from ..ingest.load_terms import LoadOptions, LoadReport, Progress
from ..ontology.entities.holders import Consultation
from ..ontology.errors import InvalidInput, NotFound
from .accounts.operations import ACCOUNTS
from .actors import Actor
from .annotations.operations import ANNOTATION_OPERATIONS
from .backups import BackupReport, back_up
from .browsing.search import SearchResults, search
from .by_hand import search_again_with
from .claims.operations import CLAIMS
from .clearance import FileClearance, clear_file, clear_records
from .comparing import (
    PairsReport,
    RecordComparison,
    compare_pairs_file,
    compare_records,
    compare_rows_file,
)
from .curation.operations import CURATION
from .data_sets.operations import DATA_SET_OPERATIONS
from .delivery.operations import DELIVERY
from .demonstration import DEMONSTRATION
from .editing.operations import EDITING_OPERATIONS
from .enrichment import ServiceReport, enrich
from .full_text.operations import FULL_TEXT_OPERATIONS
from .history.operations import HISTORY
from .integrity.inspection import Findings, check_integrity
from .jobs.enrichment import queue_enrichment
from .jobs.loads import queue_inputs
from .jobs.overview import JobView, cancel_job, list_jobs, show_job
from .life_cycle.operations import LIFE_CYCLE_OPERATIONS
from .loading import inputs_at, load_inputs
from .mappings.operations import MAPPING_OPERATIONS
from .notifications.operations import OUTBOX
from .objects.operations import OBJECTS
from .open_data.operations import OPEN_DATA
from .querying import run_query
from .record_history import RecordHistory, record_history, version_content
from .records import EXPORT_COLUMNS, export_records
from .register.operations import REGISTER
from .registry import Registry
from .search_reports.files import save_report
from .searches.operations import SEARCHING
from .watching.operations import WATCHING

Event = dict[str, Any]


@dataclass(frozen=True)
class Call:
    registry: Registry
    actor: Actor
    folder: Path
    """Where the command was given; its paths start there."""
    emit: Callable[[Event], None]

    def progress(self, progress: Progress) -> None:
        self.emit({"progress": msgspec.to_builtins(progress)})


def _load(call: Call, paths: list[str], options: LoadOptions, piped: str | None) -> LoadReport:
    inputs = inputs_at(call.folder, paths, piped)
    return load_inputs(call.registry, call.actor, inputs, options, call.progress)


def _queue_load(
    call: Call, paths: list[str], options: LoadOptions, piped: str | None
) -> list[JobView]:
    return queue_inputs(call.registry, call.actor, inputs_at(call.folder, paths, piped), options)


def _record(call: Call, name: str) -> RecordHistory:
    return record_history(call.registry, call.actor, name)


def _record_version(call: Call, name: str, version: int) -> bytes:
    return version_content(call.registry, call.actor, name, version)


def _enrich(call: Call, limit: int | None) -> list[ServiceReport]:
    return enrich(call.registry, call.actor, limit, call.progress)


def _queue_enrichment(call: Call, limit: int | None) -> JobView:
    return queue_enrichment(call.registry, call.actor, limit)


def _jobs(call: Call, before: int | None) -> list[JobView]:
    return list_jobs(call.registry, call.actor, before)


def _job(call: Call, number: int) -> JobView:
    return show_job(call.registry, call.actor, number)


def _cancel_job(call: Call, number: int) -> JobView:
    return cancel_job(call.registry, call.actor, number)


def _backup(call: Call, file: str) -> BackupReport:
    return back_up(call.registry, call.actor, call.folder / file, call.progress)


def _check(call: Call, files: bool = True) -> Findings:
    return check_integrity(call.registry, call.actor, call.progress, files=files)


def _clearance(
    call: Call, file: str | None, records: list[str], jurisdiction: str | None, as_of: date | None
) -> FileClearance:
    if file:
        return clear_file(call.registry, call.actor, call.folder / file, file, jurisdiction, as_of)
    return FileClearance(clear_records(call.registry, call.actor, records, jurisdiction, as_of), [])


def _search_again(call: Call, transaction: str, consulted: list[Consultation]) -> None:
    search_again_with(call.registry, call.actor, transaction, consulted)


def _save_report(call: Call, number: int, file: str) -> None:
    save_report(call.registry, call.actor, number, call.folder / file)


def _compare(call: Call, first: str, second: str) -> RecordComparison:
    return compare_records(call.registry, call.actor, first, second)


def _compare_pairs(call: Call, file: str, tables: list[str] | None = None) -> PairsReport:
    if tables:
        return compare_rows_file(call.actor, call.folder, file, tables)
    return compare_pairs_file(call.registry, call.actor, call.folder / file, file)


def _export_records(call: Call) -> None:
    call.emit({"rows": [EXPORT_COLUMNS]})
    for rows in export_records(call.registry, call.actor):
        call.emit({"rows": rows})


def _find(call: Call, query: str, filters: dict[str, str], page: int, sort: str) -> SearchResults:
    return search(call.registry, query, filters, page, sort)


def _query(call: Call, text: str, media_types: list[str]) -> dict[str, str]:
    answer = run_query(call.registry, text, media_types)
    return {"media_type": answer.media_type, "body": answer.body.decode()}


OPERATIONS: dict[str, Callable[..., Any]] = {
    "load": _load,
    "queue-load": _queue_load,
    "record": _record,
    "record-version": _record_version,
    "enrich": _enrich,
    "queue-enrichment": _queue_enrichment,
    "jobs": _jobs,
    "job": _job,
    "cancel-job": _cancel_job,
    "backup": _backup,
    "check": _check,
    "clearance": _clearance,
    "search-again": _search_again,
    "save-report": _save_report,
    "compare": _compare,
    "compare-pairs": _compare_pairs,
    "export-records": _export_records,
    "find": _find,
    "query": _query,
    **ACCOUNTS,
    **CLAIMS,
    **CURATION,
    **DELIVERY,
    **DEMONSTRATION,
    **HISTORY,
    **OPEN_DATA,
    **OBJECTS,
    **OUTBOX,
    **REGISTER,
    **SEARCHING,
    **WATCHING,
    **ANNOTATION_OPERATIONS,
    **FULL_TEXT_OPERATIONS,
    **EDITING_OPERATIONS,
    **LIFE_CYCLE_OPERATIONS,
    **MAPPING_OPERATIONS,
    **DATA_SET_OPERATIONS,
}


def perform(call: Call, name: str, arguments: dict[str, Any]) -> Any:
    if name not in OPERATIONS:
        raise NotFound(f"There is no operation {name!r}. Is the server an older release?")
    operation = OPERATIONS[name]
    _, *parameters = signature(operation).parameters.values()
    parameters = [p for p in parameters if p.name in arguments or p.default is p.empty]
    try:
        typed = {p.name: msgspec.convert(arguments.get(p.name), p.annotation) for p in parameters}
    except msgspec.ValidationError as error:
        raise InvalidInput(f"Wrong arguments for {name}: {error}") from error
    return msgspec.json.decode(msgspec.json.encode(operation(call, **typed)))
