"""Cutting work into pieces of a bounded size."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TypeVar

from ..ontology.declarations import Node
from ..ontology.entities import FileChunk

T = TypeVar("T")


def batched(items: Iterable[T], size: int) -> Iterator[list[T]]:
    rest = iter(items)
    while batch := list(islice(rest, size)):
        yield batch


def portions(nodes: Iterable[Node], size: int, chunk_weight: int) -> Iterator[list[Node]]:
    """A chunk of a file is large, so it counts as many nodes."""
    portion, weight = [], 0
    for node in nodes:
        portion.append(node)
        weight += chunk_weight if isinstance(node, FileChunk) else 1
        if weight >= size:
            yield portion
            portion, weight = [], 0
    if portion:
        yield portion
