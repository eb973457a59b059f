"""Counting, timing and logging each request under its route's template.

A path or query can hold a token or a name, and there is no end to them, so neither is ever kept.
"""

import logging
from contextvars import ContextVar
from secrets import token_hex
from time import perf_counter

from prometheus_client import Counter, Gauge, Histogram, disable_created_metrics
from starlette.types import ASGIApp, Message, Receive, Scope, Send

request_id = ContextVar("request_id", default="")
_METHODS = frozenset("GET HEAD POST PUT PATCH DELETE OPTIONS".split())
_log = logging.getLogger(__name__)

disable_created_metrics()
_REQUESTS = Counter("rightsgraph_requests", "Requests answered.", ["method", "route", "status"])
_SECONDS = Histogram(
    "rightsgraph_request_seconds",
    "Time until a reply's last byte.",
    ["route"],
    buckets=(0.01, 0.03, 0.1, 0.25, 0.5, 1, 5, 30),
)
_UNDER_WAY = Gauge("rightsgraph_requests_in_progress", "Requests not yet answered in full.")


class Observed:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        # Never reset, so that the server's own report of a failure has it too.
        request_id.set(token_hex(8))
        status, began = 500, perf_counter()

        async def send_marked(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status, mark = message["status"], (b"x-request-id", request_id.get().encode())
                message = {**message, "headers": [*message.get("headers", ()), mark]}
            await send(message)

        try:
            with _UNDER_WAY.track_inprogress():
                return await self._app(scope, receive, send_marked)
        finally:
            _note(scope, status, perf_counter() - began)


def _note(scope: Scope, status: int, seconds: float) -> None:
    method = scope["method"] if scope["method"] in _METHODS else "other"
    # A route does not know the prefix under which it was included, but its context does.
    matched = scope.get("fastapi", {}).get("effective_route_context") or scope.get("route")
    route = getattr(matched, "path_format", "unmatched")
    _REQUESTS.labels(method, route, status).inc()
    _SECONDS.labels(route).observe(seconds)
    facts = {"method": method, "route": route, "status": status, "seconds": round(seconds, 4)}
    _log.info("request", extra={"facts": facts})
