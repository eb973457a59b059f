"""A unit of work: reads see its own writes, and all its writes are committed together."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from typing import TypeVar

from msgspec.structs import replace

from ..ontology.declarations import N, Node, indexed_field
from ..ontology.entities import Counter
from ..ontology.errors import Conflict, NotFound
from .harvest.notes import with_harvest_notes
from .store import ChangeSet, Store

FIRST_NUMBER = 1000
ATTEMPTS = 5
_UNREAD = object()

Result = TypeVar("Result")


class Session:
    """For one thread. Each node is read from the store at most once."""

    def __init__(self, store: Store) -> None:
        self.store = store
        self._read: dict[str, Node | None] = {}
        self._written: dict[str, Node | None] = {}
        self._put: dict[type[Node], set[str]] = defaultdict(set)
        self._minted: set[str] = set()
        self._counter_is_sound: dict[type[Node], bool] = {}

    def nodes(self, ids: Iterable[str]) -> dict[str, Node]:
        """Those that exist, in the order asked for."""
        wanted = [node_id for node_id in ids if node_id]
        unread = {i for i in wanted if i not in self._read and i not in self._written}
        if unread:
            self._read.update(dict.fromkeys(unread))
            self._read.update(self.store.get(self._not_new(unread)))
        current = ((i, self._written[i] if i in self._written else self._read[i]) for i in wanted)
        return {node_id: node for node_id, node in current if node is not None}

    def get_all(self, kind: type[N], ids: Iterable[str]) -> dict[str, N]:
        return {i: node for i, node in self.nodes(ids).items() if isinstance(node, kind)}

    def get(self, kind: type[N], node_id: str) -> N | None:
        node = self._written.get(node_id, self._read.get(node_id, _UNREAD))
        if node is _UNREAD:
            node = self.nodes([node_id]).get(node_id)
        return node if isinstance(node, kind) else None

    def require(self, kind: type[N], node_id: str) -> N:
        node = self.get(kind, node_id)
        if node is None:
            raise NotFound(f"There is no {node_id}.")
        return node

    def stored(self, node_id: str) -> Node | None:
        """A node already read, as it was before this session's writes."""
        return self._read.get(node_id)

    def find(self, kind: type[N], field: str, values: Collection[str]) -> list[N]:
        """The nodes whose `Indexed` field holds any of the values, oldest id first."""
        wanted = set(values) - {""}
        if not wanted:
            return []
        declared = indexed_field(kind, field)
        # Nothing that is stored can link to a node that this session has made.
        ids = self.store.find(kind, field, self._not_new(wanted) if declared.link else wanted)
        nodes = self.get_all(kind, ids | self._put[kind]).values()
        found = [node for node in nodes if not wanted.isdisjoint(declared.values(node))]
        return sorted(found, key=lambda node: (len(node.id), node.id))

    def put(self, node: N) -> N:
        """Write a node. One that this session has not read is taken to be new."""
        stored = self._read.get(node.id)
        version = stored.version if stored else 0
        if node.version != version:
            node = replace(node, version=version)
        self._written[node.id] = node
        self._put[type(node)].add(node.id)
        return node

    def overwrite(self, node: N) -> N:
        """Write a node whether or not one with its id exists."""
        self.nodes([node.id])
        return self.put(node)

    def remove(self, node_id: str) -> None:
        self.nodes([node_id])
        self._written[node_id] = None

    def counter(self, kind: type[Node]) -> Counter:
        counter_id = f"{Counter.prefix}/{kind.prefix}"
        return self.get(Counter, counter_id) or Counter(id=counter_id, next=FIRST_NUMBER)

    def next_number(self, kind: type[Node]) -> int:
        """The counter is committed with the session's other writes, so none is given twice."""
        counter = self.counter(kind)
        self.put(replace(counter, next=counter.next + 1))
        return counter.next

    def mint(self, kind: type[Node]) -> str:
        """The next identifier. The store is not asked about it or its parts, as they are new."""
        node_id = f"{kind.prefix}/{self.next_number(kind)}"
        if kind not in self._counter_is_sound:
            self._counter_is_sound[kind] = not self.store.get([node_id])
        if self._counter_is_sound[kind]:
            self._minted.add(node_id)
        return node_id

    def minted(self, node_id: str) -> bool:
        return node_id in self._minted

    def changes(self) -> ChangeSet:
        """What differs from the store. Writing a node back as it was is no change."""
        puts, removals = [], []
        for node_id, node in self._written.items():
            stored = self._read.get(node_id)
            if node is not None and node != stored:
                puts.append(node)
            elif node is None and stored is not None:
                removals.append(stored)
        former = {node.id: stored for node in puts if (stored := self._read.get(node.id))}
        return ChangeSet(puts=puts, removals=removals, former=former, minted=self._minted)

    def _not_new(self, ids: set[str]) -> set[str]:
        return {i for i in ids if i.partition("#")[0] not in self._minted} if self._minted else ids


def transact(store: Store, work: Callable[[Session], Result]) -> Result:
    """Run `work` alone and commit what it wrote. After a conflict it runs again from the start."""
    attempts_left = ATTEMPTS
    while True:
        with store.exclusive():
            session = Session(store)
            result = work(session)
            changes = session.changes()
            try:
                if changes.nodes:
                    store.commit(with_harvest_notes(session, changes))
                return result
            except Conflict:
                attempts_left -= 1
                if not attempts_left:
                    raise
