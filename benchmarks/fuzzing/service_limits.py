"""Trials of the limits on requests, and on what a harvest fetches from a server on loopback."""

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Thread
from typing import Any

_NUMBERS = " ".join(f"VALUES ?{name} {{ {' '.join(map(str, range(100)))} }}" for name in "abcdef")
_LONG_ROWS = f'SELECT ?x {{ {_NUMBERS} BIND("{"a" * 10_000}" AS ?x) }}'


@contextmanager
def _client(seconds: int | None) -> Iterator[Any]:
    from fastapi.testclient import TestClient

    from rightsgraph.cli.server import create_app
    from rightsgraph.workflow.registry import Registry
    from rightsgraph.workflow.settings import read_settings

    with (
        TemporaryDirectory() as data,
        Registry(read_settings(Path(data), query_seconds=seconds)) as registry,
    ):
        yield TestClient(create_app(registry, "t", "t"), headers={"Authorization": "Bearer t"})


def _asked(path: str, seconds: int | None = None, **fields: object) -> Iterator[str]:
    form = {name: v if isinstance(v, str) else json.dumps(v) for name, v in fields.items()}
    with _client(seconds) as client:
        reply = client.post(path, data=form)
    yield reply.json()["detail"] if reply.is_client_error else ""


class _Origin(BaseHTTPRequestHandler):
    def do_GET(self) -> None:
        endless = self.path.startswith("/endless")
        self.send_response_only(200 if endless else 302)
        self.send_header("Location", "/again")
        self.end_headers()
        with suppress(OSError):
            while endless:
                self.wfile.write(b" " * 100_000)


def _ignore(_: float) -> None:
    pass


def _harvested(path: str) -> Iterator[str]:
    from rightsgraph.ingest.fetching.oai import Repository
    from rightsgraph.ingest.fetching.terms import Errand
    from rightsgraph.ingest.remote.service import ServiceFault

    with HTTPServer(("127.0.0.1", 0), _Origin) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        own = f"http://127.0.0.1:{server.server_port}/"
        errand = Errand(own + path, None, "", lambda url: url.startswith(own), _ignore, _ignore)
        try:
            Repository(errand).ask("Identify")
        except ServiceFault as fault:
            yield str(fault)


_query, _reconcile = partial(_asked, "/sparql"), partial(_asked, "/reconcile")
SERVICE_TRIALS: dict[str, tuple[str, Callable[[], object]]] = {
    "sparql-length": ("100,000", lambda: _query(query="ASK {}".ljust(100_001))),
    "sparql-time": ("30 s", lambda: _query(query=f"SELECT (COUNT(*) AS ?n) {{ {_NUMBERS} }}")),
    "sparql-memory": ("2048 MB", lambda: _query(300, query=f"{_LONG_ROWS} ORDER BY (UCASE(?x))")),
    "sparql-result": ("64 MB", lambda: _query(query=_LONG_ROWS)),
    "reconcile-batch": ("50", lambda: _reconcile(queries={n: {"query": "a"} for n in range(51)})),
    "reconcile-ids": ("500", lambda: _reconcile(extend={"ids": ["a"] * 501, "properties": []})),
    "reconcile-value": ("1000", lambda: _reconcile(queries={"a": {"query": "a" * 1001}})),
    "reconcile-body": ("1 MB", lambda: _reconcile(queries="a" * 2**20)),
    "oai-reply": ("100 MB", lambda: _harvested("endless")),
    "redirects": ("5 times", lambda: _harvested("again")),
}
