"""Assembling and running the server, or a worker alone."""

import logging
import secrets
import signal
import socket
import sys
from collections.abc import Callable
from contextlib import nullcontext
from pathlib import Path

import uvicorn
from fastapi import FastAPI

from ..api import operations
from ..api.app import create_api
from ..api.observing import Observed
from ..api.problems import add_problem_handlers
from ..ontology.errors import Unavailable
from ..web.app import add_pages
from ..workflow.jobs.worker import Worker
from ..workflow.registry import Registry
from ..workflow.settings import read_settings
from .announcement import Announcement, announcing, write_secret
from .logs import start_logging
from .serving import LOOPBACK
from .target import Target
from .terminal import warn

_ANY_ADDRESS = {"0.0.0.0": "127.0.0.1", "::": "::1"}
_SHUTDOWN_SECONDS = 5
_TOKEN_FILE = "operator-token"
_SWITCH_SECONDS = 0.0005
"""While a job keeps the interpreter busy, a request waits this long after each of its reads."""
_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM)
_WORKING = "Rightsgraph is running jobs (Ctrl+C stops it)"
_log = logging.getLogger(__name__)


def create_app(registry: Registry, operator_token: str, command_token: str) -> FastAPI:
    app = create_api(registry, operator_token)
    add_pages(app, registry)
    return _taking_commands(app, registry, command_token)


def _taking_commands(app: FastAPI, registry: Registry, token: str) -> FastAPI:
    app.state.commands = operations.Commands()
    app.include_router(operations.routes(registry, token, app.state.commands))
    return app


def listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family, backlog=1024)
        # Without this, each reply on a kept-alive connection waits 40 ms for an acknowledgement.
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        return listener
    except OSError as error:
        raise Unavailable(
            f"Cannot listen on {host} port {port}: {error.strerror}. Choose another with --port."
        ) from error


def address_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    host = _ANY_ADDRESS.get(host) or host
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def run_server(target: Target, listener: socket.socket, *, with_worker: bool = True) -> None:
    registry = _unserved(target)
    sys.setswitchinterval(_SWITCH_SECONDS)
    announcement = Announcement(address_of(listener), secrets.token_urlsafe(32), target.graph_name)
    with registry, listener, announcing(target.data, announcement), registry.following():
        token = registry.settings.operator_token.get_secret_value() or _kept_token(target.data)
        worker = Worker(registry)
        server = _Server(create_app(registry, token, announcement.token), worker)
        say = _log.info if registry.settings.log_format == "json" else warn
        base_url = registry.graph.namespaces.base_url
        if announcement.url.replace("127.0.0.1", "localhost") != base_url != announcement.url:
            say(f"Note: the IRIs in this registry's data start with {base_url}.")
        with worker.in_background() if with_worker else nullcontext():
            print(f"Rightsgraph is serving {announcement.url}/ (Ctrl+C stops it)", flush=True)
            say(f"To sign in at {announcement.url}/sign-in, {_where_the_token_is(registry)}.")
            server.run([listener])


def run_worker(target: Target, lease_seconds: int) -> None:
    if target.graph_name:
        with Registry(read_settings(target.data, graph=target.graph)) as registry:
            start_logging(registry.settings.log_format)
            worker = Worker(registry, lease_seconds)
            _on_stop_signal(worker.stopping.set)
            print(_WORKING, flush=True)
            worker.run()
        return
    # Only this process can open the embedded store, so other commands must go through it.
    with _unserved(target) as registry, listen(LOOPBACK, 0) as listener:
        announcement = Announcement(address_of(listener), secrets.token_urlsafe(32))
        app = FastAPI(openapi_url=None)
        add_problem_handlers(app)
        worker = Worker(registry, lease_seconds)
        server = _Server(_taking_commands(app, registry, announcement.token), worker)
        with announcing(target.data, announcement), worker.in_background():
            print(_WORKING, flush=True)
            server.run([listener])


def _unserved(target: Target) -> Registry:
    registry = target.reach()
    if isinstance(registry, Announcement):
        raise Unavailable(f"{target.data} is already being served at {registry.url}.")
    start_logging(registry.settings.log_format)
    return registry


class _Server(uvicorn.Server):
    def __init__(self, app: FastAPI, worker: Worker) -> None:
        config = uvicorn.Config(
            Observed(app),
            log_config=None,
            log_level="warning",
            access_log=False,
            proxy_headers=False,  # The application decides whom to believe.
            timeout_graceful_shutdown=_SHUTDOWN_SECONDS,
        )
        super().__init__(config)
        self._worker = worker
        self._commands: operations.Commands = app.state.commands
        _on_stop_signal(lambda: setattr(self, "should_exit", True))

    def capture_signals(self) -> nullcontext[None]:  # pyright: ignore[reportIncompatibleMethodOverride]
        """Uvicorn's own handlers would ignore a second SIGTERM, then skip closing the store."""
        return nullcontext()

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        """Jobs and commands are told first, so that they do not wait for slow requests."""
        self._worker.stopping.set()
        self._commands.stop()
        await super().shutdown(sockets)
        self._commands.wait()


def _on_stop_signal(stop: Callable[[], None]) -> None:
    """The first signal asks for a clean stop. A second ends the process at once."""

    def handle(*_: object) -> None:
        for number in _STOP_SIGNALS:
            signal.signal(number, signal.SIG_DFL)
        stop()

    for number in _STOP_SIGNALS:
        signal.signal(number, handle)


def _where_the_token_is(registry: Registry) -> str:
    if registry.settings.operator_token.get_secret_value():
        return "use the token in the setting operator_token"
    return f"use the token in {registry.settings.data / _TOKEN_FILE}"


def _kept_token(data: Path) -> str:
    file = data / _TOKEN_FILE
    if not file.exists() or not file.read_text().strip():
        write_secret(file, secrets.token_urlsafe(32))
    return file.read_text().strip()
