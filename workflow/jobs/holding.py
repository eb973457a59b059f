"""Holding a job: its lease, its progress, its checkpoints and its file."""

import os
import socket
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import datetime, timedelta
from threading import Event, Thread
from typing import BinaryIO

from msgspec import Struct, json
from msgspec.structs import asdict, replace

from ...graph.session import Session
from ...graph.store import Store, now
from ...ingest.journal import Entry, Journal
from ...ingest.load_terms import Progress
from ...ontology.declarations import N
from ...ontology.entities import Checkpoint, FileChunk, Job, JobState, Lease
from ...ontology.errors import Conflict, RightsgraphError, Unavailable
from .queue import amend

LEASE_SECONDS = 60
_BEATS_PER_LEASE = 4


class JobLost(RightsgraphError):
    """The job was cancelled, or given to another worker."""

    http_status = 409


class Interrupted(Exception):
    """The worker has been asked to stop."""


class Postponed(Exception):
    """The job gives up its worker, and goes on at that time."""

    def __init__(self, until: datetime) -> None:
        self.until = until


def take(session: Session, job: Job, state: JobState, seconds: int) -> Job:
    worker = f"{socket.gethostname()}:{os.getpid()}"
    session.overwrite(
        Lease(id=job.lease_id, private=True, job=job.id, worker=worker, expires=_expiry(seconds))
    )
    return session.put(replace(job, state=state, attempt=job.attempt + (state is JobState.RUNNING)))


def _expiry(seconds: int) -> datetime:
    return now() + timedelta(seconds=seconds)


class Holding(Journal):
    """One attempt at a job that was taken with `take`."""

    def __init__(self, store: Store, job: Job, seconds: int, stopping: Event) -> None:
        self.job = job
        self._store = store
        self._seconds = seconds
        self._stopping = stopping
        self._progress = Progress("", 0, 0)
        self._lost = False

    def change(self, work: Callable[[Session, Job], Job]) -> Job:
        """Commit a change to the job, unless it is no longer held."""
        return amend(self._store, lambda session: work(session, self._still_held(session)))

    def progress(self, progress: Progress) -> None:
        """Stored with the next heartbeat. This is also where a job is told to stop."""
        self._progress = progress
        if self._lost:
            raise self._loss()
        if self._stopping.is_set():
            raise Interrupted

    def entries(self, kind: type[Entry]) -> Iterator[Entry]:
        count = self._still_held(Session(self._store)).checkpoints
        for checkpoint in self._parts(Checkpoint, count):
            if checkpoint.kind == kind.__name__:
                yield json.decode(checkpoint.content, type=kind)

    def record(self, session: Session, entry: Struct) -> None:
        job = self._still_held(session)
        checkpoint = Checkpoint(
            id=self._part_id(Checkpoint, job.checkpoints),
            private=True,
            job=job.id,
            kind=type(entry).__name__,
            content=json.encode(entry).decode(),
        )
        session.put(checkpoint)
        session.put(replace(job, checkpoints=job.checkpoints + 1))

    def append_to_file(self, content: bytes) -> None:
        deflated = zlib.compress(content, 1)

        def append(session: Session, job: Job) -> Job:
            if job.chunks > self.job.chunks:
                return job  # The store repeated a commit that had already taken effect.
            chunk_id = self._part_id(FileChunk, job.chunks)
            session.put(FileChunk(id=chunk_id, private=True, job=job.id, deflated=deflated))
            return session.put(replace(job, chunks=job.chunks + 1))

        self.job = self.change(append)

    def copy_file(self, target: BinaryIO) -> None:
        for number, chunk in enumerate(self._parts(FileChunk, self.job.chunks)):
            self.progress(Progress("Fetching the file", number, self.job.chunks))
            target.write(zlib.decompress(chunk.deflated))

    @contextmanager
    def renewing(self) -> Iterator[None]:
        done = Event()
        heart = Thread(target=self._beat, args=(done,), name="heartbeat", daemon=True)
        heart.start()
        try:
            yield
        finally:
            done.set()
            heart.join()

    def _beat(self, done: Event) -> None:
        while not self._lost and not done.wait(self._seconds / _BEATS_PER_LEASE):
            try:
                with suppress(Unavailable, Conflict):
                    amend(self._store, self._renew)
            except JobLost:
                self._lost = True

    def _renew(self, session: Session) -> None:
        # Read before the job, so that a lease granted to someone else is never renewed.
        lease = session.get(Lease, self.job.lease_id)
        self._still_held(session)
        if lease:
            session.put(replace(lease, expires=_expiry(self._seconds), **asdict(self._progress)))

    def _still_held(self, session: Session) -> Job:
        job = session.require(Job, self.job.id)
        if (job.state, job.attempt) != (self.job.state, self.job.attempt):
            raise self._loss()
        return job

    def _loss(self) -> JobLost:
        return JobLost(f"{self.job.id} was cancelled, or its lease ran out.")

    def _parts(self, kind: type[N], count: int) -> Iterator[N]:
        for number in range(count):
            yield Session(self._store).require(kind, self._part_id(kind, number))

    def _part_id(self, kind: type, index: int) -> str:
        return f"{self.job.id}#{kind.__name__.lower()}-{index + 1}"
