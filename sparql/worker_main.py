"""The program that a worker process runs: `python -m ... DESCRIPTOR MEGABYTES`."""

import os
import resource
import sys
from functools import lru_cache
from multiprocessing.connection import Connection
from threading import Thread

from msgspec import msgpack
from pyoxigraph import Store

from ..ontology.errors import RightsgraphError
from ..ontology.process_limits import cap
from .errors import MalformedQuery
from .evaluation import evaluate
from .messages import MEGABYTE, Job, QueryAnswer, Refusal

_NICENESS = 10
_open_snapshot = lru_cache(maxsize=1)(Store.read_only)


def serve(connection: Connection, memory_megabytes: int) -> None:
    Thread(target=_end_with_parent, daemon=True).start()
    os.nice(_NICENESS)
    cap({resource.RLIMIT_DATA: memory_megabytes * MEGABYTE})
    connection.send_bytes(b"ready")
    while True:
        job = msgpack.decode(connection.recv_bytes(), type=Job)
        connection.send_bytes(msgpack.encode(_reply(job)))


def _reply(job: Job) -> QueryAnswer | Refusal:
    try:
        return evaluate(_open_snapshot(job.snapshot), job)
    except MalformedQuery as error:
        return Refusal(error.http_status, str(error), (error.line, error.column))
    except RightsgraphError as error:
        return Refusal(error.http_status, str(error))


def _end_with_parent() -> None:
    """Nothing is written to standard input. It closes when the parent ends, however that is."""
    os.read(sys.stdin.fileno(), 1)
    os._exit(0)


if __name__ == "__main__":
    serve(Connection(int(sys.argv[1])), int(sys.argv[2]))
