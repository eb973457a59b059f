"""Loading one file: its records are filed, grouped and assessed a batch at a time.

Each batch is one commit. After a crash, loading the file again takes up what was left; with a
journal it also ends with the report of an undisturbed load.
"""

from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing
from functools import partial
from hashlib import file_digest, sha256
from importlib.metadata import version
from itertools import islice
from pathlib import Path
from typing import BinaryIO

from msgspec import Struct
from msgspec.structs import replace

from ..graph.session import Session, transact
from ..ontology.declarations import serial
from ..ontology.entities import Delivery, Source, SourceKind
from ..ontology.entities.sources import Remark
from ..ontology.errors import InvalidInput
from .destination import Destination
from .filing import Filing
from .formats import read_stream
from .load_terms import LoadReport, OnProgress, Progress, Rejected, Repair
from .mapping.reader import MappedReader
from .mapping.versions import keep_mapping, mapping_of
from .reading_process import can_read_aside, read_aside
from .records import Adjustment, Outcomes, Rejection, SourceRecord
from .sources import kind_shown, misfit

BATCH_RECORDS = 5000
BATCH_BYTES = 64_000_000


class LoadStep(Struct, kw_only=True):
    """What one commit adds to a load."""

    file: int = 0
    """Which of the load's files, from 0."""
    report: LoadReport
    source: str = ""
    made_source: bool = False
    kinds: set[SourceKind] = set()
    claimed: set[str] = set()
    transaction: str = ""
    last: bool = False


class FileLoad:
    def __init__(
        self,
        destination: Destination,
        number: int,
        stream: BinaryIO,
        name: str,
        adjust: Adjustment = iter,
    ) -> None:
        self._adjust = adjust
        self._to = destination
        self._options = destination.options
        self._number = number
        self._stream = stream
        self._name = name
        self._digest = file_digest(stream, "sha256").hexdigest()  # pyright: ignore[reportArgumentType]
        session = Session(destination.store)
        known = destination.sources.known(session, self._digest)
        self._mapping = self._options.mapping or mapping_of(session, known)
        self._transaction = ""
        self._finished = False
        self._report = LoadReport()
        self.source = ""
        self.claimed: set[str] = set()
        """The records that the file speaks of. Empty if it did not have to be read."""

    def run(self, earlier: Iterable[LoadStep], on_progress: OnProgress) -> LoadReport:
        """`earlier` is what an earlier attempt at the same job committed of this file."""
        for step in earlier:
            self._count(step)
        if not self._finished:
            rest = self._as_delivered() or self._read(on_progress)
            self._count(transact(self._to.store, partial(self._finish, rest)))
        self._report.rejected.sort(key=lambda each: each.position or 0)
        return self._report

    def _as_delivered(self) -> LoadReport | None:
        if self._report.read or self._options.complete or self._options.read_again:
            return None
        session = Session(self._to.store)
        source = self._to.sources.known(session, self._digest)
        delivery = source and session.get(Delivery, self._delivery_id(source))
        if not (source and delivery and delivery.generation == source.generation):
            return None
        return LoadReport(
            read=delivery.read,
            unchanged=delivery.read - len(delivery.rejected),
            rejected=[Rejected(self._name, r.position, r.reason) for r in delivery.rejected],
        )

    def _delivery_id(self, source: Source) -> str:
        """A later release, another encoding or another mapping may read the same file better."""
        mapping = self._mapping and sha256(self._mapping.encode()).hexdigest()[:16]
        reading = "-".join(filter(None, (version("rightsgraph"), self._options.encoding, mapping)))
        return f"{Delivery.prefix}/{serial(source.id)}-{reading}-{self._digest}"

    def _read(self, on_progress: OnProgress) -> LoadReport:
        size = self._stream.tell()
        self._stream.seek(0)
        with ExitStack() as stack:
            if self._mapping:
                own = stack.enter_context(closing(MappedReader(self._mapping)))
                read = partial(read_stream, own=own)
            elif can_read_aside(self._stream, size):
                read = partial(read_aside, on_delay=stack.enter_context(self._to.conveying()))
            else:
                read = read_stream
            outcomes = read(
                self._stream,
                name=self._name,
                encoding=self._options.encoding or None,
                on_progress=lambda done: on_progress(Progress(self._name, done, size)),
            )
            stack.enter_context(closing(outcomes))  # pyright: ignore[reportArgumentType]
            return self._load_batches(outcomes)

    def _load_batches(self, outcomes: Outcomes) -> LoadReport:
        """Returns what was read after the last batch."""
        for read, batch in self._batches(islice(self._adjust(outcomes), self._report.read, None)):
            if not batch:
                return read
            self._to.prepare()
            self._count(transact(self._to.store, partial(self._file, read, batch)))
        return LoadReport()

    def _batches(
        self, outcomes: Iterable[SourceRecord | Rejection]
    ) -> Iterator[tuple[LoadReport, list[SourceRecord]]]:
        """Each batch, with what was read to fill it. Only the last can be empty."""
        read, batch, size = LoadReport(), [], 0
        for outcome in outcomes:
            read.read += 1
            if isinstance(outcome, Rejection):
                read.rejected.append(self._rejected(outcome))
                continue
            batch.append(outcome)
            size += len(outcome.content)
            if len(batch) == BATCH_RECORDS or size >= BATCH_BYTES:
                yield read, batch
                read, batch, size = LoadReport(), [], 0
        yield read, batch

    def _count(self, step: LoadStep) -> None:
        self.source = step.source
        self.claimed |= step.claimed
        self._to.sources.note(step.source, step.kinds, made=step.made_source)
        self._transaction = step.transaction or self._transaction
        self._finished = step.last
        self._report.add(step.report)

    def _file(self, read: LoadReport, batch: list[SourceRecord], session: Session) -> LoadStep:
        sources, file_name = self._to.sources, Path(self._name).name
        kinds = {kind for kind in map(kind_shown, batch) if kind}
        known = sources.known(session, self._digest)
        source = known or sources.make(session, file_name, self._digest, kinds)
        if not self._report.read and all(misfit(source, record) for record in batch):
            raise InvalidInput(
                f"{self._name}: no record was loaded. The first: {misfit(source, batch[0])}"
            )
        source = sources.revise(session, source, kinds)
        self._keep_mapping(session, source)
        filing = Filing(session, source, file_name, self.claimed)
        filing.file_all(batch)
        step = LoadStep(
            file=self._number,
            report=self._report_of(read, filing),
            source=source.id,
            made_source=known is None,
            kinds=kinds,
            claimed=filing.claimed,
            transaction=self._to.follow_up(session, source, filing, self._transaction),
        )
        self._to.journal.record(session, step)
        return step

    def _keep_mapping(self, session: Session, source: Source) -> None:
        if self._options.mapping:
            keep_mapping(session, source, self._options.mapping)

    def _report_of(self, read: LoadReport, filing: Filing) -> LoadReport:
        repairs = [
            Repair(self._name, r.position, r.control_number, "; ".join(r.repairs), r.member)
            for r in filing.repaired[: self._report.room_for_repairs]
        ]
        rejected = [*read.rejected, *map(self._rejected, filing.rejections)]
        counts = {**filing.outcomes, "repaired": len(filing.repaired)}
        return replace(read, rejected=rejected, repairs=repairs, **counts)

    def _rejected(self, rejection: Rejection) -> Rejected:
        return Rejected(
            self._name, rejection.position, rejection.reason, rejection.member, rejection.fatal
        )

    def _finish(self, rest: LoadReport, session: Session) -> LoadStep:
        source = self._to.sources.known(session, self._digest)
        assert source
        self._keep_mapping(session, source)
        source = session.put(replace(source, licence=self._options.licence or source.licence))
        rejected = [*self._report.rejected, *rest.rejected]
        # Absence from a feed that broke off is no evidence that a book is out of print.
        if not any(each.fatal for each in rejected):
            session.put(replace(source, countries=self._options.countries or source.countries))
            delivery = Delivery(
                id=self._delivery_id(source),
                source=source.id,
                generation=source.generation,
                read=self._report.read + rest.read,
                rejected=tuple(map(_remark, rejected)),
            )
            session.overwrite(delivery)
        step = LoadStep(file=self._number, report=rest, source=source.id, last=True)
        self._to.journal.record(session, step)
        return step


def _remark(rejected: Rejected) -> Remark:
    reason = ": ".join(filter(None, (rejected.member, rejected.reason)))
    return Remark(position=rejected.position or 0, reason=reason)
