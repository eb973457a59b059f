"""The command line's operations for browsing articles and archives."""

from collections.abc import Callable
from typing import Any

ITEM_OPERATIONS: dict[str, Callable[..., Any]] = {}
