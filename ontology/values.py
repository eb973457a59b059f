"""The base of everything that is stored inside a node."""

from msgspec import Struct


class Value(Struct, frozen=True, kw_only=True, omit_defaults=True, gc=False):
    """An immutable, hashable value that is stored without its defaults."""
