"""Choosing among the values that several descriptions give."""

from collections import Counter
from collections.abc import Hashable, Iterable
from itertools import chain
from typing import TypeVar

T = TypeVar("T", bound=Hashable)


def commonest(values: Iterable[T], default: T) -> T:
    """The value given most often, and of equals the first. Silence is no vote."""
    given = [value for value in values if value]
    if len(given) > 2:
        return Counter(given).most_common(1)[0][0]
    return given[0] if given else default


def union(lists: Iterable[Iterable[T]]) -> tuple[T, ...]:
    return tuple(dict.fromkeys(chain.from_iterable(lists)))
