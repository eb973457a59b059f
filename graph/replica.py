"""A local copy of the public triples, for a store that has no SPARQL of its own."""

import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from threading import RLock

import pyoxigraph
from filelock import FileLock, Timeout
from pyoxigraph import NamedNode, Quad, RdfFormat

from ..ontology.declarations import Node
from ..ontology.entities import ENTITIES
from ..ontology.errors import Unavailable
from ..ontology.namespaces import Namespaces
from .batches import batched
from .following import Follower
from .public_graph import PublicGraph
from .store import MOST_DAMAGE, Store
from .triple_audit import triple_faults
from .triples import Projection

_LOG_PAGE = 50
_NODES_PER_WRITE = 20_000
_BULK_FROM = 3000
_WAIT_SECONDS = 60
_PUBLISHED = [kind for kind in ENTITIES if kind.rdf_class]
_NEVER_PUBLISHED = {kind.prefix for kind in ENTITIES} - {kind.prefix for kind in _PUBLISHED}


class Replica(Follower, PublicGraph):
    """The database is opened on first use, as only one process can have it open.

    Its position is saved after its triples, and following an entry twice does no harm, so a
    crash at any point is mended by the next catching up.
    """

    def __init__(self, folder: Path, store: Store) -> None:
        self._folder = folder
        self._mark = folder / "position"
        self._store = store
        self._projection = Projection(Namespaces(store.identity.base_url))
        self._threads = RLock()
        self._processes = FileLock(folder.with_suffix(".lock"), thread_local=False)
        self._database: pyoxigraph.Store | None = None
        self.position = self._saved_position() or 0

    def catch_up(self) -> None:
        with self._current():
            pass

    def sequence(self) -> int:
        self.require_built()
        with self._current():
            return self.position

    def snapshot(self, folder: Path) -> int:
        self.require_built()
        with self._current() as database:
            database.backup(str(folder))
            return self.position

    def damage(self) -> list[tuple[str, str]]:
        """None before its first use. Queries wait only while it catches up."""
        if self._saved_position() is None:
            return []
        with self._current() as database:
            faults = triple_faults(database, self._projection, self._store, self._in_step)
        place = f"in the copy that is made again if you delete {self._folder}"
        return [
            (node_id, f"{problem}, {place}") for node_id, problem in islice(faults, MOST_DAMAGE)
        ]

    def close(self) -> None:
        with self._threads:
            self._database = None
            self._processes.release(force=True)

    @contextmanager
    def _in_step(self) -> Iterator[None]:
        with self._store.exclusive():
            self.catch_up()
            yield

    @contextmanager
    def _current(self) -> Iterator[pyoxigraph.Store]:
        """Nodes may be read in a later state, so only the log's end is a state that ever held."""
        with self._threads:
            try:
                if self._database is None:
                    self._database = self._open()
                while changes := self._store.changes(self.position, _LOG_PAGE):
                    changed = {i: c.sequence for c in changes for i in c.ids if _may_be_public(i)}
                    for batch in batched(changed.items(), _NODES_PER_WRITE):
                        self._refresh(self._database, dict(batch))
                    self._save_position(self._database, changes[-1].sequence)
            except OSError as error:
                raise Unavailable(f"The local copy of the graph failed: {error}") from error
            yield self._database

    def _open(self) -> pyoxigraph.Store:
        """A copy that is unfinished, damaged or another registry's is made again."""
        try:
            self._processes.acquire(_WAIT_SECONDS)
        except Timeout:
            raise Unavailable(
                "Another process is using the local copy of the graph. Give each its own --data."
            ) from None
        position, place = self._saved_position(), self._folder / "database"
        head = self._store.head()
        if position is not None and position <= head and (place / "CURRENT").exists():
            try:
                database = pyoxigraph.Store(str(place))
            except (OSError, RuntimeError):
                return self._build(place, head)
            self.position = position
            return database
        return self._build(place, head)

    def _build(self, place: Path, head: int) -> pyoxigraph.Store:
        self.position = 0
        self._mark.unlink(missing_ok=True)
        shutil.rmtree(place, ignore_errors=True)
        place.mkdir(parents=True)
        database = pyoxigraph.Store(str(place))
        everything = (node for kind in _PUBLISHED for node in self._store.scan(kind))
        for nodes in batched(everything, _NODES_PER_WRITE):
            database.bulk_load(self._ntriples(nodes), RdfFormat.N_TRIPLES)
        self._save_position(database, head)
        return database

    def _refresh(self, database: pyoxigraph.Store, changed: dict[str, int]) -> None:
        triples = self._ntriples(self._store.get_changed(changed).values())
        wanted = set(pyoxigraph.parse(triples, RdfFormat.N_TRIPLES))
        held = {quad for node_id in changed for quad in self._held(database, node_id)}
        for quad in held - wanted:
            database.remove(quad)
        new = wanted - held
        (database.bulk_extend if len(new) >= _BULK_FROM else database.extend)(new)

    def _held(self, database: pyoxigraph.Store, node_id: str) -> Iterable[Quad]:
        try:
            subject = NamedNode(self._projection.namespaces.thing(node_id))
        except ValueError:  # Only a public node's id has to make an IRI.
            return ()
        return database.quads_for_pattern(subject, None, None)

    def _ntriples(self, nodes: Iterable[Node]) -> bytes:
        return "".join(line for node in nodes for line in self._projection.triples(node)).encode()

    def _saved_position(self) -> int | None:
        try:
            token, position = self._mark.read_text().split()
            return int(position) if token == self._store.identity.token else None
        except (OSError, ValueError):
            return None

    def _save_position(self, database: pyoxigraph.Store, position: int) -> None:
        database.flush()
        draft = self._mark.with_suffix(".new")
        draft.write_text(f"{self._store.identity.token} {position}")
        draft.replace(self._mark)
        self.position = position


def _may_be_public(node_id: str) -> bool:
    return "#" in node_id or node_id.partition("/")[0] not in _NEVER_PUBLISHED
