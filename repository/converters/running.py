"""Running a converter in a process of its own, since a damaged file can crash or hang a decoder."""

import signal
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from time import monotonic

from msgspec import DecodeError, json

from ...ontology.errors import require_not_stopped
from .table import Converter
from .terms import ConversionFailed, Limits, Made, Outcome

EXTRA = "media"
_WAIT_SECONDS = 0.5


def missing_libraries(converter: Converter) -> list[str]:
    return [name for name in converter.libraries if find_spec(name) is None]


def convert(
    converter: Converter,
    master: Path,
    folder: Path,
    limits: Limits,
    while_waiting: Callable[[], None] = lambda: None,
) -> tuple[Made, ...]:
    """Fills the empty `folder`. If `while_waiting` raises, the conversion is stopped."""
    if missing := missing_libraries(converter):
        raise ConversionFailed(
            f"Converting it needs {' and '.join(missing)}. Install the extra “{EXTRA}”: "
            f"pip install 'rightsgraph[{EXTRA}]'"
        )
    program = [sys.executable, "-P", "-m", f"{__package__}.child"]
    with (
        master.open("rb") as source,
        subprocess.Popen(
            [*program, converter.module, json.encode(limits).decode()],
            stdin=source,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            cwd=folder,
            env=_environment(),
            start_new_session=True,  # Ctrl+C is for the worker, which then puts the job back.
        ) as child,
    ):
        try:
            answer = _answer(child, limits, while_waiting)
        finally:
            child.kill()
    require_not_stopped(child.returncode)
    try:
        outcome = json.decode(answer, type=Outcome)
    except DecodeError:
        raise ConversionFailed(_cause_of_death(child.returncode, limits)) from None
    if outcome.failure:
        raise ConversionFailed(outcome.failure)
    if any((folder / made.level).is_symlink() for made in outcome.made):
        raise ConversionFailed("The converter left a link in place of a file.")
    return outcome.made


def _environment() -> dict[str, str]:
    """None of the server's variables, which may hold passwords. Each arena reserves memory."""
    paths = [path for path in sys.path if Path(path).is_absolute()]
    return {"PYTHONPATH": ":".join(paths), "MALLOC_ARENA_MAX": "2", "OPENBLAS_NUM_THREADS": "1"}


def _answer(
    child: subprocess.Popen[bytes], limits: Limits, while_waiting: Callable[[], None]
) -> bytes:
    deadline = monotonic() + limits.seconds
    while (left := deadline - monotonic()) > 0:
        with suppress(subprocess.TimeoutExpired):
            return child.communicate(timeout=min(left, _WAIT_SECONDS))[0]
        while_waiting()
    raise ConversionFailed(f"Converting it took longer than the limit of {limits.seconds:g} s.")


def _cause_of_death(status: int, limits: Limits) -> str:
    how = signal.strsignal(-status) if status < 0 else f"exit status {status}"
    return (
        f"The converter stopped ({how}). The file may be damaged, or need more than the limit of "
        f"{limits.megabytes:,} MB of memory."
    )
