"""Loopback servers to harvest from, which can be told to misbehave. Their records are invented."""

import logging
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Event, Thread
from typing import NamedTuple
from urllib.parse import parse_qsl, urlsplit

from pyftpdlib.authorizers import DummyAuthorizer
from pyftpdlib.handlers import FTPHandler
from pyftpdlib.ioloop import IOLoop
from pyftpdlib.servers import FTPServer


class Asked(NamedTuple):
    path: str
    query: dict
    headers: object


@contextmanager
def web_server(answer):
    """`answer(asked)` gives a body, or a status, headers and a body. Yields the URL and a log."""
    log = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            parts = urlsplit(self.path)
            log.append(Asked(parts.path, dict(parse_qsl(parts.query)), self.headers))
            given = answer(log[-1])
            status, headers, body = given if isinstance(given, tuple) else (200, {}, given)
            body = body.encode() if isinstance(body, str) else body
            self.send_response_only(status)
            for name, value in ({"Content-Length": len(body)} | headers).items():
                self.send_header(name, str(value))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}", log
        finally:
            server.shutdown()


def dublin_core(title):
    return (
        '<oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" '
        f'xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>{title}</dc:title></oai_dc:dc>'
    )


class Repository:
    """An OAI-PMH repository with a clock of its own. `fault(asked)` may answer in its place."""

    def __init__(self, *titles):
        self.clock = "2001-03-10T12:00:00Z"
        self.granularity, self.deletions = "YYYY-MM-DDThh:mm:ssZ", "persistent"
        self.items, self.missing = {}, 0
        self.fault = lambda asked: None
        for title in titles:
            self.put(title, dublin_core(title), "2001-01-01T00:00:00Z")

    def put(self, name, metadata, stamp=None):
        """With no metadata it is deleted."""
        self.items[name] = stamp or self.clock, metadata

    def reply(self, content):
        return (
            '<?xml version="1.0" encoding="UTF-8"?>\n'
            '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">'
            f"<responseDate>{self.clock}</responseDate><request>x</request>{content}</OAI-PMH>"
        )

    def error(self, code, status=200, words=""):
        return status, {}, self.reply(f'<error code="{code}">{words}</error>')

    def page(self, names, token="", size=None):
        records = "".join(map(self._record, names))
        announced = f' completeListSize="{size}"' if size else ""
        end = f"<resumptionToken{announced}>{token}</resumptionToken>"
        return self.reply(f"<ListRecords>{records}{end}</ListRecords>")

    def __call__(self, asked):
        if instead := self.fault(asked):
            return instead
        query = asked.query
        if query["verb"] == "Identify":
            return self.reply(
                f"<Identify><deletedRecord>{self.deletions}</deletedRecord>"
                f"<granularity>{self.granularity}</granularity></Identify>"
            )
        if "resumptionToken" in query:
            assert len(query) == 2
            query = dict(parse_qsl(query["resumptionToken"]))
        first, last = query.get("from", ""), query.get("until", "9")
        if len(first) > len(self.granularity):
            return self.error("badArgument")
        names = [n for n, (at, _) in self.items.items() if first <= at and at[: len(last)] <= last]
        if not names:
            return self.error("noRecordsMatch")
        end = int(query.get("at", 0)) + 2
        token = f"at={end}&amp;from={first}&amp;until={last}" if end < len(names) else ""
        return self.page(names[end - 2 : end], token, len(names) + self.missing)

    def _record(self, name):
        stamp, metadata = self.items[name]
        status, rest = (
            ("", f"<metadata>{metadata}</metadata>") if metadata else (' status="deleted"', "")
        )
        inside = f"<identifier>oai:invented:{name}</identifier><datestamp>{stamp}</datestamp>"
        return f"<record><header{status}>{inside}</header>{rest}</record>"


def in_turn(when, *answers):
    """A fault that gives these answers to the first requests that `when` picks."""
    left = list(answers)
    return lambda asked: left.pop(0) if left and when(asked) else None


def has_token(asked):
    return "resumptionToken" in asked.query


@contextmanager
def ftp_server(folder, login=None, **behaviour):
    """`behaviour` overrides attributes and commands of pyftpdlib's handler. Yields the URL."""
    logging.getLogger("pyftpdlib").addHandler(logging.NullHandler())
    users = DummyAuthorizer()
    users.add_user(*login, str(folder)) if login else users.add_anonymous(str(folder))
    handler = type(
        "Handler", (FTPHandler,), {"authorizer": users, "auth_failed_timeout": 0, **behaviour}
    )
    server, done = FTPServer(("127.0.0.1", 0), handler, ioloop=IOLoop()), Event()

    def serve():
        while not done.is_set():
            server.ioloop.loop(0.01, blocking=False)
        server.close_all()

    url = f"ftp://127.0.0.1:{server.address[1]}"
    thread = Thread(target=serve, daemon=True)
    thread.start()
    try:
        yield url
    finally:
        done.set()
        thread.join()
