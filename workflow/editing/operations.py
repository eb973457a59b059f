"""The command line's operations for editing and enriching metadata."""

from collections.abc import Callable
from typing import Any

EDITING_OPERATIONS: dict[str, Callable[..., Any]] = {}
