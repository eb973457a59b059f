"""Filing a page of OAI-PMH items under their identifiers, so that a bare header can delete one."""

import re
from collections import defaultdict
from contextlib import nullcontext
from io import BytesIO

from msgspec.structs import replace

from ...graph.session import Session
from ...ingest.fetching.oai_replies import Reply
from ...ingest.records import Outcomes, Rejection, SourceRecord
from ...ontology.entities import Record
from ...ontology.errors import InvalidInput
from ..loading import Input
from .run import Met, Run

_FIRST_CAUSE = re.compile(r"The first: (.*?)\. The last: ")


class Page:
    def __init__(self, run: Run, reply: Reply) -> None:
        self._run, self._reply = run, reply
        self._items = {item.identifier: item for item in reply.items if item.identifier}
        self._live = [item for item in self._items.values() if not item.deleted]
        self.unnamed = sum(not item.identifier for item in reply.items)
        self._faulty = False

    def load(self, name: str) -> None:
        if self._reply.items:
            content = BytesIO(self._reply.with_only(self._live))
            file = Input(name, lambda: nullcontext(content), self._adjust)
            self._faulty = bool(self._run.load(file, read_again=True))

    def keep_the_unread(self, session: Session) -> None:
        """An item that could not be read is still there, so its last good version stays."""
        if self._faulty and self._run.position.full:
            held = session.find(Record, "oai_identifier", [item.identifier for item in self._live])
            met = [record.id for record in held if record.source == self._run.source.id]
            self._run.holding.record(session, Met(met))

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
            if item.deleted:
                yield SourceRecord(
                    position=position,
                    format="oai-pmh/header",
                    content=item.header,
                    control_number=name,
                    oai_identifier=name,
                    deleted=True,
                )
            # As the agency, the identifier keeps apart items that share a control number. The
            # numbers themselves must stay, since a part names its parent by one.
            yield from (replace(record, agency=name) for record in read.get(name, ()))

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
            cause = str(error).partition(": ")[2]
            first = _FIRST_CAUSE.search(cause)
            reasons = [first[1], "no record of its page could be read"] if first else [cause]
        # Lines are counted in the page without its deletions, which nobody can look at.
        return read, [re.sub(r"^line \d+: ", "", reason) for reason in reasons]
