"""Fuzz the parsers: python -m benchmarks.fuzzing.run [--seconds N] [--seed N] [TARGET...]

A case fails if it raises anything but the product's own errors, takes too long or runs out of
memory. Case N of a target is the same for one seed on any machine.
"""

import argparse
import faulthandler
import resource
import signal
import sys
import traceback
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from random import Random
from time import process_time
from typing import Any

from rightsgraph.api.oai.arguments import OaiError
from rightsgraph.api.sru.diagnostics import Diagnostic
from rightsgraph.ontology.errors import RightsgraphError
from rightsgraph.reasoning.enriching.doubt import Unclear

from ..corpus import corpus_folder
from .targets import Target, readers, small_parsers

CASE_SECONDS = 2
"""Of processor time."""
MEMORY_BYTES = 2 << 30
_STUCK_SECONDS = 120


class Hang(BaseException):
    """Not an Exception, so that no parser can catch it."""


def cases(target: Target, seed: int) -> Iterator[Any]:
    for number in count():
        random = Random(f"{seed} {number}")
        yield target.mutate(random, random.choice(target.seeds))


def fault_in(target: Target, case: Any) -> str:
    """The kind of fault and the product's last lines before it, or nothing."""
    try:
        try:
            signal.setitimer(signal.ITIMER_PROF, CASE_SECONDS if _is_timed() else 0)
            target.parse(case)
        finally:
            signal.setitimer(signal.ITIMER_PROF, 0)
    except (RightsgraphError, OaiError, Diagnostic, Unclear):
        pass
    except (Exception, Hang) as error:
        frames = traceback.extract_tb(error.__traceback__)
        own = [f for f in frames if not any(p in f.filename for p in ("/lib/", "/benchmarks/"))]
        places = (f"{'/'.join(Path(f.filename).parts[-2:])}:{f.lineno}" for f in own[:-3:-1])
        return f"{type(error).__name__} at {' < '.join(places)}"
    return ""


def _is_timed() -> bool:
    return signal.getsignal(signal.SIGPROF) is _hang


def _hang(*_: object) -> None:
    raise Hang


def _spent() -> float:
    return process_time() + sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def _fuzz(name: str, target: Target, seed: int, seconds: float, keep: Path | None) -> int:
    deadline, faults = _spent() + seconds, set()
    for number, case in enumerate(cases(target, seed), 1):
        # A loop in native code hears no signal.
        faulthandler.dump_traceback_later(_STUCK_SECONDS, exit=True)
        if (fault := fault_in(target, case)) and fault not in faults:
            faults.add(fault)
            print(f"FAULT {name}-{seed}-{number}: {fault}: {case[:70]!r}", flush=True)
            if keep:
                content = case if isinstance(case, bytes) else case.encode()
                (keep / f"{name}-{seed}-{number}").write_bytes(content)
        if _spent() > deadline:
            print(f"{name}: {number:,} cases, {len(faults)} faults", flush=True)
            break
    return len(faults)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("targets", nargs="*")
    parser.add_argument("--seconds", type=float, default=180, help="of processor time in all")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--keep", type=Path, help="a folder for the inputs that fail")
    asked = parser.parse_args()
    known = small_parsers() | readers(corpus_folder())
    if unknown := set(asked.targets) - known.keys():
        parser.error(f"{', '.join(unknown)}: the targets are {', '.join(known)}")
    chosen = {name: known[name] for name in asked.targets or known}
    if sys.platform == "linux":
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    signal.signal(signal.SIGPROF, _hang)
    share = asked.seconds / sum(target.weight for target in chosen.values())
    faults = [_fuzz(n, t, asked.seed, share * t.weight, asked.keep) for n, t in chosen.items()]
    sys.exit(any(faults))


if __name__ == "__main__":
    main()
