"""Large commits one after another, each worked out while the one before is being written.

Writing needs no interpreter, so the two have a core each. Only the conveyor's own user sees the
commit that is on its way, and other writers wait until it has arrived.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager

from ..ontology.declarations import N, Node, indexed_field
from ..ontology.entities import Findable
from .embedded.store import EmbeddedStore
from .store import Change, ChangeSet, Store
from .text_index import Hits, TextIndex


class Conveyor(Store):
    """For one thread. A commit is durable once the next has begun, or after `rest` or `close`."""

    def __init__(self, real: EmbeddedStore, text: TextIndex) -> None:
        self.identity = real.identity
        self._real = real
        self._text = text
        self._writer = ThreadPoolExecutor(1, "conveyor")
        self._turn: ExitStack | None = None
        self._writing: Future[None] | None = None
        self._ahead: dict[str, Node | None] = {}
        self._by_class: dict[type[Node], list[Node]] = {}

    def get(self, ids: Collection[str]) -> dict[str, Node]:
        found = self._real.get([i for i in ids if i not in self._ahead])
        return found | {i: node for i in ids if (node := self._ahead.get(i))}

    def find(self, kind: type[Node], field: str, values: Collection[str]) -> set[str]:
        if not (wanted := set(values)):
            return set()
        held = indexed_field(kind, field).values
        ahead = (n.id for n in self._by_class.get(kind, ()) if not wanted.isdisjoint(held(n)))
        return {i for i in self._real.find(kind, field, wanted) if i not in self._ahead}.union(
            ahead
        )

    def scan(self, kind: type[N]) -> Iterator[N]:
        self._settle()
        return self._real.scan(kind)

    def sharing_keys(self, kind: type[Findable], keys: Iterable[str]) -> set[str]:
        wanted = set(keys)
        ahead = (node for node in self._by_class.get(kind, ()) if isinstance(node, Findable))
        found = {i for i in self._text.sharing_keys(kind, wanted) if i not in self._ahead}
        return found.union(node.id for node in ahead if not wanted.isdisjoint(node.keys))

    def some_sharing(self, kind: type[Findable], keys: Iterable[str], count: int) -> set[str]:
        return self._text.some_sharing(kind, keys, count)

    def search(self, kind: type[Findable], words: Sequence[str], *, limit: int) -> Hits:
        self._settle()
        return self._text.search(kind, words, limit=limit)

    def catch_up(self) -> None:
        if not self._writing:
            self._text.catch_up()

    def commit(self, changes: ChangeSet) -> int:
        self._settle()
        self._text.catch_up()
        sequence = self._real.head() + 1
        index = self._text.start_following(changes, sequence)
        try:
            write = self._real.start_commit(changes)
        except BaseException:
            index(False)
            raise

        def finish() -> None:
            written = 0
            try:
                written = write()
            finally:
                index(written == sequence)

        self._writing = self._writer.submit(finish)
        self._ahead = dict.fromkeys(node.id for node in changes.removals)
        self._by_class = defaultdict(list)
        for node in changes.committed:
            self._ahead[node.id] = node
            self._by_class[type(node)].append(node)
        return sequence

    def head(self) -> int:
        self._settle()
        return self._real.head()

    def changes(self, after: int, limit: int) -> list[Change]:
        self._settle()
        return self._real.changes(after, limit)

    @contextmanager
    def exclusive(self) -> Iterator[None]:
        """The turn is kept afterwards, unless someone is waiting for it."""
        if self._writing and self._writing.done():
            self._settle()  # This thread may since have written to the store directly.
        if not self._turn:
            self._turn = ExitStack()
            self._turn.enter_context(self._real.exclusive())
        yield
        if self._real.exclusive().awaited:
            self.rest()

    def rest(self) -> None:
        """Wait for what is on its way, and let other writers in."""
        turn, self._turn = self._turn, None
        with turn or ExitStack():
            self._settle()

    def close(self) -> None:
        with self._writer:
            self.rest()

    def _settle(self) -> None:
        writing, self._writing = self._writing, None
        self._ahead, self._by_class = {}, {}
        if writing:
            writing.result()
            self._text.catch_up()  # A job's heartbeat may have taken the commit's place in the log.
