"""Filing a page of OAI-PMH items under their identifiers, so that a bare header can delete one."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import nullcontext
from io import BytesIO

from msgspec.structs import replace

from ...graph.session import Session
from ...ingest.fetching.oai_replies import Reply
from ...ingest.records import Outcomes, Rejection, SourceRecord
from ...ontology.descriptions import Description
from ...ontology.entities import Record
from ...ontology.entities.data_sets import HarvestedBundle
from ...ontology.errors import InvalidInput
from ..loading import Input
from ..objects.providers import key_of
from .run import Met, Run


class Page:
    def __init__(self, run: Run, reply: Reply) -> None:
        self._run, self._reply = run, reply
        self._items = {item.identifier: item for item in reply.items if item.identifier}
        self._live = [item for item in self._items.values() if not item.deleted]
        self.unnamed = sum(not item.identifier for item in reply.items)
        stored = run.registry.session().get_all(HarvestedBundle, map(self._bundle_id, self._items))
        self._before = {
            name: bundle.numbers if (bundle := stored.get(self._bundle_id(name))) else (name,)
            for name in self._items
        }
        """The numbers of each item's records, as they were and as they are now."""
        self._now = dict(self._before)
        self._faulty = False

    def load(self, name: str) -> None:
        if self._reply.items:
            content = BytesIO(self._reply.with_only(self._live))
            file = Input(name, lambda: nullcontext(content), self._adjust)
            self._faulty = bool(self._run.load(file, read_again=True))

    def keep(self, session: Session) -> None:
        """Call it in the commit that moves on to the next page."""
        for name, numbers in self._now.items():
            if numbers != self._before[name]:
                owner, node_id = self._run.data_set.id, self._bundle_id(name)
                session.overwrite(
                    HarvestedBundle(id=node_id, private=True, data_set=owner, numbers=numbers)
                )
        if self._faulty and self._run.position.full:
            # An item that could not be read is still there, so its last good version stays.
            wanted = {number for item in self._live for number in self._now[item.identifier]}
            held = session.find(Record, "number", wanted)
            met = [record.id for record in held if record.source == self._run.source.id]
            self._run.holding.record(session, Met(met))

    def _bundle_id(self, identifier: str) -> str:
        return f"{self._run.data_set.id}#item-{key_of(identifier)}"

    def _adjust(self, outcomes: Outcomes) -> Outcomes:
        read, reasons = self._read(outcomes)
        unread = [item.identifier for item in self._live if item.identifier not in read]
        if len(reasons) > len(unread):
            faults = [("", reason) for reason in reasons]
        else:
            reasons = reasons or ["it holds no record"]
            faults = [(name, reasons[min(n, len(reasons) - 1)]) for n, name in enumerate(unread)]
        faults += [("", "a header has no identifier that can be read")] * self.unnamed
        for name, reason in faults:
            yield Rejection(position=0, reason=reason, member=name)
        for position, (name, item) in enumerate(self._items.items(), 1):
            records = list(_keyed(name, read.get(name, [])))
            yield from records
            if name in unread:
                continue
            numbers = [record.control_number for record in records]
            gone = sorted(set(self._before[name]).difference(numbers))
            if records and faults:  # What is missing may be what was rejected.
                numbers, gone = numbers + gone, []
            self._now[name] = tuple(numbers) or self._before[name]
            for number in gone:
                yield SourceRecord(
                    position=position,
                    format="oai-pmh/header",
                    content=item.header,
                    control_number=number,
                    deleted=True,
                )

    def _read(self, outcomes: Outcomes) -> tuple[dict[str, list[SourceRecord]], list[str]]:
        read: dict[str, list[SourceRecord]] = defaultdict(list)
        reasons = []
        try:
            for outcome in outcomes if self._live else ():
                if isinstance(outcome, Rejection):
                    reasons.append(outcome.reason)
                elif outcome.oai_identifier in self._items:
                    read[outcome.oai_identifier].append(outcome)
                else:
                    reasons.append("a record has no header of its own")
        except InvalidInput as error:
            reasons.append(str(error).partition(": ")[2])
        return read, reasons


def _keyed(identifier: str, records: list[SourceRecord]) -> Iterator[SourceRecord]:
    """The first takes the identifier. The others, such as a finding aid's units, extend it."""
    keys: dict[str, str] = {}
    numbers = []
    for place, record in enumerate(records):
        own = record.control_number
        own = own if own and own not in keys else f"part-{place}"
        numbers.append(keys.setdefault(own, f"{identifier}#{own}" if place else identifier))
    for record, number in zip(records, numbers, strict=True):
        said = record.description
        details = said.details if isinstance(said, Description) else None
        if said and details and details.placing and details.placing.parent in keys:
            placing = replace(details.placing, parent=keys[details.placing.parent])
            said = replace(said, details=replace(details, placing=placing))
        yield replace(record, control_number=number, agency="", description=said)
