"""Comparing the public triples that a database holds with those that the nodes should have."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Any

import pyoxigraph
from pyoxigraph import DefaultGraph, NamedNode, Quad, RdfFormat

from ..ontology.entities import ENTITIES
from .store import Store
from .triples import Projection

_COUNT = "SELECT (COUNT(*) AS ?triples) { ?s ?p ?o }"


def triple_faults(database: Any, projection: Projection, store: Store) -> Iterator[tuple[str, str]]:
    """Each node or subject that is at fault, with the problem."""
    thing, graph, accounted = projection.namespaces.thing, DefaultGraph(), 0
    for kind in (each for each in ENTITIES if each.rdf_class):
        for node in (each for each in store.scan(kind) if each.public):
            held = set(database.quads_for_pattern(NamedNode(thing(node.id)), None, None, graph))
            accounted += len(held)
            lines = "".join(projection.triples(node))
            if held != (wanted := set(pyoxigraph.parse(lines, RdfFormat.N_TRIPLES))):
                wanted = _as_stored(wanted)
                yield from ((node.id, f"lacks its triple {p}") for p in _terms(wanted - held))
                yield from ((node.id, f"has a stray triple {p}") for p in _terms(held - wanted))
    if accounted != int(next(database.query(_COUNT))[0].value):
        everything = database.quads_for_pattern(None, None, None, graph)
        for subject, _ in groupby(quad.subject.value for quad in everything):
            node_id = subject.removeprefix(thing(""))
            node = store.get([node_id]).get(node_id)
            if not (node and node.public):
                yield node_id, f"has public triples, but {'is private' if node else 'is no node'}"


def _as_stored(quads: set[Quad]) -> set[Quad]:
    """Oxigraph gives numbers and dates back in their canonical spelling."""
    database = pyoxigraph.Store()
    database.extend(quads)
    return set(database)


def _terms(quads: Iterable[Quad]) -> list[str]:
    return sorted({str(quad.predicate) for quad in quads})
