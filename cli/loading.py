"""`load`."""

import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from shutil import copyfileobj
from tempfile import NamedTemporaryFile, TemporaryDirectory
from typing import Annotated, Any

import typer

from ..ontology.errors import InvalidInput
from .mappings import mapping_text
from .target import Target
from .terminal import SOME_REJECTED, print_json, printable, warn, warn_of_rejects

_KINDS = {
    "catalogue": "Catalogue",
    "books-in-print": "BooksInPrint",
    "authority": "AuthorityFile",
    "rightsholders": "RightsholderList",
}
_OTHER_SPELLINGS = {"catalog": "catalogue", "bip": "books-in-print", "authorities": "authority"}


def kind_named(given: str | None) -> str | None:
    if given is None:
        return None
    spelling = given.lower().replace("_", "-")
    for name, kind in _KINDS.items():
        if _OTHER_SPELLINGS.get(spelling, spelling) in (name, kind.lower()):
            return kind
    raise typer.BadParameter(f"{given!r} is not one of {', '.join(_KINDS)}.")


def _encoding(given: str) -> str:
    from ..workflow.load_options import encoding_name

    try:
        return given and encoding_name(given)
    except InvalidInput as error:
        raise typer.BadParameter(str(error)) from None


def load(
    context: typer.Context,
    paths: Annotated[
        list[str],
        typer.Argument(metavar="PATH...", help="Files, folders of them, or - for standard input."),
    ],
    source: Annotated[
        str,
        typer.Option(
            metavar="NAME",
            help="The source that the records belong to; its earlier versions of them are "
            "replaced. Without it each file is a source of its own.",
        ),
    ] = "",
    kind: Annotated[
        str | None,
        typer.Option("--kind", callback=kind_named, metavar="KIND", help=f"{', '.join(_KINDS)}."),
    ] = None,
    country: Annotated[
        list[str] | None,
        typer.Option(metavar="CC", help="A country that the source covers. May be repeated."),
    ] = None,
    private: Annotated[
        bool, typer.Option("--private", help="Keep the source out of the public graph.")
    ] = False,
    licence: Annotated[
        str,
        typer.Option(
            "--licence", "--license", metavar="URL", help="The terms for reusing the source's data."
        ),
    ] = "",
    encoding: Annotated[
        str,
        typer.Option(
            metavar="NAME",
            callback=_encoding,
            help="Such as utf-8, marc-8, iso-5426 or cp1251, in place of the guess.",
        ),
    ] = "",
    mapping: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="TOML or XSLT that reads the provider's own XML or table. The source keeps it.",
        ),
    ] = None,
    complete: Annotated[
        bool,
        typer.Option("--complete", help="Withdraw the source's records that no file lists."),
    ] = False,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Report what would happen, and store nothing.")
    ] = False,
    report_file: Annotated[
        Path | None,
        typer.Option("--report", metavar="FILE", help="Write the rejects and repairs as CSV."),
    ] = None,
    background: Annotated[
        bool, typer.Option("--background", help="Queue the work as jobs, and do not wait.")
    ] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Report as JSON.")] = False,
) -> None:
    """Load catalogues, trade feeds, authority files and lists. Format and kind are detected."""
    if complete and not source.strip():
        raise typer.BadParameter("--complete needs --source, to know whose records to withdraw.")
    if background and (report_file or dry_run):
        raise typer.BadParameter("--background cannot go with --report or --dry-run.")
    if report_file:
        _require_fit_for_report(report_file)
    options = {"source": source, "kind": kind, "countries": country or [], "private": private}
    options |= {"encoding": encoding, "complete": complete, "dry_run": dry_run}
    options |= {"read_again": bool(report_file), "licence": licence}
    options |= {"mapping": mapping_text(mapping)} if mapping else {}
    with ExitStack() as stack:
        target = stack.enter_context(_left_as_it_is(context.obj)) if dry_run else context.obj
        piped = stack.enter_context(_standard_input(target)) if "-" in paths else None
        operation = "queue-load" if background else "load"
        result = target.run(operation, create=True, paths=paths, options=options, piped=piped)
    if background:
        _tell_of(result, as_json)
    else:
        _report(result, report_file, as_json)


def _require_fit_for_report(file: Path) -> None:
    """Asked before the load. A forgotten name would make the first input the report."""
    from ..workflow.load_reports import is_report

    if not file.parent.is_dir() or file.is_dir():
        raise typer.BadParameter(f"{file} cannot be written.", param_hint="--report")
    if file.is_file() and file.stat().st_size and not is_report(file):
        raise typer.BadParameter(f"{file} exists and is not a report.", param_hint="--report")


@contextmanager
def _left_as_it_is(target: Target) -> Iterator[Target]:
    """Opening a registry that is not there would create it."""
    parts = (target.data / "store", target.data / "followers")
    if any(part.exists() for part in parts) or (target.data.exists() and target.graph_name):
        yield target
        return
    with TemporaryDirectory() as folder:
        yield replace(target, chosen_data=Path(folder))


@contextmanager
def _standard_input(target: Target) -> Iterator[str]:
    """A copy, as a file is read twice. A server may not see this process's temporary folder."""
    if sys.stdin is None or sys.stdin.isatty():
        raise typer.BadParameter("- reads standard input, but nothing is piped into it.")
    with NamedTemporaryFile(dir=target.data.resolve() if target.server() else None) as copy:
        copyfileobj(sys.stdin.buffer, copy)
        copy.flush()
        yield copy.name


def _report(report: dict[str, Any], file: Path | None, as_json: bool) -> None:
    warn_of_rejects([_placed(each) for each in report["rejected"]])
    if count := report["repaired"]:
        where = f"see {file}" if file else "--report FILE lists the repairs"
        warn(f"{count:,} record{' was' if count == 1 else 's were'} repaired; {where}.")
    for warning in report["warnings"]:
        warn(f"Warning: {warning}")
    if as_json:
        print_json(report)
    else:
        print(summary(report))
    if file:
        from ..workflow.load_reports import report_as_csv

        file.write_bytes(report_as_csv(report))
    if report["rejected"]:
        raise typer.Exit(SOME_REJECTED)


def _placed(rejected: dict[str, Any]) -> dict[str, Any]:
    member = rejected.get("member")
    return rejected | {"file": f"{rejected['file']} ({member})"} if member else rejected


def _tell_of(jobs: list[dict[str, Any]], as_json: bool) -> None:
    if as_json:
        print_json(jobs)
        return
    for job in jobs:
        print(printable(f"Queued job {job['number']}: {job['title']}"))
    warn("`rightsgraph serve` or `worker` runs jobs, and `rightsgraph jobs` shows them.")


def summary(report: dict[str, Any]) -> str:
    counts = report | {"rejected": len(report["rejected"])}
    outcomes = ("added", "updated", "unchanged", "withdrawn", "rejected")
    told = ", ".join(f"{counts[outcome]:,} {outcome}" for outcome in outcomes)
    dry = " This was a dry run: nothing was stored." if report.get("dry_run") else ""
    return f"Read {report['read']:,} record{'s' * (report['read'] != 1)}: {told}.{dry}"
