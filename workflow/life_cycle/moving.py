"""Moving items of one data set through the life cycle, in one commit."""

from collections.abc import Sequence

from msgspec.structs import replace

from ...graph.session import Session
from ...graph.store import now
from ...ingest.derivation.lineage import heirs
from ...ingest.derivation.tracing import any_made
from ...ingest.destination import Destination
from ...ingest.journal import NO_JOURNAL
from ...ingest.load_terms import LoadOptions
from ...ingest.passage import item_of, note, under_review
from ...ontology.declarations import serial
from ...ontology.descriptions import Description
from ...ontology.entities import (
    Claim,
    IprModel,
    Licence,
    Manifestation,
    OutOfCommerceNotice,
    Record,
    Source,
)
from ...ontology.entities.life_cycle import Item, ItemLock, ItemState
from ...ontology.errors import Conflict, Forbidden, InvalidInput, RightsgraphError
from ..actors import Actor
from ..ipr.telling import tell_of_suspensions
from ..licences.telling import tell_of_changes
from ..registry import Registry
from . import clearing, locks, withholding
from .neighbours import require_others_unfreed
from .terms import ItemAction, Move
from .ways import check_move, in_words, route

SENT_BACK = "Sent back"


def destination_in(registry: Registry) -> Destination:
    return Destination(registry.graph, registry.settings.jurisdictions, LoadOptions(), NO_JOURNAL)


def after_moving(registry: Registry) -> None:
    tell_of_changes(registry)
    tell_of_suspensions(registry)
    registry.graph.catch_up()


class Mover:
    """`job` is the id of the job that is moving them, if one is."""

    def __init__(
        self,
        registry: Registry,
        session: Session,
        actor: Actor,
        source: Source,
        move: Move,
        job: str = "",
    ) -> None:
        self._registry, self._session, self._actor = registry, session, actor
        self._source, self._move, self._job = source, move, job
        self._model = check_move(session, source, move)
        self._changed: list[Record] = []
        self._reaches: list[withholding.Reach] = []

    def move_all(self, records: Sequence[Record]) -> dict[int, RightsgraphError]:
        """Returns why each of those that stay where they are does so.

        After `FreesOthers` the session must be dropped.
        """
        self._session.nodes(kind.id_for(r.id) for r in records for kind in (Item, ItemLock))
        refused: dict[int, RightsgraphError] = {}
        for record in records:
            try:
                self._move_one(record)
            except (Conflict, Forbidden, InvalidInput) as error:
                refused[serial(record.id)] = error
        if self._changed:
            self._follow_up()
        return refused

    def _move_one(self, record: Record) -> None:
        """Nothing is written until nothing can refuse it."""
        session, move, item = self._session, self._move, item_of(self._session, record)
        if record.withdrawn:
            raise Conflict(f"Its provider deleted it on {record.withdrawn.date()}.")
        if move.state not in (None, item.state):
            raise Conflict(f"It is now {in_words(item.state)}.")
        if move.revision not in (None, record.revision):
            raise Conflict("Its provider has sent a newer version. Look at that first.")
        states = route(self._actor, self._source, item.state, move)
        if (lock := locks.lock_on(session, record)) and lock.holder != self._job:
            locks.require(session, self._actor, record)
        if move.action is ItemAction.UNPUBLISH:
            self._unpublish(record, item, states[0])
        elif move.action is ItemAction.SEND_BACK:
            self._note(record, SENT_BACK, state=states[0])
        else:
            self._advance(record, item, states)
        if lock and lock.expires:
            locks.release(session, self._actor, record)

    def _advance(self, record: Record, item: Item, states: list[ItemState]) -> None:
        cleared = ItemState.VALIDATION in states
        if self._model and not cleared:
            raise InvalidInput("An IPR model is chosen when an item leaves the IPR step.")
        chosen = cleared and self._move.model is not None
        model = self._model if chosen else self._session.get(IprModel, item.model)
        reviewed = under_review(record, item)
        # Again on publishing, since the description may have been edited after the IPR step.
        decisive = cleared or ItemState.PUBLISHED in states
        weighed = decisive and isinstance(reviewed.description, Description) and model
        if weighed and (said := clearing.objection(self._registry, record, reviewed.book, weighed)):
            raise Conflict(f"{said} The IPR manager must choose another model, or none.")
        for state in states:
            if state is ItemState.VALIDATION:
                terms = f"under the IPR model {model.name}" if model else "with no IPR model"
                self._note(record, f"Cleared {terms}", state=state, model=model.id if model else "")
            elif state is ItemState.PUBLISHED:
                record = self._keep(replace(reviewed, private=False))
                self._note(record, "Published", state=state, update=None, taken_down=None)
            else:
                self._note(record, _PASSED[state], state=state)

    def _unpublish(self, record: Record, item: Item, state: ItemState) -> None:
        if record.private:
            raise Conflict("It is not published.")
        if self._bears_instruments(record):
            raise Conflict(
                "It is the only record of a work with a claim, licence or out-of-commerce notice, "
                "which must stay readable. Its provider can still delete the record."
            )
        self._reaches.append(withholding.reach_of(self._session, record))
        record = self._keep(replace(under_review(record, item), private=True))
        self._note(record, "Unpublished", state=state, update=None, taken_down=now())

    def _bears_instruments(self, record: Record) -> bool:
        session = self._session
        kinds = [kind for kind in (Claim, Licence, OutOfCommerceNotice) if any_made(session, kind)]
        edition = session.get(Manifestation, record.manifestation) if kinds else None
        works = heirs(session, [edition.work]) if edition else ()
        if not any(session.find(k, "work", works) for k in kinds):
            return False
        editions = session.store.find(Manifestation, "work", list(works))
        fellows = session.find(Record, "manifestation", editions)
        return not any(each.public and each.id != record.id for each in fellows)

    def _keep(self, record: Record) -> Record:
        self._changed.append(record := self._session.put(record))
        return record

    def _note(self, record: Record, event: str, **changes: object) -> None:
        note(self._session, record, event, self._actor.name, self._move.reason.strip(), **changes)

    def _follow_up(self) -> None:
        session = self._session
        transaction = destination_in(self._registry).take_in(session, self._source, self._changed)
        for reach in self._reaches:
            withholding.withhold(session, reach, transaction)
        published = {record.id for record in self._changed if record.public}
        if published:
            require_others_unfreed(
                self._registry, session, self._actor, self._source, self._changed
            )
        withholding.restore(session, published)
        for record in session.get_all(Record, sorted(published)).values():
            if model := session.get(IprModel, item_of(session, record).model):
                clearing.apply_model(session, record, model)


_PASSED = {
    ItemState.ENRICHMENT: "Taken up",
    ItemState.IPR: "Enriched",
    ItemState.APPROVAL: "Validated",
}
