"""Queuing harvests: when someone asks, and when one is due."""

from datetime import datetime, timedelta
from functools import partial
from time import monotonic

from msgspec import Struct
from msgspec.structs import replace

from ...graph.session import Session
from ...graph.store import now
from ...ontology.entities import Job, JobState, Source
from ...ontology.entities.data_sets import SCHEDULED, DataSet, DataSetRun
from ...ontology.errors import Conflict
from ..actors import Actor
from ..jobs.queue import add_job, amend, end
from ..registry import Registry
from .access import data_set_of, lane_of, own_source
from .origins import approving_place

HARVEST = "harvest"
RUNS_KEPT = 100
LOOK_SECONDS = 30


class HarvestArguments(Struct, frozen=True, kw_only=True):
    run: str


def queue_harvest(registry: Registry, actor: Actor, number: int, full: bool = False) -> int:
    """Returns the run's number. A harvest that is under way stands for a new one."""

    def queue(session: Session) -> int:
        data_set = data_set_of(session, own_source(session, actor, number))
        if not data_set.origin.address:
            raise Conflict("This data set has no address to harvest. Give one, or upload a file.")
        if not approving_place(data_set):
            raise Conflict("An administrator has yet to approve this data set's address.")
        if not (job := _open_harvest(session, data_set)):
            return _queue(session, data_set, actor.name, full=full).number
        runs = session.find(DataSetRun, "data_set", [data_set.id])
        run = next((each for each in runs if each.job == job.id), None)
        if run is None or (full and not run.full):
            raise Conflict("A harvest is under way. Stop it, or wait until it has ended.")
        return run.number

    return amend(registry.graph.store, queue)


def stop_harvest(registry: Registry, actor: Actor, number: int) -> None:
    """What it has loaded stays, and the next harvest goes on from there."""

    def stop(session: Session) -> None:
        if not cancel_harvest(session, data_set_of(session, own_source(session, actor, number))):
            raise Conflict("No harvest of this data set is under way.")

    amend(registry.graph.store, stop)


def cancel_harvest(session: Session, data_set: DataSet, why: str = "") -> bool:
    if job := _open_harvest(session, data_set):
        end(session, job, JobState.CANCELLED, error=why)
    return job is not None


def add_run(session: Session, data_set: DataSet, job: str, *, full: bool) -> DataSetRun:
    number = data_set.runs + 1
    session.put(replace(data_set, runs=number))
    session.remove(data_set.run_id(number - RUNS_KEPT))
    run_id, owner = data_set.run_id(number), data_set.id
    return session.put(
        DataSetRun(id=run_id, private=True, data_set=owner, number=number, job=job, full=full)
    )


def next_harvest(data_set: DataSet) -> datetime | None:
    if data_set.agenda != SCHEDULED:
        return None
    due = data_set.queued + timedelta(hours=data_set.every_hours) if data_set.queued else now()
    return max(due, data_set.not_before or due)


class HarvestWatch:
    def __init__(self, registry: Registry) -> None:
        self._registry = registry
        self._next_look = 0.0

    def look(self) -> None:
        """With none due, nothing is written."""
        if monotonic() < self._next_look:
            return
        self._next_look = monotonic() + LOOK_SECONDS
        for each in filter(_is_due, self._registry.session().find(DataSet, "agenda", [SCHEDULED])):
            amend(self._registry.graph.store, partial(_queue_if_due, each.id))


def _is_due(data_set: DataSet) -> bool:
    return (due := next_harvest(data_set)) is not None and due <= now()


def _queue_if_due(data_set_id: str, session: Session) -> None:
    data_set = session.require(DataSet, data_set_id)
    if _is_due(data_set) and not _open_harvest(session, data_set):
        _queue(session, data_set, "worker", full=False)


def _open_harvest(session: Session, data_set: DataSet) -> Job | None:
    job = session.get(Job, data_set.harvest)
    return job if job and not job.ended else None


def _queue(session: Session, data_set: DataSet, requested_by: str, *, full: bool) -> DataSetRun:
    source = session.require(Source, data_set.source)
    job = add_job(
        session,
        HARVEST,
        HarvestArguments(run=data_set.run_id(data_set.runs + 1)),
        title=source.name,
        requested_by=requested_by,
        lane=lane_of(source),
        not_before=data_set.not_before,
    )
    return add_run(session, replace(data_set, harvest=job.id, queued=now()), job.id, full=full)
