"""How an entity's fields are declared. RDF, Neo4j properties, JSON and shapes all follow from it.

A field is private unless it is annotated `Public`, so forgetting an annotation leaks nothing.
"""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, ClassVar, TypeVar, Union, get_args, get_origin, get_type_hints

from msgspec import Struct, structs

TAGGED = "rdf:langString"
"""The datatype of a `Text`, which is a plain string where its language is not known."""


@dataclass(frozen=True)
class Public:
    """The field is published under this RDF term."""

    term: str
    definition: str = ""
    """What the term means. Each `rg:` term is defined where it is declared."""
    iri: Callable[[Any], str | None] | None = None
    """Turns a value into an IRI or prefixed name. None from it leaves the value out."""
    datatype: str = ""
    """Overrides the datatype that the Python type implies."""


@dataclass(frozen=True)
class Link:
    """The field holds the ids of other nodes."""

    relationship: str
    """The edge's name in a property graph."""
    target: str = ""
    """The name of the class linked to; empty where there are several."""
    part: bool = False
    """The linked nodes exist only as parts of this one, and are published with it."""


@dataclass(frozen=True)
class Indexed:
    """Nodes can be found by this field's value."""


# Being frozen, nodes form no cycles, so the garbage collector is spared them.
class Node(
    Struct, frozen=True, kw_only=True, omit_defaults=True, tag=True, tag_field="class", gc=False
):
    rdf_class: ClassVar[str] = ""
    """Nodes of a class without one are never published."""
    prefix: ClassVar[str] = ""
    """What ids of this class start with, as in `work/1000`. Parts extend their owner's id."""
    personal: ClassVar[bool] = False
    """Removing or overwriting such a node destroys what its private fields held."""

    id: str
    version: int = 0
    """How many times the node has been written; 0 for one not yet stored."""
    private: bool = False

    @property
    def public(self) -> bool:
        return bool(self.rdf_class) and not self.private


N = TypeVar("N", bound=Node)


@dataclass(frozen=True)
class Field:
    name: str
    type: type
    """Of one value, whether the field holds one or many."""
    many: bool
    required: bool
    public: Public | None
    link: Link | None
    indexed: bool

    def values(self, node: Node) -> tuple[Any, ...]:
        value = getattr(node, self.name)
        if self.many:
            return value
        return () if value is None or value == "" else (value,)

    @property
    def choices(self) -> list[Any]:
        return list(self.type) if issubclass(self.type, Enum) else []


@cache
def fields_of(kind: type[Node]) -> dict[str, Field]:
    hints = get_type_hints(kind, include_extras=True)
    return {
        field.name: _declared(field.name, hints[field.name], field.required)
        for field in structs.fields(kind)
    }


def indexed_field(kind: type[Node], name: str) -> Field:
    field = fields_of(kind)[name]
    if not field.indexed:
        raise TypeError(f"{kind.__name__}.{name} is not declared Indexed")
    return field


def _declared(name: str, hint: Any, required: bool) -> Field:
    hint, *marks = get_args(hint) if get_origin(hint) is Annotated else (hint,)
    marked = {type(mark): mark for mark in marks}
    many = get_origin(hint) is tuple
    if many or get_origin(hint) in (Union, UnionType):
        options = [option for option in get_args(hint) if option not in (NoneType, ...)]
        hint = options[0] if len(options) == 1 else Struct
    return Field(
        name, hint, many, required, marked.get(Public), marked.get(Link), Indexed in marked
    )


def own_term(value: str) -> str:
    """For `Public.iri`: a code list whose members are terms of the registry's vocabulary."""
    return f"rg:{value}"


def serial(node_id: str) -> int:
    """The number in a sequential id. A smaller one is older."""
    return int(node_id.rpartition("/")[2])
