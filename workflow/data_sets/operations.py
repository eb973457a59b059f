"""The command line's operations for data sets and their harvests."""

from collections.abc import Callable
from functools import partial
from threading import Thread
from time import sleep
from typing import TYPE_CHECKING, Any

from msgspec.structs import astuple

from ...ingest.load_terms import Progress
from ...ontology.declarations import serial
from ..jobs.worker import Worker
from ..loading import Input, opened
from . import registering, schedule, uploading, views
from .access import lane_of, own_source
from .terms import DataSetChanges, NewDataSet

if TYPE_CHECKING:
    from ..operations import Call

_LEASE_SECONDS = 20
"""Short, since whoever kills a command soon gives it again."""
_LOOK_SECONDS = 0.2


def _register(call: "Call", asked: NewDataSet) -> object:
    source = registering.register_data_set(call.registry, call.actor, asked)
    return _show(call, serial(source.id))


def _change(call: "Call", number: int, asked: DataSetChanges) -> object:
    registering.change_data_set(call.registry, call.actor, number, asked)
    return _show(call, number)


def _list(call: "Call") -> object:
    return views.list_data_sets(call.registry, call.actor)


def _show(call: "Call", number: int) -> object:
    return views.show_data_set(call.registry, call.actor, number)


def _harvest(call: "Call", number: int, full: bool, wait: bool) -> object:
    run = schedule.queue_harvest(call.registry, call.actor, number, full)
    return _followed(call, number, run, wait)


def _upload(call: "Call", number: int, file: str, complete: bool, wait: bool) -> object:
    given = Input(file, partial(opened, call.folder / file, file))
    run = uploading.upload(call.registry, call.actor, number, given, complete)
    return _followed(call, number, run, wait)


def _stop(call: "Call", number: int) -> None:
    schedule.stop_harvest(call.registry, call.actor, number)


def _followed(call: "Call", number: int, run: int, wait: bool) -> views.RunView:
    """There may be no worker, so the command brings one for this data set."""
    look = partial(views.show_run, call.registry, call.actor, number, run)
    if not wait:
        return look()
    lane = lane_of(own_source(call.registry.session(), call.actor, number))
    worker = Worker(call.registry, _LEASE_SECONDS)
    thread = Thread(target=worker.run_lane, args=(lane,), name="harvest", daemon=True)
    thread.start()
    try:
        while not (view := look()).ended:
            doing = view.notes[-1] if view.not_before and view.notes else f"{view.read:,} read"
            _, done, total = astuple(view.progress or Progress("", 0, 0))
            call.progress(Progress(doing, done, total))
            sleep(_LOOK_SECONDS)
    finally:
        worker.stopping.set()
        thread.join()
    return view


DATA_SET_OPERATIONS: dict[str, Callable[..., Any]] = {
    "register-data-set": _register,
    "change-data-set": _change,
    "data-sets": _list,
    "data-set": _show,
    "harvest": _harvest,
    "upload-to-data-set": _upload,
    "stop-harvest": _stop,
}
