"""Who hears that a work has entered or left the register, besides the agents who watch for it."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import timedelta

from ...graph.session import Session
from ...ingest.derivation.lineage import heirs
from ...ontology.entities import (
    Claim,
    ClaimDetails,
    OrphanAssertion,
    RegisterEntry,
    StatusUpdate,
    Transaction,
    TransactionKind,
    Work,
)
from ...reasoning.territories import responsible_place
from ..claims.access import OFFICERS, STANDING
from ..notifications.audiences import officers, searchers_by_work
from ..registry import Registry

_OFFICERS_ACTS = (TransactionKind.CLAIM_DECISION, TransactionKind.STATUS_UPDATE)
_ONE_COMMIT = timedelta(minutes=1)


class Audience:
    def __init__(
        self, session: Session, registry: Registry, moved: Sequence[RegisterEntry]
    ) -> None:
        self._session, self._home = session, registry.settings.jurisdictions
        work_ids = [entry.work for entry in moved]
        heir_of = heirs(session, work_ids)
        self._works = session.get_all(Work, work_ids)
        statuses = session.get_all(
            OrphanAssertion, (i for work in self._works.values() for i in work.assertions)
        )
        self._causes: dict[str, list[Transaction]] = defaultdict(list)
        transactions = session.get_all(Transaction, (s.transaction for s in statuses.values()))
        updates = {each.transaction for each in session.find(StatusUpdate, "work", heir_of)}
        for status in statuses.values():
            cause = transactions.get(status.transaction)
            if cause and (cause.kind in _OFFICERS_ACTS or cause.id in updates):
                self._causes[status.work].append(cause)
        self._searchers = searchers_by_work(session, work_ids)
        self._officers: dict[str, set[str]] = {}
        self._claims: dict[str, list[tuple[Claim, str]]] = defaultdict(list)
        claims = {c.id: c for c in session.find(Claim, "work", heir_of) if c.state in STANDING}
        for details in session.find(ClaimDetails, "claim", claims):
            claim = claims[details.claim]
            self._claims[heir_of[claim.work]].append((claim, details.account))

    def of(self, entry: RegisterEntry) -> set[str]:
        """An officer's act has itself told the libraries, and the claimer whom it concerned."""
        moved_at = entry.left or entry.entered
        acts = {a.id for a in self._causes[entry.work] if abs(moved_at - a.started) < _ONE_COMMIT}
        claimers = (
            who for claim, who in self._claims[entry.work] if acts.isdisjoint(claim.transactions)
        )
        searchers = () if acts else self._searchers.get(entry.work, ())
        return self._responsible(entry).union(searchers, filter(None, claimers))

    def _responsible(self, entry: RegisterEntry) -> set[str]:
        work = self._works.get(entry.work)
        last_known = [edition.country for edition in entry.record.editions if edition.country]
        place = responsible_place(work.countries if work else last_known, self._home)
        if place not in self._officers:
            holders = (officers(self._session, role, place) for role in OFFICERS)
            self._officers[place] = set().union(*holders)
        return self._officers[place]
