"""The command line's operations for mappings."""

from collections.abc import Callable
from typing import Any

MAPPING_OPERATIONS: dict[str, Callable[..., Any]] = {}
