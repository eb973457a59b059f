"""The orders of the text index. Each gives a node a key of its own, so a list can go on after one.

A key ends in the node's number, which settles ties the same way however the index was built.
Outside the index, keys are written in hexadecimal.
"""

from enum import StrEnum
from zlib import crc32

from tantivy import FieldType, Index, Query

from ..ontology.declarations import serial
from ..ontology.entities import Findable, PeerEntry, Work

_TIE_BITS = 31
_LAST_TIE = (1 << _TIE_BITS) - 1
_LAST = (1 << 32) - 1
_YEAR_ZERO = 1 << 31
_FILED_BYTES = 120


class Ordering(StrEnum):
    """A column, read from its lowest key. A node with nothing to be ordered by comes last."""

    ALPHABETICAL = "filed"
    OLDEST = "oldest"
    NEWEST = "newest"
    MOST_PUBLISHED = "editions"
    BY_NUMBER = "number"
    BY_RANK = "rank"
    IN_PLACE = "placed"
    """In a journal or a finding aid."""


def filed_key(node: Findable, filed_as: str = "") -> str:
    """No UTF-8 has the byte ff, and the zero byte puts a title before its continuations."""
    letters = (filed_as or node.filed_as).encode()[:_FILED_BYTES].hex() or "ff"
    return f"{letters}00{_tie(node):08x}"


def numeric_keys(node: Findable) -> dict[Ordering, int]:
    tie = _tie(node)
    keys = {Ordering.BY_RANK: _key(_LAST - node.rank, _LAST_TIE - tie)}
    if isinstance(node, Work):
        year = node.earliest_year
        keys[Ordering.OLDEST] = _key(_LAST if year is None else _YEAR_ZERO + year, tie)
        keys[Ordering.NEWEST] = _key(_LAST if year is None else _YEAR_ZERO - year, tie)
        keys[Ordering.MOST_PUBLISHED] = _key(_LAST - node.edition_count, tie)
    return keys


def written(key: str | int) -> str:
    return key if isinstance(key, str) else f"{key:x}"


def beyond(index: Index, order: Ordering, key: str) -> Query:
    """Whatever comes after the key, which must hold hexadecimal digits only."""
    if order is Ordering.ALPHABETICAL:
        # Only tantivy's parser makes ranges of text.
        return index.parse_query(f"{order}:{{{key} TO *}}")
    least = min(int(key, 16) + 1, _key(_LAST, _LAST_TIE))
    return Query.range_query(index.schema, order.value, FieldType.Integer, least, None)


def _key(value: int, tie: int) -> int:
    return min(max(value, 0), _LAST) << _TIE_BITS | tie


def _tie(node: Findable) -> int:
    """Other registers' numbers repeat each other's and ours."""
    numbered = not isinstance(node, PeerEntry) and node.id.partition("/")[2].isdecimal()
    return (serial(node.id) if numbered else crc32(node.id.encode())) & _LAST_TIE
