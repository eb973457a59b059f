"""Storing how far a search has come and, when it is complete, what it found."""

from collections.abc import Iterable

from msgspec.structs import replace

from ...graph.session import Session
from ...graph.store import now
from ...ingest.derivation.assertions import assertions_of
from ...ingest.derivation.cases import Case, Cases
from ...ingest.derivation.lineage import now_standing
from ...ingest.derivation.tracing import credits_named
from ...ontology.entities import RightsRequest, Source, Submission, Transaction, Work
from ...ontology.provider_messages import HolderStatement
from ...ontology.statuses import (
    CopyrightFinding,
    CopyrightStatus,
    OrphanFinding,
    PublishingFinding,
    Rights,
)
from ..evidence import declare, record_search
from ..registry import Registry
from .progress import put_search
from .pursuit import ForDesk, Outcome

_WITHHELD = ("The reasons rest on a record that is not public.",)


def store_outcome(
    session: Session, registry: Registry, outcome: Outcome, sources: list[Source]
) -> None:
    search = put_search(session, outcome.search)
    if outcome.for_desk:
        asker = session.require(Submission, search.submission).owner
        request = new_request(session, outcome.for_desk, asker, outcome.confirmed_work)
        session.put(replace(request, key=search.reference, search=search.id))
    if search.ended and search.rights:
        _store_evidence(session, registry, outcome, search.rights)
        _publish(session, outcome, search.rights, sources)


def new_request(session: Session, asked: ForDesk, asker: str, work: str) -> RightsRequest:
    return RightsRequest(
        id=session.mint(RightsRequest),
        private=True,
        desk=asked.desk,
        queue=asked.desk,
        asker=asker,
        key=request_key(asker, asked.question.reference),
        question=asked.question,
        received=now(),
        work=work,
        contributors=asked.contributors,
    )


def request_key(asker: str, reference: str) -> str:
    return f"{reference} {asker}"


def declare_holders(
    session: Session,
    registry: Registry,
    work: Work,
    statements: Iterable[HolderStatement],
    agency: str,
    transaction: str,
) -> None:
    """What is said of someone whom only the submitted record credits stays with the search."""
    for each in statements:
        if not each.contributor or credits_named(session, work, each.contributor):
            declare(
                session,
                registry,
                work=work.id,
                contributor=each.contributor,
                outcome=each.outcome,
                agency=agency,
                transaction=transaction,
                holder=each.holder,
                contact=each.contact,
            )


def _store_evidence(session: Session, registry: Registry, outcome: Outcome, rights: Rights) -> None:
    search, work = outcome.search, now_standing(session, Work, outcome.confirmed_work)
    if not work or rights.copyright.status is CopyrightStatus.PUBLIC_DOMAIN:
        return
    made_by = search.transaction
    record_search(session, registry, work=work.id, transaction=made_by, consulted=search.consulted)
    if search.answer and search.to_declare:
        declare_holders(session, registry, work, search.answer.holders, search.answered_by, made_by)


def _publish(session: Session, outcome: Outcome, rights: Rights, sources: list[Source]) -> None:
    """The outcome is always public; the reasons only where public facts alone give the same."""
    made_by = outcome.search.transaction
    work = now_standing(session, Work, outcome.search.work)
    work = work if work and work.public else None
    public = work and Cases(session).of(work)
    if work and public and public.rights(rights.jurisdiction, rights.as_of) == rights:
        shown = assertions_of(f"{made_by}#", public, rights, work=work.id, transaction=made_by)
    else:
        bare = Case(outcome.case.facts, outcome.case.publishing, agents=(), trade_sources=())
        shown = assertions_of(f"{made_by}#", bare, _outcome_only(rights), transaction=made_by)
    concluded = replace(
        session.require(Transaction, made_by),
        as_of=rights.as_of,
        match=outcome.search.match,
        work=work.id if work else "",
        sources=tuple(source.id for source in sources if source.public),
        private_sources=tuple(source.id for source in sources if not source.public),
        assertions=tuple(session.put(each).id for each in shown),
    )
    session.put(concluded)


def _outcome_only(rights: Rights) -> Rights:
    orphan = rights.orphan
    return replace(
        rights,
        copyright=CopyrightFinding(status=rights.copyright.status, reasons=_WITHHELD),
        publishing=PublishingFinding(status=rights.publishing.status, reasons=_WITHHELD),
        orphan=OrphanFinding(status=orphan.status, partial=orphan.partial, reasons=_WITHHELD),
    )
