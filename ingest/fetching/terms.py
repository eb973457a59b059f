"""What every client is given, and the limits on what it takes. docs/data-sets.md states them."""

from collections.abc import Callable, Iterable
from fnmatch import fnmatch
from time import monotonic
from typing import BinaryIO, NamedTuple, Protocol

from ..remote.service import ServiceFault

SILENT_SECONDS = 120
FILE_MEGABYTES = 10_000
FILE_SECONDS = 4 * 3600
MOST_FILES = 100_000
FOLDER_DEPTH = 10
_UNFINISHED = (".part", ".partial", ".filepart", ".tmp", "~")


class Errand(NamedTuple):
    address: str
    login: tuple[str, str] | None
    user_agent: str
    allows: Callable[[str], bool]
    """Whether an address has been approved."""
    on_reply: Callable[[float], None]
    """Told how many seconds a reply took to begin."""
    on_bytes: Callable[[int], None]
    """Told how much of a reply has come. It raises if the work must stop."""


class Files(Protocol):
    def listing(self) -> dict[str, str]:
        """Each file's name, and a stamp that changes with it: empty if none can be had yet."""
        ...

    def copy(self, name: str, known: str, target: BinaryIO) -> str | None:
        """Returns its stamp, or None if that is still the `known` one and nothing was copied."""
        ...

    def close(self) -> None: ...


def is_wanted(path: str, pattern: str) -> bool:
    """Hidden files, and those named as unfinished uploads, never are."""
    name = path.rpartition("/")[2].lower()
    hidden = name.startswith(".") or name.endswith(_UNFINISHED)
    return not hidden and fnmatch(name, pattern.lower() or "*")


def require_few(files: int, depth: int) -> None:
    if files > MOST_FILES:
        raise ServiceFault(f"it holds more than the limit of {MOST_FILES:,} files and folders")
    if depth > FOLDER_DEPTH:
        raise ServiceFault(f"its folders are nested deeper than the limit of {FOLDER_DEPTH}")


def copy_within_limits(
    chunks: Iterable[bytes], target: BinaryIO, errand: Errand, limits: tuple[int, int] | None = None
) -> int:
    """`limits` are megabytes and seconds; by default, those of a file. Returns the size."""
    megabytes, seconds = limits or (FILE_MEGABYTES, FILE_SECONDS)
    size, deadline = 0, monotonic() + seconds
    for chunk in chunks:
        size += len(chunk)
        if size > megabytes * 1_000_000:
            raise ServiceFault(f"it sent more than the limit of {megabytes:,} MB at once")
        if monotonic() > deadline:
            raise ServiceFault(f"one reply took longer than the limit of {seconds:,} seconds")
        target.write(chunk)
        errand.on_bytes(size)
    return size
