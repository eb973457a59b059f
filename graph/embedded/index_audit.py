"""Comparing the private index with the entries that the nodes should have."""

from collections.abc import Iterator
from typing import Any

from pyoxigraph import Literal, NamedNode, Quad

from ...ontology.declarations import Node
from ...ontology.entities import ENTITIES
from ..store import Store
from .finding import Finder, KeyFor
from .layout import INDEX, PRIVATE, VALUE


def index_faults(
    database: Any, finder: Finder, key_for: KeyFor, store: Store
) -> Iterator[tuple[str, str]]:
    """Each node that is at fault, with the problem. Values are left out, as they may be private."""

    def entries() -> Iterator[Any]:
        held = database.quads_for_pattern(None, VALUE, None, PRIVATE)
        return (quad for quad in held if quad.subject.value.startswith(INDEX))

    def keys(node: Node | None) -> set[str]:
        return set(finder.keys(node, key_for)) if node else set()

    accounted = 0
    for kind in ENTITIES:
        for node in store.scan(kind):
            for key in keys(node):
                if Quad(NamedNode(key), VALUE, Literal(node.id), PRIVATE) in database:
                    accounted += 1
                else:
                    yield node.id, f"lacks its entry in the index {_name(key)}"
            if finder.marks([node]):
                yield node.id, "has entries in an index that is marked as empty"
    if accounted != sum(1 for _ in entries()):
        for key, node_id in ((quad.subject.value, quad.object.value) for quad in entries()):
            if key not in keys(store.get([node_id]).get(node_id)):
                yield node_id, f"has a stray entry in the index {_name(key)}"


def _name(key: str) -> str:
    return key.removeprefix(INDEX).partition(":")[0]
