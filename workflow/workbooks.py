"""Workbooks of any length, written a row at a time. No text in them can become a formula."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from tempfile import TemporaryFile
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from ..ontology.xml_text import NOT_IN_XML

_CHUNK_BYTES = 1 << 16
_LONGEST_CELL = 32_767

Table = tuple[Sequence[str], Iterable[Sequence[str]]]
"""Column names, and rows."""


def workbook_chunks(sheets: Mapping[str, Table]) -> Iterator[bytes]:
    book = Workbook(write_only=True)
    for title, table in sheets.items():
        _fill(book.create_sheet(title), *table)
    with TemporaryFile() as saved:
        book.save(saved)
        saved.seek(0)
        yield from iter(lambda: saved.read(_CHUNK_BYTES), b"")


def _fill(sheet: Any, columns: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    sheet.freeze_panes = "A2"
    headings = [WriteOnlyCell(sheet, name) for name in columns]
    for number, heading in enumerate(headings, start=1):
        heading.font = Font(bold=True)
        sheet.column_dimensions[get_column_letter(number)].width = 24
    sheet.append(headings)
    length = 1
    for row in rows:
        sheet.append([_cell(sheet, text) for text in row])
        length += 1
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(columns))}{length}"


def _cell(sheet: Any, text: str) -> Any:
    """openpyxl takes a leading `=` for a formula, and `#` for an error value."""
    text = NOT_IN_XML.sub(" ", text)[:_LONGEST_CELL]
    if not text.startswith(("=", "#")):
        return text or None
    cell = WriteOnlyCell(sheet, text)
    cell.data_type = "s"
    return cell
