"""What a reader hands to the loader: each record whole, or the reason it could not be read."""

from collections.abc import Callable, Iterator

from msgspec import Struct

from ..ontology.descriptions import AgentDescription, Description, HolderListing


class SourceRecord(Struct, frozen=True, kw_only=True):
    position: int
    """The record's place in its file, from 1."""
    format: str
    """How `content` is written, such as `marc21/iso2709` or `onix/3.0`."""
    content: bytes
    """The record whole. The same record gives the same bytes wherever it stands in a file."""
    control_number: str = ""
    agency: str = ""
    """Whose control number it is (MARC 003)."""
    oai_identifier: str = ""
    """The whole identifier in the OAI-PMH header around it, if there was one."""
    description: Description | AgentDescription | HolderListing | None = None
    """None for a deletion, a partial update, or a record about neither a book nor an agent."""
    deleted: bool = False
    partial: bool = False
    """Only some blocks are given; `formats.apply_update` lays them over the stored record."""
    trade: bool = False
    """From a trade feed, where a repeated control number is a newer message on one product."""
    repairs: tuple[str, ...] = ()
    """What was wrong with the record and how it was read all the same."""
    member: str = ""
    """The file's name inside an archive. Positions run on from one member to the next."""


class Rejection(Struct, frozen=True, kw_only=True):
    position: int
    reason: str
    """The cause, with the byte offset or line and the control number where they are known."""
    member: str = ""
    """The file's name inside an archive."""
    fatal: bool = False
    """The file or member could not be read to its end, so any number of records may be lost."""


Outcomes = Iterator[SourceRecord | Rejection]
Adjustment = Callable[[Outcomes], Outcomes]
"""What the bringer of a file knows about its records, applied between reading and filing."""
