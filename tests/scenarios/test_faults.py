"""A few of the kills and full disks of `make faults`, and a Neo4j that dies during a job."""

import os
import resource
import subprocess
import sys
from itertools import count

import pytest

from rightsgraph.graph.neo4j.writing import Writing
from rightsgraph.ingest import loader
from rightsgraph.ontology.entities import Record
from rightsgraph.workflow.actors import OPERATOR
from rightsgraph.workflow.jobs.overview import list_jobs
from rightsgraph.workflow.jobs.worker import Worker
from support import jobs
from support.books import book, load_records, saved
from support.command import run
from support.needs import ROOT
from support.neo4j import eventually
from support.objects import faults
from support.registries import open_registry

SMALL_DISK = ["unshare", "-rm", "sh", "-c", 'mount -t tmpfs -o size=300m none "$0" && exec "$@"']


def trials(*arguments, inside=()):
    script = [sys.executable, "-m", "benchmarks.faults.run", "--store", "embedded"]
    done = subprocess.run(
        [*inside, *script, *arguments],
        cwd=ROOT,
        env=os.environ | {"PYTHONPATH": "tests"},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_work_that_is_killed_at_random_ends_as_if_undisturbed():
    assert "7 trials, 0 failed." in trials("--times", "1")


def test_a_process_goes_on_once_its_full_disk_has_room(tmp_path):
    mounted = [*SMALL_DISK, tmp_path]
    if sys.platform != "linux" or subprocess.run([*mounted, "true"]).returncode:
        pytest.skip("this system does not let a user mount a tmpfs")
    table = trials("deposit", "--times", "1", "--fill", tmp_path, inside=mounted)
    assert "embedded\tdeposit\t0\t1\t0\t0" in table


def test_a_command_that_cannot_write_says_why_and_loses_nothing(tmp_path):
    def no_large_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (200_000, 200_000))

    with open_registry(tmp_path / "data") as registry:
        load_records(registry, book("b0", "Tides"))
    file = saved(tmp_path, *(book(f"b{n}", f"Voyage to island {n}") for n in range(1, 200)))
    refused = run(tmp_path / "data", "load", file, status=1, preexec_fn=no_large_files)
    assert "could not be written" in refused.stderr
    assert "File too large" in refused.stderr
    with open_registry(tmp_path / "data") as registry:
        assert [record.book.title for record in registry.graph.store.scan(Record)] == ["Tides"]
        assert load_records(registry, book("b1", "Cliffs")).added == 1
        assert faults(registry) == []


def test_a_job_outlasts_a_neo4j_that_is_killed_inside_its_commit(tmp_path, neo4j, monkeypatch):
    monkeypatch.setattr(loader, "BATCH_RECORDS", jobs.BATCH)
    file, batches, write, server = jobs.awkward_file(tmp_path), count(), Writing.run, neo4j.server
    with open_registry(tmp_path / "undisturbed") as registry:
        jobs.queue(registry, file)
        expected = jobs.work_off(registry)[0].result, jobs.catalogue(registry)

    def write_and_kill(writing):
        write(writing)
        if any(isinstance(node, Record) for node in writing._changes.puts) and next(batches) == 1:
            server.process.kill()
            server.process.wait()

    monkeypatch.setattr(Writing, "run", write_and_kill)
    with open_registry(tmp_path / "data", **neo4j.settings) as registry:
        jobs.queue(registry, file)
        with Worker(registry).in_background():
            eventually(lambda: server.process.returncode)
            server.__exit__()
            server.__enter__()
            neo4j.rows("RETURN 1")
            eventually(lambda: list_jobs(registry, OPERATOR)[-1].state == "Completed")
        assert (list_jobs(registry, OPERATOR)[-1].result, jobs.catalogue(registry)) == expected
        assert faults(registry) == []
