"""`annotations`."""

from typing import Annotated

import typer

from .jobs import AsJson
from .terminal import print_json, printable

app = typer.Typer(help="Moderate annotations.", no_args_is_help=True)

Number = Annotated[int, typer.Argument(metavar="N", help="The annotation's number.")]
Revision = Annotated[int, typer.Option(metavar="N", help="The revision that you read in the list.")]
Reason = Annotated[str, typer.Option(metavar="TEXT", help="For the author.")]


@app.command("list")
def list_cases(
    context: typer.Context,
    to_apply: Annotated[
        bool, typer.Option("--to-apply", help="Accepted corrections and subjects instead.")
    ] = False,
    page: Annotated[int, typer.Option(metavar="N", min=1, help="Which page to list.")] = 1,
    as_json: AsJson = False,
) -> None:
    """List those that wait for a decision, the longest waiting first."""
    queue = "to-apply" if to_apply else "pending"
    cases = context.obj.run("annotation-queue", queue=queue, page=page)
    if as_json:
        print_json(cases)
        return
    for case in cases["items"]:
        said, item = case["annotation"], case["annotation"]["item"]
        lines = [
            f"{said['number']}, revision {said['revision']}: {said['motivation']} "
            f"{item['id']} ({item['title']})",
            f"  By {case['author']}, shown as {said['public_name'] or 'a reader'}",
            *(f"  > {line}" for line in said["text"].splitlines()),
        ]
        print(*map(printable, lines), sep="\n", end="\n\n")
    print(f"Page {page} of {cases['pages']}." if cases["total"] else "None are waiting.")


@app.command()
def accept(context: typer.Context, number: Number, revision: Revision, reason: Reason = "") -> None:
    """Show an annotation to everyone."""
    _decide(context, number, revision, reason, accept=True)


@app.command()
def refuse(context: typer.Context, number: Number, revision: Revision, reason: Reason) -> None:
    """Refuse an annotation, or take it down."""
    _decide(context, number, revision, reason, accept=False)


@app.command()
def apply(context: typer.Context, number: Number) -> None:
    """Lay an accepted subject over the item's records."""
    context.obj.run("apply-subject", number=number)
    print(f"The subject of annotation {number} is in the catalogue.")


@app.command()
def close(context: typer.Context, number: Number) -> None:
    """Take an accepted correction or subject off the list of those to apply."""
    context.obj.run("close-suggestion", number=number)
    print(f"Annotation {number} is off the list.")


def _decide(context: typer.Context, number: int, revision: int, reason: str, accept: bool) -> None:
    verdict = {"revision": revision, "reason": reason}
    case = context.obj.run("moderate-annotation", number=number, verdict=verdict, accept=accept)
    print(f"Annotation {number} is {case['annotation']['state']}, and its author has been told.")
