"""Savings that every test shares, none of which changes what a test proves."""

import gc
import os
import shutil
import sys
from pathlib import Path

import pytest
from argon2 import PasswordHasher

from rightsgraph.workflow.accounts import passwords

_MEMORY = Path("/dev/shm")
_ROOM_NEEDED = 6 << 30


def pytest_configure():
    # Hundreds of processes are started, and each would compile the whole program again.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    sys.dont_write_bytecode = False
    # Stores sync at every commit. Tests kill processes, not the machine, so memory is as good.
    roomy = os.access(_MEMORY, os.W_OK) and shutil.disk_usage(_MEMORY).free > _ROOM_NEEDED
    if roomy and not os.statvfs(_MEMORY).f_flag & os.ST_NOEXEC:
        os.environ.setdefault("PYTEST_DEBUG_TEMPROOT", str(_MEMORY))
    gc.set_threshold(100_000)  # As the command does.


def pytest_collection_finish():
    gc.freeze()


@pytest.fixture(scope="session", autouse=True)
def real_hasher():
    """Hashes made in this process are cheap. Commands and servers of their own use this one."""
    with pytest.MonkeyPatch.context() as patch:
        real = passwords.HASHER
        patch.setattr(passwords, "HASHER", PasswordHasher(1, 8, 1))
        yield real
