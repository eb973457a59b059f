"""The installed command, run as a user runs it."""

import re
import subprocess
import sys
from contextlib import contextmanager
from itertools import takewhile
from pathlib import Path

from .forking import run_forked

PROGRAM = Path(sys.executable).with_name("rightsgraph")
_SECONDS = 600
_started_afresh = set()


def run(data, *arguments, status=0, **options):
    """Each command first runs in a new interpreter, which proves that it imports what it needs.

    Starting one takes longer than most commands do, so later runs of it are forked.
    """
    command = [PROGRAM, "--data", data, *arguments]
    name = tuple(takewhile(re.compile(r"[a-z-]+").fullmatch, map(str, arguments[:2])))
    if name in _started_afresh and options.keys() <= {"cwd", "text"}:
        done = run_forked(command, _SECONDS, **options)
    else:
        _started_afresh.add(name)
        usual = {"capture_output": True, "text": True, "timeout": _SECONDS}
        done = subprocess.run(command, **usual | options)
    assert done.returncode == status, done.stderr
    assert "Traceback" not in str(done.stderr)
    return done


@contextmanager
def server_process(data, *options):
    """Yields the process and its URL."""
    command = [PROGRAM, "--data", data, *options, "serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process, re.search(r"http://[\d.:]+", process.stdout.readline())[0]
        finally:
            process.terminate()
