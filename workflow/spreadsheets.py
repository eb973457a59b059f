"""Writing rows for spreadsheets, in which no text can become a formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

_FORMULA = re.compile(r"\s*[=+@]|\s*-(?![\d.]+$)|[\t\r]")


def as_csv(rows: Iterable[Sequence[str]]) -> str:
    """A cell that would be taken for a formula gets an apostrophe in front."""
    text = io.StringIO()
    csv.writer(text).writerows([f"'{c}" if _FORMULA.match(c) else c for c in row] for row in rows)
    return text.getvalue()


def as_xlsx(title: str, columns: Sequence[str], rows: Iterable[Sequence[str]]) -> bytes:
    from .workbooks import workbook_chunks

    return b"".join(workbook_chunks({title: (columns, rows)}))
