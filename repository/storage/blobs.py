"""The interface of a place that keeps files under their SHA-256."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator
from hashlib import sha256
from typing import BinaryIO

from ...ontology.errors import RightsgraphError

PIECE_BYTES = 1 << 20
DIGEST = re.compile(r"[0-9a-f]{64}")


class MissingFile(RightsgraphError):
    def __init__(self) -> None:
        super().__init__("A stored file is missing. The operator should run `rightsgraph check`.")


class BlobStore(ABC):
    """Safe to share between threads. It raises Unavailable when the place cannot be used."""

    @abstractmethod
    def put(self, digest: str, content: BinaryIO) -> None:
        """Store all of a seekable file, replacing any damaged copy. It appears whole or not at all.

        Use `workflow.objects.keeping`, which keeps a concurrent deletion from taking it.
        """

    @abstractmethod
    def read(self, digest: str, start: int = 0, length: int | None = None) -> Iterator[bytes]:
        """A range of the file, in pieces. MissingFile is raised at once, not at the first piece."""

    @abstractmethod
    def delete(self, digest: str) -> None:
        """Deleting what is not there is no error."""

    @abstractmethod
    def delete_drafts(self, digest: str) -> None:
        """What a process that was killed while storing this file has left."""

    @abstractmethod
    def digests(self) -> Iterator[str]:
        """Of every file, in no set order."""

    def read_later(self, digest: str) -> Iterator[bytes]:
        """Opens nothing until the first piece is asked for."""
        yield from self.read(digest)

    def holds(self, digest: str) -> bool:
        try:
            return any(self.read(digest, 0, 1))
        except MissingFile:
            return False

    def fault(self, digest: str) -> str:
        """Reads the whole file. Empty if it is as it was stored."""
        found = sha256()
        try:
            for piece in self.read(digest):
                found.update(piece)
        except MissingFile:
            return "is missing"
        return "" if found.hexdigest() == digest else "no longer matches its SHA-256"


def path_of(digest: str) -> str:
    if not DIGEST.fullmatch(digest):
        raise ValueError("not a SHA-256 digest")
    return f"{digest[:2]}/{digest[2:4]}/{digest}"
