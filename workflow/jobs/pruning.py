"""Forgetting jobs that ended long ago, except those that a page still shows."""

from datetime import timedelta
from functools import partial
from threading import Event
from time import monotonic

from ...graph.batches import batched
from ...graph.session import Session
from ...graph.store import Store, now
from ...ontology.entities import Job, JobState
from ...ontology.entities.data_sets import DataSet, DataSetRun
from ...ontology.entities.mappings import MappingVersion
from ..derivatives.queueing import CONVERSION
from ..registry import Registry
from .queue import amend

_LOOK_SECONDS = 24 * 3600
_PER_COMMIT = 500


class Pruner:
    def __init__(self, registry: Registry, stopping: Event) -> None:
        self._store = registry.graph.store
        self._kept = timedelta(days=registry.settings.job_days)
        self._stopping = stopping
        self._next_look = monotonic()

    def look(self) -> None:
        if not self._kept or monotonic() < self._next_look:
            return
        self._next_look = monotonic() + _LOOK_SECONDS
        old = {job.id for job in self._store.scan(Job) if self._has_expired(job)}
        for ids in batched(sorted(old and old - _shown(self._store)), _PER_COMMIT):
            if self._stopping.is_set():
                return
            amend(self._store, partial(_remove, ids))

    def _has_expired(self, job: Job) -> bool:
        # Its error is what a master's page gives as the reason why there are no derivatives.
        explains = job.kind == CONVERSION and job.state is JobState.FAILED
        return bool(job.ended and job.ended < now() - self._kept and not (job.agenda or explains))


def _shown(store: Store) -> set[str]:
    return {
        *(run.job for run in store.scan(DataSetRun)),
        *(data_set.harvest for data_set in store.scan(DataSet)),
        *(version.last_run for version in store.scan(MappingVersion)),
    }


def _remove(ids: list[str], session: Session) -> None:
    for job_id in session.nodes(ids):
        session.remove(job_id)
