"""A provider's items, by data set and state."""

from datetime import date

from msgspec import Struct

from ...graph.orderings import Ordering
from ...graph.session import Session
from ...ingest.passage import UPDATING, item_of, set_facet, state_facet, under_review
from ...ontology.declarations import serial
from ...ontology.descriptions import AgentDescription, Description
from ...ontology.entities import Job, Lease, Manifestation, Record, Source, Work
from ...ontology.entities.life_cycle import Item, ItemLock, ItemState
from ...reasoning.quality import Quality, assess
from ...reasoning.search_words import index_words
from ..actors import Actor
from ..browsing.paging import PAGE_SIZE, Page, offset_of, page_from
from ..ipr.naming import models_of
from ..jobs.overview import JobView, view_of
from ..registry import Registry
from . import locks
from .access import ITEM_ROLES, own_source
from .moving import SENT_BACK
from .terms import KEEPERS, STATES
from .ways import NextStep, next_steps

_WORDS_SEARCHED = 12
_JOBS_SHOWN = 3


class SetSummary(Struct, frozen=True, kw_only=True):
    """A published item whose newer version is under review is counted in that version's state."""

    number: int
    name: str
    provider: str
    trusted: bool
    counts: dict[ItemState, int]


class ItemSummary(Struct, frozen=True, kw_only=True):
    """`public` says that some version is published. `lock` says in words who holds it."""

    number: int
    control_number: str
    title: str
    state: ItemState
    public: bool
    quality: Quality | None
    lock: str
    sent_back: str
    """The reason, if that is the last thing that happened to it."""


class QueueFilter(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """Without a `state`, the first that has work for the asker. `find` has whole words."""

    data_set: int
    state: ItemState | None = None
    find: str = ""
    page: int = 1


class ItemQueue(Struct, frozen=True, kw_only=True):
    """Published items are paged by work, so there `items.total` counts works."""

    data_set: SetSummary
    state: ItemState
    items: Page[ItemSummary]
    next_steps: list[NextStep]
    models: list[str]
    jobs: list[JobView]


def lane_of(source_id: str) -> str:
    """That of the jobs that move a data set's items."""
    return f"moves {source_id}"


def list_sets(registry: Registry, actor: Actor) -> list[SetSummary]:
    actor.require_any(ITEM_ROLES, "work on items")
    if actor.is_operator:
        sources = [source for source in registry.graph.store.scan(Source) if source.public]
    else:
        sources = registry.session().find(Source, "provider", [actor.organisation])
    sources.sort(key=lambda source: (source.trusted, source.name.casefold()))
    return [set_summary(registry, source) for source in sources]


def set_summary(registry: Registry, source: Source) -> SetSummary:
    registry.graph.text.catch_up()
    found = registry.graph.text.facet_counts(Item, facets=[set_facet(source.id)])
    counts = {state: found.get(state_facet(state), 0) for state in STATES}
    counts[ItemState.PUBLISHED] = source.record_count - found.get(UPDATING, 0)
    return SetSummary(
        number=serial(source.id),
        name=source.name,
        provider=source.provider,
        trusted=source.trusted,
        counts=counts,
    )


def list_items(registry: Registry, actor: Actor, wanted: QueueFilter) -> ItemQueue:
    session = registry.session()
    source = own_source(session, actor, wanted.data_set)
    summary = set_summary(registry, source)
    state = wanted.state or _first_with_work(actor, summary)
    records, total = _page(registry, session, source, state, wanted)
    session.nodes(kind.id_for(record.id) for record in records for kind in (Item, ItemLock))
    rows = [row for record in records if (row := summary_of(session, record)).state is state]
    jobs = session.find(Job, "lane", [lane_of(source.id)])[::-1][:_JOBS_SHOWN]
    return ItemQueue(
        data_set=summary,
        state=state,
        items=page_from(rows, total, wanted.page),
        next_steps=next_steps(actor, source, state, public=state is ItemState.PUBLISHED),
        models=[model.name for model in models_of(session, source.provider)],
        jobs=[view_of(job, session.get(Lease, job.lease_id)) for job in jobs],
    )


def summary_of(session: Session, record: Record) -> ItemSummary:
    item, lock = item_of(session, record), locks.lock_on(session, record)
    reviewed = under_review(record, item)
    title, quality = "", None
    if isinstance(reviewed.description, Description):
        title, quality = reviewed.book.full_title, assess(reviewed.book, date.today().year)
    elif isinstance(reviewed.description, AgentDescription):
        title = reviewed.description.name
    return ItemSummary(
        number=serial(record.id),
        control_number=record.number,
        title=title,
        state=item.state,
        public=record.public and not record.withdrawn,
        quality=quality,
        lock=locks.in_words(session, lock) if lock else "",
        sent_back=next((each.reason for each in item.log[-1:] if each.event == SENT_BACK), ""),
    )


def _first_with_work(actor: Actor, summary: SetSummary) -> ItemState:
    filled = [state for state in KEEPERS if summary.counts[state]]
    own = [state for state in filled if any(map(actor.may_act_as, KEEPERS[state]))]
    return next(iter(own or filled), ItemState.PUBLISHED)


def _page(
    registry: Registry, session: Session, source: Source, state: ItemState, wanted: QueueFilter
) -> tuple[list[Record], int]:
    """What was published straight away has no `Item`, so it is reached through its work."""
    words = index_words(wanted.find).split()[:_WORDS_SEARCHED]
    published = state is ItemState.PUBLISHED
    hits = registry.graph.text.search(
        Work if published else Item,
        words,
        facets=[f"source:{source.id}"] if published else [set_facet(source.id), state_facet(state)],
        order=Ordering.ALPHABETICAL,  # An item has no filing key, so items come by number.
        offset=offset_of(wanted.page),
        limit=PAGE_SIZE,
    )
    if not published:
        ids = (item.record for item in session.get_all(Item, hits.ids).values())
        return list(session.get_all(Record, ids).values()), hits.total
    editions = session.find(Manifestation, "work", hits.ids)
    place = {edition.id: hits.ids.index(edition.work) for edition in editions}
    own = [r for r in session.find(Record, "manifestation", place) if r.source == source.id]
    return sorted(own, key=lambda record: place[record.manifestation]), hits.total
