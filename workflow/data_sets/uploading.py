"""A provider's file, loaded into their own data set as one of its runs."""

import dataclasses

from ...graph.session import Session
from ...ingest.load_terms import LoadOptions
from ...ontology.entities import Job
from ..actors import Actor
from ..jobs.loads import queue_inputs
from ..jobs.queue import amend
from ..loading import Input
from ..registry import Registry
from .access import data_set_of, own_source
from .schedule import add_run


def upload(registry: Registry, actor: Actor, number: int, file: Input, complete: bool) -> int:
    """Returns the run's number. A `complete` file withdraws what it does not list."""
    session = registry.session()
    source = own_source(session, actor, number)
    data_set = data_set_of(session, source)
    options = LoadOptions(
        source=source.name,
        encoding=data_set.encoding,
        complete=complete,
        countries=() if data_set.origin.address else data_set.countries,
    )
    # Only operators may choose a load's options. Here the data set has chosen them.
    (job,) = queue_inputs(registry, dataclasses.replace(actor, is_operator=True), [file], options)

    def add(session: Session) -> int:
        job_id = f"{Job.prefix}/{job.number}"
        return add_run(session, data_set_of(session, source), job_id, full=complete).number

    return amend(registry.graph.store, add)
