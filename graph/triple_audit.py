"""Comparing the public triples that a database holds with those that the nodes should have."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Any

import pyoxigraph
from pyoxigraph import DefaultGraph, NamedNode, Quad, RdfFormat

from ..ontology.declarations import Node
from ..ontology.entities import ENTITIES
from .auditing import Damage, Pause, confirmed, examined
from .store import Store
from .triples import Projection

_COUNT = "SELECT (COUNT(*) AS ?triples) { ?s ?p ?o }"


def triple_faults(
    database: Any, projection: Projection, store: Store, pause: Pause
) -> Iterator[Damage]:
    thing, graph, accounted = projection.namespaces.thing, DefaultGraph(), 0

    def compare(nodes: list[Node]) -> Iterator[Damage]:
        nonlocal accounted
        for node in (each for each in nodes if each.public):
            held = set(database.quads_for_pattern(NamedNode(thing(node.id)), None, None, graph))
            accounted += len(held)
            lines = "".join(projection.triples(node))
            if held != (wanted := set(pyoxigraph.parse(lines, RdfFormat.N_TRIPLES))):
                wanted = _as_stored(wanted)
                yield from ((node.id, f"lacks its triple {p}") for p in _terms(wanted - held))
                yield from ((node.id, f"has a stray triple {p}") for p in _terms(held - wanted))

    def unowned(subject: Any) -> Iterator[Damage]:
        node_id = subject.value.removeprefix(thing(""))
        node = store.get([node_id]).get(node_id)
        held = database.quads_for_pattern(subject, None, None, graph)
        if not (node and node.public) and next(held, None) is not None:
            yield node_id, f"has public triples, but {'is private' if node else 'is no node'}"

    yield from examined(store, [kind for kind in ENTITIES if kind.rdf_class], pause, compare)
    if accounted != int(next(database.query(_COUNT))[0].value):
        everything = database.quads_for_pattern(None, None, None, graph)
        subjects = (subject for subject, _ in groupby(quad.subject for quad in everything))
        yield from confirmed(subjects, pause, unowned)


def _as_stored(quads: set[Quad]) -> set[Quad]:
    """Oxigraph gives numbers and dates back in their canonical spelling."""
    database = pyoxigraph.Store()
    database.extend(quads)
    return set(database)


def _terms(quads: Iterable[Quad]) -> list[str]:
    return sorted({str(quad.predicate) for quad in quads})
