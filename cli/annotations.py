"""`annotations`."""

import typer

app = typer.Typer(help="Moderate annotations.", no_args_is_help=True)
