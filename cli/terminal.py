"""Results go to standard output; progress and warnings to standard error."""

import json
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from time import monotonic
from typing import Any

FAILED = 1
SOME_REJECTED = 3

_REJECTS_SHOWN = 50
_SECONDS_BETWEEN_LINES = 10
_PIPED_WIDTH = 200
# A title must not be able to move the cursor or recolour the terminal.
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def printable(text: str) -> str:
    return _CONTROLS.sub(" ", text)


def warn(message: str) -> None:
    print(printable(message), file=sys.stderr, flush=True)


def print_json(value: Any) -> None:
    text = json.dumps(value, indent=2, ensure_ascii=False)
    print(_CONTROLS.sub(lambda control: f"\\u{ord(control[0]):04x}", text))


def write_data(text: str) -> None:
    """Exactly as it is, except to a terminal."""
    sys.stdout.write(printable(text) if sys.stdout.isatty() else text)


def print_table(columns: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Column, Table
    from rich.text import Text

    headers = [Column(Text(name), overflow="fold") for name in columns]
    table = Table(*headers, box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for row in rows:
        table.add_row(*(Text(printable(cell)) for cell in row))
    Console(width=None if sys.stdout.isatty() else _PIPED_WIDTH).print(table)


def warn_of_rejects(rejected: Sequence[dict[str, Any]]) -> None:
    for each in rejected[:_REJECTS_SHOWN]:
        place = f", record {each['position']}" if each["position"] else ""
        warn(f"Rejected: {each['file']}{place}: {each['reason']}")
    if len(rejected) > _REJECTS_SHOWN:
        warn(f"... and {len(rejected) - _REJECTS_SHOWN:,} more.")


@contextmanager
def showing_progress() -> Iterator[Callable[[str, int, int], None]]:
    """A bar on a terminal; elsewhere a line now and then, so that a log stays readable."""
    if not sys.stderr.isatty():
        yield _progress_lines()
        return
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("", visible=False)
        yield lambda activity, done, total: bar.update(
            task, description=escape(printable(activity)), completed=done, total=total, visible=True
        )


def _progress_lines() -> Callable[[str, int, int], None]:
    last = monotonic()

    def show(activity: str, done: int, total: int) -> None:
        nonlocal last
        if monotonic() - last >= _SECONDS_BETWEEN_LINES:
            last = monotonic()
            warn(f"{activity}: {done / max(total, 1):.0%}")

    return show
