"""The registry's own terms, gathered from the entity declarations and written as OWL."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from enum import Enum, StrEnum
from functools import cache
from inspect import cleandoc
from typing import Any

from rdflib import OWL, RDF, RDFS, Graph, Literal, URIRef

from .code_definitions import CODE_LISTS, CODES
from .declarations import TAGGED, Field, Node, Public, fields_of
from .entities import ENTITIES
from .namespaces import Namespaces

OWN = "rg:"
PUBLISHED = tuple(kind for kind in ENTITIES if kind.rdf_class)

_DATATYPES = {bool: "xsd:boolean", int: "xsd:integer", date: "xsd:date", datetime: "xsd:dateTime"}
_SUPERCLASSES = {"rg:Transaction": "prov:Activity"}


class TermKind(StrEnum):
    CLASS = "class"
    PROPERTY = "property"
    VALUE = "value"


@dataclass(frozen=True)
class Term:
    name: str
    """Without its prefix, as in `freeFrom`: the fragment of its IRI."""
    kind: TermKind
    definition: str


def published_fields(kind: type[Node]) -> list[tuple[Field, Public]]:
    return [(field, field.public) for field in fields_of(kind).values() if field.public]


def datatype_of(field: Field, public: Public) -> str | None:
    """None where the values are IRIs."""
    if field.link or public.iri:
        return None
    return public.datatype or _DATATYPES.get(field.type, "xsd:string")


def codes_of(field: Field, public: Public) -> list[str]:
    """Every value that a field with a code list can take, as it is published."""
    return [public.iri(code) or "" if public.iri else code.value for code in field.choices]


@cache
def own_terms() -> list[Term]:
    """Classes, then properties, then values, each in alphabetical order."""
    terms = {term.name: term for term in _declared_terms() if term.definition}
    return sorted(terms.values(), key=lambda term: (list(TermKind).index(term.kind), term.name))


def empty_graph(namespaces: Namespaces) -> Graph:
    graph = Graph(bind_namespaces="none")
    for prefix, namespace in namespaces.prefixes.items():
        graph.bind(prefix, namespace)
    return graph


def vocabulary(namespaces: Namespaces) -> Graph:
    graph = empty_graph(namespaces)
    ontology = URIRef(namespaces.thing("ontology"))
    graph.add((ontology, RDF.type, OWL.Ontology))
    graph.add((ontology, RDFS.label, Literal("The Rightsgraph vocabulary", lang="en")))
    graph.add((ontology, RDFS.seeAlso, URIRef(namespaces.thing("ontology/shapes"))))
    for term in own_terms():
        subject = URIRef(namespaces.term(OWN + term.name))
        graph.add((subject, RDFS.label, Literal(term.name, lang="en")))
        graph.add((subject, RDFS.comment, Literal(term.definition, lang="en")))
        graph.add((subject, RDFS.isDefinedBy, ontology))
        if term.kind is not TermKind.PROPERTY:
            is_class = term.kind is TermKind.CLASS
            graph.add((subject, RDF.type, OWL.Class if is_class else OWL.NamedIndividual))
    for axiom in _axioms():
        subject, predicate, value = (URIRef(namespaces.term(name)) for name in axiom)
        graph.add((subject, predicate, value))
    return graph


def _declared_terms() -> Iterator[Term]:
    for kind in PUBLISHED:
        if kind.rdf_class.startswith(OWN):
            yield Term(kind.rdf_class.removeprefix(OWN), TermKind.CLASS, _summary(kind))
        for field, public in published_fields(kind):
            if public.term.startswith(OWN):
                yield Term(public.term.removeprefix(OWN), TermKind.PROPERTY, public.definition)
            codes = _own_codes(field, public)
            are_classes = public.term == "rdf:type"
            if codes and not are_classes:
                definition = CODE_LISTS.get(field.type) or _summary(field.type)
                yield Term(field.type.__name__, TermKind.CLASS, definition)
            for code in codes:
                code_kind = TermKind.CLASS if are_classes else TermKind.VALUE
                yield Term(code.value, code_kind, CODES.get(code.value, ""))


def _axioms() -> Iterator[tuple[str, str, str]]:
    yield from ((name, "rdfs:subClassOf", parent) for name, parent in _SUPERCLASSES.items())
    uses: dict[str, list[tuple[type[Node], Field, Public]]] = {}
    for kind in PUBLISHED:
        for field, public in published_fields(kind):
            uses.setdefault(public.term, []).append((kind, field, public))
            for code in _own_codes(field, public):
                if public.term == "rdf:type":
                    yield OWN + code.value, "rdfs:subClassOf", kind.rdf_class
                else:
                    yield OWN + code.value, "rdf:type", OWN + field.type.__name__
    for name, places in uses.items():
        if name.startswith(OWN):
            yield from _property_axioms(name, places)


def _property_axioms(
    name: str, uses: list[tuple[type[Node], Field, Public]]
) -> Iterator[tuple[str, str, str]]:
    """A domain or range is stated only where every use agrees, since OWL intersects several."""
    is_literal = datatype_of(*uses[0][1:])
    yield name, "rdf:type", "owl:DatatypeProperty" if is_literal else "owl:ObjectProperty"
    domains = {kind.rdf_class for kind, _, _ in uses}
    ranges = {_range(field, public) for _, field, public in uses}
    for predicate, classes in (("rdfs:domain", domains), ("rdfs:range", ranges)):
        if len(classes) == 1 and (only := classes.pop()):
            yield name, predicate, only


def _range(field: Field, public: Public) -> str | None:
    if public.datatype == TAGGED:
        return "rdfs:Literal"
    if field.link:
        return next((k.rdf_class for k in PUBLISHED if k.__name__ == field.link.target), None)
    return OWN + field.type.__name__ if _own_codes(field, public) else datatype_of(field, public)


def _own_codes(field: Field, public: Public) -> list[Enum]:
    named = zip(field.choices, codes_of(field, public), strict=True)
    return [code for code, name in named if name.startswith(OWN)]


def _summary(documented: Any) -> str:
    return " ".join(cleandoc(documented.__doc__ or "").partition("\n\n")[0].split())
