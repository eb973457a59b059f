"""What a provider's new, changed or deleted record does to its item.

Unreviewed text never becomes public, and a person's lock is never written over. A record that is
published as it arrives has no `Item`, so an ordinary load writes nothing here.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from msgspec.structs import replace

from ..graph.session import Session
from ..graph.store import now
from ..ontology.descriptions import AgentDescription, Description
from ..ontology.entities import Record, Source
from ..ontology.entities.life_cycle import Item, ItemLock, ItemState, Transition
from ..reasoning.search_words import index_words
from .derivation.corrections import with_corrections
from .derivation.standing import unpublished

WAITING = "waiting"
UPDATING = "update:yes"


def set_facet(source_id: str) -> str:
    return f"set:{source_id}"


def state_facet(state: ItemState) -> str:
    return f"state:{state}"


def item_of(session: Session, record: Record) -> Item:
    """The stored one, or what a record that was published straight away would have."""
    item_id = Item.id_for(record.id)
    return session.get(Item, item_id) or Item(
        id=item_id, private=True, record=record.id, state=ItemState.PUBLISHED
    )


def note(
    session: Session, record: Record, event: str, by: str = "", reason: str = "", **changes: Any
) -> Item:
    """Change the item, log why, and put it in the queue where it now belongs."""
    item = replace(item_of(session, record), **changes)
    entry = Transition(at=now(), state=item.state, event=event, by=by, reason=reason)
    return session.put(_queued(record, replace(item, log=(*item.log, entry))))


def follow_edits(session: Session, records: Sequence[Record]) -> None:
    """So that the queues find them by their new words."""
    items = session.get_all(Item, (Item.id_for(record.id) for record in records))
    for record in records:
        if item := items.get(Item.id_for(record.id)):
            session.put(_queued(record, item))


def under_review(record: Record, item: Item) -> Record:
    """The record as publishing would make it."""
    return with_corrections(replace(record, description=item.update or record.description))


class Passage:
    """For one batch of one source. Each method returns the record as it is to be stored."""

    def __init__(self, session: Session, source: Source) -> None:
        self._session = session
        self._reviewed = source.public and not source.trusted

    def fetch(self, records: Iterable[Record]) -> None:
        self._session.nodes(kind.id_for(r.id) for r in records for kind in (Item, ItemLock))

    def latest(self, record: Record) -> object:
        """The description that the provider last gave, wherever it has got to."""
        lock = self._session.get(ItemLock, ItemLock.id_for(record.id))
        item = self._session.get(Item, Item.id_for(record.id))
        return (lock and lock.waiting) or (item and item.update) or record.description

    def added(self, record: Record) -> Record:
        if not self._reviewed:
            return record
        record = replace(record, private=True)
        # Put first, so that the store is not asked for each item of a new data set.
        item_id, state = Item.id_for(record.id), ItemState.UPLOADED
        self._session.put(Item(id=item_id, private=True, record=record.id, state=state))
        note(self._session, record, "Received")
        return record

    def deleted(self, record: Record) -> Record:
        """At once, even under a lock: it is the provider's way of taking something down."""
        self._session.remove(ItemLock.id_for(record.id))
        if self._session.get(Item, Item.id_for(record.id)):
            state = ItemState.UPLOADED if record.private else ItemState.PUBLISHED
            note(self._session, record, "Deleted by the provider", update=None, state=state)
        return record

    def returned(self, record: Record) -> Record:
        """It still has the day of its deletion, and has its new description."""
        gone, record = record.withdrawn, replace(record, withdrawn=None)
        changes: dict[str, Any] = {}
        if self._reviewed and record.public:
            record, changes = replace(record, private=True), {"taken_down": gone}
        if unpublished(self._session, record):
            note(self._session, record, "Received again", state=ItemState.UPLOADED, **changes)
        return record

    def updated(self, record: Record, description: Any) -> Record:
        session = self._session
        # Any other description has no text that could be shown or edited.
        shown = isinstance(description, Description | AgentDescription)
        if lock := session.get(ItemLock, ItemLock.id_for(record.id)):
            if shown and lock.expires and lock.expires > now():
                session.put(replace(lock, waiting=description, agenda=WAITING))
                return record
            session.remove(lock.id)
        item, changed = item_of(session, record), replace(record, description=description)
        if description == (item.update or record.description):
            return record
        if unpublished(session, record):
            note(session, changed, "Changed by the provider", state=ItemState.UPLOADED)
        elif self._reviewed and shown and description != record.description:
            event = "Changed by the provider; the published version stays"
            note(session, record, event, state=ItemState.UPLOADED, update=description)
            return record
        elif item.update:
            event = "The provider's latest version is the published one"
            note(session, changed, event, state=ItemState.PUBLISHED, update=None)
        return changed


def _queued(record: Record, item: Item) -> Item:
    if record.withdrawn or item.state is ItemState.PUBLISHED:
        return replace(item, facets=(), other_words="")
    reviewed = under_review(record, item)
    words = index_words(record.number, *_words(reviewed.corrected or reviewed.description))
    facets = (set_facet(record.source), state_facet(item.state), *[UPDATING] * bool(item.update))
    return replace(item, facets=facets, other_words=words)


def _words(description: object) -> list[str]:
    if isinstance(description, Description):
        return [description.full_title, *(each.name for each in description.contributors)]
    return [description.name] if isinstance(description, AgentDescription) else []
