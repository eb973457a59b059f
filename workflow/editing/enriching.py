"""Enriching one item, or a data set a batch at a time. A person's edit is never touched."""

from collections.abc import Sequence
from functools import partial

from msgspec import Struct

from ...graph.batches import batched
from ...graph.session import Session, transact
from ...ingest.journal import NO_JOURNAL, Journal
from ...ingest.load_terms import OnProgress, Progress
from ...ontology.declarations import serial
from ...ontology.descriptions import Description
from ...ontology.entities import Heading, Manifestation, Record
from ...ontology.errors import Forbidden, InvalidInput
from ...reasoning.enriching.overlay import stands
from ...reasoning.enriching.proposals import proposals
from ..actors import OPERATOR, Actor
from ..enrichment import enrich
from ..life_cycle import locks
from ..life_cycle.access import EDITING_ROLES, editable_record, own_source
from ..registry import Registry
from ..settings import Settings
from .applying import (
    freed_on_publishing,
    freed_works,
    log_revision,
    provided,
    put_edited,
    with_edits,
)
from .gazetteer import Places
from .people import People
from .proposing import Proposed, automatic_edits
from .terms import EnrichmentOptions, EnrichmentReport

BATCH_RECORDS = 200
_FAILURES_KEPT = 20


class EnrichmentStep(Struct, kw_only=True):
    """What one commit did, and the last record that it dealt with."""

    last: int
    report: EnrichmentReport


class _WouldFree(Exception):
    def __init__(self, records: set[str]) -> None:
        self.records = records


def enrich_item(
    registry: Registry, actor: Actor, number: int, options: EnrichmentOptions
) -> EnrichmentReport:
    record = editable_record(registry.session(), actor, number)
    provided(record)
    return _Run(registry, actor, options, lambda _: None, NO_JOURNAL, alone=True).over([record.id])


def enrich_data_set(
    registry: Registry,
    actor: Actor,
    number: int,
    options: EnrichmentOptions,
    on_progress: OnProgress = lambda _: None,
    journal: Journal = NO_JOURNAL,
) -> EnrichmentReport:
    """With a journal, it goes on after the last commit of an earlier attempt."""
    source = own_source(registry.session(), actor, number, EDITING_ROLES, "enrich items")
    ids = sorted(registry.graph.store.find(Record, "source", [source.id]), key=serial)
    return _Run(registry, actor, options, on_progress, journal).over(ids)


def can_look_up(settings: Settings) -> bool:
    return bool(settings.places_url or settings.viaf_url or settings.sparql_url)


def require_possible(settings: Settings, options: EnrichmentOptions) -> None:
    if options.look_up and not can_look_up(settings):
        raise InvalidInput("The operator has configured no remote service to look anything up at.")


class _Run:
    def __init__(
        self,
        registry: Registry,
        actor: Actor,
        options: EnrichmentOptions,
        on_progress: OnProgress,
        journal: Journal,
        alone: bool = False,
    ) -> None:
        require_possible(registry.settings, options)
        self._registry = registry
        self._actor = actor
        self._look_up = options.look_up
        self._on_progress = on_progress
        self._journal = journal
        self._alone = alone
        self._progress = Progress("Enriching", 0, 0)
        self._places = Places(registry, options.look_up, lambda: on_progress(self._progress))

    def over(self, ids: Sequence[str]) -> EnrichmentReport:
        total, last = EnrichmentReport(), 0
        for step in self._journal.entries(EnrichmentStep):
            total, last = _sum(total, step.report), step.last
        batches = list(batched((i for i in ids if serial(i) > last), BATCH_RECORDS))
        failures = self._look_up_people(batches)
        for done, batch in enumerate(batches):
            self._progress = Progress("Enriching", done, len(batches))
            self._on_progress(self._progress)
            total = _sum(total, self._enrich(batch))
        self._registry.graph.catch_up()
        return _sum(total, EnrichmentReport(failures=failures + self._places.failures))

    def _look_up_people(self, batches: list[list[str]]) -> list[str]:
        settings = self._registry.settings
        if not (self._look_up and (settings.viaf_url or settings.sparql_url)):
            return []
        agents: dict[str, None] = {}
        for batch in batches:
            session = self._registry.session()
            named = (i for r in session.get_all(Record, batch).values() for i in r.headings)
            agents |= dict.fromkeys(h.agent for h in session.get_all(Heading, named).values())
        reports = enrich(
            self._registry, OPERATOR, None, self._on_progress, self._journal, [*agents]
        )
        return [failure for report in reports for failure in report.failures]

    def _enrich(self, batch: list[str]) -> EnrichmentReport:
        """Whatever is slow is done first, while others can still write."""
        session = self._registry.session()
        records = [r for r in session.get_all(Record, batch).values() if _is_item(r)]
        proposed = {r.id: (provided(r), proposals(provided(r), self._places)) for r in records}
        people = People(self._registry, session)
        linked = sum(bool(link.identifiers) for record in records for link in people.of(record))
        held: set[str] = set()
        while True:
            try:
                work = partial(self._write, proposed, held, linked, serial(batch[-1]))
                return transact(self._registry.graph.store, work)
            except _WouldFree as freeing:
                held |= freeing.records

    def _write(
        self,
        proposed: dict[str, tuple[Description, Proposed]],
        held: set[str],
        linked: int,
        last: int,
        session: Session,
    ) -> EnrichmentReport:
        report, changed = EnrichmentReport(items=len(proposed), people=linked), []
        for record in session.get_all(Record, proposed).values():
            book, fields = proposed[record.id]
            if record.description != book or not self._may(session, record):
                report.skipped += 1
                continue
            made = partial(automatic_edits, record, fields, self._actor.name, look_up=self._look_up)
            edits = made(held=record.id in held)
            if edits and freed_on_publishing(self._registry, record, with_edits(record, edits)):
                edits = made(held=True)
            enriched = with_edits(record, edits)
            _count(report, enriched)
            if effective := {name: e for name, e in edits.items() if e and e.alters}:
                log_revision(session, record, effective, self._actor.name)
                report.changed += 1
            if edits:
                changed.append(enriched)
        put_edited(self._registry, session, changed, self._actor.name)
        self._require_nothing_freed(session, [r for r in changed if r.id not in held])
        self._journal.record(session, EnrichmentStep(last=last, report=report))
        return report

    def _may(self, session: Session, record: Record) -> bool:
        if self._alone:
            locks.require(session, self._actor, record)
        elif record.withdrawn or locks.held_by_people(session, [record.id]):
            return False
        try:
            editable_record(session, self._actor, serial(record.id))
        except Forbidden:
            return False
        return True

    def _require_nothing_freed(self, session: Session, suspects: list[Record]) -> None:
        freed = suspects and {work.id for work, _ in freed_works(self._registry, session)}
        if not freed:
            return
        before = self._registry.session()
        editions = before.get_all(Manifestation, (record.manifestation for record in suspects))
        culprits = {
            record.id
            for record in suspects
            if record.manifestation in editions and editions[record.manifestation].work in freed
        }
        raise _WouldFree(culprits or {record.id for record in suspects})


def _is_item(record: Record) -> bool:
    return isinstance(record.description, Description) and not record.withdrawn


def _count(report: EnrichmentReport, record: Record) -> None:
    for edit in record.edits:
        for finding in edit.findings if stands(provided(record), edit) else ():
            counted = edit.field if finding.result else "left"
            setattr(report, counted, getattr(report, counted) + 1)


def _sum(one: EnrichmentReport, other: EnrichmentReport) -> EnrichmentReport:
    sums = {name: getattr(one, name) + getattr(other, name) for name in one.__struct_fields__}
    return EnrichmentReport(**sums | {"failures": sums["failures"][:_FAILURES_KEPT]})
