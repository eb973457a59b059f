"""Caps that a child process puts on itself before it looks at what it was given."""

import resource
from collections.abc import Mapping
from contextlib import suppress


def cap(limits: Mapping[int, int]) -> None:
    """For good, unless a lower cap is in force. No core dump is left, as it could hold secrets."""
    for kind, most in {**limits, resource.RLIMIT_CORE: 0}.items():
        with suppress(ValueError):
            resource.setrlimit(kind, (most, most))
