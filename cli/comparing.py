"""`compare`."""

import sys
from typing import Annotated, Any

import typer

from .terminal import SOME_REJECTED, print_json, print_table, printable, warn

_PROBLEMS_SHOWN = 50


def compare(
    context: typer.Context,
    ids: Annotated[
        list[str] | None,
        typer.Argument(metavar="[ID ID]", help="Loaded records: control numbers, or SOURCE:ID."),
    ] = None,
    pairs: Annotated[
        str | None,
        typer.Option(
            metavar="FILE", help="A CSV file with columns id1 and id2. Writes id1,id2,probability."
        ),
    ] = None,
    tables: Annotated[
        tuple[str, str] | None,
        typer.Option(
            metavar="LEFT RIGHT", help="The pairs are numbers of rows in these files, from 0."
        ),
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Write JSON.")] = False,
) -> None:
    """Say how likely it is that two records describe one edition, and why."""
    ids = ids or []
    if len(ids) != (0 if pairs else 2):
        raise typer.BadParameter("Give two IDs, or --pairs FILE.")
    if tables and not pairs:
        raise typer.BadParameter("--tables goes with --pairs FILE.")
    if not pairs:
        answer = context.obj.run("compare", first=ids[0], second=ids[1])
        (print_json if as_json else _explain)(answer)
        return
    rows = {"tables": list(tables)} if tables else {}
    report = context.obj.run("compare-pairs", file=pairs, **rows)
    (print_json if as_json else _print_csv)(report["pairs"])
    if problems := report["problems"]:
        warn("\n".join(problems[:_PROBLEMS_SHOWN]))
        if len(problems) > _PROBLEMS_SHOWN:
            warn(f"... and {len(problems) - _PROBLEMS_SHOWN:,} more.")
        if not tables and len(problems) >= len(report["pairs"]) > 1:
            warn("If the ids are numbers of rows, name their files with --tables LEFT RIGHT.")
        raise typer.Exit(SOME_REJECTED)


def _print_csv(pairs: list[dict[str, Any]]) -> None:
    from ..workflow.spreadsheets import as_csv

    rows = [(printable(p["id1"]), printable(p["id2"]), _shown(p["probability"])) for p in pairs]
    sys.stdout.write(as_csv([("id1", "id2", "probability"), *rows]))


def _shown(probability: float | None) -> str:
    return "" if probability is None else f"{probability:.4f}"


def _explain(answer: dict[str, Any]) -> None:
    for each in answer["records"]:
        print(printable(f"{each['number']}: {each['title']} ({each['manifestation']})"))
    print(f"\nProbability of one edition: {_shown(answer['probability'])} ({answer['grade']})")
    if answer["objection"]:
        print(f"Never merged unattended. {answer['objection']}")
    print()
    prior = {"name": "prior", "weight": answer["prior"], "reason": "Before anything is compared."}
    print_table(
        ["Feature", "Weight", "Reason"],
        ([f["name"], f"{f['weight']:+.2f}", f["reason"]] for f in (prior, *answer["features"])),
    )
