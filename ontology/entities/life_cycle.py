"""The nodes for the life cycle of items."""

from ..declarations import Node

LIFE_CYCLE_ENTITIES: tuple[type[Node], ...] = ()
