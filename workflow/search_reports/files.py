"""A submission's report as a file. Books are read and written a batch at a time."""

import codecs
from collections.abc import Callable, Iterable, Iterator
from enum import StrEnum
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from msgspec import Struct, json
from msgspec.structs import asdict, replace

from ...graph.batches import batched
from ...ontology.entities import TransactionState
from ...ontology.errors import Conflict, InvalidInput
from ..actors import Actor
from ..list_templates import MEDIA_TYPES
from ..registry import Registry
from ..searches.listing import SearchFilter, SubmissionView, all_searches, show_submission
from ..searches.views import SearchSummary
from ..spreadsheets import as_csv
from .advice import next_step
from .rows import COLUMNS, report_rows, summary_rows

_BOOKS_PER_CHUNK = 200


class ReportFormat(StrEnum):
    CSV = "csv"
    XLSX = "xlsx"
    JSON = "json"


class ReportedSearch(SearchSummary, frozen=True, kw_only=True):
    """In a report, `rights` is null until the search is completed."""

    next_step: str


class SubmissionReport(Struct, frozen=True, kw_only=True):
    submission: SubmissionView
    searches: list[ReportedSearch]


class ReportFile(NamedTuple):
    name: str
    media_type: str
    chunks: Iterator[bytes]


def submission_report(
    registry: Registry, actor: Actor, number: int, form: ReportFormat
) -> ReportFile:
    """Access is checked at once; the books are read as the chunks are."""
    submission = show_submission(registry, actor, number)
    if not submission.confirmed:
        raise Conflict(f"Submission {number} is a draft. It has a report once it is confirmed.")
    searches = map(_reported, all_searches(registry, actor, SearchFilter(submission=number)))
    media_type = MEDIA_TYPES.get(form, "application/json")
    name = f"submission-{submission.number}.{form}"
    return ReportFile(name, media_type, _WRITERS[form](submission, searches))


def save_report(registry: Registry, actor: Actor, number: int, path: Path) -> None:
    save_as(path, lambda form: submission_report(registry, actor, number, form))


def save_as(path: Path, report_in: Callable[[ReportFormat], ReportFile]) -> None:
    """The file's ending gives the format. An older file is replaced only by a whole report."""
    try:
        form = ReportFormat(path.suffix[1:].lower())
    except ValueError:
        raise InvalidInput(f"{path.name}: a report's name ends in .csv, .xlsx or .json") from None
    report = report_in(form)
    unfinished = path.with_name(f".{path.name}.part")
    try:
        with unfinished.open("wb") as file:
            file.writelines(report.chunks)
        unfinished.replace(path)
    except OSError as error:
        raise InvalidInput(f"{path}: {error.strerror}") from error
    finally:
        if unfinished.exists():
            unfinished.unlink()


def _reported(search: SearchSummary) -> ReportedSearch:
    """A provisional status in a spreadsheet would be taken for an answer."""
    if search.state is not TransactionState.COMPLETED:
        search = replace(search, rights=None)
    return ReportedSearch(**asdict(search), next_step=next_step(search))


def _csv(submission: SubmissionView, searches: Iterable[ReportedSearch]) -> Iterator[bytes]:
    # Without the mark, Excel reads accented letters wrongly.
    yield codecs.BOM_UTF8
    for rows in batched(chain([COLUMNS], report_rows(submission, searches)), _BOOKS_PER_CHUNK):
        yield as_csv(rows).encode()


def _xlsx(submission: SubmissionView, searches: Iterable[ReportedSearch]) -> Iterator[bytes]:
    from ..workbooks import workbook_chunks

    books = (COLUMNS, report_rows(submission, searches))
    return workbook_chunks(
        {"Books": books, "Summary": (("what", "value"), summary_rows(submission))}
    )


def _json(submission: SubmissionView, searches: Iterable[ReportedSearch]) -> Iterator[bytes]:
    yield json.encode(SubmissionReport(submission=submission, searches=[])).removesuffix(b"]}")
    for count, batch in enumerate(batched(searches, _BOOKS_PER_CHUNK)):
        yield (b",\n" if count else b"\n") + b",\n".join(map(json.encode, batch))
    yield b"]}\n"


_Writer = Callable[[SubmissionView, Iterable[ReportedSearch]], Iterator[bytes]]
_WRITERS: dict[ReportFormat, _Writer] = {
    ReportFormat.CSV: _csv,
    ReportFormat.XLSX: _xlsx,
    ReportFormat.JSON: _json,
}
