"""Copies of the graph for queries and dumps to read while the store is being written.

Each process keeps its copies in a folder of its own and holds a lock on it. A folder whose lock
is free belonged to a process that has ended.
"""

import fcntl
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import mkdtemp
from threading import Lock

from ..graph.public_graph import PublicGraph
from ..ontology.errors import Unavailable


@dataclass(eq=False)
class Snapshot:
    folder: Path
    sequence: int = 0
    readers: int = 0

    @property
    def database(self) -> Path:
        return self.folder / "database"


class Snapshots:
    def __init__(self, graph: PublicGraph, folder: Path) -> None:
        self._graph = graph
        self._shared = folder.absolute()
        self._lock = Lock()
        self._own: tuple[Path, int] | None = None
        self._newest: Snapshot | None = None

    @contextmanager
    def current(self) -> Iterator[Snapshot]:
        """A copy with everything committed so far. It stays until the block ends."""
        with self._lock:
            if self._newest is None or self._newest.sequence != self._graph.sequence():
                replaced, self._newest = self._newest, self._take()
                self._remove_if_unused(replaced)
            snapshot = self._newest
            snapshot.readers += 1
        try:
            yield snapshot
        finally:
            with self._lock:
                snapshot.readers -= 1
                self._remove_if_unused(snapshot)

    def close(self) -> None:
        with self._lock:
            if self._own:
                folder, descriptor = self._own
                shutil.rmtree(folder, ignore_errors=True)
                os.close(descriptor)
            self._own = self._newest = None

    def _take(self) -> Snapshot:
        snapshot = None
        try:
            snapshot = Snapshot(Path(mkdtemp(dir=self._own_folder())))
            snapshot.sequence = self._graph.snapshot(snapshot.database)
        except OSError as error:
            self._remove_if_unused(snapshot)
            raise Unavailable(f"The graph could not be copied for reading: {error}") from error
        return snapshot

    def _remove_if_unused(self, snapshot: Snapshot | None) -> None:
        if snapshot and snapshot is not self._newest and not snapshot.readers:
            shutil.rmtree(snapshot.folder, ignore_errors=True)

    def _own_folder(self) -> Path:
        """Also clears away what ended processes have left."""
        self._shared.mkdir(parents=True, exist_ok=True)
        # Without this lock, a folder just made and not yet locked would look abandoned.
        turn = _locked(self._shared, fcntl.LOCK_EX)
        try:
            for folder in self._shared.iterdir():
                with suppress(OSError):
                    os.close(_locked(folder, fcntl.LOCK_EX | fcntl.LOCK_NB))
                    shutil.rmtree(folder)
            if self._own is None:
                folder = Path(mkdtemp(dir=self._shared))
                self._own = folder, _locked(folder, fcntl.LOCK_EX)
            return self._own[0]
        finally:
            os.close(turn)


def _locked(folder: Path, operation: int) -> int:
    """A descriptor that holds the folder's lock until it is closed or the process ends."""
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        fcntl.flock(descriptor, operation)
    except OSError:
        os.close(descriptor)
        raise
    return descriptor
