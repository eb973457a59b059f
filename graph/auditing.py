"""Looking for damage while others go on writing: they wait only for a portion at a time."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager
from itertools import chain, groupby
from typing import TypeVar

from ..ontology.declarations import Node
from .batches import portions
from .store import Store

T = TypeVar("T")
Damage = tuple[str, str]
"""The node or file concerned, and the problem."""
Pause = Callable[[], AbstractContextManager[object]]
"""Inside its block nothing is written, and whatever is being compared has caught up."""

NODES_PER_PAUSE = 500
_CHUNK_WEIGHT = 50


def examined(
    store: Store,
    kinds: Iterable[type[Node]],
    pause: Pause,
    examine: Callable[[list[Node]], Iterable[Damage]],
) -> Iterator[Damage]:
    """`examine` is given nodes of one class, as they stand. Those made meanwhile may be missed."""
    began = store.head()
    everything = chain.from_iterable(map(store.scan, kinds))
    for nodes in portions(everything, NODES_PER_PAUSE, _CHUNK_WEIGHT):
        with pause():
            if store.head() != began:
                current = store.get([node.id for node in nodes])
                nodes = [current[node.id] for node in nodes if node.id in current]
            found = [each for _, alike in groupby(nodes, type) for each in examine(list(alike))]
        yield from found


def confirmed(
    things: Iterable[T], pause: Pause, examine: Callable[[T], Iterable[Damage]]
) -> Iterator[Damage]:
    """What seems wrong may be a change under way, so it is looked at again in a pause."""
    for thing in things:
        if any(examine(thing)):
            with pause():
                found = list(examine(thing))
            yield from found
