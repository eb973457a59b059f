"""What providers and administrators see of data sets and their runs."""

from datetime import datetime

from msgspec import Struct, json

from ...graph.session import Session
from ...ingest.load_terms import LoadReport, Progress
from ...ontology.declarations import serial
from ...ontology.entities import Job, JobState, Lease, Source, SourceKind
from ...ontology.entities.data_sets import DataSet, DataSetRun, OriginLogin, Protocol
from ...ontology.entities.life_cycle import ItemState
from ...ontology.errors import NotFound
from ..actors import Actor
from ..jobs.overview import view_of
from ..life_cycle.access import ITEM_ROLES
from ..life_cycle.queues import set_summary
from ..registry import Registry
from .access import data_set_of, own_source, own_sources
from .origins import approving_place, shown
from .run import COUNTS, MOST_LISTED, remarks_on
from .schedule import HARVEST, RUNS_KEPT, next_harvest


class RunView(Struct, frozen=True, kw_only=True):
    """A harvest or an upload. Response times run until a reply begins."""

    number: int
    job: int
    file: str | None
    full: bool
    state: JobState
    requested_by: str
    queued: datetime
    not_before: datetime | None
    started: datetime | None
    ended: datetime | None
    progress: Progress | None
    error: str | None
    read: int
    added: int
    updated: int
    unchanged: int
    withdrawn: int
    rejected: int
    rejections: list[str]
    notes: list[str]
    replies: int
    failed_requests: int
    mean_milliseconds: int | None
    slowest_milliseconds: int | None


class DataSetView(Struct, frozen=True, kw_only=True):
    """`runs` are newest first; a list of data sets has only each one's last."""

    number: int
    name: str
    provider: str
    trusted: bool
    kind: SourceKind
    countries: tuple[str, ...]
    licence: str
    published: int
    under_review: int
    protocol: Protocol
    address: str
    metadata_prefix: str
    set_spec: str
    pattern: str
    has_login: bool
    encoding: str
    complete: bool
    every_hours: int
    full_days: int
    approved: tuple[str, ...]
    awaits_approval: bool
    next_harvest: datetime | None
    runs: list[RunView]


def list_data_sets(registry: Registry, actor: Actor) -> list[DataSetView]:
    session = registry.session()
    sources = sorted(own_sources(session, actor), key=lambda s: (s.provider, s.name.casefold()))
    return [_view(registry, session, source, 1) for source in sources]


def show_data_set(registry: Registry, actor: Actor, number: int) -> DataSetView:
    session = registry.session()
    return _view(registry, session, own_source(session, actor, number, ITEM_ROLES), RUNS_KEPT)


def show_run(registry: Registry, actor: Actor, number: int, run: int) -> RunView:
    session = registry.session()
    data_set = data_set_of(session, own_source(session, actor, number, ITEM_ROLES))
    if not (stored := session.get(DataSetRun, data_set.run_id(run))):
        raise NotFound(f"Data set {number} has no run {run}. Its last {RUNS_KEPT} are kept.")
    return _run_view(session, stored)


def _view(registry: Registry, session: Session, source: Source, runs: int) -> DataSetView:
    data_set = data_set_of(session, source)
    origin, counts = data_set.origin, set_summary(registry, source).counts
    return DataSetView(
        number=serial(source.id),
        name=source.name,
        provider=source.provider,
        trusted=source.trusted,
        kind=source.kind,
        countries=data_set.countries,
        licence=source.licence,
        published=source.record_count,
        under_review=sum(counts.values()) - counts[ItemState.PUBLISHED],
        protocol=origin.protocol,
        address=shown(origin.address),
        metadata_prefix=origin.metadata_prefix,
        set_spec=origin.set_spec,
        pattern=origin.pattern,
        has_login=session.get(OriginLogin, data_set.login_id) is not None,
        encoding=data_set.encoding,
        complete=data_set.complete,
        every_hours=data_set.every_hours,
        full_days=data_set.full_days,
        approved=data_set.approved,
        awaits_approval=bool(origin.address) and not approving_place(data_set),
        next_harvest=next_harvest(data_set),
        runs=_runs(session, data_set, runs),
    )


def _runs(session: Session, data_set: DataSet, most: int) -> list[RunView]:
    numbers = range(data_set.runs, 0, -1)[:most]
    runs = session.get_all(DataSetRun, map(data_set.run_id, numbers)).values()
    session.nodes(run.job for run in runs)
    return [_run_view(session, run) for run in runs]


def _run_view(session: Session, run: DataSetRun) -> RunView:
    stored = session.require(Job, run.job)
    job = view_of(stored, None if stored.ended else session.get(Lease, stored.lease_id))
    is_upload = job.kind != HARVEST
    report = json.decode(stored.result, type=LoadReport) if is_upload and stored.result else None
    return RunView(
        number=run.number,
        job=job.number,
        file=job.title if is_upload else None,
        full=run.full,
        state=job.state,
        requested_by=job.requested_by,
        queued=job.created,
        not_before=job.not_before,
        started=job.started,
        ended=job.ended,
        progress=job.progress,
        error=job.error,
        **{name: getattr(report or run, name) for name in COUNTS},
        rejected=len(report.rejected) if report else run.rejected,
        rejections=remarks_on(report.rejected[:MOST_LISTED]) if report else list(run.rejections),
        notes=report.warnings if report else list(run.notes),
        replies=run.replies,
        failed_requests=run.failed_requests,
        mean_milliseconds=round(run.milliseconds / run.replies) if run.replies else None,
        slowest_milliseconds=run.slowest_milliseconds if run.replies else None,
    )
