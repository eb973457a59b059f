"""Reading a CSV file of record ids to compare, however a spreadsheet saved it."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from ..ingest import foreign, limits
from ..ingest.decoding import as_text, decode
from ..ingest.streams import Content, Intake
from ..ontology.errors import InvalidInput, LimitExceeded
from .loading import opened

MOST_PAIRS = 200_000
_MOST_MEBIBYTES = 100
_COLUMNS = ("id1", "id2")
_SYNONYMS = {"ltableid": "id1", "rtableid": "id2"}
"""As entity-matching benchmarks head them."""
_SEPARATORS = ",;\t|"
_END = "\uffff"
"""Put after the last line, where a cell whose quotes are never closed swallows it."""


class ListedPair(NamedTuple):
    line: int
    id1: str
    id2: str


def read_pairs(path: Path, name: str) -> list[ListedPair]:
    """The cells under `id1` and `id2`. Messages call the file `name`."""
    text = _text(path, name)
    for separator in _SEPARATORS:
        rows = _rows(text, separator, name)
        if columns := _columns(rows, name):
            pairs = [
                ListedPair(line, *(cells[at] if at < len(cells) else "" for at in columns))
                for line, cells in islice(rows, MOST_PAIRS + 1)
            ]
            if len(pairs) > MOST_PAIRS:
                raise LimitExceeded(f"{name}: it has more than the limit of {MOST_PAIRS:,} pairs")
            return pairs
    raise InvalidInput(f"{name}: it has no header row with the columns id1 and id2")


def _text(path: Path, name: str) -> str:
    most = _MOST_MEBIBYTES * limits.MEBIBYTE
    with opened(path, name) as stream:
        data = stream.read(most + 1)
    if len(data) > most:
        raise LimitExceeded(f"{name}: it is larger than the limit of {_MOST_MEBIBYTES} MiB")
    if data.startswith(b"PK\x03\x04") or foreign.known_kind(data[:1000]):
        raise InvalidInput(f"{name}: it is not a CSV file. Save it as one.")
    text, _ = decode(b"".join(as_text(Content([data], Intake())).chunks))
    return text.replace("\ufeff", "").rstrip("\x1a")


def _rows(text: str, separator: str, name: str) -> Iterator[tuple[int, list[str]]]:
    """Each row that is not empty, with the line on which it starts."""
    lines = io.StringIO(f"{text}\n{_END}", newline="")
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for row in reader:
            if row == [_END]:
                return
            if row and row[-1].endswith(_END):
                raise csv.Error("a quotation mark is not closed")
            if any(cells := [cell.strip() for cell in row]):
                yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise InvalidInput(f"{name}, line {line}: it cannot be read as CSV ({error})") from error


def _columns(rows: Iterator[tuple[int, list[str]]], name: str) -> list[int] | None:
    for line, cells in islice(rows, limits.ROWS_ABOVE_HEADER + 1):
        headers = [re.sub(r"[\W_]", "", cell).casefold() for cell in cells]
        headers = [_SYNONYMS.get(header, header) for header in headers]
        if any(headers.count(column) > 1 for column in _COLUMNS):
            raise InvalidInput(f"{name}, line {line}: id1 or id2 heads more than one column")
        with suppress(ValueError):
            return [headers.index(column) for column in _COLUMNS]
    return None
