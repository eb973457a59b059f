"""Filing incoming records under their source: as new, as a new version, or as already known."""

import zlib
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from hashlib import sha256

from msgspec.structs import replace

from ..graph.session import Session
from ..graph.store import now
from ..ontology.descriptions import AgentDescription, Description, HolderListing
from ..ontology.entities import Record, RecordVersion, Source
from ..ontology.errors import InvalidInput
from ..reasoning.text import fold
from .formats import apply_update
from .passage import Passage
from .records import Rejection, SourceRecord
from .sources import misfit


def number_of(record: SourceRecord) -> str:
    return record.control_number or f"hash-{_digest(record)[:12]}"


class Filing:
    """One batch of one file. `claimed` holds the records that the file has already spoken of."""

    def __init__(
        self, session: Session, source: Source, file: str, claimed: Collection[str]
    ) -> None:
        self._session = session
        self._source = source
        self._file = file
        self._claimed_earlier = claimed
        self._holders: dict[str, dict[str, Record]] = defaultdict(dict)
        self._passage = Passage(session, source)
        self._received = now()
        self._enveloped: dict[str, set[str]] = defaultdict(set)
        self.envelopes: set[str] = set()
        """The OAI-PMH identifiers under which records came."""
        self.claimed: set[str] = set()
        self.changed: dict[str, Record] = {}
        self.outcomes: Counter[str] = Counter()
        self.rejections: list[Rejection] = []
        self.repaired: list[SourceRecord] = []

    def file_all(self, records: Sequence[SourceRecord]) -> None:
        deleted = {record.oai_identifier for record in records if record.deleted}
        numbered = self._session.find(Record, "number", deleted.union(map(number_of, records)))
        for stored in (*numbered, *self._session.find(Record, "oai_identifier", deleted)):
            if stored.source == self._source.id:
                self._remember(stored)
        self._passage.fetch(held for each in self._holders.values() for held in each.values())
        for record in records:
            try:
                self.outcomes[self._file_one(record)] += 1
            except InvalidInput as error:
                self.rejections.append(
                    Rejection(position=record.position, reason=str(error), member=record.member)
                )
            else:
                if record.repairs:
                    self.repaired.append(record)

    def withdraw_all(self, records: Iterable[Record]) -> None:
        self._passage.fetch(records := list(records))
        for record in records:
            if not record.withdrawn:
                self._keep(self._passage.deleted(replace(record, withdrawn=self._received)))
                self.outcomes["withdrawn"] += 1

    def _file_one(self, record: SourceRecord) -> str:
        if reason := misfit(self._source, record):
            raise InvalidInput(reason)
        numbered = self._holders[number_of(record)].values()
        # An OAI-PMH deletion cannot say whose number it gives.
        any_agency = record.format.startswith("oai-pmh/")
        holders = [held for held in numbered if any_agency or held.agency == record.agency]
        if record.deleted:
            return self._delete(record, holders)
        if record.oai_identifier:
            self.envelopes.add(record.oai_identifier)
        if record.partial:
            record = self._completed(record, holders)
        digest = _digest(record)
        same = next((held for held in holders if held.digest == digest), None)
        if same and not same.withdrawn and self._passage.latest(same) == record.description:
            self.claimed.add(same.id)
            if record.oai_identifier not in ("", same.oai_identifier):
                self._remember(
                    self._session.put(replace(same, oai_identifier=record.oai_identifier))
                )
            return "unchanged"
        replaced = same or self._replaced_by(record, holders)
        self._store(record, digest, replaced)
        return "updated" if replaced and not replaced.withdrawn else "added"

    def _delete(self, record: SourceRecord, numbered: list[Record]) -> str:
        """An OAI-PMH header deletes all that came under it, whatever their own numbers."""
        header = record.oai_identifier
        under = [self._session.require(Record, i) for i in sorted(self._enveloped.get(header, ()))]
        under = [held for held in under if held.oai_identifier == header]
        under += [held for held in self._holders[header].values() if held not in under]
        others = [held for held in numbered if not (header and held.oai_identifier)]
        current = [held for held in under or others if not held.withdrawn]
        if len(current) > 1 and not under:
            raise InvalidInput(
                f"it deletes {record.control_number}, but {len(current)} records have that number"
            )
        if not current:
            return "unchanged"
        self._store(record, current[0].digest, current[0])
        self.withdraw_all(current[1:])
        return "withdrawn"

    def _completed(self, update: SourceRecord, holders: list[Record]) -> SourceRecord:
        if stored := next((held for held in holders if not held.withdrawn), None):
            version = self._session.require(RecordVersion, stored.version_id())
            return apply_update(version.format, zlib.decompress(version.deflated), update)
        if update.description is None:
            raise InvalidInput(
                f"it updates part of record {update.control_number}, which this source does not "
                "have. Load the whole record first, under the same source name"
            )
        return update

    def _replaced_by(self, record: SourceRecord, holders: list[Record]) -> Record | None:
        """Different records that share a number in one file must all survive."""
        candidates = [
            held
            for held in holders
            if (held.id not in self.claimed and held.id not in self._claimed_earlier)
            or (record.trade and _one_product(held.description, record.description))
        ]
        if len(holders) > 1:
            label = _label(record.description)
            candidates = [held for held in candidates if _label(held.description) == label]
        return candidates[0] if candidates else None

    def _store(self, incoming: SourceRecord, digest: str, replaced: Record | None) -> None:
        if replaced is None:
            record = Record(
                id=self._session.mint(Record),
                private=self._source.private,
                source=self._source.id,
                number=number_of(incoming),
                agency=incoming.agency,
                oai_identifier=incoming.oai_identifier,
                digest=digest,
                description=incoming.description,
            )
            record = self._passage.added(record)
        else:
            record = replace(
                replaced,
                digest=digest,
                revision=replaced.revision + 1,
                oai_identifier=incoming.oai_identifier or replaced.oai_identifier,
            )
            if incoming.deleted:
                record = self._passage.deleted(replace(record, withdrawn=self._received))
            elif record.withdrawn:
                record = self._passage.returned(replace(record, description=incoming.description))
            else:
                record = self._passage.updated(record, incoming.description)
        self._keep(record)
        version = RecordVersion(
            id=record.version_id(),
            record=record.id,
            received=self._received,
            file=": ".join(filter(None, (self._file, incoming.member))),
            position=incoming.position,
            format=incoming.format,
            deflated=zlib.compress(incoming.content, 1),
            repairs=incoming.repairs,
        )
        self._session.put(version)

    def _keep(self, record: Record) -> None:
        record = self._session.put(record)
        self._remember(record)
        self.changed[record.id] = record
        self.claimed.add(record.id)

    def _remember(self, record: Record) -> None:
        self._holders[record.number][record.id] = record
        if record.oai_identifier:
            self._enveloped[record.oai_identifier].add(record.id)


def _digest(record: SourceRecord) -> str:
    return sha256(record.content).hexdigest()[:32]


def _label(description: Description | AgentDescription | HolderListing | None) -> str:
    if isinstance(description, HolderListing):
        return fold(f"{description.creator.name} {description.title}")
    if isinstance(description, Description):
        return fold(description.full_title)
    return fold(description.name) if description else ""


def _one_product(held: object, incoming: object) -> bool:
    if not isinstance(held, Description) or not isinstance(incoming, Description):
        return True
    numbered = held.identifiers and incoming.identifiers
    return not numbered or not set(held.identifiers).isdisjoint(incoming.identifiers)
