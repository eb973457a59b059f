"""`searches`."""

import textwrap
from collections.abc import Callable
from enum import StrEnum
from typing import Annotated, Any

import typer

from .clearance import explanation
from .jobs import AsJson
from .terminal import print_json, print_table, printable, warn

app = typer.Typer(help="List diligent searches, newest first; show one, or list submissions.")

Words = Annotated[str, typer.Option("--find", metavar="WORDS", help="Only those with these words.")]
PageNumber = Annotated[int, typer.Option(min=1, metavar="N")]
_SIZE = 100
_ASPECTS = ("copyright", "publishing", "orphan")


class State(StrEnum):
    RUNNING = "Running"
    WAITING = "Waiting"
    COMPLETED = "Completed"
    CANCELLED = "Cancelled"


@app.callback(invoke_without_command=True)
def searches(
    context: typer.Context,
    submission: Annotated[int | None, typer.Option(metavar="N", help="Only this one's.")] = None,
    state: Annotated[State | None, typer.Option(case_sensitive=False)] = None,
    words: Words = "",
    page: PageNumber = 1,
    as_json: AsJson = False,
) -> None:
    if context.invoked_subcommand:
        return
    wanted = {"submission": submission, "state": state and state.value, "q": words}
    found = context.obj.run("searches", wanted=wanted | {"page": page, "size": _SIZE})
    columns = ["Search", "Record", "Title", "State", "Match", "Copyright", "Publishing", "Orphan"]
    _print_page(found, columns, _search_row, as_json)


@app.command()
def submissions(
    context: typer.Context, words: Words = "", page: PageNumber = 1, as_json: AsJson = False
) -> None:
    """List submissions, with how far their searches have come."""
    found = context.obj.run("submissions", wanted={"q": words, "page": page, "size": _SIZE})
    columns = ["Submission", "Title", "From", "Made", "Books", "Searches"]
    _print_page(found, columns, _submission_row, as_json)


@app.command()
def show(
    context: typer.Context,
    number: Annotated[int, typer.Argument(metavar="N", help="The transaction's number.")],
    as_json: AsJson = False,
) -> None:
    """Show one search: its findings, its steps and the sources consulted."""
    search = context.obj.run("search", number=number)
    if as_json:
        print_json(search)
        return
    print(printable(f"Search {number}: {_state(search)}"))
    if rights := search["rights"]:
        print(explanation(search | rights), end="\n\n")
    steps = ([s["at"], s["stage"], s["source"], s["summary"]] for s in search["steps"])
    print_table(["When", "Stage", "Source", "What happened"], steps)
    consulted = [f"{each['name']} ({each['kind']})" for each in search["consulted"]]
    if search["state"] != State.COMPLETED:
        consulted.append("the registry's sources are listed once the search is completed")
    print(printable(f"\nConsulted: {'; '.join(consulted) or 'nothing'}"))
    if search["not_consulted"]:
        print(printable(f"Not consulted: {'; '.join(search['not_consulted'])}"))


def _print_page(
    found: dict[str, Any], columns: list[str], row: Callable[[Any], list[str]], as_json: bool
) -> None:
    if as_json:
        print_json(found)
    elif not found["items"]:
        print("There are none.")
    else:
        print_table(columns, map(row, found["items"]))
        if found["page"] < found["pages"]:
            warn(f"Page {found['page']} of {found['pages']}. For the next, add --page N.")


def _state(search: dict[str, Any]) -> str:
    return f"Waiting for the {search['waiting']}" if search["waiting"] else search["state"]


def _search_row(search: dict[str, Any]) -> list[str]:
    rights = search["rights"] if search["state"] == State.COMPLETED else None
    return [
        str(search["number"]),
        search["record"],
        textwrap.shorten(search["title"], 50, placeholder=" …"),
        _state(search),
        search["match"] or "",
        *(rights[aspect]["status"] if rights else "" for aspect in _ASPECTS),
    ]


def _submission_row(each: dict[str, Any]) -> list[str]:
    states = [f"{n:,} {state.lower()}" for state, n in each["counts"]["state"].items() if n]
    details = [each["title"], each["owner"], each["created"], f"{each['book_count']:,}"]
    return [str(each["number"]), *details, ", ".join(states) or "draft"]
