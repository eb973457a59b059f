"""The registry that a command is aimed at, whether or not a server holds it."""

import fcntl
import json
import os
import shutil
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from time import monotonic, sleep
from typing import TYPE_CHECKING, Any

from ..ontology.errors import InvalidInput, RightsgraphError, Unavailable
from .terminal import showing_progress, warn

if TYPE_CHECKING:
    from ..workflow.registry import Registry
    from .announcement import Announcement

WAIT_SECONDS = 600
"""How long a command waits for another to finish with the embedded store."""

Event = dict[str, Any]


@dataclass(frozen=True)
class Target:
    chosen_data: Path | None
    graph: str | None = None
    held: "Registry | None" = None

    @property
    def data(self) -> Path:
        return self.chosen_data or Path("rightsgraph-data")

    @property
    def graph_name(self) -> str:
        """Names the Neo4j database, without credentials. Empty for the embedded store."""
        if not self.graph and not (self.data / "settings.toml").exists():
            return ""
        from ..workflow.settings import read_settings

        return str(read_settings(self.data, graph=self.graph).graph_address or "")

    def run(
        self,
        operation: str,
        *,
        create: bool = False,
        on_rows: Callable[[list[list[str]]], None] | None = None,
        **arguments: Any,
    ) -> Any:
        """Perform one of `workflow.operations` and return its result."""
        if not create and not self.data.exists() and not self.graph:
            raise InvalidInput(
                f"There is no registry in {self.data}. Load a file first, or name one with --data."
            )
        with showing_progress() as show:

            def emit(event: Event) -> None:
                if "progress" in event:
                    show(*(event["progress"][key] for key in ("activity", "done", "total")))
                elif "rows" in event and on_rows:
                    on_rows(event["rows"])

            is_new = not self.data.exists() and not self.graph
            reached = self.held or self.reach()
            if isinstance(reached, tuple):
                return _through_server(reached, operation, arguments, emit)
            from ..workflow.actors import OPERATOR
            from ..workflow.operations import Call, perform

            with ExitStack() as after, nullcontext() if self.held else reached:
                # A kill or a deleted index leaves it behind. These two must work despite damage.
                if operation not in ("check", "backup"):
                    reached.graph.catch_up()
                try:
                    return perform(Call(reached, OPERATOR, Path.cwd(), emit), operation, arguments)
                except RightsgraphError:
                    if is_new and _holds_nothing(reached):
                        after.enter_context(_locked(self.data, fcntl.LOCK_EX))
                        after.callback(shutil.rmtree, self.data, ignore_errors=True)
                    raise

    @contextmanager
    def holding(self) -> Iterator["Target"]:
        """For many operations in a row, which would otherwise each open the store."""
        reached = self.reach()
        if isinstance(reached, tuple):
            yield self
        else:
            with reached:
                yield replace(self, held=reached)

    def server(self) -> "Announcement | None":
        """The server running in the data folder, unless it serves another graph."""
        from .announcement import running_server

        server = running_server(self.data)
        return server if server and server.graph == self.graph_name else None

    def reach(self, **settings: Any) -> "Announcement | Registry":
        """The server that holds the registry or, with none running, the registry itself."""
        started, told = monotonic(), False
        while not (server := self.server()):
            from ..graph.embedded.store import StoreInUse
            from ..workflow.registry import Registry
            from ..workflow.settings import read_settings

            try:
                with _locked(self.data, fcntl.LOCK_SH):
                    return Registry(read_settings(self.data, graph=self.graph, **settings))
            except StoreInUse:
                if monotonic() - started > WAIT_SECONDS:
                    raise
                if not told:
                    warn(f"Waiting for another command to finish with {self.data} ...")
                told = True
                sleep(0.2)
        return server


def _holds_nothing(registry: "Registry") -> bool:
    from ..ontology.entities import AssessmentBasis

    store = registry.graph.store
    written = store.get([each for change in store.changes(0, 1) for each in change.ids])
    return store.head() <= 1 and all(isinstance(n, AssessmentBasis) for n in written.values())


@contextmanager
def _locked(folder: Path, how: int) -> Iterator[None]:
    """Keeps a waiting command from opening a registry that is about to be removed."""
    with ExitStack() as stack:
        # A folder that is missing or unfit is for the store to make, or to complain of.
        with suppress(OSError):
            descriptor = os.open(folder, os.O_RDONLY | os.O_DIRECTORY)
            stack.callback(os.close, descriptor)
            fcntl.flock(descriptor, how)
        yield


def _through_server(
    server: "Announcement", operation: str, arguments: dict[str, Any], emit: Callable[[Event], None]
) -> Any:
    import httpx

    try:
        with httpx.stream(
            "POST",
            f"{server.url}/commands/{operation}",
            json={"folder": str(Path.cwd()), "arguments": arguments},
            headers={"X-Command-Token": server.token},
            timeout=httpx.Timeout(10, read=None),
            trust_env=False,
        ) as reply:
            for line in _lines(reply.raise_for_status().iter_bytes()):
                event = json.loads(line)
                if "error" in event:
                    raise RightsgraphError(event["error"])
                if "result" in event:
                    return event["result"]
                emit(event)
    except httpx.HTTPError as error:
        raise Unavailable(f"The server at {server.url} failed to answer: {error}") from error
    raise Unavailable(f"The server at {server.url} stopped before the command was done.")


def _lines(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """Split at line feeds only; httpx also splits at separators that titles may hold."""
    pending: list[bytes] = []
    for chunk in chunks:
        *ends, rest = chunk.split(b"\n")
        for end in ends:
            yield b"".join([*pending, end])
            pending = []
        pending.append(rest)
