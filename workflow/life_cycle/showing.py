"""One item as its provider's staff see it."""

from datetime import datetime

from msgspec import Struct, structs

from ...ingest.passage import item_of, under_review
from ...ontology.descriptions import Description
from ...ontology.entities import IprModel, Record, Source
from ...ontology.entities.life_cycle import ItemState, Transition
from ...ontology.errors import RightsgraphError
from ...ontology.statuses import Rights
from ...reasoning.ipr.statements import statement_at
from ..actors import Actor
from ..ipr.naming import models_of
from ..registry import Registry
from . import clearing, locks
from .access import editable_record, own_record
from .queues import ItemSummary, SetSummary, set_summary, summary_of
from .ways import NextStep, next_steps


class ModelChoice(Struct, frozen=True, kw_only=True):
    """`warnings` say where the model is at odds with the item's statuses."""

    id: str
    name: str
    statement: str
    chosen: bool
    warnings: list[str]


class ItemDetail(ItemSummary, frozen=True, kw_only=True):
    """`description` is what publishing would show, and `rights` are the statuses it would have.

    `published` is the earlier description that is public meanwhile, if there is one.
    """

    data_set: SetSummary
    revision: int
    deleted: datetime | None
    manifestation: str
    description: Description | None
    published: Description | None
    rights: list[Rights]
    models: list[ModelChoice]
    own_lock: bool
    version_waits: bool
    """The provider has sent a version that will be filed when the lock ends."""
    editable: bool
    next_steps: list[NextStep]
    log: tuple[Transition, ...]


def show_item(registry: Registry, actor: Actor, number: int) -> ItemDetail:
    session = registry.session()
    record = own_record(session, actor, number)
    source, item = session.require(Source, record.source), item_of(session, record)
    book, lock = _book(under_review(record, item)), locks.lock_on(session, record)
    trial = clearing.trial_of(registry, record, book) if book and not record.withdrawn else None
    weighed = list(session.get_all(IprModel, [item.model]).values())
    if item.state is ItemState.IPR:
        weighed = models_of(session, source.provider)
    return ItemDetail(
        **structs.asdict(summary_of(session, record)),
        data_set=set_summary(registry, source),
        revision=record.revision,
        deleted=record.withdrawn,
        manifestation=record.manifestation if record.public else "",
        description=book,
        published=_book(record) if item.update else None,
        rights=clearing.statuses_in(registry, trial) if trial else [],
        models=[
            ModelChoice(
                id=model.id,
                name=model.name,
                statement=statement_at(model.statement).label,
                chosen=model.id == item.model,
                warnings=clearing.warnings_on(registry, trial, model) if trial else [],
            )
            for model in weighed
        ],
        own_lock=bool(lock and lock.holder == actor.name),
        version_waits=bool(lock and lock.waiting),
        editable=book is not None and _may_edit(registry, actor, number),
        next_steps=[]
        if record.withdrawn
        else next_steps(actor, source, item.state, public=record.public),
        log=item.log,
    )


def _book(record: Record) -> Description | None:
    return record.book if isinstance(record.description, Description) else None


def _may_edit(registry: Registry, actor: Actor, number: int) -> bool:
    try:
        editable_record(registry.session(), actor, number)
    except RightsgraphError:
        return False
    return True
