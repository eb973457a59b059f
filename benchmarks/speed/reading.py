"""How long readers wait: one at a time, and fifty at once during a load."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import cycle
from pathlib import Path
from random import Random
from time import perf_counter
from urllib.parse import urlencode

from pydantic import SecretStr

from rightsgraph.ontology.entities import Record, Work
from rightsgraph.workflow.matching import candidates
from rightsgraph.workflow.registry import Registry
from rightsgraph.workflow.settings import Settings

from ..matching_latency import mistyped
from .measures import Measure, p95
from .programs import Client, rightsgraph, serving, start

SAMPLE = 300
READERS = 50
_TARGETS = {"A work's page": 30, "A work's RDF": 30, "A search": 100}


def measure_reading(data: Path, label: str) -> Iterator[Measure]:
    with _opened(data) as registry:
        paths, times = _paths(registry, SAMPLE), []
        for record in _some(registry, Record, SAMPLE):
            book, started = mistyped(record.book), perf_counter()
            candidates(registry, book)
            times.append(1000 * (perf_counter() - started))
    yield Measure(f"One match, p95, {label}", p95(times), "ms", at_most=100)
    with serving(data) as port:
        client = Client(port)
        for name, asked in paths.items():
            replies = [client.get(path) for path in asked]
            if failed := [status for status, _, _ in replies if status != 200]:
                raise SystemExit(f"{name}: {len(failed)} answers such as {failed[0]}")
            slow = p95([ms for _, ms, _ in replies])
            yield Measure(f"{name}, p95, {label}", slow, "ms", at_most=_TARGETS[name])


def measure_crowd(data: Path, file: Path) -> Iterator[Measure]:
    """Each reader asks again as soon as it is answered, until the server has loaded the file."""
    with _opened(data) as registry:
        paths = [path for asked in _paths(registry, 1000).values() for path in asked]
    with serving(data) as port, ThreadPoolExecutor(READERS) as readers:
        started, load = perf_counter(), start(rightsgraph(data, "load", file))

        def read(seed: int) -> list[tuple[int, float]]:
            client, replies = Client(port), []
            for path in cycle(Random(seed).sample(paths, len(paths))):
                if load.poll() is not None:
                    break
                replies.append(client.get(path)[:2])
            return replies

        replies = [each for one in readers.map(read, range(READERS)) for each in one]
        seconds = perf_counter() - started
    errors = sum(status not in (200, 301) for status, _ in replies) + (load.returncode != 0)
    name = f"{READERS} readers during a load"
    yield Measure(f"{name}: p95", p95([ms for _, ms in replies]), "ms", at_most=500)
    yield Measure(f"{name}: errors in {len(replies):,} requests", errors, at_most=0)
    yield Measure(f"{name}: answers", len(replies) / seconds, "a second")
    yield Measure(f"{name}: the load took", seconds, "s")


def _opened(data: Path) -> Registry:
    """Caught up, or the server would build its index for harvesters while it is being timed."""
    registry = Registry(Settings(data=data, graph=SecretStr("")))
    registry.graph.catch_up()
    registry.editions.catch_up()
    return registry


def _some(registry: Registry, kind: type, count: int, seed: int = 1) -> list:
    session = registry.session()
    numbers = range(1000, session.counter(kind).next)
    ids = (f"{kind.prefix}/{n}" for n in Random(seed).sample(numbers, min(count, len(numbers))))
    return list(session.get_all(kind, ids).values())


def _paths(registry: Registry, count: int) -> dict[str, list[str]]:
    """Other works for each kind of request, so that none finds another's in a cache."""
    pages, graphs, sought = (_some(registry, Work, count, seed) for seed in range(3))
    words = (" ".join(work.title.split()[: 1 + at % 3]) for at, work in enumerate(sought))
    asked = (
        [f"/{work.id}.html" for work in pages],
        [f"/{work.id}.ttl" for work in graphs],
        [f"/search?{urlencode({'q': each})}" for each in words],
    )
    return dict(zip(_TARGETS, asked, strict=True))
