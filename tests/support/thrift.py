"""Savings that every test shares, none of which changes what a test proves."""

import gc
import os
import shutil
import sys
from functools import lru_cache
from pathlib import Path

import pytest
from argon2 import PasswordHasher
from fastapi.dependencies import utils as dependencies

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


@pytest.fixture(scope="session", autouse=True)
def _parameters_analysed_once():
    """Each test server builds every route, and half of that is making the same validators."""
    analyse = dependencies.analyze_param

    @lru_cache(maxsize=4096, typed=True)
    def remembered(name, annotation, value, in_path):
        in_path = {name} if in_path else set()
        return analyse(
            param_name=name, annotation=annotation, value=value, path_param_names=in_path
        )

    def analyse_once(*, param_name, annotation, value, path_param_names):
        return remembered(param_name, annotation, value, param_name in path_param_names)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(dependencies, "analyze_param", analyse_once)
        yield
