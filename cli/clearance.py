"""`clearance`."""

import sys
import textwrap
from enum import StrEnum
from typing import Annotated, Any

import typer

from .options import AsOf, known_jurisdiction
from .terminal import (
    SOME_REJECTED,
    print_json,
    print_table,
    printable,
    warn,
    warn_of_rejects,
    write_data,
)

EXPLAINED_UP_TO = 10
"""A table of more books than this leaves out the reasons."""


class Format(StrEnum):
    TABLE = "table"
    JSON = "json"
    CSV = "csv"
    XLSX = "xlsx"


def clearance(
    context: typer.Context,
    files: Annotated[
        list[str] | None,
        typer.Argument(metavar="[FILE]", help="Records of the books to ask about."),
    ] = None,
    record: Annotated[
        list[str] | None,
        typer.Option(
            metavar="ID", help="A loaded record's control number, or SOURCE:ID. May be repeated."
        ),
    ] = None,
    jurisdiction: Annotated[
        str | None,
        typer.Option(
            metavar="CC",
            callback=known_jurisdiction,
            help="The country of use.  [default: the registry's own]",
        ),
    ] = None,
    as_of: AsOf = None,
    form: Annotated[Format, typer.Option("--format", case_sensitive=False)] = Format.TABLE,
) -> None:
    """Run a diligent search for each book: is it in copyright, on sale, an orphan?"""
    files = files or []
    if not record and len(files) != 1:
        raise typer.BadParameter("Give one FILE, or --record ID.")
    if form is Format.XLSX and sys.stdout.isatty():
        raise typer.BadParameter("A workbook cannot be shown here. Add: > report.xlsx")
    answer = context.obj.run(
        "clearance",
        file=None if record else files[0],
        records=[*record, *files] if record else [],
        jurisdiction=jurisdiction,
        as_of=as_of,
    )
    warn_of_rejects(answer["rejected"])
    _print(answer["results"], form)
    if waiting := sum(each["state"] == "Waiting" for each in answer["results"]):
        warn(
            f"Waiting for a provider or a desk, with provisional statuses: {waiting:,}. "
            "A server or worker goes on with them; see `rightsgraph searches`."
        )
    if answer["rejected"]:
        raise typer.Exit(SOME_REJECTED)


def _print(results: list[dict[str, Any]], form: Format) -> None:
    from ..workflow.clearance_reports import COLUMNS, report_row
    from ..workflow.spreadsheets import as_csv, as_xlsx

    if form is Format.JSON:
        print_json(results)
    elif form is Format.CSV:
        write_data(as_csv([COLUMNS, *map(report_row, results)]))
    elif form is Format.XLSX:
        sys.stdout.buffer.write(as_xlsx("Clearance", COLUMNS, map(report_row, results)))
    else:
        print_statuses(results)
        if len(results) > EXPLAINED_UP_TO:
            warn("For the reasons, add --format csv, xlsx or json.")
        else:
            print("\n".join(map(explanation, results)))


def print_statuses(results: list[dict[str, Any]]) -> None:
    from ..reasoning.copyright import jurisdiction_name

    print(f"{jurisdiction_name(results[0]['jurisdiction'])}, as of {results[0]['as_of']}\n")
    print_table(
        ["Record", "Title", "Copyright", "Free from", "Publishing", "Orphan"],
        (
            [
                each["record"],
                textwrap.shorten(each["title"], 50, placeholder=" …"),
                each["copyright"]["status"],
                each["copyright"]["free_from"] or "",
                each["publishing"]["status"],
                each["orphan"]["status"],
            ]
            for each in results
        ),
    )


def explanation(result: dict[str, Any]) -> str:
    copyright = result["copyright"]
    points = {
        "Copyright": copyright["reasons"],
        "Missing": copyright["missing"],
        "Assumed": copyright["assumptions"],
        "Publishing": result["publishing"]["reasons"],
        "Orphan": result["orphan"]["reasons"],
    }
    kept = ", ".join(filter(None, (result["work"], result["transaction"])))
    lines = [f"\n{result['record']}: {result['title']} (match: {result['match']}; {kept})"]
    for label, sentences in points.items():
        for number, sentence in enumerate(sentences):
            lead = f"  {'' if number else label:<12}"
            lines.append(
                textwrap.fill(sentence, 100, initial_indent=lead, subsequent_indent=" " * 14)
            )
    return printable("\n".join(lines))
