"""Harvesting files, from the web, an FTP server or a folder: those that changed, by name."""

from contextlib import closing, nullcontext
from functools import partial
from tempfile import TemporaryFile

from msgspec.structs import replace

from ...graph.session import Session
from ...ingest.fetching.ftp import FtpFolder
from ...ingest.fetching.terms import Files
from ...ingest.fetching.web import WebFile
from ...ontology.entities.data_sets import HarvestedFile, Position, Protocol
from ...ontology.errors import InvalidInput
from ..loading import Input
from ..objects.providers import key_of
from .folders import Folder
from .origins import approving_place
from .run import Run


def harvest_files(run: Run) -> None:
    if run.has_begun and run.position.finished:
        return
    data_set = run.data_set
    # What was read under other settings says nothing now.
    settings = key_of(data_set.origin.address, data_set.encoding)[:13]
    stored = run.registry.session().find(HarvestedFile, "data_set", [data_set.id])
    known = {f.name: f.stamp.removeprefix(settings) for f in stored if f.stamp.startswith(settings)}
    with closing(_files_of(run)) as files:
        stamps = files.listing()
        changed = {name for name, stamp in stamps.items() if not stamp or stamp != known.get(name)}
        removed = [each.id for each in stored if each.name not in stamps]
        if not run.has_begun:
            _begin(run, stamps, differs=bool(changed or removed))
        names = sorted(stamps if run.position.full else changed)
        for name in (each for each in names if each > run.position.after):
            run.position = replace(run.position, expected=max(run.position.expected, len(names)))
            _read(run, files, name, "" if run.stored.full else known.get(name, ""), settings)
            run.give_way()
        at = replace(run.position, finished=True, broken=run.position.broken or not stamps)
        if at.full and _state(files.listing()) != at.marks:
            at = replace(at, doubt="its files changed while they were being read")
    counts = run.stored
    if counts.rejected and counts.rejected >= counts.read and len(changed) == len(stamps):
        raise InvalidInput(f"No record could be read. The first: {counts.rejections[0]}")
    run.advance(
        at,
        partial(_forget, [] if at.doubt else removed),
        note="" if stamps else "There are no files.",
    )


def _files_of(run: Run) -> Files:
    origin, data = run.data_set.origin, run.registry.settings.data
    if origin.protocol is Protocol.HTTP:
        return WebFile(run.errand)
    if origin.protocol is Protocol.FTP:
        return FtpFolder(run.errand, origin.pattern)
    return Folder(run.errand, origin.pattern, approving_place(run.data_set), data)


def _begin(run: Run, stamps: dict[str, str], *, differs: bool) -> None:
    data_set = run.data_set
    owed = data_set.complete and (run.position.full or not data_set.last_full)
    if owed:
        run.save(lambda stored: replace(stored, full=True))
    full = run.stored.full or (data_set.complete and differs)
    run.advance(Position(job=run.holding.job.id, full=full, marks=_state(stamps)))


def _state(stamps: dict[str, str]) -> tuple[str, ...]:
    return (key_of(*(part for each in sorted(stamps.items()) for part in each)),)


def _read(run: Run, files: Files, name: str, known: str, settings: str) -> None:
    at = replace(run.position, after=name, met=run.position.met + 1)
    with TemporaryFile() as copy:
        stamp = files.copy(name, known, copy)
        if stamp is None:
            return run.advance(replace(at, full=False))
        copy.seek(0)
        rejected = run.load(Input(name, lambda: nullcontext(copy)), read_again=at.full)
    broken = any(each.fatal or each.position is None for each in rejected)
    at = replace(at, broken=at.broken or broken)
    if rejected and at.full:
        at = replace(at, doubt="records were rejected, and may be those that seem to have gone")
    file = HarvestedFile(
        id=f"{run.data_set.id}#file-{key_of(name)}",
        private=True,
        data_set=run.data_set.id,
        name=name,
        stamp="" if broken else settings + stamp,  # A broken file is tried again next time.
    )
    return run.advance(at, lambda session: session.overwrite(file))


def _forget(removed: list[str], session: Session) -> None:
    for node_id in removed:
        session.remove(node_id)
