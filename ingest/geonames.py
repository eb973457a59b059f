"""GeoNames' tab-separated dump. It is read through `read_stream`, which unpacks it."""

from collections.abc import Iterable
from itertools import count

from ..ontology.entities.editing import GazetteerEntry
from ..ontology.errors import InvalidInput
from ..reasoning.text import fold
from .decoding import decode, text_lines
from .records import Outcomes, Rejection, SourceRecord
from .streams import Content

_COLUMNS = 19
_NEEDED_COLUMNS = 15
"""Spreadsheets drop empty cells at the end of a row, and nothing after the population is used."""
_LONGEST_NAME = 200


class GeoNamesReader:
    def read(self, content: Content) -> Outcomes:
        if content.opening.lower().startswith(b"readme"):
            yield SourceRecord(position=1, format="readme", content=b"")
        else:
            yield from filter(None, map(_row, count(1), text_lines(content)))

    def read_sheets(self, sheets: Iterable[object]) -> Outcomes:
        raise InvalidInput("it is a workbook, not GeoNames' tab-separated text")


def entry_in(row: SourceRecord) -> GazetteerEntry:
    cells = [_unquoted(cell.strip()) for cell in decode(row.content)[0].split("\t")]
    if not len(cells) >= _NEEDED_COLUMNS or any(cells[_COLUMNS:]):
        raise ValueError(f"it has {len(cells)} tab-separated columns, and GeoNames has {_COLUMNS}")
    number, name, ascii_name, others, north, east, kind, code, country, _, region = cells[:11]
    if not (number.isascii() and number.isdecimal() and len(number) < 12 and name):
        raise ValueError("it does not start with a GeoNames number and a name")
    try:
        latitude, longitude = (float(each.replace(",", ".")) for each in (north, east))
        population = int(cells[14] or 0)
    except ValueError:
        raise ValueError("its latitude, longitude or population is not a number") from None
    if not (abs(latitude) <= 90 and abs(longitude) <= 180 and abs(population) < 10**12):
        raise ValueError("its position or population is impossible")
    names = {fold(each) for each in (name, ascii_name, *others.split(","))}
    return GazetteerEntry(
        id=f"{GazetteerEntry.prefix}/geonames-{int(number)}",
        name=name,
        names=tuple(sorted(each for each in names if 0 < len(each) <= _LONGEST_NAME)),
        feature=f"{kind}.{code}".upper(),
        country=country.upper(),
        region=region.lstrip("0"),
        latitude=latitude,
        longitude=longitude,
        population=population,
    )


def _unquoted(cell: str) -> str:
    """The dump quotes nothing, but a spreadsheet that saved it may have."""
    quoted = len(cell) > 1 and cell[0] == cell[-1] == '"'
    return cell[1:-1].replace('""', '"') if quoted else cell


def _row(number: int, line: str) -> SourceRecord | Rejection | None:
    if not line.strip() or line.lower().lstrip('"').startswith(("#", "geonameid")):
        return None
    content = line.rstrip("\r\n").encode(errors="surrogateescape")
    row = SourceRecord(position=number, format="geonames", content=content)
    try:
        entry_in(row)
    except ValueError as fault:
        return Rejection(position=number, reason=f"line {number}: {fault}")
    return row
