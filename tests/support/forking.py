"""The command in a process forked from one that has already imported the program."""

import atexit
import multiprocessing
import os
import sys
from pathlib import Path
from subprocess import CompletedProcess
from tempfile import TemporaryDirectory

_FORKS = multiprocessing.get_context("forkserver")
_FORKS.set_forkserver_preload(["rightsgraph.cli.main", "rightsgraph.workflow.operations", __name__])


def run_forked(command, timeout, cwd=".", text=True):
    """As `subprocess.run` with captured output and no input."""
    command = list(map(os.fspath, command))
    with TemporaryDirectory() as folder:
        files = Path(folder, "stdout"), Path(folder, "stderr")
        child = _FORKS.Process(target=_be_the_command, args=(command, cwd, dict(os.environ), files))
        child.start()
        try:
            child.join(timeout)
            assert child.exitcode is not None, f"{command} did not end in {timeout} seconds"
        finally:
            child.kill()
        outputs = (file.read_text() if text else file.read_bytes() for file in files)
        return CompletedProcess(command, child.exitcode, *outputs)


def _be_the_command(command, cwd, environment, files):
    from rightsgraph.cli.main import main

    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(environment)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    for number, file in enumerate(files, 1):
        os.dup2(os.open(file, os.O_WRONLY | os.O_CREAT), number)
    sys.argv, sys.stdout, sys.stderr = command, os.fdopen(1, "w"), os.fdopen(2, "w")
    try:
        main()
    finally:
        atexit._run_exitfuncs()
