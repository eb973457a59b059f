"""XLSX, XLS and ODS workbooks. Every sheet is a table of its own."""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from itertools import count, groupby
from typing import IO

from ...ontology.errors import InvalidInput, LimitExceeded, require_not_stopped
from .. import limits
from ..records import Outcomes
from ..streams import Content, OwnReader
from . import workbook_process
from .rows import Line
from .tables import NO_HEADER, read_table


def is_old_office(content: Content) -> bool:
    return content.head.startswith(b"\xd0\xcf\x11\xe0")


def read_old(content: Content) -> Outcomes:
    with tempfile.TemporaryFile() as copy:
        for chunk in content.chunks:
            copy.write(chunk)
            _check_size(copy.tell())
        copy.flush()
        yield from read(copy, content.intake.own)


def read(workbook: IO[bytes], own: OwnReader | None = None) -> Outcomes:
    """From a file on disk."""
    if own:
        yield from own.read_sheets(sheets(workbook))
        return
    positions = count(1)
    for lines in sheets(workbook):
        yield from read_table(lines, positions)
    if next(positions) == 1:
        raise InvalidInput(f"it is a workbook with no rows, or with {NO_HEADER}")


def sheets(workbook: IO[bytes]) -> Iterator[Iterator[Line]]:
    _check_size(os.fstat(workbook.fileno()).st_size)
    with tempfile.TemporaryFile() as rows:
        _convert(workbook, rows)
        rows.seek(0)
        for sheet, run in groupby(map(json.loads, rows), lambda row: row[0]):
            # A sheet's name may be a person's.
            yield (Line(f"sheet {sheet}, row {number}", cells) for _, number, cells in run)


def _check_size(size: int) -> None:
    if size > limits.WORKBOOK_BYTES:
        raise LimitExceeded(
            f"it is a workbook larger than the limit of "
            f"{limits.WORKBOOK_BYTES // limits.MEBIBYTE} MiB; save it as CSV"
        )


def _convert(workbook: IO[bytes], rows: IO[bytes]) -> None:
    os.lseek(workbook.fileno(), 0, os.SEEK_SET)
    try:
        status = subprocess.run(
            [sys.executable, "-P", "-m", workbook_process.__name__, str(limits.WORKBOOK_MEMORY)],
            stdin=workbook,
            stdout=rows,
            stderr=subprocess.DEVNULL,
            timeout=limits.WORKBOOK_SECONDS,
        ).returncode
    except subprocess.TimeoutExpired:
        raise LimitExceeded(
            f"the workbook takes more than {limits.WORKBOOK_SECONDS} seconds to open; "
            "save it as CSV"
        ) from None
    require_not_stopped(status)
    if status == workbook_process.ENCRYPTED:
        raise InvalidInput("it is an encrypted workbook; save it without a password")
    if status < 0 or status == workbook_process.TOO_LARGE:
        raise LimitExceeded(
            f"the workbook needs more than {limits.WORKBOOK_MEMORY // limits.MEBIBYTE:,} MiB of "
            "memory or is damaged; remove stray cells far from the table, or save it as CSV"
        )
    if status:
        raise InvalidInput("it is a damaged workbook, or an Office document of another kind")
