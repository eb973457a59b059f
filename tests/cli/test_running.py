"""A real server process: what it reports, and how it stops."""

import json
import logging
import os
import re
import signal
import socket
import subprocess
from contextlib import contextmanager
from threading import Event

import httpx
import psutil
from prometheus_client.parser import text_string_to_metric_families

from rightsgraph.cli.logs import _Lines
from rightsgraph.ontology.errors import Unavailable
from rightsgraph.workflow.actors import OPERATOR
from rightsgraph.workflow.data_sets.schedule import queue_harvest
from rightsgraph.workflow.jobs.overview import list_jobs
from support.books import book, saved
from support.command import PROGRAM
from support.harvests import Harvested
from support.neo4j import eventually
from support.origins import Repository, web_server
from support.registries import open_registry

TOKEN = "zzhush-token"
BEARER = {"Authorization": f"Bearer {TOKEN}"}
PIPES = {"stdout": subprocess.PIPE, "text": True}


@contextmanager
def served(data):
    """Yields the process, a client, and a list that has the log's lines once it has stopped."""
    settings = {"RIGHTSGRAPH_LOG_FORMAT": "json", "RIGHTSGRAPH_OPERATOR_TOKEN": TOKEN}
    command, file, log = [PROGRAM, "--data", data, "serve", "--port", "0"], data.parent / "log", []
    with (
        file.open("w") as errors,
        subprocess.Popen(command, stderr=errors, env=os.environ | settings, **PIPES) as process,
    ):
        try:
            url = re.search(r"http://[\d.:]+", process.stdout.readline())[0]
            with httpx.Client(base_url=url, trust_env=False, timeout=60) as client:
                yield process, client, log
            assert process.wait(60) == 0
        finally:
            process.kill()
    assert not (data / "server.json").exists()
    log += map(json.loads, file.read_text().splitlines())


def samples(client):
    families = text_string_to_metric_families(client.get("/metrics", headers=BEARER).text)
    return {
        (each.name.removeprefix("rightsgraph_"), *each.labels.values()): each.value
        for family in families
        for each in family.samples
    }


def test_metrics_and_logs_then_a_stop_during_a_request_and_a_stalled_harvest(tmp_path):
    data, repository, stall, stalled, over = (
        tmp_path / "d",
        Repository("A"),
        *(Event() for _ in "123"),
    )

    def answer(asked):
        if stall.is_set():
            stalled.set()
            over.wait(100)
        return repository(asked)

    with web_server(answer) as (origin, _):
        with open_registry(data) as registry:
            harvested = Harvested(registry, origin, protocol="oai-pmh", every_hours=24)
            harvested.harvest()
            queue_harvest(registry, OPERATOR, harvested.number)
        stall.set()
        with served(data) as (process, client, log):
            missing = client.get("/api/v1/works/77?q=zzhush", headers={"Cookie": "a=zzhush"})
            client.get("/api/v1/inbox")
            client.request("ZZHUSH", "/zzhush/a/b/c/d")
            assert client.get("/metrics").status_code == 401
            assert stalled.wait(60)
            found, number = samples(client), str(harvested.number)
            assert found["requests_total", "GET", "/api/v1/works/{number}", "404"] == 1
            assert found["request_seconds_count", "/api/v1/inbox"] == 1
            assert found["jobs", "harvest", "running"] == found["jobs", "harvest", "completed"] == 1
            assert found["harvest_success_timestamp_seconds", number] > 0
            assert (
                found["harvest_failed", number] == found["outbox_messages", "mail", "waiting"] == 0
            )
            assert ("follower_lag", "text_index") in found
            assert "zzhush" not in str(found).lower()

            with socket.create_connection(("127.0.0.1", client.base_url.port)) as slow:
                slow.sendall(
                    b"POST /sparql HTTP/1.1\r\nHost: localhost\r\nContent-Length: 5\r\n"
                    b"Content-Type: application/sparql-query\r\n\r\nASK"
                )
                eventually(lambda: samples(client)["requests_in_progress",] == 2)
                process.terminate()
                slow.sendall(b"{}")
                assert slow.recv(1000).startswith(b"HTTP/1.1 200")
        over.set()

    (line,) = [each for each in log if each.get("request_id") == missing.headers["X-Request-Id"]]
    assert (line["route"], line["status"]) == ("/api/v1/works/{number}", 404)
    assert "zzhush" not in str(log).lower()
    with open_registry(data) as registry:
        job = next(job for job in list_jobs(registry, OPERATOR) if job.kind == "harvest")
    assert (job.state, job.failures, job.worker) == ("Waiting", 0, None)


def test_a_stop_ends_a_commands_load_and_its_reader_and_tells_the_command(tmp_path):
    data, file = tmp_path / "d", saved(tmp_path, book("b1"))
    file.write_bytes(file.read_bytes() * 50_000)
    with served(data) as (process, _, log):
        command = [PROGRAM, "--data", data, "load", file]
        with subprocess.Popen(command, stderr=subprocess.STDOUT, **PIPES) as load:
            children = eventually(psutil.Process(process.pid).children)
            process.send_signal(signal.SIGTERM)
            assert "The server is stopping" in load.stdout.read()
    assert not [child for child in children if child.is_running()]
    assert {line["level"] for line in log} == {"info"}


def test_the_log_has_the_place_of_a_failure_but_not_its_words():
    secret = "zz" + "hush"

    def line(name, message, *values, error=None):
        record = logging.LogRecord(name, 30, "", 0, message, values, error and (None, error, None))
        return _Lines(as_json=True).format(record) + _Lines(as_json=False).format(record)

    try:
        raise ValueError(secret) from KeyError(secret)
    except ValueError as error:
        failure = line("rightsgraph.a", "It failed: %s", error, error=error)
    outage = line("rightsgraph.a", "%s", Unavailable(f"No http://a:{secret}@h/p?t={secret} now"))
    assert all(each in failure for each in ("ValueError", "KeyError", "test_running.py:"))
    assert "No http://h/p now" in outage
    assert secret not in failure + outage + line("httpx", secret)
