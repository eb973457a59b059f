"""A work's changes, the latest first."""

from collections.abc import Sequence
from datetime import datetime

from msgspec.structs import replace

from ...ingest.derivation.portraits import NAMING, RETIREMENT
from ...ontology.declarations import Node
from ...ontology.entities import HistoryEntry, Source, Transaction, TransactionKind
from ...ontology.entities.history import Beginning, Naming, Retirement
from ..browsing.paging import Page, page_of
from ..browsing.reading import PublicReader
from ..browsing.summaries import View
from ..linked_data import triples_of
from ..registry import Registry
from .lives import Life

CREATION = "creation"
_THE_REGISTRY = "This registry"
_UNNAMED = {
    TransactionKind.LOAD: "A source that is not public",
    TransactionKind.REASSESSMENT: _THE_REGISTRY,
    TransactionKind.DECISION: _THE_REGISTRY,
}


class TimelineEvent(View, frozen=True, kw_only=True):
    """What one transaction did to a work. `step` asks for the work as that left it."""

    at: datetime
    changed: tuple[str, ...]
    sentences: tuple[str, ...]
    entries: tuple[str, ...] = ()
    step: int | None
    transaction: str | None
    kind: TransactionKind | None = None
    organisation: str | None = None


class Timeline(View, frozen=True, kw_only=True):
    """`retired` says that the work has been withdrawn, or merged into `merged_into`."""

    id: str
    title: str
    retired: bool
    merged_into: str | None
    events: Page[TimelineEvent]


def view_timeline(registry: Registry, number: str, page: int = 1) -> Timeline:
    life = Life(registry, number)
    retirement = life.present.get(RETIREMENT)
    shown = (change for change in reversed(life.changes) if not change.private)
    namings = (life.present.get(NAMING), *(change.replaced.get(NAMING) for change in shown))
    return Timeline(
        id=life.id,
        title=next((each.title for each in namings if isinstance(each, Naming)), ""),
        retired=retirement is not None,
        merged_into=retirement.merged_into or None if isinstance(retirement, Retirement) else None,
        events=page_of(_events(life)[::-1], page, lambda shown: _attributed(life.reader, shown)),
    )


def timeline_triples(registry: Registry, timeline: Timeline) -> list[str]:
    """N-Triples lines for the work, and for the entries and transactions on this page."""
    events = timeline.events.items
    ids = [timeline.id, *(i for each in events for i in (*each.entries, each.transaction or ""))]
    return triples_of(registry, PublicReader(registry).get_all(Node, ids))


def _events(life: Life) -> list[TimelineEvent]:
    steps = {change.entry: step for step, change in enumerate(life.changes, start=1)}
    events = [_creation(life.reader, life.beginning)] if life.beginning else []
    entries = life.reader.find(HistoryEntry, "subject", life.id)
    for entry in sorted(entries, key=lambda entry: entry.at):
        event = TimelineEvent(
            at=entry.at,
            changed=entry.changed,
            sentences=tuple(entry.summary.splitlines()),
            entries=(entry.id,),
            step=steps.get(entry.id),
            transaction=entry.transaction or None,
        )
        if events and _are_one(events[-1], event):
            event = _joined(events.pop(), event)
        events.append(event)
    return events


def _creation(reader: PublicReader, beginning: Beginning) -> TimelineEvent:
    parent = reader.public_id(beginning.split_from)
    return TimelineEvent(
        at=beginning.at,
        changed=(CREATION,),
        sentences=(f"Split from {parent}." if parent else "Entered in the registry.",),
        step=0,
        transaction=beginning.transaction or None,
    )


def _are_one(first: TimelineEvent, second: TimelineEvent) -> bool:
    """A decision is told in one entry, and what followed from it in another."""
    together = first.transaction == second.transaction and first.at.date() == second.at.date()
    return together and first.transaction is not None and None in (first.step, second.step)


def _joined(first: TimelineEvent, second: TimelineEvent) -> TimelineEvent:
    cause, effect = (first, second) if first.step is None else (second, first)
    return replace(
        effect,
        changed=cause.changed + effect.changed,
        sentences=cause.sentences + effect.sentences,
        entries=first.entries + second.entries,
    )


def _attributed(reader: PublicReader, events: Sequence[TimelineEvent]) -> list[TimelineEvent]:
    found = reader.get_all(Transaction, (event.transaction or "" for event in events))
    transactions = {each.id: each for each in found}
    return [
        replace(event, kind=made_by.kind, organisation=_responsible(reader, made_by))
        if (made_by := transactions.get(event.transaction or ""))
        else replace(event, transaction=None)
        for event in events
    ]


def _responsible(reader: PublicReader, transaction: Transaction) -> str | None:
    """None where it may not be named, as with a library that searched."""
    is_load = transaction.kind is TransactionKind.LOAD
    sources = reader.get_all(Source, transaction.sources if is_load else ())
    named = transaction.organisation or ", ".join(source.name for source in sources)
    return named or _UNNAMED.get(transaction.kind)
