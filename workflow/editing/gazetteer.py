"""Loading GeoNames files, and finding places by name there or at a remote endpoint."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from ...graph.batches import batched
from ...graph.session import Session, transact
from ...ingest.formats import read_stream
from ...ingest.geonames import GeoNamesReader, entry_in
from ...ingest.load_terms import LoadReport, OnProgress, Progress, Rejected
from ...ingest.records import Outcomes, Rejection
from ...ingest.remote.pacing import Paced
from ...ingest.remote.service import LookupFailed, Question
from ...ontology.entities.editing import GazetteerEntry
from ...ontology.errors import InvalidInput
from ...reasoning.enriching.doubt import Unclear
from ...reasoning.enriching.places import Candidate
from ...reasoning.text import fold
from ..actors import Actor
from ..enrichment import manners_of
from ..registry import Registry

_ROWS_PER_COMMIT = 5000
_NAMES_REMEMBERED = 20_000


def load_places(
    registry: Registry, actor: Actor, path: Path, on_progress: OnProgress = lambda _: None
) -> LoadReport:
    """A place that is already loaded is replaced, so a load that was stopped can be repeated."""
    actor.require_operator("load a gazetteer")
    report = LoadReport()
    try:
        stream, size = path.open("rb"), path.stat().st_size
    except OSError as error:
        raise InvalidInput(f"{path.name}: it cannot be read ({error.strerror}).") from None
    with stream:
        outcomes = read_stream(
            stream,
            name=path.name,
            on_progress=lambda done: on_progress(Progress(path.name, done, size)),
            own=GeoNamesReader(),
        )
        for batch in batched(_entries(outcomes, path.name, report), _ROWS_PER_COMMIT):
            report.add(transact(registry.graph.store, partial(_store, batch)))
    if not report.read:
        raise InvalidInput(f"{path.name}: it holds no places.")
    return report


def _entries(outcomes: Outcomes, name: str, report: LoadReport) -> Iterator[GazetteerEntry]:
    for each in outcomes:
        if isinstance(each, Rejection):
            report.read += 1
            report.rejected.append(Rejected(name, None, each.reason, each.member, each.fatal))
        elif each.content:
            yield entry_in(each)


def _store(batch: list[GazetteerEntry], session: Session) -> LoadReport:
    known = session.nodes(entry.id for entry in batch)
    stored = {entry.id: session.put(entry) for entry in batch}
    added = len(stored.keys() - known.keys())
    updated = sum(stored[i] != entry for i, entry in known.items())
    unchanged = len(batch) - added - updated
    return LoadReport(read=len(batch), added=added, updated=updated, unchanged=unchanged)


class Places:
    """A `Gazetteer` for one run. The endpoint is asked only for names that no file has."""

    def __init__(self, registry: Registry, look_up: bool, waiting: Callable[[], None]) -> None:
        self.failures: list[str] = []
        self._registry = registry
        self._found: dict[str, list[Candidate]] = {}
        self._remote = None
        if look_up and (settings := registry.settings).places_url:
            from ...ingest.remote.places import PlaceEndpoint

            asked = PlaceEndpoint(settings.places_url, settings.places_query, manners_of(settings))
            self._remote = Paced(asked, settings.lookup_pause, waiting)

    def __call__(self, name: str) -> list[Candidate]:
        if name not in self._found:
            if len(self._found) > _NAMES_REMEMBERED:
                self._found.clear()
            entries = self._registry.session().find(GazetteerEntry, "names", [fold(name)])
            self._found[name] = list(map(_candidate, entries)) or self._ask(name)
        return self._found[name]

    def _ask(self, name: str) -> list[Candidate]:
        if not self._remote:
            return []
        try:
            if not self._remote.given_up:
                return self._remote.ask(Question("name", name))
        except LookupFailed as failure:
            self.failures.append(f"{name}: {failure}")
        raise Unclear("The endpoint for places gave no answer.")


def _candidate(entry: GazetteerEntry) -> Candidate:
    return Candidate(
        (entry.id.partition("/")[2].replace("-", ":"),),
        *(getattr(entry, field) for field in Candidate._fields[1:]),
    )
