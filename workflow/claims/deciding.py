"""Accepting and refusing a claim, and reversing an acceptance. Each is one commit."""

from collections.abc import Callable, Collection

from msgspec.structs import replace

from ...graph.session import Session, transact
from ...graph.store import now
from ...ingest.derivation.claimed import likeness_of, shares_in, shares_meant
from ...ingest.derivation.lineage import now_standing
from ...ontology.declarations import serial
from ...ontology.entities import Claim, ClaimState, TransactionKind, Work
from ...ontology.errors import Conflict
from ...ontology.staff_roles import StaffRole
from ...reasoning.phrases import listed
from ..actors import Actor
from ..evidence import locate, unlocate
from ..licences.appearance import appearance_mistaken
from ..notifications.sending import notify
from ..registry import Registry
from .access import MANAGERS, OFFICERS, claim_in_reach, details_of, require_impartial
from .filing import close, put_in_state
from .recording import begin, reassess, spread
from .shares import share_words
from .terms import ClaimView, Ruling, plain_text
from .views import rivals_of, view_of

_NEWS = {
    ClaimState.ACCEPTED: "was accepted",
    ClaimState.REFUSED: "was refused",
    ClaimState.REVERSED: "is no longer accepted",
}


def accept_claim(registry: Registry, actor: Actor, number: int, ruling: Ruling) -> ClaimView:
    def accept(session: Session, claim: Claim) -> Claim:
        claim = close(session, claim, ClaimState.ACCEPTED)
        _require_rivals_seen(session, claim, ruling.alongside)
        work = now_standing(session, Work, claim.work)
        claim = _as_credited_now(claim, work) if work else claim
        summary = f"A claim to the rights of {share_words(claim.credits)} was accepted."
        made_by = begin(session, actor, TransactionKind.CLAIM_DECISION, work, summary)
        claim = session.put(replace(claim, decided_by=actor.name, transactions=(made_by,)))
        families = locate(session, registry, claim.id, claim.title, claim.credits)
        reassess(session, registry, made_by, work, families)
        news = {"event": "work.claimed", "summary": summary}
        spread(session, registry, made_by, work, holder_found=True, **news)
        return claim

    return _rule(registry, actor, number, ruling, MANAGERS, accept)


def refuse_claim(registry: Registry, actor: Actor, number: int, ruling: Ruling) -> ClaimView:
    def refuse(session: Session, claim: Claim) -> Claim:
        return close(session, replace(claim, decided_by=actor.name), ClaimState.REFUSED)

    return _rule(registry, actor, number, ruling, MANAGERS, refuse)


def reverse_acceptance(registry: Registry, actor: Actor, number: int, ruling: Ruling) -> ClaimView:
    """The only way in which an accepted claim stops counting."""

    def reverse(session: Session, claim: Claim) -> Claim:
        if claim.state is not ClaimState.ACCEPTED:
            raise Conflict(f"Claim {number} is {claim.state.lower()}, so it cannot be reversed.")
        work = now_standing(session, Work, claim.work)
        summary = (
            f"The acceptance of a claim to the rights of {share_words(claim.credits)} was reversed."
        )
        made_by = begin(session, actor, TransactionKind.CLAIM_DECISION, work, summary)
        claim = replace(claim, reversed=now(), transactions=(*claim.transactions, made_by))
        claim = put_in_state(session, claim, ClaimState.REVERSED)
        reassess(session, registry, made_by, work, unlocate(session, registry, claim.id))
        appearance_mistaken(session, registry, claim.transactions[:1], made_by)
        spread(session, registry, made_by, work, event="work.claim-reversed", summary=summary)
        return claim

    return _rule(registry, actor, number, ruling, OFFICERS, reverse)


def _rule(
    registry: Registry,
    actor: Actor,
    number: int,
    ruling: Ruling,
    roles: Collection[StaffRole],
    step: Callable[[Session, Claim], Claim],
) -> ClaimView:
    def rule(session: Session) -> ClaimView:
        claim = claim_in_reach(session, actor, number, roles)
        require_impartial(session, actor, claim)
        reason = plain_text(ruling.reason, "The reason")
        claim = step(session, claim)
        field = "reversal_reason" if claim.state is ClaimState.REVERSED else "reason"
        details = session.put(replace(details_of(session, claim), **{field: reason}))
        # The reason may name people, so it stays on the claim's page and is not mailed.
        notify(
            session,
            registry,
            [details.account],
            event=f"claim.{claim.state.lower()}",
            subject=f"Your claim on “{claim.title}” {_NEWS[claim.state]}",
            text=f"Your claim to the rights of {share_words(claim.credits)} in “{claim.title}” "
            f"{_NEWS[claim.state]}. The reason is on the claim’s page.",
            link=f"/claims/{number}",
        )
        return view_of(session, actor, claim)

    view = transact(registry.graph.store, rule)
    registry.graph.catch_up()
    return view


def _require_rivals_seen(session: Session, claim: Claim, seen: Collection[int]) -> None:
    """Joint heirs can all be right, but two managers must not each accept one unawares."""
    accepted = [serial(c.id) for c in rivals_of(session, claim) if c.state is ClaimState.ACCEPTED]
    if unseen := [f"claim {number}" for number in accepted if number not in seen]:
        raise Conflict(
            f"This share has been granted already, in {listed(unseen)}. Accept this claim "
            "alongside only if the rights are shared. Otherwise refuse it, or reverse the other."
        )


def _as_credited_now(claim: Claim, work: Work) -> Claim:
    """The record may have changed while the claim waited, as the manager was shown."""
    shares = shares_in(work)
    meant = shares_meant(claim, shares)
    return replace(
        claim,
        title=work.title,
        credits=tuple(meant) if len(meant) == 1 else claim.credits,
        others=tuple(each for each in shares if each not in meant),
        likeness=likeness_of(work),
    )
