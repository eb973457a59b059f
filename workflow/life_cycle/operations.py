"""The command line's operations for the life cycle of items."""

from collections.abc import Callable
from typing import Any

LIFE_CYCLE_OPERATIONS: dict[str, Callable[..., Any]] = {}
