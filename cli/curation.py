"""`curate` and `review`."""

import sys
from typing import Annotated, Any

import typer

from ..ontology.errors import InvalidInput
from .jobs import AsJson
from .terminal import print_json, print_table, printable

curate = typer.Typer(help="Merge, split, link, correct and undo.", no_args_is_help=True)
review = typer.Typer(help="List the doubts that wait for a curator; show or skip one.")

Thing = Annotated[str, typer.Argument(metavar="ID", help="Such as work/1000, or its address.")]
Number = Annotated[str, typer.Argument(metavar="N")]
Note = Annotated[str, typer.Option(help="Why. It is published.")]
Name = Annotated[str, typer.Option(help="The contributor concerned.")]
Yes = Annotated[bool, typer.Option("--yes", help="Do not ask before deciding.")]
DryRun = Annotated[bool, typer.Option("--dry-run", help="Only show what would change.")]
PageNumber = Annotated[int, typer.Option(metavar="N", min=1)]


def _add_pair_command(action: str, help: str) -> None:
    @curate.command(action, help=help)
    def command(
        context: typer.Context,
        first: Thing,
        second: Thing,
        note: Note = "",
        yes: Yes = False,
        dry_run: DryRun = False,
    ) -> None:
        proposal = {"action": action, "things": [first, second]}
        _confirm(context, "decide", note, yes, dry_run, proposal=proposal)


_add_pair_command("merge", "Make two manifestations, works, families or agents one.")
_add_pair_command("keep-apart", "Record that two things are not the same.")
_add_pair_command("unlink", "Take the first thing out of the second, or off an agent.")


@curate.command()
def split(
    context: typer.Context,
    thing: Thing,
    members: Annotated[list[str], typer.Argument(metavar="MEMBER...")],
    note: Note = "",
    yes: Yes = False,
    dry_run: DryRun = False,
) -> None:
    """Part some members from the rest of a thing."""
    proposal = {"action": "split", "things": [thing, *members]}
    _confirm(context, "decide", note, yes, dry_run, proposal=proposal)


@curate.command()
def link(
    context: typer.Context,
    member: Thing,
    group: Thing,
    name: Name = "",
    note: Note = "",
    yes: Yes = False,
    dry_run: DryRun = False,
) -> None:
    """Move the first thing into the second, or link one of its contributors to an agent."""
    proposal = {"action": "link", "things": [member, group], "name": name}
    _confirm(context, "decide", note, yes, dry_run, proposal=proposal)


@curate.command()
def correct(
    context: typer.Context,
    thing: Thing,
    fact: Annotated[str, typer.Argument(metavar="FACT")],
    value: Annotated[str, typer.Argument(metavar="[VALUE]")] = "",
    name: Name = "",
    role: Annotated[str, typer.Option(help="Such as translator, or trl.")] = "",
    note: Note = "",
    yes: Yes = False,
    dry_run: DryRun = False,
) -> None:
    """Lay a fact over what the sources say.

    FACT is title, year, language, dates, role, name-contributor, add-contributor,
    remove-contributor or, for an agent, life-dates.
    """
    details = {"fact": fact.lower(), "value": value, "name": name, "role": role}
    proposal = {"action": "correct", "things": [thing], **details}
    _confirm(context, "decide", note, yes, dry_run, proposal=proposal)


@curate.command()
def undo(
    context: typer.Context,
    decision: Number,
    note: Note = "",
    yes: Yes = False,
    dry_run: DryRun = False,
) -> None:
    """Undo a decision."""
    _confirm(context, "undo", note, yes, dry_run, number=_number(decision))


@curate.command("list")
def decisions(context: typer.Context, page: PageNumber = 1, as_json: AsJson = False) -> None:
    """List decisions, newest first."""
    found = context.obj.run("decisions", page=page)
    if as_json:
        print_json(found)
        return
    rows = (
        [d["id"], d["made"][:10], d["made_by"], d["summary"], d["note"], (d["undone"] or "")[:10]]
        for d in found["items"]
    )
    _print_page(found, ["Decision", "Made", "By", "What", "Note", "Undone"], list(rows))


@review.callback(invoke_without_command=True)
def queue(
    context: typer.Context,
    kind: Annotated[
        str | None, typer.Option(help="editions, namesakes, deaths, held-merges or held-splits.")
    ] = None,
    page: PageNumber = 1,
    as_json: AsJson = False,
) -> None:
    if context.invoked_subcommand:
        return
    found = context.obj.run("review", kind=kind, page=page)
    if as_json:
        print_json(found)
        return
    entries = found["entries"]
    rows = [
        [e["id"], e["doubt"], e["title"], " ".join(e["things"]), e["stake"]]
        for e in entries["items"]
    ]
    _print_page(entries, ["Item", "Kind", "About", "Things", "At stake"], rows)


@review.command()
def show(context: typer.Context, item: Number, as_json: AsJson = False) -> None:
    """Show an item side by side. A star marks each difference."""
    found = context.obj.run("review-item", number=_number(item))
    if as_json:
        print_json(found)
        return
    comparison = found["comparison"]
    rows = (
        [field["label"] + " *" * field["differs"], *map("\n".join, field["values"])]
        for field in comparison["fields"]
    )
    print_table(["", *comparison["columns"]], rows)
    for each in comparison["evidence"]:
        print(printable(f"{each['feature']}: {each['reason']}".removeprefix(": ")))
    for choice in found["choices"]:
        print(
            printable(f"\n{choice['label']}: {choice['refusal'] or choice['proposal']['action']}")
        )
        if choice["preview"]:
            _print_changes(choice["preview"]["changes"])


@review.command()
def skip(context: typer.Context, item: Number) -> None:
    """Move an item to the end of the queue."""
    entry = context.obj.run("skip-review-item", number=_number(item))
    print(f"It is now last, as {entry['id']}.")


def _confirm(
    context: typer.Context, operation: str, note: str, yes: bool, dry_run: bool, **arguments: Any
) -> None:
    if preview := agreed_preview(context, operation, yes, dry_run, arguments):
        confirmation = {"note": note, "seen": preview["seen"]}
        outcome = context.obj.run(operation, confirmation=confirmation, **arguments)
        print(printable(f"{outcome['decision']['id']}: {preview['summary']}"))


def agreed_preview(
    context: typer.Context, operation: str, yes: bool, dry_run: bool, arguments: dict[str, Any]
) -> dict[str, Any] | None:
    """Show the statuses that an operation would change, and ask. None for a dry run."""
    preview = context.obj.run(f"preview-{operation}", **arguments)
    _print_changes(preview["changes"])
    if dry_run:
        return None
    if preview["changes"] and not yes:
        if not sys.stdin.isatty():
            raise InvalidInput("Statuses would change, so nothing was done. Confirm with --yes.")
        typer.confirm("Go ahead?", abort=True, err=True)
    return preview


def _print_changes(changes: list[dict[str, Any]]) -> None:
    if not changes:
        print("No stored status changes.")
        return
    keys = ("work", "title", "jurisdiction", "before", "after")
    print_table(["Work", "Title", "Place", "Now", "Then"], ([c[k] for k in keys] for c in changes))


def _print_page(page: dict[str, Any], columns: list[str], rows: list[list[str]]) -> None:
    if rows:
        print_table(columns, rows)
    print(f"Page {page['page']} of {page['pages']}." if page["total"] else "There are none.")


def _number(given: str) -> int:
    """`1000` or `decision/1000`."""
    digits = given.rpartition("/")[2]
    if not digits.isdecimal() or len(digits) > 18:
        raise typer.BadParameter(f"{given[:40]!r} is not a number from the list.")
    return int(digits)
