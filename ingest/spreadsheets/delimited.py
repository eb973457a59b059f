"""CSV and TSV, with any usual separator and encoding."""

import csv
import io
import re
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import count, islice

from ...ontology.errors import InvalidInput
from .. import limits
from ..decoding import WINDOWS_1252, text_lines
from ..records import Outcomes
from ..streams import Content
from .rows import Line
from .tables import Header, find_header, read_table

_SEPARATORS = ",;\t|"
_STRAY = re.compile("[\udc80-\udcff]")
# What text in another code page looks like when it is taken for Windows-1252.
_NOT_WESTERN = re.compile(
    r"[\x81\x8d\x8f\x90\x9d]|[À-ÿ]{4}|[A-Za-z][À-ÖØ-ÞŠŽŒŸ][a-z]|[a-z]{2}[À-ÖØ-ÞŠŽŒŸ]\b"
    r"|[A-Za-z][‚ƒ„‡ˆ‰‹˜¢¤¥¦¨¬¯¸]|[A-Za-z]±(?![A-Z0-9])"
    r"|[^\W\d][£§³¹¼½¾¿¡µ¶×÷”•›™][a-z]|[£¥¯¼¾][a-zà-ÿ]{2}|(?:[^\x00-\x7f][ -~]?){7}"
)
_UNKNOWN_CODE_PAGE = (
    "it is not UTF-8 and does not read as Windows-1252, and other code pages cannot be told "
    "apart; name its encoding with --encoding (such as cp1250, cp1251, cp850 or mac-roman)"
)
_GUESSED = "it is not UTF-8 and was read as Windows-1252; --encoding names another code page"

_HeaderFinder = Callable[[list[list[str]]], Header | None]


def separator_of(content: Content, find: _HeaderFinder = find_header) -> str | None:
    """The separator under which the most columns are known. A `sep=` line may name another."""
    text = content.opening.decode(errors="surrogateescape")
    text = _western(text) if _STRAY.search(text[:-3]) else text
    if content.intake.encoding and not content.is_utf8:
        with suppress(LookupError, ValueError):
            text = content.opening.decode(content.intake.encoding, "replace")
    stated = re.findall(r'^"?sep=([^"\r\n])', text[:6], re.IGNORECASE)
    known: dict[str, int] = {}
    for separator in (*stated, *_SEPARATORS):
        rows = csv.reader(io.StringIO(text, newline=""), delimiter=separator)
        with suppress(csv.Error):
            filled = (cells for cells in rows if any(map(str.strip, cells)))
            if header := find(list(islice(filled, limits.ROWS_ABOVE_HEADER + 1))):
                known[separator] = len(header.fields)
    return max(known, key=known.__getitem__, default=None)


def read(content: Content) -> Outcomes:
    yield from read_table(lines(content), count(1))


def lines(content: Content, find: _HeaderFinder = find_header) -> Iterator[Line]:
    if not (content.is_utf8 or content.intake.encoding):
        # One telling line shows that the others would be misread too.
        for number, line in enumerate(content.head.splitlines()[:-1], 1):
            text = line.decode(errors="surrogateescape")
            if _STRAY.search(text) and _NOT_WESTERN.search(_western(text)):
                raise InvalidInput(f"line {number}: {_UNKNOWN_CODE_PAGE}")
    splitter = _Splitter(text_lines(content), separator_of(content, find) or ",")
    return map(_decoded, splitter.rows())


def _western(text: str) -> str:
    return text.encode(errors="surrogateescape").decode("latin-1").translate(WINDOWS_1252)


def _decoded(line: Line) -> Line:
    whole = " ".join(line.cells)
    if not _STRAY.search(whole):
        unreadable = ("some characters are unreadable (U+FFFD); check --encoding",)
        return line._replace(repairs=unreadable) if "\ufffd" in whole else line
    cells = [_western(cell) if _STRAY.search(cell) else cell for cell in line.cells]
    fault = _UNKNOWN_CODE_PAGE if _NOT_WESTERN.search(_western(whole)) else ""
    return line._replace(cells=cells, repairs=(_GUESSED,), fault=line.fault or fault)


class _Splitter:
    """Rows of cells, such that a stray quotation mark costs only its own line."""

    def __init__(self, lines: Iterator[str], separator: str) -> None:
        self._lines = lines
        self._separator = separator
        self._again: deque[str] = deque()
        self._taken: list[str] = []
        self._ran_out = False

    def _feed(self) -> Iterator[str]:
        size = 0
        while len(self._taken) < limits.ROW_LINES and size <= limits.LINE_CHARACTERS:
            if not (line := self._again.popleft() if self._again else next(self._lines, "")):
                break
            self._taken.append(line)
            size += len(line)
            yield line.rstrip("\x1a")
        self._ran_out = True

    def _parse(self, lines: Iterator[str] | list[str], *, strict: bool) -> list[str] | None:
        rows = csv.reader(lines, delimiter=self._separator, skipinitialspace=True, strict=strict)
        return next(rows, None)

    def rows(self) -> Iterator[Line]:
        number, width = 1, 0
        while line := self._row(f"line {number}"):
            unended = not self._taken[-1].endswith(("\r", "\n", "\x1a"))
            if unended and len(line.cells) < width and not line.fault:
                line = line._replace(fault="the file breaks off inside this row", fatal=True)
            yield line
            if line.fatal:
                return
            number, width = number + len(self._taken), len(line.cells)

    def _row(self, place: str) -> Line | None:
        self._taken = []
        try:
            cells = self._parse(self._feed(), strict=True)
        except csv.Error as error:
            if self._ran_out or "field limit" in str(error):
                fault = (
                    "a cell is too long or its quotes are never closed (the limits are "
                    f"{csv.field_size_limit():,} characters in a cell and {limits.ROW_LINES:,} "
                    "lines in a row); the rest was not read"
                )
                return Line(place, [], fault=fault, fatal=True)
            return self._misquoted(place)
        return None if cells is None else Line(place, cells)

    def _misquoted(self, place: str) -> Line:
        first, *swallowed = self._taken
        if not swallowed:
            with suppress(csv.Error):
                return Line(place, self._parse([first], strict=False) or [])
        self._again.extendleft(reversed(swallowed))
        self._taken = [first]
        return Line(place, [], fault="a quotation mark is not closed")
