"""`data-sets`."""

import typer

app = typer.Typer(help="Register providers' data sets and harvest them.", no_args_is_help=True)
