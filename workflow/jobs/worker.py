"""Taking jobs and running them, one at a time."""

import logging
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from functools import partial
from threading import Event, Thread
from time import monotonic

from msgspec import json
from msgspec.structs import replace

from ...graph.restoring import unfinished_restore
from ...graph.session import Session
from ...graph.store import now
from ...ontology.entities import Job, JobState
from ...ontology.errors import InvalidInput, LimitExceeded, RightsgraphError, Unavailable
from ..data_sets.schedule import HarvestWatch
from ..derivatives.queueing import CONVERSION
from ..ipr.telling import tell_of_suspensions
from ..licences.upkeep import LicenceWatch
from ..life_cycle.actions import file_what_waited
from ..notifications.dispatch import DISPATCH
from ..notifications.rounds import OutboxWatch
from ..objects.keeping import Sweeper
from ..register.schedule import queue_due_readings
from ..registry import Registry
from ..watching.announcing import RegisterWatch
from . import queue
from .holding import LEASE_SECONDS, Holding, Interrupted, JobLost, Postponed, take
from .kinds import KINDS
from .pruning import Pruner
from .statuses import StatusWatch

POLL_SECONDS = 1.0
STOP_SECONDS = 2.0
OUTAGE_PAUSE = timedelta(seconds=5)
_log = logging.getLogger(__name__)

_Outcome = Callable[[Session, Job], Job]


class Worker:
    def __init__(self, registry: Registry, lease_seconds: int = LEASE_SECONDS) -> None:
        self.stopping = Event()
        """Once set, the job in hand is put back after its current batch, and `run` returns."""
        self._registry = registry
        self._store = registry.graph.store
        self._lease_seconds = lease_seconds
        self._watch = StatusWatch(registry)
        self._licences = LicenceWatch(registry)
        self._outbox, self._register = OutboxWatch(registry), RegisterWatch(registry)
        self._sweeper, self._harvests = Sweeper(registry), HarvestWatch(registry)
        self._pruner = Pruner(registry, self.stopping)
        self._held: set[Holding] = set()
        self._patient_until = 0.0

    def run(self) -> None:
        """Further threads send the outbox and convert files, so that no reset link waits for a
        long load, and no search for a long film."""
        self._until_stopped(partial(self.run_one, CONVERSION), self._send, self._convert)

    def _until_stopped(self, *steps: Callable[[], bool]) -> None:
        threads = [Thread(target=self._repeat, args=(step,), daemon=True) for step in steps]
        for thread in threads:
            thread.start()
        self.stopping.wait()
        if _have_ended(threads):
            return
        # A job may wait minutes for another host. Once put back, it can commit nothing more.
        with suppress(Unavailable), self._store.exclusive():
            for holding in self._held.copy():
                with suppress(JobLost):
                    holding.change(queue.put_back)
        _have_ended(threads)

    def _repeat(self, step: Callable[[], bool]) -> None:
        fault = ""
        while not self.stopping.is_set():
            try:
                worked, fault = step(), ""
            except Exception as error:
                if repr(error) != fault:
                    unforeseen = not isinstance(error, Unavailable)
                    _log.warning("Jobs must wait: %s", error, exc_info=unforeseen)
                worked, fault = False, repr(error)
                # Other workers could not renew their leases either.
                self._patient_until = monotonic() + self._lease_seconds
            if not worked:
                self.stopping.wait(POLL_SECONDS)

    @contextmanager
    def in_background(self) -> Iterator[None]:
        thread = Thread(target=self.run, name="worker", daemon=True)
        thread.start()
        try:
            yield
        finally:
            self.stopping.set()
            thread.join()

    def run_one(self, but: str = "") -> bool:
        """Whether there was a job to run. With none, nothing is written."""
        if unfinished_restore(self._store):
            return False
        self._clear_up()
        self._watch.look()
        queue_due_readings(self._registry)
        self._harvests.look()
        file_what_waited(self._registry)
        self._licences.look()
        tell_of_suspensions(self._registry)
        self._register.look()
        self._sweeper.look()
        self._outbox.look()
        self._pruner.look()
        return self._run_next(KINDS.keys() - {but})

    def run_lane(self, lane: str) -> None:
        """For a command that waits for a job: run the jobs of its lane, and no others."""

        def step() -> bool:
            self._clear_up()
            return self._run_next(KINDS.keys(), lane)

        self._until_stopped(step)

    def _send(self) -> bool:
        if unfinished_restore(self._store):
            return False
        self._outbox.look()
        return self._run_next([DISPATCH])

    def _convert(self) -> bool:
        return not unfinished_restore(self._store) and self._run_next([CONVERSION])

    def _run_next(self, kinds: Collection[str], lane: str = "") -> bool:
        job = queue.amend(self._store, partial(self._take_next, kinds, lane))
        if job is None:
            return False
        holding = Holding(self._store, job, self._lease_seconds, self.stopping)
        self._held.add(holding)
        try:
            with suppress(JobLost):
                with holding.renewing():
                    outcome = self._attempt(holding)
                job = self._settle(holding, outcome)
                facts = {"job": job.id, "kind": job.kind, "state": job.state.lower()}
                _log.info("job", extra={"facts": facts})
                if job.ended:
                    queue.tidy(self._store, job.id)
        finally:
            self._held.remove(holding)
        return True

    def _clear_up(self) -> None:
        session = Session(self._store)
        for job in queue.open_jobs(session):
            if job.ended:
                queue.tidy(self._store, job.id)
            elif monotonic() >= self._patient_until and queue.is_abandoned(session, job):
                queue.amend(self._store, partial(queue.recover, job.id))

    def _take_next(self, kinds: Collection[str], lane: str, session: Session) -> Job | None:
        # A kind that is not known here is left for a worker of a later release.
        due = queue.due(queue.open_jobs(session))
        job = next((job for job in due if job.kind in kinds and lane in ("", job.lane)), None)
        if job is None:
            return None
        job = replace(job, started=job.started or now(), not_before=None)
        return take(session, job, JobState.RUNNING, self._lease_seconds)

    def _attempt(self, holding: Holding) -> _Outcome:
        job, kind = holding.job, KINDS[holding.job.kind]
        try:
            arguments = json.decode(job.arguments, type=kind.arguments)
            result = json.encode(kind.run(self._registry, holding, arguments)).decode()
        except JobLost:
            raise
        except Interrupted:
            return queue.put_back
        except Postponed as postponed:
            return partial(queue.put_back, not_before=postponed.until)
        except Unavailable as error:
            _log.warning("%s must wait: %s", job.id, error)
            return partial(_postpone, str(error))
        except (InvalidInput, LimitExceeded) as error:
            return partial(queue.end, state=JobState.FAILED, error=str(error))
        except Exception as error:
            _log.warning("%s failed", job.id, exc_info=True)
            foreseen = isinstance(error, RightsgraphError | OSError)
            cause = str(error) if foreseen else "It failed unexpectedly; see the worker's log."
            return partial(queue.count_failure, error=cause, back_off=True)
        return partial(queue.end, state=JobState.COMPLETED, result=result)

    def _settle(self, holding: Holding, outcome: _Outcome) -> Job:
        while True:
            try:
                return holding.change(outcome)
            except Unavailable:
                if self.stopping.wait(POLL_SECONDS):
                    raise


def _have_ended(threads: list[Thread]) -> bool:
    deadline = monotonic() + STOP_SECONDS
    for thread in threads:
        thread.join(max(deadline - monotonic(), 0))
    return not any(thread.is_alive() for thread in threads)


def _postpone(cause: str, session: Session, job: Job) -> Job:
    return queue.put_back(session, replace(job, error=cause), now() + OUTAGE_PAUSE)
