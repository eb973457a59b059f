"""Printing data sets and their runs."""

from typing import Any

import typer

from .terminal import FAILED, SOME_REJECTED, print_json, print_table, printable, warn

_OUTCOMES = ("added", "updated", "unchanged", "withdrawn", "rejected")


def origin_of(data_set: dict[str, Any]) -> str:
    waiting = " (awaits approval)" * data_set["awaits_approval"]
    return f"{data_set['protocol']} {data_set['address']}{waiting}".strip()


def print_data_set(data_set: dict[str, Any], as_json: bool) -> None:
    if as_json:
        print_json(data_set)
        return
    lines = {
        f"Data set {data_set['number']}": f"{data_set['name']} ({data_set['provider']})",
        "Origin": origin_of(data_set),
        "Approved": " ".join(data_set["approved"]),
        "Publishing": "as records arrive" if data_set["trusted"] else "through the life cycle",
        "Next harvest": data_set["next_harvest"],
    }
    for label, value in lines.items():
        if value:
            print(printable(f"{label}: {value}"))
    if data_set["runs"]:
        rows = ([str(run["number"]), *run_cells(run)] for run in data_set["runs"])
        print_table(["Run", "State", "Result", "Response"], rows)


def run_cells(run: dict[str, Any]) -> list[str]:
    timed = (
        run["replies"]
        and f"{run['mean_milliseconds']:,} ms, at most {run['slowest_milliseconds']:,}"
    )
    state = f"{run['state']} {run['ended'] or run['queued']}"
    return [state, f"{_counts(run)} {run['error'] or ''}".strip(), timed or ""]


def _counts(run: dict[str, Any]) -> str:
    return (
        f"Read {run['read']:,}: " + ", ".join(f"{run[each]:,} {each}" for each in _OUTCOMES) + "."
    )


def report_run(run: dict[str, Any], as_json: bool) -> None:
    for line in (*(f"Rejected: {each}" for each in run["rejections"]), *run["notes"]):
        warn(line)
    if as_json:
        print_json(run)
    else:
        print(_counts(run) if run["ended"] else f"Run {run['number']} is job {run['job']}.")
    if run["ended"] and run["state"] != "Completed":
        warn(run["error"] or "It was stopped.")
        raise typer.Exit(FAILED)
    if run["rejected"]:
        raise typer.Exit(SOME_REJECTED)
