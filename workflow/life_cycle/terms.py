"""What is asked of items, and what is answered."""

from enum import StrEnum

from msgspec import Struct

from ...ontology.entities.life_cycle import ItemState
from ...ontology.staff_roles import StaffRole

STATES = list(ItemState)
STATE_WORDS = dict(
    zip(
        STATES,
        "Uploaded|Under enrichment|Under IPR|Under validation|Under approval|Published".split("|"),
        strict=True,
    )
)
KEEPERS = {
    ItemState.UPLOADED: (StaffRole.ENRICHER, StaffRole.DATA_PROVIDER),
    ItemState.ENRICHMENT: (StaffRole.ENRICHER,),
    ItemState.IPR: (StaffRole.IPR_MANAGER,),
    ItemState.VALIDATION: (StaffRole.VALIDATOR,),
    ItemState.APPROVAL: (StaffRole.PUBLISHER,),
}
"""Who moves an item out of each state, on or back."""


class ItemAction(StrEnum):
    ADVANCE = "advance"
    SEND_BACK = "send-back"
    PUBLISH = "publish"
    UNPUBLISH = "unpublish"


class Move(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """`to` is the next or previous state unless given.

    `model` is chosen on leaving UnderIpr: empty for none, or left out to keep an earlier choice.
    An item that is no longer in `state`, or at `revision`, is not moved.
    """

    action: ItemAction
    to: ItemState | None = None
    reason: str = ""
    model: str | None = None
    state: ItemState | None = None
    revision: int | None = None


class BulkMove(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """Give the `items` by number or, with `all`, move every item in the move's `state`."""

    data_set: int
    move: Move
    items: tuple[int, ...] = ()
    all: bool = False


class ItemRefusal(Struct, frozen=True):
    item: int
    reason: str


class Moved(Struct, frozen=True, kw_only=True):
    """`job` is set where they are too many to move at once. `refusals` lists the first 100."""

    moved: int = 0
    refused: int = 0
    refusals: tuple[ItemRefusal, ...] = ()
    job: int | None = None
