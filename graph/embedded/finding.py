"""Finding nodes by an indexed field: through their public triples where those can serve.

An entry in the private index costs as much disk as three triples, so only what has no triple
gets one.
"""

from collections.abc import Callable, Collection
from functools import cache
from typing import Any

from pyoxigraph import DefaultGraph, Literal, NamedNode

from ...ontology.declarations import Field, Node, fields_of, indexed_field
from ...ontology.namespaces import Namespaces
from . import layout
from .layout import PRIVATE, VALUE

KeyFor = Callable[[type[Node], str, str], str]
_FOUND_BY_TRIPLES = frozenset(
    "Record.source Record.number Record.manifestation Manifestation.work Work.family "
    "Contribution.agent".split()
)
"""Part of the store's format: a change needs a new format version."""


class Finder:
    """In a store of format 1 every indexed value has an entry, and `by_triples` is off."""

    def __init__(self, database: Callable[[], Any], names: Namespaces, *, by_triples: bool) -> None:
        self._database = database
        self._names = names
        self._by_triples = by_triples

    def keys(self, node: Node, key_for: KeyFor) -> list[str]:
        """Those under which the node has entries in the private index."""
        kind = type(node)
        return [
            key_for(kind, field.name, value)
            for field in _entered(kind, self._by_triples and node.public)
            for value in field.values(node)
        ]

    def marks(self, nodes: Collection[Node]) -> list[str]:
        """Statements that say which fields have ever had entries. The others need no look-up."""
        if not self._by_triples:
            return []
        used = {
            _mark(type(node), field)
            for node in nodes
            for field in _entered(type(node), node.public)
            if getattr(node, field.name)
        }
        return [layout.entry(key, "") for key in sorted(used) if not self._has(key)]

    def find(self, kind: type[Node], name: str, values: Collection[str], key: KeyFor) -> set[str]:
        field, match = indexed_field(kind, name), self._database().quads_for_pattern
        found: set[str] = set()
        if not self._by_triples or self._has(_mark(kind, field)):
            keys = (NamedNode(key(kind, name, value)) for value in values)
            found = {q.object.value for each in keys for q in match(each, VALUE, None, PRIVATE)}
        if self._by_triples and _has_triples(kind, field):
            found |= self._subjects(kind, field, values)
        return found

    def _subjects(self, kind: type[Node], field: Field, values: Collection[str]) -> set[str]:
        assert field.public
        match, graph = self._database().quads_for_pattern, DefaultGraph()
        predicate, base = NamedNode(self._names.term(field.public.term)), self._names.thing("")
        found = set()
        for value in values:
            try:
                wanted = NamedNode(base + value) if field.link else Literal(value)
            except ValueError:  # No triple can hold it.
                continue
            found.update(
                q.subject.value[len(base) :] for q in match(None, predicate, wanted, graph)
            )
        # Other classes use some of the same terms.
        if kind.prefix:
            return {i for i in found if i.startswith(f"{kind.prefix}/")}
        return {i for i in found if f"#{kind.__name__.lower()}-" in i}

    def _has(self, key: str) -> bool:
        quads = self._database().quads_for_pattern(NamedNode(key), VALUE, None, PRIVATE)
        return next(quads, None) is not None


def _mark(kind: type[Node], field: Field) -> str:
    return f"urn:rg:indexed:{kind.__name__}.{field.name}"


@cache
def _entered(kind: type[Node], has_triples: bool) -> list[Field]:
    indexed = (field for field in fields_of(kind).values() if field.indexed)
    return [field for field in indexed if not (has_triples and _has_triples(kind, field))]


def _has_triples(kind: type[Node], field: Field) -> bool:
    return f"{kind.__name__}.{field.name}" in _FOUND_BY_TRIPLES
