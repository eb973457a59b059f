"""What readers and curators give, what they are shown, and the limits."""

import re
import unicodedata
from datetime import datetime

from msgspec import Struct

from ...ontology.entities.annotations import AnnotationState, Motivation
from ...ontology.errors import InvalidInput
from ..accounts.codes import HOUR
from ..accounts.throttle import Throttle
from ..actors import Actor
from ..notifications.inbox import own_id

LONGEST_TEXT = 5000
LONGEST_NOTE = 1000
MOST_ANNOTATIONS = 10_000
CHANGES_AN_HOUR = {"annotate": 120, "change a reading list": 1200}

_NOT_TEXT = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")


class Draft(Struct, frozen=True, kw_only=True):
    motivation: Motivation = Motivation.COMMENT
    text: str
    language: str = ""
    public: bool = False
    public_name: str = ""


class Verdict(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """`revision` is the one that the curator read. The author sees `reason`."""

    revision: int
    reason: str = ""


class ItemView(Struct, frozen=True, kw_only=True):
    id: str
    title: str


class AnnotationView(Struct, frozen=True, kw_only=True):
    """`item` is null while the target is not public. `reason` is never given to other readers."""

    number: int
    uri: str
    target: str
    item: ItemView | None
    motivation: Motivation
    text: str
    language: str
    public_name: str
    state: AnnotationState
    revision: int
    created: datetime
    modified: datetime
    own: bool
    reason: str


def plain_text(given: str, what: str, longest: int) -> str:
    """Its lines are kept."""
    text = unicodedata.normalize("NFC", "\n".join(given.strip().splitlines()))
    if len(text) > longest:
        raise InvalidInput(f"{what} can have {longest:,} characters, and this has {len(text):,}.")
    if found := _NOT_TEXT.search(text):
        raise InvalidInput(f"{what} must be plain text, and this has U+{ord(found[0]):04X}.")
    return text


def writer_of(actor: Actor, throttle: Throttle, action: str) -> str:
    """The account that acts. The change counts towards its limit for that kind of action."""
    account = own_id(actor, action)
    throttle.record({f"{action} {account}": CHANGES_AN_HOUR[action]}, HOUR, right=False)
    return account
