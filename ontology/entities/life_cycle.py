"""Where an item stands on its way to publication, and who is working on it. All private."""

from datetime import datetime
from enum import StrEnum
from typing import Annotated

from ..declarations import Indexed, Link, Node, serial
from ..descriptions import AgentDescription, Description, Value
from .findable import Findable


class ItemState(StrEnum):
    """In the order in which an item passes through them."""

    UPLOADED = "Uploaded"
    ENRICHMENT = "UnderEnrichment"
    IPR = "UnderIpr"
    VALIDATION = "UnderValidation"
    APPROVAL = "UnderApproval"
    PUBLISHED = "Published"


class Transition(Value, frozen=True, kw_only=True):
    at: datetime
    state: ItemState
    """The one that it led to."""
    event: str
    by: str = ""
    """An account's name. Empty where the provider's own record was the cause."""
    reason: str = ""


class Item(Findable, frozen=True, kw_only=True):
    """A record's passage through the life cycle. A record without one is published."""

    prefix = "item"

    record: Annotated[str, Link("PASSAGE_OF", "Record")]
    state: ItemState
    update: Description | AgentDescription | None = None
    """The provider's newer version, under review while the record's own stays public."""
    model: Annotated[str, Link("CLEARED_UNDER", "IprModel")] = ""
    taken_down: datetime | None = None
    """Since when a record that was once public has not been."""
    log: tuple[Transition, ...] = ()

    @property
    def listed_under(self) -> str:
        """Only its provider's queues search this class."""
        return self.prefix

    @classmethod
    def id_for(cls, record_id: str) -> str:
        return f"{cls.prefix}/{serial(record_id)}"


class ItemLock(Node, frozen=True, kw_only=True):
    """A person's hold on a record, or a job's on a data set."""

    subject: Annotated[str, Link("LOCKS")]
    holder: str
    """An account's name, or a job's id."""
    expires: datetime | None = None
    """None for a job's, which lasts as long as the job's lease."""
    waiting: Description | AgentDescription | None = None
    """What the provider sent meanwhile. It is filed when the lock ends."""
    agenda: Annotated[str, Indexed()] = ""
    """Set with `waiting`, so that workers find it."""

    @staticmethod
    def id_for(subject: str) -> str:
        return f"{subject}#lock"


class Withheld(Node, frozen=True, kw_only=True):
    """What was taken out of a node that outlasts items, because it may quote unpublished ones."""

    subject: str
    records: Annotated[tuple[str, ...], Link("WITHHELD_FOR", "Record"), Indexed()]
    """It is put back when the last of them is published again."""
    fields: str
    """Their former values, as JSON."""

    @staticmethod
    def id_for(subject: str) -> str:
        return f"withheld/{subject.replace('#', '-').replace('/', '-')}"
