"""What a reader of an XML format declares, and what it is told of a record's surroundings."""

import re
from collections.abc import Callable
from typing import NamedTuple

from . import envelopes
from .records import Outcomes, SourceRecord
from .xml_markup import Markup, Tag
from .xml_parsing import Element


class Document(NamedTuple):
    """What stands around a record. Its parent element carries its ancestors' attributes."""

    doctype: str
    header: Element | None

    @property
    def identifier(self) -> str:
        return envelopes.identifier(self.header)


class XmlFormat(NamedTuple):
    tags: frozenset[str]
    """The local names that a record's element may have."""
    fields: re.Pattern[bytes]
    """Found in a record, and not in a wrapper of the same name before its record begins."""
    read_record: Callable[[Element, int, Document], SourceRecord | list[SourceRecord]]
    parent: str = ""
    """Where other vocabularies use the same name, the element that a record must stand in."""
    first_child: re.Pattern[bytes] | None = None
    """An element of any name is a record if it begins so and has no other record inside."""


class LongFormat(NamedTuple):
    """A document of any size that holds many records, and is read as it streams past."""

    tags: frozenset[str]
    read_records: Callable[[Markup, Tag, str, Document], Outcomes]
    """Takes the whole element, given its ancestors' attributes. Positions are set afterwards."""
