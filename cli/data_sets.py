"""`data-sets`."""

import sys
from getpass import getpass
from pathlib import Path
from typing import Annotated, Any

import typer

from .data_set_reports import origin_of, print_data_set, report_run, run_cells
from .jobs import AsJson
from .loading import kind_named
from .terminal import print_json, print_table

app = typer.Typer(help="Register providers' data sets and harvest them.", no_args_is_help=True)


Number = Annotated[int, typer.Argument(metavar="N", help="The data set's number.")]
Background = Annotated[bool, typer.Option("--background", help="Queue it, and do not wait.")]
Protocol = Annotated[
    str | None,
    typer.Option(
        metavar="NAME",
        help="oai-pmh, http, ftp, folder or upload.  [default: as the address shows]",
    ),
]
Prefix = Annotated[
    str | None,
    typer.Option("--prefix", metavar="NAME", help="OAI-PMH's format.  [default: oai_dc]"),
]
SetSpec = Annotated[str | None, typer.Option("--set", metavar="SPEC", help="OAI-PMH's set.")]
Pattern = Annotated[str | None, typer.Option(metavar="GLOB", help="Which files, such as '*.xml'.")]
User = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="The password is asked for, or read from standard input."),
]
Encoding = Annotated[str | None, typer.Option(metavar="NAME", help="In place of a guess.")]
Licence = Annotated[str | None, typer.Option(metavar="URL", help="The terms of its reuse.")]
Complete = Annotated[
    bool | None, typer.Option(help="Its files list all that it has, so the rest is withdrawn.")
]
Hours = Annotated[int | None, typer.Option(metavar="N", min=0, help="0 means only when asked.")]
Days = Annotated[
    int | None,
    typer.Option(
        metavar="N",
        min=0,
        help="How often a repository that may not report deletions is read in full.  [default: 30]",
    ),
]
Trusted = Annotated[bool | None, typer.Option(help="Publish its records as they arrive.")]
Kind = Annotated[
    str | None,
    typer.Option(
        "--kind",
        callback=kind_named,
        metavar="KIND",
        help="catalogue, books-in-print or authority.",
    ),
]
Countries = Annotated[
    list[str] | None, typer.Option("--country", metavar="CC", help="A country that it covers.")
]


@app.command()
def register(
    context: typer.Context,
    name: Annotated[str, typer.Argument(metavar="NAME")],
    provider: Annotated[str, typer.Option(metavar="NAME", help="The organisation.")],
    address: Annotated[
        str | None,
        typer.Argument(metavar="ADDRESS", help="A URL or a folder. Giving it approves it."),
    ] = None,
    protocol: Protocol = None,
    metadata_prefix: Prefix = None,
    set_spec: SetSpec = None,
    pattern: Pattern = None,
    user: User = None,
    encoding: Encoding = None,
    licence: Licence = None,
    complete: Complete = None,
    every_hours: Hours = None,
    full_days: Days = None,
    trusted: Trusted = None,
    kind: Kind = None,
    countries: Countries = None,
    existing: Annotated[
        bool, typer.Option("--existing", help="Give the provider the source of this name.")
    ] = False,
    as_json: AsJson = False,
) -> None:
    """Register a data set. Without an address, its files are uploaded."""
    print_data_set(
        context.obj.run("register-data-set", create=True, asked=_asked(context)), as_json
    )


@app.command()
def change(
    context: typer.Context,
    number: Number,
    address: Annotated[
        str | None, typer.Option(metavar="URL", help="Or a folder. Giving it approves it.")
    ] = None,
    protocol: Protocol = None,
    metadata_prefix: Prefix = None,
    set_spec: SetSpec = None,
    pattern: Pattern = None,
    user: User = None,
    encoding: Encoding = None,
    licence: Licence = None,
    complete: Complete = None,
    every_hours: Hours = None,
    full_days: Days = None,
    trusted: Trusted = None,
    kind: Kind = None,
    countries: Countries = None,
    as_json: AsJson = False,
) -> None:
    """Change a data set. What is not given stays as it is."""
    print_data_set(
        context.obj.run("change-data-set", number=number, asked=_asked(context)), as_json
    )


@app.command()
def approve(
    context: typer.Context,
    number: Number,
    places: Annotated[
        list[str], typer.Argument(metavar="PLACE...", help="URLs or folders; '' for none.")
    ],
) -> None:
    """Say where a data set may be fetched from, redirects included, in place of earlier places."""
    asked = {"approved": list(map(_absolute, places))}
    print_data_set(context.obj.run("change-data-set", number=number, asked=asked), False)


@app.command("list")
def list_data_sets(context: typer.Context, as_json: AsJson = False) -> None:
    """List data sets, each with its last run."""
    listed = context.obj.run("data-sets")
    if as_json:
        print_json(listed)
        return
    print_table(
        ["Data set", "Name", "Provider", "Origin", "Published", "Last run", "Result", "Response"],
        (
            [
                *(str(each[key]) for key in ("number", "name", "provider")),
                origin_of(each),
                f"{each['published']:,}",
                *(run_cells(each["runs"][0]) if each["runs"] else ["never"]),
            ]
            for each in listed
        ),
    )


@app.command()
def show(context: typer.Context, number: Number, as_json: AsJson = False) -> None:
    """Show a data set with its runs."""
    print_data_set(context.obj.run("data-set", number=number), as_json)


@app.command()
def harvest(
    context: typer.Context,
    number: Number,
    full: Annotated[
        bool, typer.Option("--full", help="Read everything, and withdraw what is no longer there.")
    ] = False,
    background: Background = False,
    as_json: AsJson = False,
) -> None:
    """Harvest what has changed, or go on with a harvest that was interrupted."""
    report_run(context.obj.run("harvest", number=number, full=full, wait=not background), as_json)


@app.command()
def upload(
    context: typer.Context,
    number: Number,
    file: Annotated[str, typer.Argument(metavar="FILE")],
    complete: Annotated[
        bool, typer.Option("--complete", help="Withdraw what the file does not list.")
    ] = False,
    background: Background = False,
    as_json: AsJson = False,
) -> None:
    """Load a file into a data set, as one of its runs."""
    asked = {"number": number, "file": file, "complete": complete, "wait": not background}
    report_run(context.obj.run("upload-to-data-set", **asked), as_json)


@app.command()
def stop(context: typer.Context, number: Number) -> None:
    """Stop a harvest. What it has loaded stays."""
    context.obj.run("stop-harvest", number=number)
    print("The harvest is stopped.")


def _asked(context: typer.Context) -> dict[str, Any]:
    given = {k: v for k, v in context.params.items() if v not in (None, (), [])}
    asked = {k: v for k, v in given.items() if k not in ("number", "as_json")}
    if asked.get("address"):
        asked["address"] = _absolute(asked["address"])
    if asked.get("user"):
        # An argument would show in the list of processes and in the shell's history.
        asked["password"] = getpass() if sys.stdin.isatty() else sys.stdin.readline().rstrip("\r\n")
    return asked


def _absolute(address: str) -> str:
    return str(Path(address).resolve()) if _is_relative_folder(address) else address


def _is_relative_folder(address: str) -> bool:
    return bool(address) and ":" not in address and address[0] != "/" and Path(address).is_dir()
