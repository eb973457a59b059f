"""Comparing the private index with the entries that the nodes should have."""

from collections.abc import Iterator
from typing import Any

from pyoxigraph import Literal, NamedNode, Quad

from ...ontology.declarations import Node
from ...ontology.entities import ENTITIES
from ..auditing import Damage, Pause, confirmed, examined
from ..store import Store
from .finding import Finder, KeyFor
from .layout import INDEX, PRIVATE, VALUE


def index_faults(
    database: Any, finder: Finder, key_for: KeyFor, store: Store, pause: Pause
) -> Iterator[Damage]:
    """Values are left out, as they may be private."""

    def entries() -> Iterator[Any]:
        held = database.quads_for_pattern(None, VALUE, None, PRIVATE)
        return (quad for quad in held if quad.subject.value.startswith(INDEX))

    def keys(node: Node | None) -> set[str]:
        return set(finder.keys(node, key_for)) if node else set()

    def compare(nodes: list[Node]) -> Iterator[Damage]:
        nonlocal accounted
        for node in nodes:
            for key in keys(node):
                if Quad(NamedNode(key), VALUE, Literal(node.id), PRIVATE) in database:
                    accounted += 1
                else:
                    yield node.id, f"lacks its entry in the index {_name(key)}"
            if finder.marks([node]):
                yield node.id, "has entries in an index that is marked as empty"

    def unowned(entry: Any) -> Iterator[Damage]:
        key, node_id = entry.subject.value, entry.object.value
        if key not in keys(store.get([node_id]).get(node_id)) and entry in database:
            yield node_id, f"has a stray entry in the index {_name(key)}"

    accounted = 0
    yield from examined(store, ENTITIES, pause, compare)
    if accounted != sum(1 for _ in entries()):
        yield from confirmed(entries(), pause, unowned)


def _name(key: str) -> str:
    return key.removeprefix(INDEX).partition(":")[0]
