"""The nodes for browsing articles and archives."""

from ..declarations import Node

ITEM_ENTITIES: tuple[type[Node], ...] = ()
