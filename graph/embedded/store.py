"""The store interface on an Oxigraph database in a folder."""

import os
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from itertools import chain, islice
from pathlib import Path
from threading import Lock
from typing import Any

import pyoxigraph
from msgspec import json
from pyoxigraph import NamedNode, RdfFormat

from ...ontology.declarations import N, Node
from ...ontology.errors import Conflict, Unavailable
from ...ontology.namespaces import Namespaces
from ..public_graph import PublicGraph
from ..store import MOST_DAMAGE, Change, ChangeSet, Identity, Store, now, require_known_format
from ..triple_audit import triple_faults
from ..triples import Projection
from ..turns import Turns
from . import layout
from .edits import Statements, as_update
from .finding import Finder
from .index_audit import index_faults
from .layout import HEAD, IDENTITY, PERSONAL_CLASSES, PERSONAL_KEY, PRIVATE, VALUE
from .packing import Packing
from .personal import KEY_FILE
from .states import PERSONAL_KINDS, States, names_a_file

BULK_FROM = 300
"""With this many new nodes, a bulk load repays its fixed cost."""


class EmbeddedStore(Store, PublicGraph):
    """A bulk load is atomic and so is an update, but a large commit needs both. Its update is
    saved to a file first, and the bulk load brings the log entry: an entry beyond the head means
    that the saved update has yet to run.
    """

    def __init__(self, folder: Path, base_url: str) -> None:
        self._pending = folder / "pending.ru"
        self._writers = Turns()
        self._committing = Lock()
        self._open = _open_database(folder)
        self.identity = self._identify(folder, base_url)
        names, self._compact = Namespaces(self.identity.base_url), self.identity.format_version > 1
        self._projection = Projection(names)
        self._finder = Finder(lambda: self._database, names, by_triples=self._compact)
        self._packing = Packing(self._values)
        try:
            self._states = States(
                lambda: self._database, folder / "personal", self._finder, self._packing
            )
            self._require_own_key()
            self._recover()
            self._move_out_personal_states()
        except BaseException as error:
            self.close()
            if isinstance(error, OSError):
                raise Unavailable(f"The store in {folder} cannot be opened: {error}") from error
            raise

    def get(self, ids: Collection[str]) -> dict[str, Node]:
        match, read = self._database.quads_for_pattern, self._states.read
        return {
            node_id: node
            for node_id in ids
            for quad in match(NamedNode(layout.node_key(node_id)), None, None, PRIVATE)
            if (node := read(quad.subject.value, quad.object.value))
        }

    def find(self, kind: type[Node], field: str, values: Collection[str]) -> set[str]:
        return self._finder.find(kind, field, values, self._states.index_key)

    def scan(self, kind: type[N]) -> Iterator[N]:
        for key, literal in self._states.literals(kind):
            if isinstance(node := self._states.read(key, literal), kind):
                yield node

    def damage(self) -> list[tuple[str, str]]:
        database, pause = self._database, self._between_commits
        if unreadable := list(islice(self._states.damage(pause), MOST_DAMAGE)):
            return unreadable
        triples = triple_faults(database, self._projection, self, pause)
        entries = index_faults(database, self._finder, self._states.index_key, self, pause)
        return list(islice(chain(triples, entries), MOST_DAMAGE))

    def head(self) -> int:
        return int(self._values(HEAD.value)[0])

    def changes(self, after: int, limit: int) -> list[Change]:
        sequences = range(after + 1, min(self.head(), after + limit) + 1)
        return [json.decode(self._values(layout.log_key(n))[0], type=Change) for n in sequences]

    def exclusive(self) -> Turns:
        return self._writers

    def commit(self, changes: ChangeSet) -> int:
        return self.start_commit(changes)()

    def start_commit(self, changes: ChangeSet) -> Callable[[], int]:
        self._committing.acquire()
        with self._releasing_on_failure():
            if self._recover():
                raise Conflict("A change that had been cut short is now complete. Try again.")
            write = self._prepare(changes)

        def finish() -> int:
            with self._releasing_on_failure():
                sequence = write()
            self._committing.release()
            return sequence

        return finish

    def sequence(self) -> int:
        return self.head()

    def snapshot(self, folder: Path) -> int:
        with self._committing:
            self._finish_pending()
            self._database.backup(str(folder))
            return self.head()

    def close(self) -> None:
        with self._committing:
            self._open = None

    @property
    def _database(self) -> Any:
        if self._open is None:
            raise Unavailable("The store has been closed.")
        return self._open

    @contextmanager
    def _releasing_on_failure(self) -> Iterator[None]:
        try:
            yield
        except BaseException as error:
            self._packing.forget()
            self._committing.release()
            if isinstance(error, OSError):
                raise Unavailable(
                    f"The store could not be written: {error}. "
                    "The last change was made either whole or not at all."
                ) from error
            raise

    @contextmanager
    def _between_commits(self) -> Iterator[None]:
        with self._committing:
            self._recover()
            yield

    def _prepare(self, changes: ChangeSet) -> Callable[[], int]:
        """All the work that needs the interpreter. What is returned only writes."""
        ids = tuple(node.id for node in changes.nodes)
        unsure = (i for i in ids if i.partition("#")[0] not in changes.minted)
        literals = {i: literal for i in unsure if (literal := self._states.literal(i))}
        found = (self._states.read(layout.node_key(i), each) for i, each in literals.items())
        stored = {node.id: node for node in found if node}
        changes.require_versions({node_id: node.version for node_id, node in stored.items()})
        sequence = self.head() + 1
        marks = changes.public_marks()
        count = self.public_count(sequence - 1) + marks.count("1")
        entry = Change(sequence=sequence, at=now(), ids=ids, public_marks=marks, public_count=count)
        fresh = Statements(
            private=[layout.entry(layout.log_key(sequence), json.encode(entry).decode())]
        )
        fresh.private += self._finder.marks(changes.puts)
        fresh.private += self._packing.learn(changes.puts) if self._compact else ()
        deleted = Statements(private=[layout.entry(HEAD.value, str(sequence - 1))])
        inserted = Statements(private=[layout.entry(HEAD.value, str(sequence))])
        files: dict[str, bytes] = {}
        replaced = [literal for literal in literals.values() if names_a_file(literal)]
        for node in changes.removals:
            deleted.add(self._stored(stored[node.id], literals[node.id]))
        for node in changes.committed:
            after = self._fresh(node, files)
            if node.id in stored:
                before = self._stored(stored[node.id], literals[node.id])
                deleted.add(before.without(after))
                inserted.add(after.without(before))
            else:
                fresh.add(after)
        bulk = fresh.as_nquads() if len(ids) - len(stored) >= BULK_FROM else b""
        if not bulk:
            inserted.add(fresh)
        update = as_update(deleted, inserted)

        def write() -> int:
            if files or replaced:
                self._states.files.prepare(files)
            if bulk:
                self._save_pending(update)
                # The projection has checked every IRI that came from outside.
                self._database.bulk_load(bulk, RdfFormat.N_QUADS, lenient=True)
                self._finish_pending()
            else:
                self._update(update)
            if files or replaced:
                self._states.files.settle(replaced)
            return sequence

        return write

    def _stored(self, node: Node, literal: str) -> Statements:
        return Statements(self._projection.triples(node), self._states.stored(node, literal))

    def _fresh(self, node: Node, files: dict[str, bytes]) -> Statements:
        return Statements(self._projection.triples(node), self._states.fresh(node, files))

    def _recover(self) -> bool:
        """Finish or undo a commit that was cut short. True if readers have seen half of it."""
        halved = self._finish_pending()
        if self._states.files.unsettled:
            self._database.flush()
            self._states.files.sweep(self._states.named_files())
        return halved

    def _require_own_key(self) -> None:
        """With another key nobody would be found, and every name would seem to be free."""
        files = self._states.files
        if self._values(PERSONAL_KEY.value) not in ([], [files.digest("")]):
            raise Unavailable(
                f"{files.folder / KEY_FILE} is not this store’s own. "
                "Copy the whole data folder, or restore a backup."
            )

    def _move_out_personal_states(self) -> None:
        """For a store that was written before a class was declared personal."""
        done = self._values(PERSONAL_CLASSES.value)
        if not (kinds := [kind for kind in PERSONAL_KINDS if kind.__name__ not in done]):
            return
        files: dict[str, bytes] = {}
        before = Statements()
        after = Statements(
            private=[layout.entry(PERSONAL_KEY.value, self._states.files.digest(""))]
        )
        for kind in kinds:
            after.private.append(layout.entry(PERSONAL_CLASSES.value, kind.__name__))
            for _, literal in self._states.literals(kind):
                if not names_a_file(literal):
                    node = layout.decode_node(literal)
                    before.private += self._states.stored(node, literal)
                    after.private += self._states.fresh(node, files)
        self._states.files.prepare(files)
        self._update(as_update(before, after))
        self._states.files.settle(())

    def _update(self, update: str) -> None:
        self._database.update(update)
        self._database.flush()

    def _save_pending(self, update: str) -> None:
        with self._pending.open("wb") as file:
            file.write(update.encode())
            file.flush()
            os.fsync(file.fileno())

    def _finish_pending(self) -> bool:
        if due := bool(self._values(layout.log_key(self.head() + 1))):
            self._update(self._pending.read_bytes().decode())
        self._pending.unlink(missing_ok=True)
        return due

    def _values(self, key: str) -> list[str]:
        quads = self._database.quads_for_pattern(NamedNode(key), VALUE, None, PRIVATE)
        return [quad.object.value for quad in quads]

    def _identify(self, folder: Path, base_url: str) -> Identity:
        if found := self._values(IDENTITY.value):
            require_known_format(json.decode(found[0])["format_version"], f"The store in {folder}")
            return json.decode(found[0], type=Identity)
        identity = Identity.new(base_url)
        entries = [
            layout.entry(IDENTITY.value, json.encode(identity).decode()),
            layout.entry(HEAD.value, "0"),
        ]
        self._update(as_update(Statements(), Statements(private=entries)))
        return identity


class StoreInUse(Unavailable):
    """Another process has the embedded store open."""


def _open_database(folder: Path) -> pyoxigraph.Store | None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        database = pyoxigraph.Store(str(folder))
        for left_by_a_killed_load in folder.glob("bulk-*.sst"):
            left_by_a_killed_load.unlink()
        return database
    except OSError as error:
        if "lock" in str(error).lower():
            raise StoreInUse(f"Another process is using the store in {folder}.") from error
        raise Unavailable(f"The store in {folder} cannot be opened: {error}") from error
