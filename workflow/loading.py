"""Loading files into the registry."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, closing
from functools import partial
from pathlib import Path
from typing import BinaryIO, NamedTuple

from ..graph.session import Session
from ..ingest.destination import Destination
from ..ingest.journal import NO_JOURNAL, Journal
from ..ingest.load_terms import LoadOptions, LoadReport, OnProgress, Rejected
from ..ingest.loader import FileLoad, LoadStep
from ..ingest.mapping.reader import MappedReader
from ..ingest.mapping.remapping import Remapping, remap
from ..ingest.records import Adjustment
from ..ingest.withdrawal import withdraw_dropped, withdraw_unlisted
from ..ontology.entities import Record
from ..ontology.errors import InvalidInput
from .actors import Actor
from .ipr.telling import tell_of_suspensions
from .licences.telling import tell_of_changes
from .load_options import checked_options
from .load_reports import NOTHING_LISTED, PARTLY_READ, warnings_about
from .reassessment import bring_statuses_up_to_date
from .registry import Registry

__all__ = [
    "Input",
    "Load",
    "LoadOptions",
    "LoadReport",
    "inputs_at",
    "load_files",
    "load_inputs",
    "opened",
]


class Input(NamedTuple):
    name: str
    open: Callable[[], AbstractContextManager[BinaryIO]]
    """Gives a stream that can be read more than once."""
    adjust: Adjustment = iter


def load_files(
    registry: Registry,
    actor: Actor,
    paths: Sequence[Path],
    options: LoadOptions | None = None,
    on_progress: OnProgress = lambda _: None,
) -> LoadReport:
    """On return the records are grouped, assessed and searchable."""
    actor.require_operator("load files")  # Before any folder is looked into.
    inputs = inputs_at(Path(), list(map(str, paths)))
    return load_inputs(registry, actor, inputs, options or LoadOptions(), on_progress)


def load_inputs(
    registry: Registry,
    actor: Actor,
    inputs: Sequence[Input],
    options: LoadOptions,
    on_progress: OnProgress,
) -> LoadReport:
    actor.require_operator("load files")
    return Load(registry, checked_options(options), on_progress, NO_JOURNAL).run(inputs)


class Load:
    """All the files of one command or job. With a journal it goes on from where it was stopped."""

    def __init__(
        self, registry: Registry, options: LoadOptions, on_progress: OnProgress, journal: Journal
    ) -> None:
        self._registry = registry
        self._options = options
        self._on_progress = on_progress
        self._to = Destination(registry.graph, registry.settings.jurisdictions, options, journal)
        self._report = LoadReport(dry_run=options.dry_run)
        self._listed: set[str] = set()
        self._refusals: list[str] = []

    def run(self, inputs: Sequence[Input]) -> LoadReport:
        """A file that cannot be read at all is among the rejects, unless no file could be."""
        with closing(self._to):
            earlier: dict[int, list[LoadStep]] = defaultdict(list)
            for step in self._to.journal.entries(LoadStep):
                earlier[step.file].append(step)
            if not earlier:
                self._update_statuses()
            for number, each in enumerate(inputs):
                self._report.add(self._load(number, each, earlier.pop(number, [])))
            if len(self._refusals) == len(inputs):
                raise InvalidInput("\n".join(dict.fromkeys(self._refusals)) or "No file was named.")
            if self._options.complete:
                self._complete()
            self._report.warnings += warnings_about(self._to)
            self._update_statuses()
        return self._report

    def remap(self, source: str, reader: MappedReader) -> Remapping:
        """Load the source's stored records again, through a mapping."""
        with closing(self._to):
            self._update_statuses()
            done = remap(self._to, source, reader, self._on_progress)
            self._update_statuses()
        return done

    def _load(self, number: int, file: Input, earlier: list[LoadStep]) -> LoadReport:
        self._to.envelopes.clear()
        try:
            with file.open() as stream:
                load = FileLoad(self._to, number, stream, file.name, file.adjust)
                report = load.run(earlier, self._on_progress)
        except InvalidInput as error:
            self._refusals.append(str(error))
            reason = str(error).removeprefix(f"{file.name}: ")
            return LoadReport(rejected=[Rejected(file.name, None, reason)])
        if self._options.complete:
            self._listed |= load.claimed
        elif load.claimed and not self._options.source and not report.rejected:
            # The file is its whole source, so this reading replaces one in another encoding.
            report.withdrawn += self._withdraw(load.source, load.claimed)
        elif not report.rejected:
            dropped = withdraw_dropped(self._to, load.source, load.claimed, self._on_progress)
            report.withdrawn += dropped
        return report

    def _complete(self) -> None:
        store = self._to.store
        if self._report.rejected:
            self._report.warnings.append(PARTLY_READ)
        elif all(Session(store).require(Record, each).withdrawn for each in self._listed):
            self._report.warnings.append(NOTHING_LISTED)
        else:
            (source,) = self._to.sources.shown
            self._report.withdrawn += self._withdraw(source, self._listed)

    def _withdraw(self, source: str, listed: set[str]) -> int:
        return withdraw_unlisted(self._to, source, listed, self._on_progress)

    def _update_statuses(self) -> None:
        if not self._options.dry_run:
            bring_statuses_up_to_date(self._registry, self._on_progress, self._to.journal)
            tell_of_changes(self._registry)
            tell_of_suspensions(self._registry)
            self._registry.graph.catch_up()


def inputs_at(folder: Path, paths: Sequence[str], piped: str | None = None) -> list[Input]:
    """Paths start from `folder`. The path `-` stands for `piped`, a copy of standard input."""
    inputs = []
    for path in paths:
        if path == "-" and piped:
            places = [("standard input", Path(piped))]
        else:
            places = [(_readable(file), folder / file) for file in _files(folder, Path(path))]
        inputs += [Input(name, partial(opened, place, name)) for name, place in places]
    return inputs


def _readable(path: Path) -> str:
    return str(path).encode(errors="replace").decode()


def opened(path: Path, name: str) -> BinaryIO:
    """A file that can be read more than once. Messages call it `name`."""
    try:
        if path.exists() and not path.is_file():
            raise InvalidInput(f"{name}: it is not an ordinary file")
        return path.open("rb")
    except OSError as error:
        raise InvalidInput(f"{name}: it cannot be opened ({error.strerror})") from error


def _files(folder: Path, path: Path) -> Iterator[Path]:
    place = folder / path
    if not place.exists():
        raise InvalidInput(f"{path}: there is no such file or folder. Nothing was loaded.")
    if not place.is_dir():
        yield path
        return
    inside = sorted(each.relative_to(place) for each in place.rglob("*") if each.is_file())
    visible = [each for each in inside if not any(part.startswith(".") for part in each.parts)]
    if not visible:
        raise InvalidInput(f"{path}: the folder holds no files. Nothing was loaded.")
    yield from (path / each for each in visible)
