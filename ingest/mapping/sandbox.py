"""Running a mapping in a process of its own, which is replaced if a record ends it."""

import os
import signal
import subprocess
import sys
from contextlib import suppress

from msgspec import json

from ...ontology.errors import InvalidInput, LimitExceeded, require_not_stopped
from .applying import Cells
from .rules import Mapping

SECONDS = 5
"""Of processor time, for one record."""
MEBIBYTES = 512
OVERRUNS = 3


class Sandbox:
    """Close it afterwards."""

    def __init__(self, mapping: Mapping) -> None:
        self._mapping = mapping
        self._child: subprocess.Popen[bytes] | None = None
        self._overruns = 0

    def start(self) -> None:
        """Raises InvalidInput if an XPath or the stylesheet does not compile."""
        self._child = subprocess.Popen(
            [sys.executable, "-P", "-m", f"{__package__}.child", str(SECONDS), str(MEBIBYTES)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env={name: value for name, value in os.environ.items() if name.startswith("PYTHON")},
        )
        try:
            self._ask(self._mapping)
        except InvalidInput:
            self.close()
            raise

    def apply(self, record: str | Cells) -> tuple[str, str]:
        if self._overruns >= OVERRUNS:
            raise LimitExceeded(f"the mapping passed its limits on {OVERRUNS} records")
        if not self._child:
            self.start()
        return self._ask(record)

    def close(self) -> None:
        child, self._child = self._child, None
        if child:
            with suppress(BrokenPipeError), child:
                child.kill()

    def _ask(self, question: object) -> tuple[str, str]:
        child = self._child
        assert child
        assert child.stdin
        assert child.stdout
        with suppress(BrokenPipeError):
            child.stdin.write(json.encode(question) + b"\n")
            child.stdin.flush()
        if not (answer := child.stdout.readline()).endswith(b"\n"):
            late = child.wait() == -signal.SIGPROF
            self.close()
            require_not_stopped(child.returncode)
            self._overruns += 1
            raise InvalidInput(
                f"it takes more than the limit of {SECONDS} seconds"
                if late
                else f"it needs more than the limit of {MEBIBYTES} MiB of memory, or breaks down"
            )
        number, made, fault = json.decode(answer, type=tuple[str, str, str])
        if fault:
            raise InvalidInput(fault)
        return number, made
