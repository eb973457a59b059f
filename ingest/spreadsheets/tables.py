"""Finding a table's header, telling which kind of list it is, and reading the rows below."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

import msgspec

from ...ontology.errors import InvalidInput
from ...ontology.roles import AUTHOR
from .. import limits
from ..records import Outcomes, Rejection, SourceRecord
from . import articles, books, holders
from .columns import Column, column_for
from .rows import Line, Row, without_decimals

NO_HEADER = (
    "no header that names a title, or a creator and a rightsholder "
    f"(up to {limits.ROWS_ABOVE_HEADER} rows may stand above it)"
)


class Header(NamedTuple):
    row: int
    cells: list[str]
    columns: list[Column]
    fields: frozenset[str]
    lists_holders: bool
    lists_articles: bool = False


def find_header(rows: list[list[str]]) -> Header | None:
    """The first row that names two known columns, or else a lone `title` over one column."""
    found = [each for at, cells in enumerate(rows) if (each := _header(at, cells))]
    lone = (each for each in found if each.row == 0 and "title" in each.fields)
    return next((each for each in found if len(each.fields) > 1), None) or next(lone, None)


def _header(at: int, cells: list[str]) -> Header | None:
    columns = [column_for(cell.lstrip("\ufeff'")) for cell in cells]
    fields = _fields(columns)
    titled = bool(fields & {"title", "work"})
    names_someone = bool(fields & {"name", "names", "surname", "viaf", "isni"})
    lists_holders = bool(
        fields & {"holder", "outcome"}
        or (fields & {"contact", "located"} and not fields & {"year", "publisher"})
        or (fields & {"status", "licence"} and not titled)
    ) and (titled or names_someone or "isbn" in fields)
    if not lists_holders and (cited := articles.columns_of_articles(cells, columns)):
        columns = [Column("") if c.field == "name" else c for c in with_authors(cited)]
        return Header(at, cells, columns, _fields(cited), lists_holders, lists_articles=True)
    if not (titled or lists_holders):
        return None
    columns = with_authors(columns)
    if lists_holders and "holder" not in fields:
        columns = [Column("holder") if c.field == "name" else c for c in columns]
    elif not lists_holders:
        columns = [Column("") if c.field == "name" else c for c in columns]
    return Header(at, cells, columns, fields, lists_holders)


def _fields(columns: list[Column]) -> frozenset[str]:
    return frozenset(column.field for column in columns) - {"", "ignored"}


def with_authors(columns: list[Column]) -> list[Column]:
    """A column headed only `Name` holds the author, unless another does."""
    if any(c.role == AUTHOR and c.field in ("names", "surname") for c in columns):
        return columns
    return [Column("names", AUTHOR) if c.field == "name" else c for c in columns]


class Layout(NamedTuple):
    """How a table of a provider's own is read."""

    find_header: Callable[[list[list[str]]], Header | None]
    no_header: str
    read_row: Callable[[Header, Line, int], SourceRecord]


def read_table(
    lines: Iterable[Line], positions: Iterator[int], own: Layout | None = None
) -> Outcomes:
    """Nothing for a few lines of notes, such as a workbook's cover sheet."""
    layout = own or Layout(find_header, NO_HEADER, _record)
    filled = (line for line in lines if line.fault or any(map(str.strip, line.cells)))
    top = list(islice(filled, limits.ROWS_ABOVE_HEADER + 1))
    if not (header := layout.find_header([line.cells for line in top])):
        is_table = any(line.fault or sum(map(bool, line.cells)) > 1 for line in top)
        if is_table or len(top) > limits.ROWS_ABOVE_HEADER:
            reason = f"{top[0].place}: the table has {layout.no_header}"
            yield Rejection(position=next(positions), reason=reason, fatal=True)
        return
    for line in chain(top[header.row + 1 :], filled):
        if line.cells == header.cells:
            continue
        position = next(positions)
        try:
            _require_whole(header, line)
            yield layout.read_row(header, line, position)
        except InvalidInput as error:
            yield Rejection(position=position, reason=f"{line.place}: {error}", fatal=line.fatal)


def _require_whole(header: Header, line: Line) -> None:
    if line.fault:
        raise InvalidInput(line.fault)
    if any(map(str.strip, line.cells[len(header.cells) :])):
        raise InvalidInput("it has more cells than the header; quote a cell that holds a separator")


def stored_row(header: Header, line: Line) -> bytes:
    width = len(header.cells)
    cells = [*line.cells, *[""] * width][:width]
    return msgspec.json.encode({"header": header.cells, "cells": cells})


def _record(header: Header, line: Line, position: int) -> SourceRecord:
    row = Row(
        header.columns, articles.tidied(line, header.columns) if header.lists_articles else line
    )
    if header.lists_holders:
        kind, description = "rightsholders", holders.describe(row)
    elif header.lists_articles and articles.is_article(row):
        kind, description = "articles", articles.describe(row, header.cells, header.fields)
    else:
        kind, description = "books", books.describe(row, header.cells, header.fields)
    return SourceRecord(
        position=position,
        format=f"spreadsheet/{kind}",
        content=stored_row(header, line),
        control_number=without_decimals(row.text("id")),
        description=description,
        trade="availability" in header.fields and not header.lists_holders,
        repairs=tuple(dict.fromkeys(row.repairs)),
    )
