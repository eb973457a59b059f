"""Running a source's mapping again over its stored records, as a job."""

from contextlib import closing

from msgspec import Struct
from msgspec.structs import replace

from ...graph.session import Session
from ...ingest.load_terms import LoadOptions
from ...ingest.mapping.reader import MappedReader
from ...ingest.mapping.remapping import Remapping
from ...ingest.mapping.versions import versions_of
from ...ontology.entities import Job
from ...ontology.entities.mappings import MappingVersion
from ...ontology.errors import InvalidInput
from ..actors import Actor
from ..data_sets.access import lane_of
from ..jobs.holding import Holding
from ..jobs.overview import JobView, view_of
from ..jobs.queue import add_job, amend
from ..life_cycle.locks import held_by_job
from ..loading import Load
from ..registry import Registry
from .keeping import mapped_source

REMAPPING = "remapping"


class RemappingArguments(Struct, frozen=True, kw_only=True):
    mapping: str
    """The id of a version, so that a job which is resumed goes on as it began."""


def queue_remapping(registry: Registry, actor: Actor, number: int) -> JobView:
    """If a job for the version in force has not ended, that one is given."""

    def queue(session: Session) -> Job:
        source = mapped_source(session, actor, number)
        *_, version = None, *versions_of(session, source)
        if not (version and version.text):
            raise InvalidInput(f"{source.name} has no mapping to run.")
        if (job := session.get(Job, version.last_run)) and not job.ended:
            return job
        job = add_job(
            session,
            REMAPPING,
            RemappingArguments(mapping=version.id),
            title=f"Mapping {source.name} again",
            requested_by=actor.name,
            lane=lane_of(source),
        )
        session.put(replace(version, last_run=job.id))
        return job

    return view_of(amend(registry.graph.store, queue))


def run_remapping(registry: Registry, holding: Holding, arguments: RemappingArguments) -> Remapping:
    version = registry.session().require(MappingVersion, arguments.mapping)
    with (
        closing(MappedReader(version.text)) as reader,
        held_by_job(registry.graph.store, holding.job, version.source),
    ):
        load = Load(registry, LoadOptions(), holding.progress, holding)
        return load.remap(version.source, reader)
