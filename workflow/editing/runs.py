"""Enriching a data set in the background."""

from msgspec import Struct

from ...graph.session import Session
from ...ontology.declarations import serial
from ...ontology.entities import Job, Lease, Source
from ...ontology.errors import Conflict
from ...ontology.staff_roles import StaffRole
from ..actors import Actor
from ..data_sets.access import lane_of
from ..jobs.holding import Holding
from ..jobs.overview import JobView, view_of
from ..jobs.queue import add_job, amend, open_jobs
from ..life_cycle import locks
from ..life_cycle.access import EDITING_ROLES, own_source
from ..registry import Registry
from .enriching import enrich_data_set, require_possible
from .terms import EnrichmentOptions, EnrichmentReport

DATA_SET_ENRICHMENT = "data-set-enrichment"
_RUNS_SHOWN = 10


class EnrichmentArguments(Struct, frozen=True, kw_only=True):
    data_set: int
    options: EnrichmentOptions
    validating: bool
    """Whoever asked may also change items that are public or under validation."""


class Runs(Struct, frozen=True, kw_only=True):
    """A data set's latest enrichment jobs, newest first."""

    data_set: int
    name: str
    jobs: list[JobView]


def queue_enrichment(
    registry: Registry, actor: Actor, number: int, options: EnrichmentOptions
) -> JobView:
    source = own_source(registry.session(), actor, number, EDITING_ROLES, "enrich items")
    require_possible(registry.settings, options)
    validating = actor.may_act_as(StaffRole.VALIDATOR)
    arguments = EnrichmentArguments(data_set=number, options=options, validating=validating)
    title, lane = f"Enrich {source.name}", lane_of(source)

    def add(session: Session) -> Job:
        session.counter(Job)  # Read first: if someone else queues a job, this commit conflicts.
        waiting = (job for job in open_jobs(session) if job.lane == lane and not job.ended)
        if any(job.kind == DATA_SET_ENRICHMENT for job in waiting):
            raise Conflict("This data set is already being enriched.")
        return add_job(
            session, DATA_SET_ENRICHMENT, arguments, title=title, requested_by=actor.name, lane=lane
        )

    return view_of(amend(registry.graph.store, add))


def recent_runs(registry: Registry, actor: Actor, number: int) -> Runs:
    session = registry.session()
    source = own_source(session, actor, number)
    jobs = session.find(Job, "lane", [lane_of(source)])
    latest = [job for job in jobs if job.kind == DATA_SET_ENRICHMENT][::-1][:_RUNS_SHOWN]
    views = [view_of(job, session.get(Lease, job.lease_id)) for job in latest]
    return Runs(data_set=serial(source.id), name=source.name, jobs=views)


def run_enrichment(
    registry: Registry, holding: Holding, asked: EnrichmentArguments
) -> EnrichmentReport:
    source = registry.session().require(Source, f"{Source.prefix}/{asked.data_set}")
    actor = Actor(holding.job.requested_by, is_operator=asked.validating)
    if not asked.validating:
        actor = Actor(
            actor.name, roles=frozenset([StaffRole.ENRICHER]), organisation=source.provider
        )
    with locks.held_by_job(registry.graph.store, holding.job, source.id):
        return enrich_data_set(
            registry, actor, asked.data_set, asked.options, holding.progress, holding
        )
