"""Zip archives. Their directory is at the end, so each is first copied to a temporary file."""

import struct
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import IO

from msgspec.structs import replace

from ..ontology.errors import InvalidInput, LimitExceeded
from . import limits
from .records import Outcomes
from .spreadsheets import workbooks
from .streams import CHUNK_BYTES, Content, Intake, within_expansion_limit

_DAMAGE = (zipfile.BadZipFile, zlib.error, struct.error, EOFError, OSError, ValueError)
_UNREADABLE = (*_DAMAGE, NotImplementedError, OverflowError)
_LITTER = {"__macosx", ".ds_store", "thumbs.db", "desktop.ini"}
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin"}
_DOCUMENT_PARTS = {
    "word/document.xml": "a Word document",
    "ppt/presentation.xml": "a PowerPoint presentation",
    "META-INF/container.xml": "an EPUB book",
    "META-INF/manifest.xml": "an OpenDocument file that is not a spreadsheet",
}
_ENCRYPTED = 1
_FIRST_OFFSETS = (0, 4)
_NO_DIRECTORY = "it is a zip archive or workbook that breaks off or is damaged: it has no directory"

ReadMember = Callable[[Iterator[bytes], Intake], Outcomes]


def is_zip(content: Content) -> bool:
    return content.head.startswith((b"PK\x03\x04", b"PK\x07\x08PK"))


def read(read_member: ReadMember, content: Content) -> Outcomes:
    intake = content.intake
    # Copying is not progress: the members report it as they are read.
    report, intake.on_progress = intake.on_progress, None
    with _copied(content) as copy, _opened(copy, intake) as archive:
        if _is_workbook(archive):
            yield from workbooks.read(copy, intake.own)
        else:
            intake.on_progress = report
            yield from _members(archive, copy, intake, read_member)
    intake.on_progress = report
    intake.progress(intake.consumed)


@contextmanager
def _copied(content: Content) -> Iterator[IO[bytes]]:
    with tempfile.TemporaryFile() as copy:
        try:
            copy.writelines(content.chunks)
            copy.flush()
        except OSError as error:
            raise InvalidInput(f"no temporary copy of it can be made ({error.strerror})") from None
        yield copy


def _opened(copy: IO[bytes], intake: Intake) -> zipfile.ZipFile:
    try:
        archive = zipfile.ZipFile(copy)
    except _UNREADABLE:
        raise InvalidInput(_NO_DIRECTORY) from None
    # When the end is lost, the directory found may be that of an archive stored inside this one.
    if min((each.header_offset for each in archive.filelist), default=-1) not in _FIRST_OFFSETS:
        raise InvalidInput(_NO_DIRECTORY)
    intake.members += len(archive.filelist)
    if intake.members > limits.ARCHIVE_MEMBERS:
        raise LimitExceeded(f"it has more than the limit of {limits.ARCHIVE_MEMBERS:,} members")
    # No member is unpacked past the size that it states.
    intake.check_expansion(sum(each.file_size for each in archive.filelist))
    return archive


def _is_workbook(archive: zipfile.ZipFile) -> bool:
    names = set(archive.namelist())
    if names & _WORKBOOK_PARTS:
        return True
    if {"mimetype", "content.xml"} <= names:
        kind = next(_chunks(archive, archive.getinfo("mimetype")), b"")
        if b"opendocument.spreadsheet" in kind:
            return True
    if found := next((kind for part, kind in _DOCUMENT_PARTS.items() if part in names), None):
        raise InvalidInput(f"it is {found}")
    return False


def _members(
    archive: zipfile.ZipFile, copy: IO[bytes], intake: Intake, read_member: ReadMember
) -> Outcomes:
    members = [each for each in archive.filelist if not _is_litter(each.filename)]
    if not members:
        raise InvalidInput("it is a zip archive with no files in it")
    layer, position = intake.enter_layer(), 0
    outer_damage, intake.damage = intake.damage, []
    for member in members:
        name = "".join(filter(str.isprintable, member.filename))[-300:]
        chunks = within_expansion_limit(_chunks(archive, member), intake, layer)
        for outcome in read_member(chunks, intake):
            position += 1
            inner = f"{name}/{outcome.member}" if outcome.member else name
            yield replace(outcome, position=position, member=inner)
            intake.progress(copy.tell())
        intake.layers, intake.damage = layer, []
        if intake.is_exhausted:
            break
    intake.damage = outer_damage


def _is_litter(name: str) -> bool:
    parts = name.lower().replace("\\", "/").split("/")
    return not parts[-1] or parts[-1].startswith(("._", "~$")) or not _LITTER.isdisjoint(parts)


def _chunks(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Iterator[bytes]:
    if member.flag_bits & _ENCRYPTED:
        raise InvalidInput("it is encrypted; unpack it with its password first")
    # The other methods cannot be unpacked a little at a time, so no limit would hold.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InvalidInput("it is compressed by a method other than deflate; unpack it first")
    try:
        with archive.open(member) as stream:
            while chunk := stream.read(CHUNK_BYTES):
                yield chunk
    except _UNREADABLE as error:
        raise InvalidInput(f"its zip data is damaged ({str(error)[:100] or 'cut short'})") from None
