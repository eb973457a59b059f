import signal
from contextlib import closing
from datetime import timedelta

import psutil
import pytest

from rightsgraph.graph.store import now
from rightsgraph.ingest.mapping.rules import parse_mapping
from rightsgraph.ingest.mapping.sandbox import Sandbox
from rightsgraph.ontology.errors import Unavailable
from rightsgraph.repository.converters import running
from rightsgraph.workflow.actors import OPERATOR
from rightsgraph.workflow.derivatives.queueing import CONVERSION
from rightsgraph.workflow.jobs import pruning
from rightsgraph.workflow.jobs.overview import list_jobs
from rightsgraph.workflow.jobs.worker import Worker
from support.books import book, saved
from support.harvests import Harvested
from support.jobs import queue, work_off
from support.mappings import TOML, museum_object
from support.media import picture
from support.objects import faults, submit
from support.origins import Repository, web_server


def test_old_jobs_are_forgotten_unless_a_page_shows_them(registry, tmp_path, monkeypatch):
    queue(registry, saved(tmp_path, book("b1")))
    with web_server(Repository("A")) as (origin, _):
        harvested = Harvested(registry, origin, protocol="oai-pmh")
        harvested.harvest()
    for days, kept in ((89, {"load", "harvest"}), (91, {"harvest"})):
        monkeypatch.setattr(pruning, "now", lambda days=days: now() + timedelta(days=days))
        assert {job.kind for job in work_off(registry)} == kept
    assert harvested.view.runs[0].added == 1
    assert not faults(registry)


def test_a_mapping_whose_process_is_told_to_stop_rejects_no_record():
    with closing(Sandbox(parse_mapping(TOML))) as sandbox:
        sandbox.start()
        sandbox._child.terminate()
        with pytest.raises(Unavailable):
            sandbox.apply(museum_object(1))


@pytest.mark.parametrize("told", ["worker", "converter"])
def test_a_conversion_that_is_told_to_stop_is_put_back(registry, monkeypatch, told):
    submit(registry, picture())
    worker, answer, children = Worker(registry), running._answer, []

    def stopped(child, limits, while_waiting):
        children.append(child.pid)
        child.send_signal(signal.SIGSTOP if told == "worker" else signal.SIGTERM)
        worker.stopping.set()
        return answer(child, limits, while_waiting)

    monkeypatch.setattr(running, "_answer", stopped)
    worker.run()
    (job,) = [job for job in list_jobs(registry, OPERATOR) if job.kind == CONVERSION]
    assert (job.state, job.failures) == ("Waiting", 0)
    assert [psutil.pid_exists(pid) for pid in children] == [False]
