"""Who may touch an item: the staff of its data set's provider, and operators."""

from collections.abc import Collection

from ...graph.session import Session
from ...ontology.entities import Record, Source
from ...ontology.entities.life_cycle import Item, ItemState
from ...ontology.errors import Conflict, NotFound
from ...ontology.staff_roles import StaffRole
from ..actors import Actor

EDITING_ROLES = (StaffRole.ENRICHER, StaffRole.VALIDATOR)
ITEM_ROLES = (StaffRole.DATA_PROVIDER, *EDITING_ROLES, StaffRole.IPR_MANAGER, StaffRole.PUBLISHER)
_VALIDATED = (ItemState.VALIDATION, ItemState.APPROVAL)


def looks_after(actor: Actor, source: Source) -> bool:
    return actor.is_operator or bool(source.provider and source.provider == actor.organisation)


def own_source(
    session: Session,
    actor: Actor,
    number: int,
    roles: Collection[StaffRole] = ITEM_ROLES,
    action: str = "work on items",
) -> Source:
    actor.require_any(roles, action)
    source = session.get(Source, f"{Source.prefix}/{number}")
    if not (source and looks_after(actor, source)):
        raise NotFound(f"Your organisation has no data set with the number {number}.")
    return source


def own_record(
    session: Session,
    actor: Actor,
    number: int,
    roles: Collection[StaffRole] = ITEM_ROLES,
    action: str = "work on items",
) -> Record:
    """Another organisation's is answered as an absent one, since it may be unpublished."""
    actor.require_any(roles, action)
    record = session.get(Record, f"{Record.prefix}/{number}")
    if not (record and looks_after(actor, session.require(Source, record.source))):
        raise NotFound(f"Your organisation has no item with the number {number}.")
    return record


def editable_record(session: Session, actor: Actor, number: int) -> Record:
    """Where items are reviewed, only a validator changes what no validator will see again."""
    record = own_record(session, actor, number, EDITING_ROLES, "edit items")
    if record.withdrawn:
        raise Conflict(f"Its provider deleted item {number} on {record.withdrawn.date()}.")
    item = session.get(Item, Item.id_for(record.id))
    past_review = record.public or (item is not None and item.state in _VALIDATED)
    if past_review and not session.require(Source, record.source).trusted:
        actor.require(StaffRole.VALIDATOR, "edit an item that is public or has reached validation")
    return record
