"""What a converter's process gives up before it looks at a file.

The converters themselves accept no format that refers to other files. Linux's Landlock, where
the kernel has it, also holds if a decoder is subverted.
"""

import ctypes
import os
import resource
import struct
import sys
import sysconfig
from contextlib import suppress
from math import ceil
from pathlib import Path

from ...ontology.process_limits import cap
from .terms import Limits

_CREATE_RULESET, _ADD_RULE, _RESTRICT_SELF = 444, 445, 446
_NO_NEW_PRIVILEGES = 38
_WRITE_FILE, _READ_FILE, _READ_FOLDER, _MAKE_FILE, _TRUNCATE = 2, 4, 8, 1 << 8, 1 << 14
_SHARED_FOLDERS = ("/usr/lib", "/usr/lib64", "/lib", "/usr/share/fonts", "/usr/local/share/fonts")


def limit_resources(limits: Limits) -> None:
    cap(
        {
            resource.RLIMIT_AS: limits.megabytes << 20,
            resource.RLIMIT_FSIZE: limits.output_megabytes << 20,
            # The worker keeps the time. This ends a process whose worker was killed.
            resource.RLIMIT_CPU: ceil(limits.seconds + 1) * (os.cpu_count() or 1),
        }
    )
    os.nice(10)


def landlock_version() -> int:
    """0 where there is none."""
    return max(0, _call(_CREATE_RULESET, None, 0, 1)) if sys.platform == "linux" else 0


def confine(folder: Path) -> None:
    """Leaves `folder` to write in, libraries and fonts to read, no program to run, and no TCP."""
    version = landlock_version()
    if not version:
        return
    files = (1 << {1: 13, 2: 14, 3: 15, 4: 15}.get(version, 16)) - 1
    handled = struct.pack("QQQ", files, 3 * (version >= 4), 3 * (version >= 6))
    ruleset = _checked(_call(_CREATE_RULESET, handled, len(handled), 0))
    for readable in (*_library_folders(), *_SHARED_FOLDERS):
        _allow(ruleset, readable, _READ_FILE | _READ_FOLDER)
    _allow(ruleset, str(folder), (_READ_FILE | _WRITE_FILE | _MAKE_FILE | _TRUNCATE) & files)
    _checked(ctypes.CDLL(None, use_errno=True).prctl(_NO_NEW_PRIVILEGES, 1, 0, 0, 0))
    _checked(_call(_RESTRICT_SELF, ruleset, 0))
    os.close(ruleset)


def _library_folders() -> set[str]:
    """Not all of `sys.path`, which may hold the folder that the registry's data is in."""
    installed = {path for path in sys.path if path.endswith(("site-packages", "dist-packages"))}
    return installed | {sysconfig.get_path("stdlib"), sysconfig.get_path("platstdlib")}


def _allow(ruleset: int, folder: str, access: int) -> None:
    with suppress(FileNotFoundError):
        opened = os.open(folder, os.O_PATH)
        _checked(_call(_ADD_RULE, ruleset, 1, struct.pack("=Qi", access, opened), 0))
        os.close(opened)


def _call(*arguments: int | bytes | None) -> int:
    wide = (ctypes.c_long(each) if isinstance(each, int) else each for each in arguments)
    return ctypes.CDLL(None, use_errno=True).syscall(*wide)


def _checked(result: int) -> int:
    if result < 0:
        raise OSError(ctypes.get_errno(), "the converter could not be confined")
    return result
