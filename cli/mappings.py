"""`mappings`."""

import typer

app = typer.Typer(help="Map a provider's own XML or table.", no_args_is_help=True)
