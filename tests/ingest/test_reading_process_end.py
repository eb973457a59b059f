"""The process that reads a large file ends with the one that started it."""

import subprocess
import sys

import psutil

from support.neo4j import eventually

PARENT = """
import os, sys
from rightsgraph.ingest.reading_process import read_aside

os.lseek = lambda *_: 0  # The file is a pipe that stays silent, like a disk that hangs.
waiting = lambda: print(flush=True)
next(read_aside(sys.stdin.buffer, name="slow", encoding=None, on_progress=id, on_delay=waiting))
"""


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_it_does_not_outlive_a_killed_parent():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", PARENT], **pipes) as parent:
        parent.stdout.readline()
        (child,) = psutil.Process(parent.pid).children()
        parent.kill()
        eventually(lambda: has_ended(child), 60)
