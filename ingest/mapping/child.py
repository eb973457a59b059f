"""A program that takes a mapping, then records, as lines of JSON, and answers each line.

It can open no file or socket and start no program. The kernel ends it if one line takes too long,
even inside a library's C code, and even if the registry has meanwhile been killed.
"""

import resource
import signal
import sys

from msgspec import json

from ...ontology.errors import InvalidInput
from ...ontology.process_limits import cap
from .. import limits
from .applying import Cells, Mapper
from .rules import Mapping


def _serve(seconds: float) -> None:
    mapper = None
    for line in sys.stdin.buffer:
        signal.setitimer(signal.ITIMER_PROF, seconds)
        number = made = fault = ""
        try:
            if mapper:
                number, made = mapper.apply(json.decode(line, type=str | Cells))
            else:
                mapper = Mapper(json.decode(line, type=Mapping))
        except InvalidInput as error:
            fault = str(error)
        if "Failed to evaluate" in fault:  # The library words a lack of memory like any mistake.
            fault += f" It is wrong, or needs more than the limit of {sys.argv[2]} MiB of memory."
        if len(made) + len(number) > limits.RECORD_BYTES:
            number, made, fault = "", "", f"what it becomes is {limits.too_large()}"
        sys.stdout.buffer.write(json.encode((number, made, fault)) + b"\n")
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    forbidden = (resource.RLIMIT_FSIZE, resource.RLIMIT_NOFILE, resource.RLIMIT_NPROC)
    cap({resource.RLIMIT_AS: int(sys.argv[2]) * limits.MEBIBYTE} | dict.fromkeys(forbidden, 0))
    signal.signal(signal.SIGPROF, signal.SIG_DFL)
    _serve(float(sys.argv[1]))
