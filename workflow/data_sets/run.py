"""One harvest as its job holds it: what it loads, what it counts, and where it stands."""

import re
from base64 import b64encode
from collections.abc import Callable, Collection, Iterable
from datetime import timedelta
from importlib.metadata import version
from time import monotonic
from urllib.parse import parse_qsl, quote, urlsplit

import httpx
from msgspec import Struct
from msgspec.structs import replace

from ...graph.session import Session
from ...graph.store import now
from ...ingest.fetching.terms import Errand
from ...ingest.journal import Journal
from ...ingest.load_terms import LoadOptions, LoadReport, Progress, Rejected
from ...ingest.loader import LoadStep
from ...ingest.withdrawal import WithdrawalStep
from ...ontology.entities import Job, Source
from ...ontology.entities.data_sets import DataSet, DataSetRun, OriginLogin, Position
from ...ontology.errors import InvalidInput
from ...repository.fetching import is_listed
from ..jobs.holding import Holding, Postponed
from ..loading import Input, Load
from ..objects.providers import plain_line
from ..registry import Registry

TURN_SECONDS = 60
"""After so long a harvest lets the worker's other jobs have their turn."""
MOST_LISTED = 50
COUNTS = ("read", "added", "updated", "unchanged", "withdrawn")
_LONGEST_REMARK = 500


class Met(Struct, frozen=True):
    """The records that one commit of a full harvest found to be still there."""

    records: list[str]


class Run(Journal):
    """As a load's journal, it counts each batch in that batch's commit.

    It gives no entries back: what is fetched again may differ, so it is read from its start.
    """

    def __init__(self, registry: Registry, holding: Holding, run_id: str) -> None:
        session = registry.session()
        self.registry, self.holding = registry, holding
        self.stored = session.require(DataSetRun, run_id)
        self.data_set = session.require(DataSet, self.stored.data_set)
        self.source = session.require(Source, self.data_set.source)
        self.position = self.data_set.position or Position(job="")
        self._login = session.get(OriginLogin, self.data_set.login_id)
        self._replies: list[int] = []
        self._deleted: int | None = None
        self._began = monotonic()

    @property
    def has_begun(self) -> bool:
        return self.position.job == self.holding.job.id

    @property
    def errand(self) -> Errand:
        contact = self.registry.settings.lookup_contact
        return Errand(
            address=self.data_set.origin.address,
            login=self._login and (self._login.user, self._login.password),
            user_agent=f"Rightsgraph/{version('rightsgraph')}" + (contact and f" ({contact})"),
            allows=lambda address: is_listed(httpx.URL(address), self.data_set.approved),
            on_reply=lambda seconds: self._replies.append(round(seconds * 1000)),
            on_bytes=lambda _: self.pulse(),
        )

    def pulse(self, _: object = None) -> None:
        self.holding.progress(Progress("Harvesting", self.position.met, self.position.expected))

    def give_way(self) -> None:
        self.pulse()
        if monotonic() - self._began > TURN_SECONDS:
            raise Postponed(now() + timedelta(seconds=2))

    def load(self, file: Input, *, read_again: bool) -> list[Rejected]:
        """A file that is refused whole is one rejection, with no position."""
        options = LoadOptions(
            source=self.source.name, encoding=self.data_set.encoding, read_again=read_again
        )
        try:
            return Load(self.registry, options, self.pulse, self).run([file]).rejected
        except InvalidInput as error:
            refusal = Rejected(file.name, None, str(error).removeprefix(f"{file.name}: "))
            self.save(lambda run: self._counted(run, LoadReport(rejected=[refusal])))
            return [refusal]

    def record(self, session: Session, entry: Struct) -> None:
        met: Collection[str] = ()
        if isinstance(entry, LoadStep):
            run = session.require(DataSetRun, self.stored.id)
            session.put(self._counted(run, entry.report))
            if entry.last:
                return
            met = entry.claimed if self.position.full else ()
        elif isinstance(entry, WithdrawalStep):
            run = session.require(DataSetRun, self.stored.id)
            if self._deleted is None:  # Each step counts those before it too.
                self._deleted = run.withdrawn
            session.put(replace(run, withdrawn=self._deleted + entry.withdrawn))
        self.holding.record(session, Met(sorted(met)))

    def advance(
        self, position: Position, also: Callable[[Session], object] = id, *, note: str = ""
    ) -> None:
        """Commit that the harvest has come so far."""

        def move(session: Session) -> None:
            session.put(replace(session.require(DataSet, self.data_set.id), position=position))
            also(session)

        self.save(lambda run: self.noting(replace(run, failures_in_a_row=0), note), move)
        self.position, self._deleted = position, None

    def save(
        self, change: Callable[[DataSetRun], DataSetRun], also: Callable[[Session], object] = id
    ) -> None:
        def work(session: Session, job: Job) -> Job:
            run = change(session.require(DataSetRun, self.stored.id))
            timed = replace(
                run,
                replies=run.replies + len(self._replies),
                milliseconds=run.milliseconds + sum(self._replies),
                slowest_milliseconds=max([run.slowest_milliseconds, *self._replies]),
            )
            self.stored = session.put(timed)
            also(session)
            return job

        self.holding.change(work)
        self._replies.clear()

    def noting(self, run: DataSetRun, note: str) -> DataSetRun:
        """The latest are kept, since the last says how it ended."""
        notes = dict.fromkeys([*run.notes, *map(self.safe, filter(None, [note]))])
        return replace(run, notes=tuple(notes)[-MOST_LISTED:])

    def safe(self, text: str) -> str:
        """A server's words may repeat the password or a key that it was sent."""
        query = urlsplit(self.data_set.origin.address).query
        keys = [query, *(value for _, value in parse_qsl(query) if len(value) > 7)]
        if login := self._login:
            keys += [b64encode(f"{login.user}:{login.password}".encode()).decode(), login.password]
        for secret in filter(None, [*keys, *(quote(each, safe="") for each in keys)]):
            text = re.sub(rf"(?<!\w){re.escape(secret)}(?!\w)", "…", text)
        return plain_line(text[:_LONGEST_REMARK], "A remark", 3 * _LONGEST_REMARK)

    def _counted(self, run: DataSetRun, report: LoadReport) -> DataSetRun:
        listed = remarks_on(report.rejected[: MOST_LISTED - len(run.rejections)])
        return replace(
            run,
            rejected=run.rejected + len(report.rejected),
            rejections=(*run.rejections, *map(self.safe, listed)),
            **{name: getattr(run, name) + getattr(report, name) for name in COUNTS},
        )


def remarks_on(rejected: Iterable[Rejected]) -> list[str]:
    return [
        ", ".join(filter(None, (r.file, r.member, f"record {r.position}" if r.position else "")))
        + f": {r.reason}"
        for r in rejected
    ]
