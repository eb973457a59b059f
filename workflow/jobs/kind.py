"""What a kind of job is."""

from collections.abc import Callable
from typing import Any, NamedTuple

from msgspec import Struct

from ..registry import Registry
from .holding import Holding


class JobKind(NamedTuple):
    arguments: type[Struct]
    run: Callable[[Registry, Holding, Any], object]
    """Returns the result. It calls `Holding.record` in each of its commits, goes on from
    `Holding.entries` when run again, and calls `Holding.progress` often."""
