"""A thing's triples as JSON-LD that also reads well as plain JSON."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from pyoxigraph import Literal, Quad

from ..ontology.declarations import TAGGED
from ..ontology.namespaces import Namespaces
from ..ontology.vocabulary import OWN, PUBLISHED, codes_of, datatype_of, published_fields

CONTEXT_PATH = "/context.jsonld"
_NATIVE = {"xsd:string": str, "xsd:integer": int, "xsd:boolean": "true".__eq__}
_MIXED = "mixed"


@dataclass(frozen=True)
class _Key:
    name: str
    term: str
    value_type: str
    """A datatype, `@id` for a thing, `@vocab` for a term of a vocabulary, or `mixed`."""
    many: bool
    nests: bool = False

    @property
    def definition(self) -> dict[str, str] | str:
        coercion = {} if self.value_type in (*_NATIVE, _MIXED) else {"@type": self.value_type}
        details = coercion | ({"@container": "@set"} if self.many else {})
        return {"@id": self.term, **details} if details else self.term


class JsonLd:
    def __init__(self, namespaces: Namespaces) -> None:
        self._namespaces = namespaces
        self._type = namespaces.term("rdf:type")
        self._keys = {namespaces.term(key.term): key for key in _keys(namespaces)}

    def document(self, iri: str, triples: Iterable[Quad], context_url: str = "") -> dict[str, Any]:
        """Parts are nested, and links from elsewhere stand under `@reverse`.

        Without a URL for its context, it holds as much of that as it needs.
        """
        about: dict[str, list[Quad]] = {}
        for triple in triples:
            about.setdefault(triple.subject.value, []).append(triple)  # pyright: ignore[reportAttributeAccessIssue]
        used = {triple.predicate.value for group in about.values() for triple in group}
        document = {"@context": context_url or self.context(used), **self._node(iri, about)}
        for subject, links in about.items():
            for link in links:
                name = self._keys[link.predicate.value].name
                document.setdefault("@reverse", {}).setdefault(name, []).append(subject)
        return document

    def context(self, predicates: set[str] | None = None) -> dict[str, Any]:
        """For these predicates, or else for all."""
        prefixes = self._namespaces.prefixes
        wanted = self._keys if predicates is None else predicates
        keys = {key.name: key.definition for iri, key in self._keys.items() if iri in wanted}
        return {"@vocab": prefixes["rg"], **prefixes, "id": "@id", "type": "@type", **keys}

    def _node(self, iri: str, about: dict[str, list[Quad]]) -> dict[str, Any]:
        """Takes the triples that it writes out of `about`."""
        node: dict[str, Any] = {"id": iri, "type": []}
        for triple in about.pop(iri, ()):
            if triple.predicate.value == self._type:
                node["type"].append(self._shortened(triple.object))
                continue
            key = self._keys[triple.predicate.value]
            value = self._value(key, triple.object, about)
            if key.many:
                node.setdefault(key.name, []).append(value)
            else:
                node[key.name] = value
        return node

    def _value(self, key: _Key, term: Any, about: dict[str, list[Quad]]) -> Any:
        if key.value_type == _MIXED:
            return self._spelt_out(key, term, about)
        if isinstance(term, Literal):
            return _NATIVE.get(key.value_type, str)(term.value)
        nests = key.nests and term.value in about
        return self._node(term.value, about) if nests else self._shortened(term)

    def _spelt_out(self, key: _Key, term: Any, about: dict[str, list[Quad]]) -> Any:
        """Where the classes that use a term give it different types, each value states its own."""
        if isinstance(term, Literal) and term.language:
            return {"@value": term.value, "@language": term.language}
        if isinstance(term, Literal):
            datatype = self._shortened(term.datatype)
            is_text = datatype == "xsd:string"
            return term.value if is_text else {"@value": term.value, "type": datatype}
        if key.nests and term.value in about:
            return self._node(term.value, about)
        return {"id": term.value}

    def _shortened(self, term: Any) -> str:
        for prefix, namespace in self._namespaces.prefixes.items():
            if term.value.startswith(namespace):
                return f"{prefix}:{term.value.removeprefix(namespace)}".removeprefix(OWN)
        return term.value


def _keys(namespaces: Namespaces) -> list[_Key]:
    """A key is its term's local name, or the field's name where that one is taken."""
    keys = {"rdfs:seeAlso": _Key("seeAlso", "rdfs:seeAlso", "@id", many=True)}
    uses = [use for kind in PUBLISHED for use in published_fields(kind)]
    for field, public in uses:
        if public.term in keys or public.term == "rdf:type":
            continue
        taken = {"id", "type", *namespaces.prefixes, *(key.name for key in keys.values())}
        names = (public.term.partition(":")[2], field.name, public.term)
        alike = [use for use in uses if use[1].term == public.term]
        types = {datatype_of(*use) or ("@vocab" if codes_of(*use) else "@id") for use in alike}
        keys[public.term] = _Key(
            name=next(name for name in names if name not in taken),
            term=public.term,
            value_type=types.pop() if len(types) == 1 and TAGGED not in types else _MIXED,
            many=any(other.many for other, _ in alike),
            nests=any(other.link and other.link.part for other, _ in alike),
        )
    return list(keys.values())
