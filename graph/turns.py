"""A lock that a busy thread cannot keep to itself."""

from threading import Lock, local


class Turns:
    """Re-entrant. The next in line holds `_queue`, so the last holder has to wait behind it."""

    def __init__(self) -> None:
        self._queue = Lock()
        self._lock = Lock()
        self._mine = local()

    def __enter__(self) -> None:
        depth = getattr(self._mine, "depth", 0)
        if not depth:
            with self._queue:
                self._lock.acquire()
        self._mine.depth = depth + 1

    @property
    def awaited(self) -> bool:
        return self._queue.locked()

    def __exit__(self, *_: object) -> None:
        self._mine.depth -= 1
        if not self._mine.depth:
            self._lock.release()
