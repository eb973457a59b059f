"""Storing files and deleting them, so that neither can undo the other.

A file is announced by a `LooseFile` before it is stored, and deleted only while other writers wait
and when no node, not even such an announcement, names it.
"""

import logging
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from functools import partial
from itertools import islice
from time import monotonic
from typing import Self
from uuid import uuid4

from ...graph.session import Session, transact
from ...graph.store import now
from ...ontology.entities import LooseFile
from ...ontology.errors import Conflict, RightsgraphError, Unavailable
from ...repository.storage.arrivals import Arrival
from ..registry import Registry
from .referring import is_referred_to

GRACE = timedelta(days=1)
"""How long a process may take from announcing a file to referring to it."""
_EVERY_FILE = "*"
_FILES_PER_SWEEP = 20
_SECONDS_BETWEEN_SWEEPS = 300
_log = logging.getLogger(__name__)


def arrival(registry: Registry, name: str = "The file") -> Arrival:
    settings = registry.settings
    return Arrival(settings.data / "files", settings.master_megabytes * 1_000_000, name)


class Keeping:
    """Within the block, `store` files, then `confirm` in the commit that refers to them.

    Whatever is not confirmed is deleted at the end or, if the process dies, a day later.
    """

    def __init__(self, registry: Registry) -> None:
        self._registry = registry
        self._announced: list[LooseFile] = []

    def announce(self, digest: str) -> None:
        announce = partial(_loosen, digest, GRACE)
        self._announced.append(transact(self._registry.graph.store, announce))

    def store(self, file: Arrival) -> str:
        """Returns the file's SHA-256."""
        self.announce(file.digest)
        self._registry.files.put(file.digest, file.file)
        return file.digest

    def confirm(self, session: Session) -> None:
        ids = [each.id for each in self._announced]
        if len(session.nodes(ids)) < len(ids):
            raise Conflict("Storing the files took more than a day. Submit them again.")
        for each in ids:
            session.remove(each)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with suppress(RightsgraphError):
            if self._announced:
                transact(self._registry.graph.store, self._give_up)
            sweep(self._registry)

    def _give_up(self, session: Session) -> None:
        for each in session.get_all(LooseFile, [each.id for each in self._announced]).values():
            session.remove(each.id)
            release(session, [each.sha256] if each.sha256 != _EVERY_FILE else [])


def release(session: Session, digests: Iterable[str]) -> None:
    """In a commit that drops references to files. The next `sweep` deletes those left unused."""
    for digest in digests:
        _loosen(digest, timedelta(), session)


@contextmanager
def nothing_deleted(registry: Registry) -> Iterator[None]:
    with Keeping(registry) as keeping:
        keeping.announce(_EVERY_FILE)
        yield


def sweep(registry: Registry) -> None:
    """What cannot be deleted now stays listed, for a worker to try again."""
    store = registry.graph.store
    try:
        while due := list(islice(_due(registry), _FILES_PER_SWEEP)):
            transact(store, partial(_delete, registry, due))
    except Unavailable as error:
        _log.warning("Unused files must wait to be deleted: %s", error)


class Sweeper:
    """For a worker: deletes what a process that died, or could not reach the files, has left."""

    def __init__(self, registry: Registry) -> None:
        self._registry = registry
        self._next = 0.0

    def look(self) -> None:
        if monotonic() >= self._next:
            self._next = monotonic() + _SECONDS_BETWEEN_SWEEPS
            sweep(self._registry)


def _due(registry: Registry) -> Iterator[str]:
    if not _is_announced(registry.session(), _EVERY_FILE):
        yield from (f.id for f in registry.graph.store.scan(LooseFile) if f.kept_until <= now())


def _delete(registry: Registry, ids: list[str], session: Session) -> None:
    if _is_announced(session, _EVERY_FILE):
        return
    for loose in session.get_all(LooseFile, ids).values():
        session.remove(loose.id)
        digest = loose.sha256
        # Another announcement counts even if it is overdue: its own turn in the sweep will come.
        if digest == _EVERY_FILE or session.find(LooseFile, "sha256", [digest]):
            continue
        if is_referred_to(session, digest):
            registry.files.delete_drafts(digest)
        else:
            registry.files.delete(digest)


def _is_announced(session: Session, digest: str) -> bool:
    return any(each.kept_until > now() for each in session.find(LooseFile, "sha256", [digest]))


def _loosen(digest: str, kept_for: timedelta, session: Session) -> LooseFile:
    loose_id = f"{LooseFile.prefix}/x{uuid4().hex}"
    return session.put(
        LooseFile(id=loose_id, private=True, sha256=digest, kept_until=now() + kept_for)
    )
