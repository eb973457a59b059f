"""The command line's operations for annotations and reading lists."""

from collections.abc import Callable
from typing import Any

ANNOTATION_OPERATIONS: dict[str, Callable[..., Any]] = {}
