"""The nodes for data sets and their harvests."""

from ..declarations import Node

DATA_SET_ENTITIES: tuple[type[Node], ...] = ()
