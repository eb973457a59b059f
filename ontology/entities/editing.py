"""The nodes for editing and enriching metadata."""

from ..declarations import Node

EDITING_ENTITIES: tuple[type[Node], ...] = ()
