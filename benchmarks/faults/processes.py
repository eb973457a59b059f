"""Running work in a fork of this process, which has the product imported, and killing it."""

import os
import signal
import traceback
from collections.abc import Callable
from contextlib import suppress
from multiprocessing import get_context
from multiprocessing.connection import Connection
from time import monotonic, sleep
from typing import Any, NamedTuple

import psutil

Tell = Callable[[str, Any], None]
_FORK = get_context("fork")
_PATIENCE_SECONDS = 300
_ORPHAN_SECONDS = 20


class Failure(Exception):
    pass


class Event(NamedTuple):
    at: float
    name: str
    value: Any


class Moment(NamedTuple):
    """Counted from an event, so that it stays inside the work on a busy machine."""

    event: int
    delay: float


def run_apart(work: Callable[[Tell], Any], kill: Moment | None = None) -> list[Event]:
    """What the work told. Unless it was killed first, the last event has its result."""
    hearing, telling = _FORK.Pipe(duplex=False)
    child = _FORK.Process(target=_report, args=(work, telling))
    child.start()
    telling.close()
    events: list[Event] = []
    helpers: list[psutil.Process] = []
    try:
        with hearing, suppress(EOFError):
            while hearing.poll(_PATIENCE_SECONDS):
                events.append(hearing.recv())
                if kill and len(events) == kill.event + 1:
                    helpers = psutil.Process(child.pid).children()
                    sleep(max(0, events[-1].at + kill.delay - monotonic()))
                    child.kill()
            raise Failure("it hangs")
    finally:
        child.kill()
        child.join()
    _require_ended(helpers)
    if events and events[-1].name == "error":
        raise Failure(events[-1].value)
    if not (kill and child.exitcode == -signal.SIGKILL) and "result" not in (
        e.name for e in events
    ):
        raise Failure(f"it died with the status {child.exitcode}")
    return events


def _report(work: Callable[[Tell], Any], telling: Connection) -> None:
    def tell(name: str, value: Any) -> None:
        telling.send(Event(monotonic(), name, value))

    try:
        tell("result", work(tell))
    except BaseException:
        tell("error", traceback.format_exc())
    os._exit(0)


def _require_ended(helpers: list[psutil.Process]) -> None:
    deadline = monotonic() + _ORPHAN_SECONDS
    for helper in helpers:
        with suppress(psutil.NoSuchProcess):
            while helper.status() != psutil.STATUS_ZOMBIE:
                if monotonic() > deadline:
                    helper.kill()
                    raise Failure("a process that it had started outlived it")
                sleep(0.02)
