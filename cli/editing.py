"""`metadata`."""

import typer

app = typer.Typer(help="Edit and enrich items' metadata.", no_args_is_help=True)
