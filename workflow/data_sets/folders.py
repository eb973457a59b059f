"""A folder on the registry's own machine, within a place that has been approved."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from ...ingest.fetching.terms import Errand, copy_within_limits, is_wanted, require_few
from ...ingest.remote.service import ServiceFault
from ...ontology.errors import InvalidInput
from ...repository.staging import Staging


class Folder:
    def __init__(self, errand: Errand, pattern: str, place: str, registry_data: Path) -> None:
        self._errand, self._pattern = errand, pattern
        # The place is not resolved: whoever writes there could make it a link to anywhere.
        self._root, self._data = Path(place), registry_data.resolve()
        self._top = self._root / Path(errand.address).relative_to(place)
        self._staging = Staging(self._root, registry_data)
        self._files: dict[str, tuple[Path, str]] = {}

    def listing(self) -> dict[str, str]:
        if Path(os.path.realpath(self._top)) != self._top:
            raise ServiceFault("its path holds a symbolic link, and those are not followed")
        self._files = {}
        try:
            for path, facts in self._walk(self._top, 1):
                name = os.fsencode(path.relative_to(self._top)).decode(errors="backslashreplace")
                self._files[name] = path, f"{facts.st_size} {facts.st_mtime_ns}"
        except OSError as error:
            raise ServiceFault(f"it cannot be listed ({error.strerror})") from None
        return {name: stamp for name, (_, stamp) in self._files.items()}

    def copy(self, name: str, known: str, target: BinaryIO) -> str | None:
        path, stamp = self._files[name]
        try:
            chunks = self._staging.read(str(path.relative_to(self._root)))
            copy_within_limits(chunks, target, self._errand)
        except InvalidInput as error:
            cause = str(error).rpartition(": ")[2]
            raise ServiceFault(f"{name}: {cause}", passing="changed" in cause) from None
        return stamp

    def close(self) -> None:
        pass

    def _walk(self, folder: Path, depth: int) -> Iterator[tuple[Path, os.stat_result]]:
        if folder.is_relative_to(self._data) and self._data not in self._root.parents:
            raise ServiceFault("it holds the registry's own folder, or lies in it")
        with os.scandir(folder) as entries:
            for entry in entries:
                require_few(len(self._files), depth)
                if entry.is_dir(follow_symlinks=False) and not entry.name.startswith("."):
                    yield from self._walk(Path(entry.path), depth + 1)
                elif entry.is_file(follow_symlinks=False) and is_wanted(entry.name, self._pattern):
                    yield Path(entry.path), entry.stat(follow_symlinks=False)
