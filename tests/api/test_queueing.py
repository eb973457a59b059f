from concurrent.futures import ThreadPoolExecutor
from threading import Event

from rightsgraph.api import catalogue
from rightsgraph.api.queueing import AT_ONCE
from rightsgraph.ontology.errors import NotFound
from support import loopback
from support.neo4j import eventually
from support.registries import open_registry
from support.server import serving


def test_readers_take_turns_and_hold_up_nothing_else(tmp_path, monkeypatch):
    inside, may_end = [], Event()

    def slow_view(_, number, *__):
        inside.append(number)
        may_end.wait(60)
        raise NotFound("It is invented.")

    def status(path):
        with loopback.Client(base_url=url) as client:
            return client.get(path).status_code

    monkeypatch.setattr(catalogue, "view_work", slow_view)
    with (
        open_registry(tmp_path) as registry,
        serving(registry) as url,
        ThreadPoolExecutor(6) as pool,
    ):
        answers = pool.map(status, [f"/api/v1/works/{n}" for n in range(6)])
        eventually(lambda: len(inside) >= AT_ONCE)
        meanwhile = status("/health"), status("/api/v1/statistics"), len(inside)
        may_end.set()
        assert (meanwhile, list(answers)) == ((200, 200, AT_ONCE), [404] * 6)
