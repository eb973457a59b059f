"""The command line's operations for data sets and their harvests."""

from collections.abc import Callable
from typing import Any

DATA_SET_OPERATIONS: dict[str, Callable[..., Any]] = {}
