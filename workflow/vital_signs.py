"""What a monitor watches. None of it takes longer to find as the catalogue grows."""

from collections import Counter
from collections.abc import Iterator, Mapping
from datetime import timedelta
from typing import NamedTuple

from ..graph.session import Session
from ..graph.store import now
from ..graph.walking import numbers_given
from ..ontology.declarations import serial
from ..ontology.entities import Job, JobState
from ..ontology.entities.data_sets import SCHEDULED, DataSet, DataSetRun
from ..ontology.entities.notifications import Channel, OutgoingState
from ..ontology.errors import Unavailable
from .actors import Actor
from .jobs.queue import due, open_jobs
from .notifications.trays import PENDING, ids_in
from .registry import Registry

NEWEST_JOBS = 1000
_LATELY = timedelta(days=1)
_OUTCOMES = ("added", "updated", "unchanged", "withdrawn", "rejected")


class Sign(NamedTuple):
    name: str
    meaning: str
    values: Mapping[tuple[str, ...], float]
    labels: tuple[str, ...] = ()


def vital_signs(registry: Registry, actor: Actor) -> list[Sign]:
    actor.require_operator("see metrics")
    session = registry.session()
    try:
        signs = [*_followers(registry), *_jobs(session), *_harvests(session), _outbox(session)]
    except Unavailable:
        signs = []
    return [Sign("store_up", "Whether the store answers.", {(): bool(signs)}), *signs]


def _followers(registry: Registry) -> Iterator[Sign]:
    head = registry.graph.store.head()
    others = {"edition_index": registry.editions, "full_text_index": registry.texts}
    followers = {**registry.graph.followers, **others}
    lag = {(name,): max(head - each.position, 0) for name, each in followers.items()}
    yield Sign("log_head", "The number of the last change.", {(): head})
    yield Sign("follower_lag", "Changes that it has yet to follow.", lag, ("follower",))


def _jobs(session: Session) -> Iterator[Sign]:
    newest = (f"{Job.prefix}/{n}" for n in numbers_given(session.store, Job)[-NEWEST_JOBS:])
    unended, since = [job for job in open_jobs(session) if not job.ended], now() - _LATELY
    ended = [job for job in session.get_all(Job, newest).values() if (job.ended or since) > since]
    counts = Counter((job.kind, job.state.lower()) for job in [*unended, *ended])
    yield Sign(
        "jobs", "Open jobs, and those that ended in the last day.", counts, ("kind", "state")
    )
    ready = min((job.not_before or job.created for job in due(unended)), default=now())
    waited = (now() - ready).total_seconds()
    yield Sign(
        "job_wait_seconds", "The age of the oldest job that a worker could take.", {(): waited}
    )


def _harvests(session: Session) -> Iterator[Sign]:
    data_sets = session.find(DataSet, "agenda", [SCHEDULED])
    runs = session.get_all(DataSetRun, (each.run_id(each.runs) for each in data_sets))
    jobs = session.get_all(Job, (run.job for run in runs.values()))
    succeeded, failed, records = {}, {}, {}
    for each in data_sets:
        number = str(serial(each.source))
        succeeded[number,] = _last_success(session, each)
        if (run := runs.get(each.run_id(each.runs))) and run.job in jobs:
            failed[number,] = jobs[run.job].state is JobState.FAILED
            records |= {(number, outcome): getattr(run, outcome) for outcome in _OUTCOMES}
    labels = ("data_set",)
    meaning = "When its last completed run ended, or 0."
    yield Sign("harvest_success_timestamp_seconds", meaning, succeeded, labels)
    yield Sign("harvest_failed", "Whether its latest run failed.", failed, labels)
    yield Sign("harvest_records", "What its latest run did.", records, (*labels, "outcome"))


def _last_success(session: Session, data_set: DataSet) -> float:
    number = data_set.runs
    while run := session.get(DataSetRun, data_set.run_id(number)):
        if (job := session.get(Job, run.job)) and job.ended and job.state is JobState.COMPLETED:
            return job.ended.timestamp()
        number -= 1
    return 0


def _outbox(session: Session) -> Sign:
    counts: dict[tuple[str, ...], float] = {
        (channel, state): len(ids_in(session.store, [channel], state))
        for channel in Channel
        for state in (*PENDING, OutgoingState.FAILED)
    }
    return Sign("outbox_messages", "Messages not yet sent.", counts, ("channel", "state"))
