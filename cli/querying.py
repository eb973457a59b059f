"""`query`."""

import json
import sys
from enum import StrEnum
from typing import Annotated, Any

import typer

from .terminal import print_table, write_data

_RESULTS = "application/sparql-results+json"


class Format(StrEnum):
    TABLE = "table"
    JSON = "json"
    CSV = "csv"


def query(
    context: typer.Context,
    sparql: Annotated[
        str | None, typer.Argument(metavar="SPARQL", help="The query, or - to read standard input.")
    ] = None,
    example: Annotated[
        str | None, typer.Option(metavar="NAME", help="Run one of the examples instead.")
    ] = None,
    form: Annotated[Format, typer.Option("--format", case_sensitive=False)] = Format.TABLE,
) -> None:
    """Query the public graph. CONSTRUCT and DESCRIBE give Turtle, or JSON-LD for json."""
    from ..workflow.spreadsheets import as_csv

    graph_type = "application/ld+json" if form is Format.JSON else "text/turtle"
    text = _text(sparql, example)
    answer = context.obj.run("query", text=text, media_types=[_RESULTS, graph_type])
    if form is Format.JSON or answer["media_type"] != _RESULTS:
        write_data(answer["body"] + "\n")
        return
    columns, rows = _tabulate(json.loads(answer["body"]))
    if form is Format.CSV:
        write_data(as_csv([columns, *rows]))
    else:
        print_table(columns, rows)


def _text(sparql: str | None, example: str | None) -> str:
    from ..sparql.examples import EXAMPLES

    if sparql is not None and example is None:
        return sys.stdin.buffer.read().decode("utf-8-sig", "replace") if sparql == "-" else sparql
    if sparql is None and example in EXAMPLES:
        return EXAMPLES[example].text
    raise typer.BadParameter(
        f"Give either a query or --example with one of: {', '.join(EXAMPLES)}."
    )


def _tabulate(results: dict[str, Any]) -> tuple[list[str], list[list[str]]]:
    if "boolean" in results:
        return ["answer"], [[json.dumps(results["boolean"])]]
    columns = results["head"]["vars"]
    return columns, [
        [str(row[name]["value"]) if name in row else "" for name in columns]
        for row in results["results"]["bindings"]
    ]
