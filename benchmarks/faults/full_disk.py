"""A disk that really fills up, just before one of the work's commits."""

import os
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from pathlib import Path
from random import Random
from shutil import disk_usage
from threading import Timer
from time import monotonic, sleep

from rightsgraph.ontology.errors import Unavailable

from .processes import Tell

_MOST_ROOM = 250_000
_FULL_SECONDS = 5
"""A worker refuses nothing: it waits for room."""
_RECOVERY_SECONDS = 60


class FillingDisk:
    def __init__(self, folder: Path, commit: int, chance: Random) -> None:
        self._ballast = folder / "ballast"
        self._commits_left = count(commit, -1)
        self._room = int(_MOST_ROOM * chance.random() ** 2)

    def before_commit(self) -> None:
        if not next(self._commits_left):
            with self._ballast.open("wb") as file, suppress(OSError):
                os.posix_fallocate(file.fileno(), 0, disk_usage(file.name).free - self._room)
            Timer(_FULL_SECONDS, self._ballast.unlink, [True]).start()

    def persist(self, first: Callable[[], object], again: Callable[[], object], tell: Tell) -> None:
        """After a refusal, which must name its cause, make room and try until it works."""
        try:
            first()
            return
        except Unavailable as refusal:
            if "No space left" not in str(refusal):
                raise
            tell("refused", None)
        finally:
            self._ballast.unlink(missing_ok=True)
        deadline = monotonic() + _RECOVERY_SECONDS
        while monotonic() < deadline:
            with suppress(Unavailable):
                again()
                return
            sleep(0.5)
        again()
