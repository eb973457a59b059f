"""`items`."""

import typer

app = typer.Typer(help="Move a data set's items towards publication.", no_args_is_help=True)
