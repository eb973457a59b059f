"""How nodes lie in Oxigraph.

The default graph holds the public triples. One named graph, which no query can reach, holds each
node's whole state as one literal, the index of its `Indexed` fields, and the change log. A
personal node has a file's name for its state, and digests in the index: see `states`.
"""

import re
from functools import reduce
from operator import or_
from urllib.parse import quote, unquote

from msgspec import json
from pyoxigraph import NamedNode

from ...ontology.declarations import Node
from ...ontology.entities import ENTITIES
from ..triples import literal

PRIVATE = NamedNode("urn:rg:private")
VALUE = NamedNode("urn:rg:value")
IDENTITY = NamedNode("urn:rg:identity")
HEAD = NamedNode("urn:rg:head")
PERSONAL_KEY = NamedNode("urn:rg:personal-key")
PERSONAL_CLASSES = NamedNode("urn:rg:personal-classes")
INDEX = "urn:rg:index:"

ANY_NODE = reduce(or_, ENTITIES)
_PLAIN = re.compile(r"[A-Za-z0-9/#_.-]*").fullmatch

decode_node = json.Decoder(ANY_NODE).decode


def node_key(node_id: str) -> str:
    return f"urn:rg:node:{_quoted(node_id)}"


def id_in(key: str) -> str:
    return unquote(key.removeprefix(node_key("")))


def class_key(kind: type[Node]) -> str:
    return f"urn:rg:class:{kind.__name__}"


def index_key(kind: type[Node], field: str, value: str) -> str:
    return f"{INDEX}{kind.__name__}.{field}:{_quoted(value)}"


def log_key(sequence: int) -> str:
    return f"urn:rg:log:{sequence}"


def entry(key: str, text: str) -> str:
    """A statement of the private graph, without the graph's name or the final stop."""
    return f"<{key}> {VALUE} {literal(text)}"


def state_statement(node: Node, state: str) -> str:
    return f"<{node_key(node.id)}> <{class_key(type(node))}> {literal(state)}"


def _quoted(text: str) -> str:
    """As `quote` gives it, and five times as fast for an id."""
    if _PLAIN(text):
        return text.replace("#", "%23")
    return quote(text, errors="replace")
