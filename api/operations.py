"""The route by which commands reach the server that holds their store."""

import logging
from collections.abc import Iterator
from contextlib import suppress
from hmac import compare_digest
from pathlib import Path
from queue import Empty, Full, Queue
from threading import Thread
from time import monotonic
from typing import Annotated, Any
from weakref import WeakKeyDictionary

import msgspec
from fastapi import APIRouter, Body, Depends, Header
from fastapi.responses import StreamingResponse

from ..ontology.errors import NotAuthenticated, RightsgraphError
from ..workflow.actors import OPERATOR
from ..workflow.operations import Call, Event, perform
from ..workflow.registry import Registry

_log = logging.getLogger(__name__)
_STOPPED = "The server is stopping. What was committed is kept; run the command again."
_LAST = {"result", "error"}
_PATIENCE_SECONDS = 600
"""How long a command may leave its output unread, as when it is piped into a pager."""


class _Abandoned(Exception):
    """The command has gone, so the operation stops at its next event."""


class _Stopped(Exception):
    """The server is shutting down."""


class _Relay:
    """Carries an operation's events from its thread to the reply, a few at a time."""

    def __init__(self) -> None:
        self._events: Queue[Event] = Queue(maxsize=8)
        self.abandoned = self.stopping = False

    def emit(self, event: Event) -> None:
        if self.stopping and not event.keys() & _LAST:
            raise _Stopped
        deadline = monotonic() + _PATIENCE_SECONDS
        while not self.abandoned and monotonic() < deadline:
            with suppress(Full):
                return self._events.put(event, timeout=0.2)
        raise _Abandoned

    def lines(self) -> Iterator[bytes]:
        try:
            event: Event = {}
            while not event.keys() & _LAST:
                try:
                    event = self._events.get(timeout=1)
                except Empty:
                    event = {}
                yield msgspec.json.encode(event) + b"\n"
        finally:
            self.abandoned = True


class Commands:
    """Those under way, which must end before the store is closed."""

    def __init__(self) -> None:
        self.relays: WeakKeyDictionary[Thread, _Relay] = WeakKeyDictionary()

    def stop(self) -> None:
        for relay in list(self.relays.values()):
            relay.stopping = True

    def wait(self) -> None:
        for thread, relay in list(self.relays.items()):
            relay.abandoned = True
            thread.join()


def routes(registry: Registry, command_token: str, commands: Commands | None = None) -> APIRouter:
    """The token is in a file that only the server's own user can read."""
    router = APIRouter(include_in_schema=False)

    def authorised(token: Annotated[str, Header(alias="X-Command-Token")] = "") -> None:
        if not compare_digest(token.encode(), command_token.encode()):
            raise NotAuthenticated("This route is for commands run beside the server.")

    @router.post("/commands/{name}", dependencies=[Depends(authorised)])
    def command(
        name: str, folder: Annotated[Path, Body()], arguments: Annotated[dict[str, Any], Body()]
    ) -> StreamingResponse:
        relay = _Relay()
        call = Call(registry, OPERATOR, folder, relay.emit)
        thread = Thread(target=_run, args=(call, name, arguments), daemon=True)
        thread.start()
        if commands:
            commands.relays[thread] = relay
        return StreamingResponse(relay.lines(), media_type="application/x-ndjson")

    return router


def _run(call: Call, name: str, arguments: dict[str, Any]) -> None:
    with suppress(_Abandoned):
        try:
            call.emit({"result": perform(call, name, arguments)})
        except RightsgraphError as error:
            call.emit({"error": str(error)})
        except _Stopped:
            call.emit({"error": _STOPPED})
        except _Abandoned:
            raise
        except Exception:
            _log.exception("The command %s failed", name)
            call.emit({"error": "The server failed unexpectedly. Its log has the details."})
