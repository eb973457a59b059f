"""The command line's operations for citations."""

from collections.abc import Callable
from typing import Any

CITATION_OPERATIONS: dict[str, Callable[..., Any]] = {}
