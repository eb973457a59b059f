"""Copies made for visitors, providers' groups, and counts of use. None of it is published."""

from datetime import datetime
from enum import StrEnum
from typing import Annotated

from ..declarations import Indexed, Link, Node


class Level(StrEnum):
    THUMBNAIL = "thumbnail"
    LOW = "low"
    HIGH = "high"
    PREVIEW = "preview"
    TEXT = "text"
    MASTER = "master"


class Derivative(Node, frozen=True, kw_only=True):
    """A file made from a master. One with no `digest` stands for an unfinished conversion."""

    master: Annotated[str, Link("DERIVED_FROM", "Master"), Indexed()]
    level: Level | None = None
    digest: Annotated[str, Indexed()] = ""
    media_type: str = ""
    size: int = 0
    width: int = 0
    height: int = 0
    seconds: float = 0.0
    page_sizes: tuple[int, ...] = ()
    """Where there are several pages, the file is their pictures end to end."""
    job: str = ""
    failure: str = ""


class MemberStanding(StrEnum):
    GROUP = "group"
    EDUCATIONAL = "educational"
    TRUSTED = "trusted"


class Membership(Node, frozen=True, kw_only=True):
    """An account's place in one provider's group."""

    prefix = "membership"
    personal = True

    account: Annotated[str, Link("MEMBERSHIP_OF", "Account"), Indexed()]
    provider: Annotated[str, Indexed()]
    standing: MemberStanding
    added: datetime


class UseCount(Node, frozen=True, kw_only=True):
    """One visitor's uses of one object, kept only where a model limits them."""

    prefix = "use-count"
    personal = True

    object: Annotated[str, Indexed()]
    account: Annotated[str, Indexed()] = ""
    uses: int
    open_until: datetime
    """When the latest use ends."""
    downloading: str = ""
    """The file that it saves, as `Wanted.name`. Empty if it only plays."""


class AccessCount(Node, frozen=True, kw_only=True):
    """How often the files of an object, a collection or a provider were fetched."""

    prefix = "access-count"

    accesses: int


class DeliveryKey(Node, frozen=True, kw_only=True):
    """Signs links and disguises visitors' addresses. All servers share it."""

    prefix = "delivery-key"

    secret: str
