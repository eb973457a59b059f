"""Running a mapping again over a source's stored records, a batch at a time."""

import zlib
from collections.abc import Iterable, Iterator
from functools import partial

from msgspec import Struct

from ...graph.session import Session, transact
from ...ontology.declarations import serial
from ...ontology.descriptions import Description
from ...ontology.entities import Record, RecordVersion, Source
from ...ontology.errors import InvalidInput
from ..destination import Destination
from ..filing import Filing
from ..load_terms import OnProgress, Progress
from ..records import SourceRecord
from .reader import MappedReader

RECORDS_PER_COMMIT = 1000
FAILURES_LISTED = 100


class Failure(Struct, frozen=True):
    record: str
    number: str
    reason: str


class Remapping(Struct, kw_only=True):
    """What has been done so far."""

    updated: int = 0
    unchanged: int = 0
    failed: int = 0
    failures: list[Failure] = []
    """The first `FAILURES_LISTED`. These records keep their description."""


class _Step(Struct, frozen=True, kw_only=True):
    done: Remapping
    after: int = 0
    transaction: str = ""


Again = tuple[Record, SourceRecord | Failure]


def read_again(session: Session, reader: MappedReader, ids: Iterable[str]) -> Iterator[Again]:
    """Each current record, with what the mapping makes of its latest version."""
    for record in session.get_all(Record, ids).values():
        if record.withdrawn or not isinstance(record.description, Description | None):
            continue
        # A session of its own, so that large records are not all held at once.
        version = Session(session.store).require(RecordVersion, record.version_id())
        stored = SourceRecord(
            position=version.position,
            format=version.format,
            content=zlib.decompress(version.deflated),
            control_number=record.number,
            agency=record.agency,
        )
        try:
            yield record, reader.read_again(stored)
        except InvalidInput as error:
            yield record, Failure(record.id, record.number, str(error))


def remap(to: Destination, source: str, reader: MappedReader, on_progress: OnProgress) -> Remapping:
    *_, step = _Step(done=Remapping()), *to.journal.entries(_Step)
    ids = sorted(to.store.find(Record, "source", [source]), key=serial)
    first = sum(serial(each) <= step.after for each in ids)
    for start in range(first, len(ids), RECORDS_PER_COMMIT):
        batch, results = ids[start : start + RECORDS_PER_COMMIT], []
        # Mapping may be slow, so it is done before the writers' lock is taken.
        for result in read_again(Session(to.store), reader, batch):
            on_progress(Progress("Mapping again", start + len(results), len(ids)))
            results.append(result)
        to.prepare()
        step = transact(to.store, partial(_file, to, source, step, serial(batch[-1]), results))
    return step.done


def _file(
    to: Destination, source_id: str, before: _Step, last: int, read: list[Again], session: Session
) -> _Step:
    source = session.require(Source, source_id)
    now = session.get_all(Record, (record.id for record, _ in read))
    # One that its provider has replaced or deleted meanwhile must not get its old content back.
    current = [
        result
        for record, result in read
        if now[record.id].revision == record.revision and not now[record.id].withdrawn
    ]
    mapped = [each for each in current if isinstance(each, SourceRecord)]
    failures = [each for each in current if isinstance(each, Failure)]
    filing = Filing(session, source, "mapped again", ())
    filing.file_all(mapped)
    done, updated = before.done, filing.outcomes["updated"]
    step = _Step(
        done=Remapping(
            updated=done.updated + updated,
            unchanged=done.unchanged + len(read) - len(failures) - updated,
            failed=done.failed + len(failures),
            failures=[*done.failures, *failures][:FAILURES_LISTED],
        ),
        after=last,
        transaction=to.follow_up(session, source, filing, before.transaction),
    )
    to.journal.record(session, step)
    return step
