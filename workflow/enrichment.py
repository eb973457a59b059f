"""Looking up contributors at the remote services that the operator has configured.

What comes back is loaded like any authority file, so the ordinary rules decide the links.
"""

from collections.abc import Iterator, Sequence
from datetime import timedelta
from hashlib import blake2b
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

from msgspec import Struct, json

from ..graph.batches import batched
from ..graph.session import Session, transact
from ..graph.store import now
from ..graph.walking import in_batches, numbers_given
from ..ingest.journal import NO_JOURNAL, Journal
from ..ingest.load_terms import LoadOptions, OnProgress, Progress
from ..ingest.records import SourceRecord
from ..ingest.remote.pacing import Paced
from ..ingest.remote.service import Answer, LookupFailed, Manners, Question, Service, as_file
from ..ontology.declarations import serial
from ..ontology.descriptions import AgentDescription, AgentKind, Mention
from ..ontology.entities import Agent, Contribution, Lookup, SourceKind
from ..ontology.errors import InvalidInput
from ..reasoning.linking import AGENTS
from ..reasoning.linking.profiles import Profile
from ..reasoning.linking.weighing import worth_loading
from .actors import OPERATOR, Actor
from .loading import load_files
from .registry import Registry
from .settings import Settings
from .suggestions import profiles_of

_AGENTS_PER_READ = 200
_ANSWERS_PER_LOAD = 20


class ServiceReport(Struct, kw_only=True):
    source: str
    found: int = 0
    """Look-ups that gave at least one record."""
    not_found: int = 0
    cached: int = 0
    """Look-ups not made, since they were answered lately."""
    added: int = 0
    updated: int = 0
    failures: list[str] = []
    given_up: str = ""
    """Why the service was not asked about everyone."""


def enrich(
    registry: Registry,
    actor: Actor,
    limit: int | None = None,
    on_progress: OnProgress = lambda _: None,
    journal: Journal = NO_JOURNAL,
    agents: Sequence[str] | None = None,
) -> list[ServiceReport]:
    """Make at most `limit` look-ups at each service. A later run goes on where this one ended.

    With `agents`, nobody else is looked up.
    """
    actor.require_operator("look up agents at remote services")
    asked = configured_services(registry.settings)
    return [_Run(registry, service, on_progress, journal).run(limit, agents) for service in asked]


def configured_services(settings: Settings) -> list[Service]:
    # The HTTP clients would slow the start of every other command.
    from ..ingest.remote.sparql import Endpoint
    from ..ingest.remote.viaf import Viaf

    manners = manners_of(settings)
    services: list[Service] = [Viaf(settings.viaf_url, manners)] if settings.viaf_url else []
    if settings.sparql_url:
        source = f"{settings.sparql_source} (looked up)"
        services.append(Endpoint(settings.sparql_url, source, settings.sparql_query, manners))
    if not services:
        raise InvalidInput(
            "No remote service is configured, so nothing was looked up. "
            f"Set viaf_url or sparql_url in {settings.data / 'settings.toml'}."
        )
    return services


def manners_of(settings: Settings) -> Manners:
    contact = f" ({settings.lookup_contact})" if settings.lookup_contact else ""
    return Manners(f"Rightsgraph/{version('rightsgraph')}{contact}", settings.lookup_seconds)


class _Run:
    def __init__(
        self, registry: Registry, service: Service, on_progress: OnProgress, journal: Journal
    ) -> None:
        self._registry = registry
        self._service = service
        self._journal = journal
        self._done, self._total = 0, len(numbers_given(registry.graph.store, Agent))
        self._tick = lambda: on_progress(Progress(service.source, self._done, self._total))
        self._paced = Paced(service, registry.settings.lookup_pause, self._tick)
        self._report = ServiceReport(source=service.source)
        self._lookups: dict[str, Lookup] = {}
        self._records: dict[str, bytes] = {}

    def run(self, limit: int | None, only: Sequence[str] | None) -> ServiceReport:
        report = self._report
        for agent, known in self._wanting(only):
            for question in self._questions(agent):
                if limit is not None and report.found + report.not_found >= limit:
                    report.given_up = f"the limit of {limit:,} was reached"
                if report.given_up or self._settles(question, agent, known):
                    break
            if report.given_up:
                break
            if len(self._lookups) >= _ANSWERS_PER_LOAD:
                self._save()
        self._save()
        return report

    def _batches(self, only: Sequence[str] | None) -> Iterator[tuple[Session, list[Agent]]]:
        if only is None:
            yield from in_batches(self._registry.graph.store, Agent, _AGENTS_PER_READ)
            return
        for ids in batched(only, _AGENTS_PER_READ):
            session = self._registry.session()
            yield session, list(session.get_all(Agent, ids).values())

    def _wanting(self, only: Sequence[str] | None) -> Iterator[tuple[Agent, Profile]]:
        """Public people who have a part in a work, and lack a death date or an authority."""
        for session, agents in self._batches(only):
            self._tick()
            people = {a.id: a for a in agents if a.public and a.name and a.kind is AgentKind.PERSON}
            credited = {c.agent for c in session.find(Contribution, "agent", people) if c.public}
            wanted = [agent for agent in people.values() if agent.id in credited]
            for agent_id, known in profiles_of(session, wanted).items():
                identity = known.identity
                if not (identity.authoritative and any(life.died for life in identity.lives)):
                    self._done = min(self._done + 1, self._total)
                    yield people[agent_id], known

    def _questions(self, agent: Agent) -> list[Question]:
        numbers = {scheme: v for scheme, _, v in (i.partition(":") for i in agent.identifiers)}
        by_number = [Question(s, numbers[s]) for s in self._service.schemes if s in numbers]
        return [*by_number[:1], Question("name", agent.name.partition(",")[0])]

    def _settles(self, question: Question, agent: Agent, known: Profile) -> bool:
        """Whether there is no call to ask about this agent in another way."""
        lookup_id = self._lookup_id(question, agent)
        if earlier := self._answered_lately(lookup_id):
            self._report.cached += 1
            return earlier.found
        self._tick()
        try:
            answer = self._paced.ask(question)
        except LookupFailed as failure:
            self._report.failures.append(f"{agent.id} ({agent.name}): {failure}")
            self._report.given_up = self._paced.given_up
            return True
        kept = [r for r in answer.records if question.scheme != "name" or _fits(known, r, answer)]
        self._records |= {record.control_number: record.content for record in kept}
        self._lookups[lookup_id] = Lookup(id=lookup_id, answered=now(), found=bool(kept))
        self._report.found += bool(kept)
        self._report.not_found += not kept
        return bool(kept)

    def _lookup_id(self, question: Question, agent: Agent) -> str:
        """Which results of a search are kept depends on the agent, so namesakes ask apart."""
        asker = serial(agent.id) if question.scheme == "name" else 0
        asked = json.encode([self._service.identity, question, asker])
        return f"{Lookup.prefix}/{blake2b(asked, digest_size=12).hexdigest()}"

    def _answered_lately(self, lookup_id: str) -> Lookup | None:
        lookup = self._lookups.get(lookup_id) or self._registry.session().get(Lookup, lookup_id)
        oldest = now() - timedelta(days=self._registry.settings.lookup_days)
        return lookup if lookup and lookup.answered > oldest else None

    def _save(self) -> None:
        """The records first: a look-up that counts as made must have left its answer behind."""
        if self._records:
            options = LoadOptions(source=self._service.source, kind=SourceKind.AUTHORITY)
            with TemporaryDirectory() as folder:
                file = Path(folder, "replies.xml")
                file.write_bytes(as_file(list(self._records.values())))
                loaded = load_files(self._registry, OPERATOR, [file], options)
            self._report.added += loaded.added
            self._report.updated += loaded.updated
        if self._lookups:
            transact(self._registry.graph.store, self._remember)
        self._records, self._lookups = {}, {}

    def _remember(self, session: Session) -> None:
        for lookup in self._lookups.values():
            session.overwrite(lookup)
        # This stops a job that was cancelled or given to another worker.
        self._journal.record(session, ServiceReport(source=self._service.source))


def _fits(known: Profile, record: SourceRecord, answer: Answer) -> bool:
    if not isinstance(record.description, AgentDescription):
        return False
    offered = AGENTS.profile(Mention(agent=record.description, authoritative=True))
    return worth_loading(known, offered, rivals_unseen=not answer.complete)
