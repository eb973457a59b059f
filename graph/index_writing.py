"""Writing to a tantivy index whose last writer may have been killed, or whose disk may be full."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from shutil import disk_usage, rmtree

from tantivy import Index, IndexWriter, Schema

from ..ontology.errors import Unavailable

_LITTLE_ROOM = 100_000_000


def started_again(schema: Schema, folder: Path) -> Index:
    """An empty index in place of what is there. For the holder of the index's lock."""
    # An open index can put a lock file into its folder while that is being emptied.
    discarded = folder.with_name(f"{folder.name}.old")
    with explaining_failure(folder):
        rmtree(discarded, ignore_errors=True)
        if folder.exists():
            rmtree(folder.rename(discarded), ignore_errors=True)
        folder.mkdir(parents=True)
        return Index(schema, str(folder))


@contextmanager
def writing(index: Index, folder: Path, memory: int) -> Iterator[IndexWriter]:
    """For the holder of the index's lock. What is not committed inside the block is dropped."""
    with explaining_failure(folder):
        _drop_uncommitted_deletions(folder)
        writer = index.writer(memory, 1)
        try:
            yield writer
        finally:
            writer.wait_merging_threads()


@contextmanager
def explaining_failure(folder: Path) -> Iterator[None]:
    try:
        yield
    except (ValueError, OSError) as error:
        # Tantivy's threads do not pass on why they failed.
        full = disk_usage(folder.parent).free < _LITTLE_ROOM
        cause = "No space left on device" if full else error
        raise Unavailable(f"The index {folder.name} could not be written: {cause}") from error


def _drop_uncommitted_deletions(folder: Path) -> None:
    """The same commit would give its files the same names again, and fail at them for ever."""
    committed = json.loads((folder / "meta.json").read_bytes())["opstamp"]
    for file in folder.glob("*.*.del"):
        if int(file.name.split(".")[1]) > committed:
            file.unlink()
