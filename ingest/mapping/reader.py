"""Reading a provider's own records through a mapping. What is stored stays the provider's."""

import re
from collections.abc import Iterable, Iterator
from itertools import count

from msgspec import json
from msgspec.structs import replace

from ...ontology.descriptions import Description
from ...ontology.errors import InvalidInput
from ...reasoning.text import fold
from ..formats import XML_FORMATS
from ..records import Outcomes, Rejection, SourceRecord
from ..spreadsheets import delimited
from ..spreadsheets.columns import Column
from ..spreadsheets.rows import Line, Row, without_decimals
from ..spreadsheets.tables import Header, Layout, read_table, stored_row
from ..streams import Content, Intake
from ..xml_formats import Document, XmlFormat
from ..xml_parsing import Element, serialise
from ..xml_stream import is_xml, read_xml
from ..xml_values import tidy
from .applying import Cells
from .rules import parse_mapping
from .sandbox import Sandbox

XML, TABLE = "mapped/xml", "mapped/table"
_ANYTHING = re.compile(b"")
_LONGEST_NUMBER = 300


class MappedReader:
    """Close it afterwards. A mapping that cannot be used raises InvalidInput at once."""

    def __init__(self, text: str, name: str = "The mapping") -> None:
        try:
            self._mapping = parse_mapping(text)
            self._sandbox = Sandbox(self._mapping)
            self._sandbox.start()
        except InvalidInput as error:
            raise InvalidInput(f"{name}: {error}") from None
        self._columns = {origin: _heading(origin) for origin in self._mapping.origins}

    def close(self) -> None:
        self._sandbox.close()

    def read(self, content: Content) -> Outcomes:
        if is_xml(content):
            self._require_kind(xml=True)
            own = XmlFormat(frozenset({self._mapping.record}), _ANYTHING, self._read_element)
            return self._explaining(read_xml([own], content))
        return self.read_sheets([delimited.lines(content, self._find_header)])

    def read_sheets(self, sheets: Iterable[Iterable[Line]]) -> Outcomes:
        self._require_kind(xml=False)
        no_header = f"no header with the mapping's columns ({', '.join(self._columns)})"
        layout, positions = Layout(self._find_header, no_header, self._read_row), count(1)
        for lines in sheets:
            yield from read_table(lines, positions, layout)
        if next(positions) == 1:
            raise InvalidInput(f"it has no rows, or {no_header}")

    def read_again(self, stored: SourceRecord) -> SourceRecord:
        """Any record that arrived as XML or as a row, whichever reader first read it."""
        is_row = stored.format == TABLE or stored.format.startswith("spreadsheet/")
        if not (is_row or stored.content.startswith(b"<")):
            raise InvalidInput(f"it is stored as {stored.format}, which cannot be mapped")
        self._require_kind(xml=not is_row)
        if is_row:
            row = json.decode(stored.content)
            mapped = self._mapped(self._cells(row["header"], Line("", row["cells"])))
        else:
            mapped = self._mapped(stored.content.decode())
        return replace(stored, description=mapped.description, repairs=mapped.repairs)

    def _require_kind(self, *, xml: bool) -> None:
        if xml and not self._mapping.record:
            raise InvalidInput("it is XML, but the mapping names no `record`, so it is for tables")
        if self._mapping.record and not xml:
            raise InvalidInput(f"it is not XML, but the mapping is for <{self._mapping.record}>")

    def _explaining(self, outcomes: Outcomes) -> Outcomes:
        try:
            yield from outcomes
        except InvalidInput as error:
            raise InvalidInput(f"{error}; the mapping reads <{self._mapping.record}>") from None

    def _read_element(self, element: Element, position: int, around: Document) -> SourceRecord:
        content = serialise(element)
        mapped = self._mapped(content.decode())
        number = ("" if self._mapping.id else around.identifier) or mapped.control_number
        return replace(mapped, position=position, content=content, control_number=number)

    def _find_header(self, rows: list[list[str]]) -> Header | None:
        """The row that has most of the columns, so that those which it lacks can be named."""
        wanted = frozenset(self._columns.values())
        found = [
            Header(at, cells, [], wanted.intersection(map(_heading, cells)), lists_holders=False)
            for at, cells in enumerate(rows)
        ]
        best = max(found, key=lambda header: len(header.fields), default=None)
        return best if best and 2 * len(best.fields) >= len(wanted) else None

    def _read_row(self, header: Header, line: Line, position: int) -> SourceRecord:
        mapped = self._mapped(self._cells(header.cells, line))
        return replace(
            mapped,
            position=position,
            format=TABLE,
            content=stored_row(header, line),
            control_number=without_decimals(mapped.control_number),
            repairs=line.repairs + mapped.repairs,
        )

    def _cells(self, headings: list[str], line: Line) -> Cells:
        present = list(map(_heading, headings))
        if absent := [name for name, heading in self._columns.items() if heading not in present]:
            place = self._mapping.origins[absent[0]]
            raise InvalidInput(f"the mapping's {place} needs a column “{absent[0]}”")
        row = Row(list(map(Column, present)), line)
        return {name: row.all(heading) for name, heading in self._columns.items()}

    def _mapped(self, record: str | Cells) -> SourceRecord:
        try:
            number, made = self._sandbox.apply(record)
            read = _only_record(read_xml(XML_FORMATS, Content([made.encode()], Intake())))
        except InvalidInput as error:
            raise InvalidInput(f"the mapping fails on it: {error}") from None
        if len(number) > _LONGEST_NUMBER:
            raise InvalidInput(f"its id is longer than the limit of {_LONGEST_NUMBER} characters")
        return SourceRecord(
            position=0,
            format=XML,
            content=b"",
            control_number=tidy(number) or read.control_number,
            description=read.description,
            repairs=read.repairs,
        )


def check_mapping(text: str, name: str = "The mapping") -> str:
    """The text as it is kept, whichever editor or browser it came from. Raises if it is unfit."""
    text = text.removeprefix("\ufeff").replace("\r\n", "\n").rstrip()
    if text:
        MappedReader(text, name).close()
    return text and f"{text}\n"


def _only_record(outcomes: Iterator[SourceRecord | Rejection]) -> SourceRecord:
    first = next(outcomes)
    if isinstance(first, Rejection):
        raise InvalidInput(re.sub(r"^line \d+: ", "", first.reason))
    if next(outcomes, None) or not isinstance(first.description, Description):
        raise InvalidInput("it must give the description of exactly one item")
    return first


def _heading(text: str) -> str:
    """Letter case, accents and punctuation count for nothing, unless there is nothing else."""
    return fold(text[:200]) or text.strip()
