"""The public graph: the only place where nodes become RDF."""

from collections.abc import Callable
from datetime import date, datetime
from functools import cache, lru_cache
from operator import attrgetter
from typing import Any

from msgspec.json import encode
from pyoxigraph import Literal, NamedNode

from ..ontology.declarations import TAGGED, Field, Node, fields_of
from ..ontology.namespaces import Namespaces

DATATYPES: dict[type, str] = {
    bool: "xsd:boolean",
    int: "xsd:integer",
    date: "xsd:date",
    datetime: "xsd:dateTime",
}

_REMEMBERED = 1024
_Writer = Callable[[Any], str | None]


def literal(text: str) -> str:
    """A string literal for N-Triples or SPARQL, whose escapes are a superset of JSON's."""
    return encode(text).decode()


def published_alike(first: Node | None, second: Node | None) -> bool:
    """Whether two states of a node have the same public values. None stands for no node."""
    if not (first and first.public and second and second.public):
        return not any(node and node.public for node in (first, second))
    kind = type(first)
    return kind is type(second) and _public_values(kind)(first) == _public_values(kind)(second)


@cache
def _public_values(kind: type[Node]) -> Callable[[Node], object]:
    return attrgetter("id", *(name for name, field in fields_of(kind).items() if field.public))


class Projection:
    """Writes the public fields of public nodes, as their declarations say."""

    def __init__(self, namespaces: Namespaces) -> None:
        self.namespaces = namespaces
        self._plans: dict[type[Node], tuple[str, list[tuple[Field, str, _Writer]]]] = {}

    def triples(self, node: Node) -> list[str]:
        """N-Triples lines, each ending with a newline. A private node has none."""
        if not node.public:
            return []
        kind = type(node)
        typing, plan = self._plans.get(kind) or self._plans.setdefault(kind, self._plan(kind))
        subject = self._thing(node.id)
        lines = [f"{subject} {typing} .\n"]
        for field, predicate, write in plan:
            for value in field.values(node):
                if written := write(value):
                    lines.append(f"{subject} {predicate} {written} .\n")
        return lines

    def _plan(self, kind: type[Node]) -> tuple[str, list[tuple[Field, str, _Writer]]]:
        plan = [
            (field, self._term(field.public.term), self._writer(field))
            for field in fields_of(kind).values()
            if field.public
        ]
        return f"{self._term('rdf:type')} {self._term(kind.rdf_class)}", plan

    def _writer(self, field: Field) -> _Writer:
        assert field.public
        if field.link:
            return self._thing
        if iri := field.public.iri:
            return lru_cache(_REMEMBERED)(lambda value: self._checked(iri(value)))
        if field.public.datatype == TAGGED:
            return _tagged
        if datatype := field.public.datatype or DATATYPES.get(field.type):
            suffix = f"^^{self._term(datatype)}"
            return lambda value: f'"{_lexical(value, datatype)}"{suffix}'
        return literal

    def _thing(self, node_id: str) -> str:
        return f"<{self.namespaces.base_url}/{node_id}>"

    def _checked(self, name: str | None) -> str | None:
        """Left out if it is no IRI, so that every export parses."""
        try:
            return str(NamedNode(self.namespaces.term(name))) if name else None
        except ValueError:
            return None

    def _term(self, name: str) -> str:
        return f"<{self.namespaces.term(name)}>"


def _tagged(value: Any) -> str:
    try:
        return f"{literal(value.text)}@{Literal('', language=value.language).language}"
    except ValueError:
        return literal(value.text)


def _lexical(value: Any, datatype: str) -> str:
    if datatype == "xsd:gYear":
        return f"{value:05d}" if value < 0 else f"{value:04d}"
    return encode(value).decode().strip('"')
