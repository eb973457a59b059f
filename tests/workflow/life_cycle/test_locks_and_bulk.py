"""People and jobs on the same items."""

from datetime import timedelta

import pytest
from msgspec.structs import replace

from rightsgraph.ontology.declarations import serial
from rightsgraph.ontology.errors import Conflict, Forbidden, InvalidInput, Unavailable
from rightsgraph.workflow.actors import OPERATOR
from rightsgraph.workflow.jobs.holding import Holding, Interrupted
from rightsgraph.workflow.jobs.worker import Worker
from rightsgraph.workflow.life_cycle import bulk, locks
from rightsgraph.workflow.life_cycle.actions import lock_item, unlock_item
from rightsgraph.workflow.life_cycle.queues import QueueFilter, list_items, list_sets
from rightsgraph.workflow.record_history import record_history
from support.accounts import account
from support.books import book, exported, load_records
from support.data_sets import ORGANISATION, data_set, staff
from support.jobs import expire_leases, work_off
from support.life_cycle import faults, item, move, move_many

SET = "Harbour papers"
PAT, SAM = staff("enricher"), staff("enricher", name="sam")


def filled(registry, count=1, **details):
    source = data_set(registry, SET, **details)
    voyages = (book(f"b{n}", f"Voyage to island {n}", year=1900 + n) for n in range(count))
    load_records(registry, *voyages, source=SET)
    return source


def counts(registry):
    return list(list_sets(registry, OPERATOR)[0].counts.values())


@pytest.fixture
def small_batches(monkeypatch):
    monkeypatch.setattr(bulk, "AT_ONCE", 2)
    monkeypatch.setattr(bulk, "PER_COMMIT", 2)


def test_a_lock_keeps_others_off_until_it_is_ended_or_runs_out(registry, monkeypatch):
    filled(registry)
    lock_item(registry, PAT, 1000)
    for attempt in (lock_item, unlock_item):
        with pytest.raises(Conflict, match="pat has locked it"):
            attempt(registry, SAM, 1000)
    with pytest.raises(Conflict, match="pat has locked it"):
        move(registry, "b0", "advance", SAM)
    unlock_item(registry, OPERATOR, 1000)
    monkeypatch.setattr(locks, "LOCK_TIME", timedelta())
    lock_item(registry, SAM, 1000)
    move(registry, "b0", "advance", PAT)
    assert item(registry, "b0").state == "UnderEnrichment"


@pytest.mark.parametrize("trusted", [True, False])
def test_what_a_load_brings_under_a_lock_is_kept_and_filed_afterwards(registry, trusted):
    filled(registry, trusted=trusted)
    lock_item(registry, PAT, 1000)
    for title in ("Second thoughts", "Third thoughts"):
        assert load_records(registry, book("b0", title), source=SET).updated == 1
    shown = item(registry, "b0")
    assert (shown.title, shown.version_waits) == ("Voyage to island 0", True)
    assert len(record_history(registry, OPERATOR, "b0").versions) == 3
    assert faults(registry) == []
    unlock_item(registry, PAT, 1000)
    assert item(registry, "b0").title == "Third thoughts"
    assert [row["title"] for row in exported(registry)] == ["Third thoughts"] * trusted


def test_a_worker_files_what_waited_behind_a_forgotten_lock(registry, monkeypatch):
    filled(registry)
    lock_item(registry, PAT, 1000)
    load_records(registry, book("b0", "Second thoughts"), source=SET)
    work_off(registry)
    assert item(registry, "b0").title == "Voyage to island 0"
    monkeypatch.setattr(locks, "LOCK_TIME", timedelta())
    monkeypatch.setattr("rightsgraph.workflow.life_cycle.actions.file_what_waited", lambda _: None)
    lock_item(registry, PAT, 1000)
    assert item(registry, "b0").title == "Voyage to island 0"
    work_off(registry)
    assert item(registry, "b0").title == "Second thoughts"


def test_a_selection_moves_as_far_as_it_can_and_names_the_rest(registry):
    source = filled(registry, 3)
    load_records(registry, book("x1"), source="library")
    lock_item(registry, SAM, 1001)
    done = move_many(registry, source, "advance", [1000, 1001, 1003], PAT)
    assert (done.moved, [each.item for each in done.refusals]) == (1, [1001, 1003])
    assert counts(registry) == [2, 1, 0, 0, 0, 0]
    wanted = QueueFilter(data_set=serial(source.id), find="ISLAND b2")
    assert [row.number for row in list_items(registry, PAT, wanted).items.items] == [1002]
    with pytest.raises(InvalidInput, match="Choose some items"):
        move_many(registry, source, "advance")
    with pytest.raises(Forbidden):
        move_many(registry, source, "publish", actor=PAT, state="Uploaded")


def test_a_job_holds_its_set_spares_locked_items_and_resumes(registry, small_batches, monkeypatch):
    source = filled(registry, 6)
    roles = ("enricher", "ipr-manager", "validator", "publisher")
    chief = account(registry, "chief", *roles, organisation=ORGANISATION)
    lock_item(registry, PAT, 1004)
    assert move_many(registry, source, "publish", actor=chief, state="Uploaded").job
    refusals, store = [], registry.graph.store

    def interfere(holding, progress):
        if progress.done:
            with pytest.raises(Conflict) as refused:
                lock_item(registry, SAM, 1003)
            refusals.append(str(refused.value))
            lock_item(registry, PAT, 1004)
            rival = replace(holding.job, id="job/9999")
            with pytest.raises(Unavailable), locks.held_by_job(store, rival, source.id):
                pass
            expire_leases(registry)
            assert item(registry, "b3").lock == ""
            raise Interrupted

    with monkeypatch.context() as patch:
        patch.setattr(Holding, "progress", interfere)
        Worker(registry).run_one()
    assert "The job “Publish: all in “Uploaded”" in refusals[0]
    assert counts(registry) == [4, 0, 0, 0, 0, 2]
    work_off(registry)
    (job,) = list_items(registry, chief, QueueFilter(data_set=serial(source.id))).jobs
    assert (job.result["moved"], job.result["refusals"][0]["item"]) == (5, 1004)
    assert item(registry, "b5").log[-1].by == "chief"
    assert faults(registry) == []


def test_all_of_a_trusted_set_can_be_unpublished(registry, small_batches):
    source = filled(registry, 5, trusted=True)
    move_many(registry, source, "unpublish", state="Published", reason="The agreement ended.")
    work_off(registry)
    assert (counts(registry), exported(registry)) == ([0, 0, 0, 0, 5, 0], [])
    assert faults(registry) == []
