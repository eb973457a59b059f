"""`export`."""

from enum import StrEnum
from typing import Annotated

import typer

from .terminal import write_data

app = typer.Typer(help="Write out what the registry holds.", no_args_is_help=True)


class Format(StrEnum):
    CSV = "csv"


@app.command()
def records(
    context: typer.Context,
    _form: Annotated[Format, typer.Option("--format", case_sensitive=False)] = Format.CSV,
) -> None:
    """A row for each record, with the edition, work and family that it was put in."""
    from ..workflow.spreadsheets import as_csv

    context.obj.run("export-records", on_rows=lambda rows: write_data(as_csv(rows)))
