"""The log of a server or worker, as text or JSON lines on standard error.

An unforeseen error's words, and a library's, may quote a record, a query or a password. They are
left out, and the log says where they arose.
"""

import json
import logging
import re
import threading
import traceback
from datetime import UTC, datetime

from ..api.observing import request_id
from ..ontology.errors import Unavailable

_SECRETS_IN_A_URL = re.compile(r"(?<=://)[^\s/]*@|(?<=\S)\?\S+")
_QUOTED = ("rightsgraph", "uvicorn")
_log = logging.getLogger(__name__)


class _Lines(logging.Formatter):
    def __init__(self, as_json: bool) -> None:
        super().__init__()
        self._as_json = as_json

    def format(self, record: logging.LogRecord) -> str:
        error = record.exc_info and record.exc_info[1]
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "message": _message(record),
            "request_id": request_id.get(),
            **getattr(record, "facts", {}),
            "error": _trace(error) if error else "",
        }
        if self._as_json:
            return json.dumps({name: value for name, value in line.items() if value != ""})
        request = line["request_id"] and f" (request {line['request_id']})"
        return "{time} {level}: {message}{0}\n{error}".format(request, **line).rstrip()


def start_logging(log_format: str) -> None:
    """JSON has a line for each request and job as well as for each fault."""
    handler = logging.StreamHandler()
    handler.setFormatter(_Lines(log_format == "json"))
    logging.basicConfig(handlers=[handler], level=logging.WARNING, force=True)
    logging.getLogger("rightsgraph").setLevel("INFO" if log_format == "json" else "WARNING")
    logging.getLogger("neo4j").propagate = False  # Its faults come back as errors.
    logging.captureWarnings(True)
    threading.excepthook = lambda end: _log.error("A thread failed", exc_info=end.exc_value)


def _message(record: logging.LogRecord) -> str:
    if not record.name.startswith(_QUOTED) or not isinstance(record.args, tuple):
        return f"A library complained at {record.pathname}:{record.lineno}"
    values = tuple(_cause(v) if isinstance(v, BaseException) else v for v in record.args)
    text = str(record.msg) % values if values else str(record.msg)
    # Uvicorn reports some failures as a whole traceback.
    return _SECRETS_IN_A_URL.sub("", text.partition("\n")[0])


def _cause(error: BaseException) -> str:
    if isinstance(error, Unavailable):
        return _SECRETS_IN_A_URL.sub("", str(error))
    reason = isinstance(error, OSError) and error.strerror
    return type(error).__name__ + (f": {reason}" if reason else "")


def _trace(error: BaseException, depth: int = 5) -> str:
    inner = error.exceptions[0] if isinstance(error, BaseExceptionGroup) else error.__cause__
    earlier = f"{_trace(inner, depth - 1)}\n" if inner and depth else ""
    frames = traceback.walk_tb(error.__traceback__)
    places = (f"  {f.f_code.co_filename}:{line} in {f.f_code.co_name}\n" for f, line in frames)
    return earlier + "".join(places) + _cause(error)
