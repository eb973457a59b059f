"""`history`."""

from typing import Annotated, Any

import typer

from ..ontology.roles import LABELS
from ..ontology.statuses import PLAIN_WORDS
from .jobs import AsJson
from .options import known_jurisdiction
from .terminal import print_json, print_table, printable, warn


def history(
    context: typer.Context,
    work: Annotated[str, typer.Argument(metavar="WORK", help="work/N, or its number.")],
    at: Annotated[
        str, typer.Option(metavar="DATE", help="Show the work as it stood at the end of that day.")
    ] = "",
    step: Annotated[
        int | None, typer.Option(metavar="N", help="Show the work as that step left it.")
    ] = None,
    jurisdiction: Annotated[
        str | None,
        typer.Option(
            metavar="CC",
            callback=known_jurisdiction,
            help="Whose statuses to show with --at or --step.",
        ),
    ] = None,
    page: Annotated[int, typer.Option(metavar="N", help="Of the changes, or the editions.")] = 1,
    as_json: AsJson = False,
) -> None:
    """List the changes to a work, or show it as it once stood."""
    asked = {"number": work.strip().removeprefix("work/"), "page": page}
    if at or step is not None:
        view = context.obj.run("work-past", at=at, step=step, jurisdiction=jurisdiction, **asked)
        (print_json if as_json else _print_past)(view)
    else:
        (print_json if as_json else _print_timeline)(context.obj.run("work-history", **asked))


def _print_timeline(timeline: dict[str, Any]) -> None:
    print(printable(f"{timeline['id']}: {timeline['title']}"))
    print_table(
        ["Step", "Time", "Change", "Transaction", "Responsible"],
        (
            [
                "" if event["step"] is None else str(event["step"]),
                event["at"],
                "\n".join(event["sentences"]),
                event["transaction"] or "",
                event["organisation"] or "Not published",
            ]
            for event in timeline["events"]["items"]
        ),
    )
    _mention_pages(timeline["events"])


def _print_past(view: dict[str, Any]) -> None:
    print(f"{view['id']} as it stood at {view['at']}")
    if not (then := view["then"]):
        absences = {
            "NotYetRegistered": f"It was not in the registry until {view['until']}.",
            "Merged": f"It had been merged into {view['merged_into'] or 'another work'}.",
            "Withdrawn": "It had been withdrawn.",
        }
        print(absences[view["standing"]])
        return
    lines = [view["warning"], *["Its statuses have changed since."] * view["statuses_differ"]]
    lines += ["", then["title"]]
    for credit in then["credits"]:
        details = [*(LABELS.get(role, role) for role in credit["roles"]), *credit["life_dates"]]
        lines.append(f"  {credit['name'] or 'Unnamed'} ({', '.join(details)})")
    if rights := then["former_rights"]:
        lines += ["", f"Statuses then, for {rights['jurisdiction']}:"]
        for aspect, words in PLAIN_WORDS.items():
            lines.append(f"  {words[rights[aspect]['status']]}")
            lines += [f"    {reason}" for reason in rights[aspect]["reasons"]]
    else:
        lines += ["", f"Statuses were stored only for {', '.join(then['jurisdictions'])}."]
    print(printable("\n".join(lines)), end="\n\n")
    print_table(
        ["Edition", "Year", "Title", "Publisher"],
        (
            [
                each["id"] or "",
                str(each["year"] or ""),
                each["title"],
                ", ".join(each["publishers"]),
            ]
            for each in then["editions"]["items"]
        ),
    )
    _mention_pages(then["editions"])


def _mention_pages(page: dict[str, Any]) -> None:
    if page["pages"] > 1 or page["page"] > 1:
        warn(f"Page {page['page']} of {page['pages']}. Choose another with --page.")
