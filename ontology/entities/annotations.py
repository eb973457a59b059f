"""The nodes for annotations and reading lists."""

from ..declarations import Node

ANNOTATION_ENTITIES: tuple[type[Node], ...] = ()
