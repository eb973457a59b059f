"""The harvest job: trying again after a passing fault, and what follows once all is read."""

from contextlib import closing
from datetime import timedelta
from math import ceil
from time import monotonic, sleep

from msgspec.structs import replace

from ...graph.session import Session, transact
from ...graph.store import now
from ...ingest.destination import Destination
from ...ingest.load_terms import LoadOptions
from ...ingest.remote.service import ServiceFault
from ...ingest.withdrawal import withdraw_unlisted
from ...ontology.entities import Record, Source
from ...ontology.entities.data_sets import DataSet, DataSetRun, Protocol
from ...ontology.errors import InvalidInput, LimitExceeded
from ..jobs.holding import Holding, Postponed
from ..licences.telling import tell_of_changes
from ..reassessment import bring_statuses_up_to_date
from ..registry import Registry
from .from_files import harvest_files
from .from_oai import harvest_repository
from .origins import approving_place
from .run import Met, Run
from .schedule import HarvestArguments

FIRST_PAUSE = 2.0
ATTEMPTS = 8
PATIENT_ATTEMPTS = 50
"""For a server that says when to come back."""
LONGEST_WAIT = timedelta(days=1)
LONGEST_HARVEST = timedelta(days=7)
_LONGEST_BAN = timedelta(days=30)
_SLEPT_SECONDS = 5
"""For a longer pause the job gives up its worker."""


def run_harvest(registry: Registry, holding: Holding, arguments: HarvestArguments) -> None:
    run = Run(registry, holding, arguments.run)
    if not approving_place(run.data_set):
        raise InvalidInput("An administrator has yet to approve this data set's address.")
    if now() - (holding.job.started or now()) > LONGEST_HARVEST:
        raise LimitExceeded(f"It took longer than the limit of {LONGEST_HARVEST.days} days.")
    is_oai = run.data_set.origin.protocol is Protocol.OAI_PMH
    while not run.stored.concluded:
        try:
            (harvest_repository if is_oai else harvest_files)(run)
        except ServiceFault as fault:
            _pause_after(run, fault)
        else:
            _conclude(run)
            break
    bring_statuses_up_to_date(registry, holding.progress, holding)
    tell_of_changes(registry)
    registry.graph.catch_up()


def _pause_after(run: Run, fault: ServiceFault) -> None:
    failures = run.stored.failures_in_a_row + 1
    asked = min(max(fault.wait, 0), _LONGEST_BAN.total_seconds()) if fault.passing else 0
    seconds = asked or FIRST_PAUSE * 2 ** min(failures - 1, ATTEMPTS)
    until = now() + timedelta(seconds=ceil(seconds) + 1)  # `now` is rounded down.
    cause = f"{fault}" + (f", and asked for a pause of {ceil(asked):,} seconds" if asked else "")
    attempts = PATIENT_ATTEMPTS if asked else ATTEMPTS
    again = fault.passing and failures < attempts and asked <= LONGEST_WAIT.total_seconds()

    def count(stored: DataSetRun) -> DataSetRun:
        stored = run.noting(stored, f"A request failed: {cause}." if again else "")
        return replace(
            stored, failed_requests=stored.failed_requests + 1, failures_in_a_row=failures
        )

    def leave_alone(session: Session) -> None:
        if asked:
            session.put(replace(session.require(DataSet, run.data_set.id), not_before=until))

    run.save(count, leave_alone)
    if not again:
        tried = f" It was tried {failures} times." if failures == attempts else ""
        raise InvalidInput(
            run.safe(f"The origin could not be harvested: {cause}.{tried}")
        ) from None
    if seconds > _SLEPT_SECONDS:
        raise Postponed(until)
    deadline = monotonic() + seconds
    while (left := deadline - monotonic()) > 0:
        run.pulse()
        sleep(min(left, 0.5))
    run.give_way()


def _conclude(run: Run) -> None:
    at = run.position
    doubt = at.doubt or (_withdraw_the_rest(run) if at.full else "")
    note = (
        f"Nothing was withdrawn for being absent: {doubt}."
        if at.full
        else f"A full harvest may find more: {doubt}."
    )

    def conclude(session: Session) -> None:
        run.holding.record(session, Met([]))
        stored = session.require(DataSetRun, run.stored.id)
        session.put(run.noting(replace(stored, full=at.full, concluded=True), doubt and note))
        data_set = session.require(DataSet, run.data_set.id)
        from_the_start = at.full or not (at.since or data_set.complete)
        data_set = replace(
            data_set,
            position=None,
            not_before=None,
            since=at.began,
            last_full=now() if from_the_start else data_set.last_full,
            read_whole=data_set.read_whole or (from_the_start and not at.broken),
        )
        session.put(data_set)
        if data_set.read_whole:
            source = session.require(Source, data_set.source)
            session.put(replace(source, countries=data_set.countries))

    transact(run.registry.graph.store, conclude)


def _withdraw_the_rest(run: Run) -> str:
    """Returns why it did not."""
    registry = run.registry
    met = {record for entry in run.holding.entries(Met) for record in entry.records}
    if all(registry.session().require(Record, each).withdrawn for each in met):
        return "the origin lists no current record at all"
    options = LoadOptions(source=run.source.name)
    with closing(Destination(registry.graph, registry.settings.jurisdictions, options, run)) as to:
        withdraw_unlisted(to, run.source.id, met, run.holding.progress)
    return ""
