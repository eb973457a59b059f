"""Running the product and its peers as their users do: as programs, on loopback."""

import os
import socket
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from http.client import HTTPConnection
from pathlib import Path
from time import monotonic, perf_counter, sleep
from typing import NamedTuple

import psutil

Command = Sequence[str | Path]
_START_SECONDS = 600
# An operator's own settings must not send these records to their registry.
_ENVIRONMENT = {
    **{k: v for k, v in os.environ.items() if not k.startswith(("RIGHTSGRAPH_", "NEO4J_"))},
    "RIGHTSGRAPH_REQUESTS_PER_MINUTE": "0",
}


class Run(NamedTuple):
    seconds: float
    peak_bytes: int
    """Resident, of the program and its children together."""


def installed(name: str) -> Path:
    return Path(sys.executable).with_name(name)


def rightsgraph(data: Path, *arguments: str | Path) -> Command:
    return [installed("rightsgraph"), "--data", data, *arguments]


def start(command: Command, folder: Path | None = None) -> psutil.Popen:
    quiet = subprocess.DEVNULL
    return psutil.Popen(command, stdout=quiet, stderr=quiet, env=_ENVIRONMENT, cwd=folder)


def timed(command: Command) -> Run:
    """Exit status 3 is a load with some records rejected."""
    started, peak, program = perf_counter(), 0, start(command)
    while True:
        with suppress(psutil.TimeoutExpired):
            status = program.wait(0.2)
            break
        with suppress(psutil.Error):
            family = [program, *program.children(recursive=True)]
            peak = max(peak, sum(each.memory_info().rss for each in family))
    if status not in (0, 3):
        sys.exit(f"Exit status {status} from: {' '.join(map(str, command))}")
    return Run(perf_counter() - started, peak)


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


@contextmanager
def server(command: Command, port: int, path: str, folder: Path | None = None) -> Iterator[None]:
    """Until the block ends. It starts once `path` answers."""
    program, deadline = start(command, folder), monotonic() + _START_SECONDS
    try:
        while not _answers(port, path):
            if program.poll() is not None or monotonic() > deadline:
                sys.exit(f"This did not start: {' '.join(map(str, command))}")
            sleep(0.2)
        yield
    finally:
        program.terminate()
        program.wait()


@contextmanager
def serving(data: Path) -> Iterator[int]:
    port = free_port()
    with server(rightsgraph(data, "serve", "--port", str(port)), port, "/api/v1/statistics"):
        yield port


class Client:
    """One kept-alive connection. It is lighter than httpx, and shares the cores with the server."""

    def __init__(self, port: int) -> None:
        self._connection = HTTPConnection("127.0.0.1", port, timeout=120)

    def get(self, path: str, accept: str = "*/*") -> tuple[int, float, bytes]:
        """The status, the milliseconds taken and the body. The status is 0 if no answer came."""
        started = perf_counter()
        try:
            self._connection.request("GET", path, headers={"Accept": accept})
            reply = self._connection.getresponse()
            status, body = reply.status, reply.read()
        except OSError:
            self._connection.close()
            status, body = 0, b""
        return status, 1000 * (perf_counter() - started), body


def _answers(port: int, path: str) -> bool:
    return Client(port).get(path)[0] == 200
