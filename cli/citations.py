"""`citations`."""

import typer

app = typer.Typer(help="Match reference lists to items.", no_args_is_help=True)
