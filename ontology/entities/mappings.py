"""The nodes for mappings."""

from ..declarations import Node

MAPPING_ENTITIES: tuple[type[Node], ...] = ()
