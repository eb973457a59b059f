"""Files in a folder, readable only by the user who runs the registry."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import mkstemp
from typing import BinaryIO

from ...ontology.errors import Unavailable
from .blobs import DIGEST, PIECE_BYTES, BlobStore, MissingFile, path_of


class DiskStore(BlobStore):
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def put(self, digest: str, content: BinaryIO) -> None:
        file = self.folder / path_of(digest)
        with disk_errors():
            self.folder.mkdir(0o700, parents=True, exist_ok=True)
            file.parent.mkdir(parents=True, exist_ok=True)
            descriptor, draft = mkstemp(dir=file.parent, prefix=f"{digest}.", suffix=".part")
            try:
                with os.fdopen(descriptor, "wb") as stream:
                    content.seek(0)
                    shutil.copyfileobj(content, stream, PIECE_BYTES)
                    stream.flush()
                    os.fsync(descriptor)
                Path(draft).replace(file)
            finally:
                Path(draft).unlink(missing_ok=True)
            for folder in file.parents[:3]:
                _sync(folder)

    def read(self, digest: str, start: int = 0, length: int | None = None) -> Iterator[bytes]:
        file = self.folder / path_of(digest)
        with disk_errors():
            if not file.is_file():
                raise MissingFile
        return _pieces(file, start, length)

    def delete(self, digest: str) -> None:
        with disk_errors():
            (self.folder / path_of(digest)).unlink(missing_ok=True)
        self.delete_drafts(digest)

    def delete_drafts(self, digest: str) -> None:
        with disk_errors():
            for draft in self.folder.glob(f"{path_of(digest)}.*.part"):
                draft.unlink(missing_ok=True)

    def digests(self) -> Iterator[str]:
        return (file.name for file in self.folder.glob("*/*/*") if DIGEST.fullmatch(file.name))


@contextmanager
def disk_errors() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise Unavailable(f"The repository's disk cannot be used: {error.strerror}.") from error


def _pieces(file: Path, start: int, length: int | None) -> Iterator[bytes]:
    with disk_errors(), file.open("rb") as stream:
        left = os.fstat(stream.fileno()).st_size if length is None else length
        stream.seek(start)
        while piece := stream.read(min(left, PIECE_BYTES)):
            left -= len(piece)
            yield piece


def _sync(folder: Path) -> None:
    if os.name == "posix":
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
