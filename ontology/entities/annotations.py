"""Readers' annotations and reading lists. They are personal, so none is in the public graph."""

from datetime import datetime
from enum import StrEnum
from typing import Annotated

from msgspec import Struct

from ..declarations import Indexed, Link, Node

_Owner = Annotated[str, Link("BELONGS_TO", "Account"), Indexed()]


class Motivation(StrEnum):
    """Under the names of the Web Annotation vocabulary."""

    COMMENT = "commenting"
    CORRECTION = "editing"
    SUBJECT = "tagging"


class AnnotationState(StrEnum):
    PRIVATE = "private"
    PENDING = "pending"
    ACCEPTED = "accepted"
    REFUSED = "refused"


class ModerationQueue(StrEnum):
    PENDING = "pending"
    TO_APPLY = "to-apply"
    """Accepted corrections and subjects that the catalogue does not have yet."""


class Annotation(Node, frozen=True, kw_only=True):
    prefix = "annotation"
    personal = True

    account: _Owner
    target: Annotated[str, Link("ABOUT"), Indexed()]
    """A work or an edition, as it was when annotated. Readers follow merges."""
    motivation: Motivation
    text: str
    language: str = ""
    public_name: str = ""
    """The only name that is ever shown with it, and moderated with its text."""
    state: AnnotationState
    shown_on: Annotated[str, Indexed()] = ""
    """Its target while it is accepted, so that a page reads no other annotation."""
    queue: Annotated[ModerationQueue | None, Indexed()] = None
    revision: int = 1
    """Rises with each edit. A curator decides on the one that they have read."""
    created: datetime
    modified: datetime
    decided_by: str = ""
    reason: str = ""


class ListEntry(Struct, frozen=True, kw_only=True, omit_defaults=True):
    item: str
    """As it was when added. Readers follow merges."""
    note: str = ""
    added: datetime


class ReadingList(Node, frozen=True, kw_only=True):
    prefix = "reading-list"
    personal = True

    account: _Owner
    name: str
    entries: tuple[ListEntry, ...] = ()
    created: datetime
