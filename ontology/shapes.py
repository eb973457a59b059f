"""SHACL shapes for the public graph, from the entity declarations.

They are closed: a property that is not declared public is a violation.
"""

from collections.abc import Iterable

from rdflib import RDF, SH, BNode, Graph, Literal, URIRef
from rdflib.collection import Collection
from rdflib.term import Node as RdfTerm

from .declarations import TAGGED, Field, Node, Public
from .namespaces import Namespaces
from .vocabulary import PUBLISHED, codes_of, datatype_of, empty_graph, published_fields

_Constraints = dict[URIRef, RdfTerm]
_CLASSES = {kind.__name__: kind.rdf_class for kind in PUBLISHED}


def shapes(namespaces: Namespaces) -> Graph:
    writer = _ShapeWriter(namespaces)
    for kind in PUBLISHED:
        writer.add_shape(kind)
    return writer.graph


class _ShapeWriter:
    def __init__(self, namespaces: Namespaces) -> None:
        self._namespaces = namespaces
        self._shapes = namespaces.thing("ontology/shapes#")
        self.graph = empty_graph(namespaces)
        self.graph.bind("sh", SH)
        self.graph.bind("shape", self._shapes)

    def add_shape(self, kind: type[Node]) -> None:
        shape = URIRef(self._shapes + kind.__name__)
        self._describe(
            shape,
            {
                RDF.type: SH.NodeShape,
                SH.targetClass: self._iri(kind.rdf_class),
                SH.nodeKind: SH.IRI,
                SH.closed: Literal(True),
            },
        )
        properties = [self._types(kind)] + [
            self._cardinality(field, public) | self._values(field, public)
            for field, public in published_fields(kind)
            if public.term != "rdf:type"
        ]
        for constraints in properties:
            self.graph.add((shape, SH.property, self._describe(BNode(), constraints)))

    def _types(self, kind: type[Node]) -> _Constraints:
        """Its class, and one more for each field that narrows it."""
        narrowing = [
            (f, public) for f, public in published_fields(kind) if public.term == "rdf:type"
        ]
        names = [kind.rdf_class, *(name for use in narrowing for name in codes_of(*use))]
        return {
            SH.path: RDF.type,
            SH["in"]: self._list(map(self._iri, names)),
            SH.minCount: Literal(1 + sum(field.required for field, _ in narrowing)),
            SH.maxCount: Literal(1 + len(narrowing)),
        }

    def _cardinality(self, field: Field, public: Public) -> _Constraints:
        constraints: _Constraints = {SH.path: self._iri(public.term)}
        if field.required:
            constraints[SH.minCount] = Literal(1)
        if not field.many:
            constraints[SH.maxCount] = Literal(1)
        return constraints

    def _values(self, field: Field, public: Public) -> _Constraints:
        datatype = datatype_of(field, public)
        if codes := codes_of(field, public):
            return {SH["in"]: self._list(map(Literal if datatype else self._iri, codes))}
        if datatype == TAGGED:
            types = map(self._iri, (TAGGED, "xsd:string"))
            return {SH["or"]: self._list(self._describe(BNode(), {SH.datatype: t}) for t in types)}
        if datatype:
            return {SH.datatype: self._iri(datatype)}
        if not field.link:
            return {SH.nodeKind: SH.IRI}
        # A link must lead to something public. What it led to may since have been retired.
        targets = [_CLASSES[field.link.target]] if field.link.target else _CLASSES.values()
        options = [
            self._describe(BNode(), {SH["class"]: self._iri(name)})
            for name in dict.fromkeys([*targets, _CLASSES["Tombstone"]])
        ]
        return {SH.nodeKind: SH.IRI, SH["or"]: self._list(options)}

    def _describe(self, subject: URIRef | BNode, constraints: _Constraints) -> RdfTerm:
        for predicate, value in constraints.items():
            self.graph.add((subject, predicate, value))
        return subject

    def _list(self, items: Iterable[RdfTerm]) -> RdfTerm:
        return Collection(self.graph, BNode(), list(items)).uri

    def _iri(self, name: str) -> URIRef:
        return URIRef(self._namespaces.term(name))
