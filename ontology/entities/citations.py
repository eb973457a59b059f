"""The nodes for citations."""

from ..declarations import Node

CITATION_ENTITIES: tuple[type[Node], ...] = ()
