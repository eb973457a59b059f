"""Who may see a claim's personal side, and who may decide it."""

from collections.abc import Collection, Sequence

from ...graph.session import Session
from ...ingest.derivation.lineage import heirs, now_standing
from ...ontology.entities import Claim, ClaimDetails, ClaimState, Work
from ...ontology.errors import Forbidden, NotFound
from ...ontology.staff_roles import CLAIMING_ROLES, StaffRole
from ...reasoning.territories import covers
from ..actors import Actor

MANAGERS = (StaffRole.REGISTER_MANAGER,)
OFFICERS = (StaffRole.REGISTER_MANAGER, StaffRole.SEARCH_AGENCY)
STANDING = (ClaimState.PENDING, ClaimState.ACCEPTED)


def claim_id(number: int) -> str:
    return f"{Claim.prefix}/{number}"


def details_id(claim: str) -> str:
    return f"{claim}#details"


def details_of(session: Session, claim: Claim) -> ClaimDetails:
    return session.require(ClaimDetails, details_id(claim.id))


def claims_on(session: Session, work_id: str) -> list[Claim]:
    """With those on every work that is now one with it."""
    work = now_standing(session, Work, work_id)
    return session.find(Claim, "work", heirs(session, [work.id if work else work_id]))


def is_own(session: Session, actor: Actor, claim: Claim) -> bool:
    return bool(actor.account) and details_of(session, claim).account == actor.account


def has_stake(session: Session, actor: Actor, claims: Sequence[Claim]) -> bool:
    return any(is_own(session, actor, each) for each in claims if each.state in STANDING)


def may_read(session: Session, actor: Actor, claim: Claim) -> bool:
    """Being an administrator is not enough, and a manager who claims the work is a rival."""
    if is_own(session, actor, claim):
        return True
    responsible = StaffRole.REGISTER_MANAGER in actor.roles and covers(
        actor.jurisdictions, claim.place
    )
    return responsible and not has_stake(session, actor, claims_on(session, claim.work))


def own_claim(session: Session, actor: Actor, number: int) -> Claim:
    actor.require_any(CLAIMING_ROLES, "see your claims")
    claim = session.get(Claim, claim_id(number))
    if not (claim and is_own(session, actor, claim)):
        raise NotFound(f"You have no claim {number}.")
    return claim


def claim_in_reach(
    session: Session, actor: Actor, number: int, roles: Collection[StaffRole] = MANAGERS
) -> Claim:
    actor.require_any(roles, "handle claims")
    claim = session.require(Claim, claim_id(number))
    actor.require_in(roles, claim.place, "handle this claim")
    return claim


def obstacle(session: Session, actor: Actor, claim: Claim) -> str:
    if is_own(session, actor, claim):
        return "Nobody may decide their own claim."
    if has_stake(session, actor, claims_on(session, claim.work)):
        return "You have a claim on this work yourself, so someone else must decide."
    return ""


def require_impartial(session: Session, actor: Actor, claim: Claim) -> None:
    if words := obstacle(session, actor, claim):
        raise Forbidden(words)
