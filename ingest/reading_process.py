"""Reading a large file in a process of its own, so that it takes the other core."""

import gc
import os
import select
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from threading import Thread
from time import sleep
from typing import IO, BinaryIO

from msgspec import Struct, msgpack

from ..ontology.errors import InvalidInput, Unavailable
from .formats import read_stream
from .records import Outcomes, Rejection, SourceRecord

WORTH_A_PROCESS = 1_000_000
"""Bytes of a file, from which reading takes longer than starting a process."""
_FRAME_RECORDS = 5000
_FRAME_BYTES = 16_000_000
_PATIENCE_SECONDS = 0.5


class _Frame(Struct, kw_only=True):
    records: list[SourceRecord] = []
    rejections: list[Rejection] = []
    order: list[bool] = []
    """For each outcome, whether it is a record."""
    consumed: int = 0
    refusal: str = ""
    last: bool = False


def can_read_aside(stream: BinaryIO, size: int) -> bool:
    try:
        return size >= WORTH_A_PROCESS and os.fstat(stream.fileno()).st_size == size
    except OSError:  # It is not a file.
        return False


def read_aside(
    stream: BinaryIO,
    *,
    name: str,
    encoding: str | None,
    on_progress: Callable[[int], None],
    on_delay: Callable[[], None],
) -> Outcomes:
    """As `read_stream`. `on_delay` is called when the next records are slow to come."""
    stream.flush()
    os.lseek(stream.fileno(), 0, os.SEEK_SET)
    command = [sys.executable, "-P", "-m", __name__, encoding or "", str(os.getpid())]
    # In a session of its own, Ctrl+C reaches only this process, which then ends the other.
    with subprocess.Popen(
        command, bufsize=0, stdin=stream, stdout=subprocess.PIPE, start_new_session=True
    ) as child:
        assert child.stdout
        try:
            while True:
                if not select.select([child.stdout], [], [], _PATIENCE_SECONDS)[0]:
                    on_delay()
                frame = _received(child.stdout, name)
                if frame.refusal:
                    raise InvalidInput(name + frame.refusal)
                if not frame.records:
                    on_delay()
                on_progress(frame.consumed)
                records, rejections = iter(frame.records), iter(frame.rejections)
                yield from (next(records if each else rejections) for each in frame.order)
                if frame.last:
                    return
        finally:
            child.kill()


def _received(pipe: IO[bytes], name: str) -> _Frame:
    def exactly(size: int) -> bytearray:
        data = bytearray()
        while len(data) < size:
            if not (part := pipe.read(min(size - len(data), 1 << 20))):
                raise Unavailable(f"{name}: the process that was reading it has stopped.")
            data += part
        return data

    return msgpack.decode(exactly(int.from_bytes(exactly(8))), type=_Frame)


def _frames(encoding: str | None) -> Iterator[_Frame]:
    frame, size = _Frame(), 0

    def note(consumed: int) -> None:
        frame.consumed = consumed

    try:
        for each in read_stream(sys.stdin.buffer, name="", encoding=encoding, on_progress=note):
            frame.order.append(isinstance(each, SourceRecord))
            if isinstance(each, SourceRecord):
                frame.records.append(each)
                size += len(each.content)
            else:
                frame.rejections.append(each)
            if len(frame.order) == _FRAME_RECORDS or size >= _FRAME_BYTES:
                yield frame
                frame, size = _Frame(consumed=frame.consumed), 0
    except InvalidInput as error:
        frame.refusal = str(error)
    frame.last = True
    yield frame


def _end_with(parent: int) -> None:
    """A broken pipe would tell of the parent's death only when the next frame is ready."""
    while os.getppid() == parent:
        sleep(_PATIENCE_SECONDS)
    os._exit(1)


if __name__ == "__main__":
    Thread(target=_end_with, args=(int(sys.argv[2]),), daemon=True).start()
    gc.set_threshold(100_000)
    with suppress(BrokenPipeError), open(sys.stdout.fileno(), "wb", closefd=False) as parent:
        for sent in map(msgpack.encode, _frames(sys.argv[1] or None)):
            parent.write(len(sent).to_bytes(8) + sent)
            parent.flush()
