"""The bytes of a file as readers get them: unpacked, read once, never sought."""

import gzip
import io
import zlib
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain
from typing import TYPE_CHECKING, BinaryIO, Protocol

from ..ontology.errors import LimitExceeded
from . import limits
from .records import Outcomes

if TYPE_CHECKING:
    from .spreadsheets.rows import Line

CHUNK_BYTES = 1 << 16


class OwnReader(Protocol):
    """Reads a provider's own format, in place of those that are known, once a file is unpacked."""

    def read(self, content: "Content") -> Outcomes: ...

    def read_sheets(self, sheets: Iterable[Iterable["Line"]]) -> Outcomes: ...


@dataclass
class Intake:
    """What is known about one file as a whole, through every layer of packing."""

    encoding: str | None = None
    """The encoding that the user named."""
    on_progress: Callable[[int], None] | None = None
    own: OwnReader | None = None
    consumed: int = 0
    reported: int = 0
    layers: int = 0
    members: int = 0
    unpacked: Counter[int] = field(default_factory=Counter)
    """The bytes that each layer has given, over all the members of an archive."""
    overexpanded: bool = False
    damage: list[str] = field(default_factory=list)
    """Why the bytes ended early. Readers see a plain end, and so keep what they had read."""

    def progress(self, done: int) -> None:
        if self.on_progress and (done := min(done, self.consumed)) > self.reported:
            self.reported = done
            self.on_progress(done)

    def enter_layer(self) -> int:
        self.layers += 1
        if self.layers > limits.PACKING_LAYERS:
            raise LimitExceeded(f"it is compressed more than {limits.PACKING_LAYERS} times over")
        return self.layers

    def check_expansion(self, size: int) -> None:
        if size > max(limits.EXPANSION_ALLOWANCE, limits.EXPANSION_RATIO * self.consumed):
            self.overexpanded = True
            raise LimitExceeded(
                f"it unpacks to more than {limits.EXPANSION_RATIO} times its size, which is the "
                "limit; unpack it first if it is genuine"
            )

    @property
    def is_exhausted(self) -> bool:
        return self.overexpanded or self.members > limits.ARCHIVE_MEMBERS


class Content:
    """A stream whose beginning can be looked at without consuming it."""

    def __init__(self, chunks: Iterable[bytes], intake: Intake, *, is_utf8: bool = False) -> None:
        self.intake = intake
        self.is_utf8 = is_utf8
        """Already converted, so whatever the text declares about its encoding no longer holds."""
        rest = iter(chunks)
        self.head = b""
        while len(self.head) < CHUNK_BYTES and (chunk := next(rest, None)) is not None:
            self.head += chunk
        self.chunks: Iterator[bytes] = filter(None, chain([self.head], rest))
        self.opening = self.head.lstrip(b"\xef\xbb\xbf \t\r\n")
        """The head without byte-order marks and blank lines."""

    def as_file(self) -> BinaryIO:
        return io.BufferedReader(_ChunkReader(self.chunks), CHUNK_BYTES)


class _ChunkReader(io.RawIOBase):
    def __init__(self, chunks: Iterator[bytes]) -> None:
        self._chunks = chunks
        self._rest = b""
        self.given = 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: memoryview) -> int:  # pyright: ignore[reportIncompatibleMethodOverride]
        self._rest = self._rest or next(self._chunks, b"")
        part, self._rest = self._rest[: len(buffer)], self._rest[len(buffer) :]
        buffer[: len(part)] = part
        self.given += len(part)
        return len(part)


def counted_chunks(stream: BinaryIO, intake: Intake) -> Iterator[bytes]:
    while True:
        try:
            chunk = stream.read(CHUNK_BYTES)
        except OSError as error:
            intake.damage.append(f"reading failed after byte {intake.consumed}: {error}")
            return
        if not chunk:
            return
        intake.consumed += len(chunk)
        intake.progress(intake.consumed)
        yield chunk


def read_as_own(content: Content) -> Outcomes:
    assert content.intake.own
    return content.intake.own.read(content)


def is_gzip(content: Content) -> bool:
    return content.head.startswith(b"\x1f\x8b")


def gunzip(content: Content) -> Content:
    intake = content.intake
    return Content(within_expansion_limit(_inflated(content), intake, intake.enter_layer()), intake)


def _inflated(content: Content) -> Iterator[bytes]:
    packed = _ChunkReader(content.chunks)
    try:
        with gzip.GzipFile(fileobj=io.BufferedReader(packed, CHUNK_BYTES)) as stream:
            while chunk := stream.read1(CHUNK_BYTES):
                yield chunk
    except EOFError:
        content.intake.damage.append(f"the gzip data breaks off at byte {packed.given}")
    except (gzip.BadGzipFile, zlib.error) as error:
        content.intake.damage.append(
            f"the gzip data is damaged before byte {packed.given} ({error})"
        )


def within_expansion_limit(chunks: Iterable[bytes], intake: Intake, layer: int) -> Iterator[bytes]:
    for chunk in chunks:
        intake.unpacked[layer] += len(chunk)
        intake.check_expansion(intake.unpacked[layer])
        yield chunk
