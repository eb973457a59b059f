"""Claims as each asker may see them: one's own, and a manager's queue."""

from collections.abc import Sequence

from ...graph.session import Session
from ...ingest.derivation.claimed import is_among, shares_in, shares_meant
from ...ingest.derivation.lineage import now_standing
from ...ontology.declarations import serial
from ...ontology.descriptions import Contributor
from ...ontology.entities import Account, Claim, ClaimDetails, ClaimState, Work
from ...ontology.staff_roles import CLAIMING_ROLES
from ...reasoning.territories import MEMBER_STATES, UNION
from ..actors import Actor
from ..browsing.paging import Page, page_of
from ..browsing.reading import PublicReader
from ..registry import Registry
from .access import (
    MANAGERS,
    STANDING,
    claim_in_reach,
    claims_on,
    details_of,
    may_read,
    obstacle,
    own_claim,
)
from .shares import share_words
from .terms import (
    AttachmentView,
    ClaimFile,
    ClaimFilter,
    ClaimGroup,
    ClaimView,
    PersonalDetails,
    PublicClaim,
)


def public_claim(registry: Registry, number: str) -> PublicClaim:
    reader = PublicReader(registry)
    claim = reader.numbered(Claim, number)
    work = reader.current(Work, claim.work)
    return PublicClaim(
        id=claim.id,
        number=serial(claim.id),
        work=work.id if work else None,
        title=work.title if work else "",
        state=claim.state,
        made=claim.made,
        closed=claim.closed,
        reversed=claim.reversed,
    )


def my_claims(registry: Registry, actor: Actor, wanted: ClaimFilter) -> Page[ClaimView]:
    """Newest first."""
    actor.require_any(CLAIMING_ROLES, "see your claims")
    session = registry.session()
    own = [each.claim for each in session.find(ClaimDetails, "account", [actor.account])]
    claims = [
        c for c in session.get_all(Claim, own[::-1]).values() if wanted.state in (None, c.state)
    ]
    return page_of(claims, wanted.page, lambda shown: views_of(session, actor, shown))


def my_claim(registry: Registry, actor: Actor, number: int) -> ClaimView:
    session = registry.session()
    return view_of(session, actor, own_claim(session, actor, number))


def claims_queue(registry: Registry, actor: Actor, wanted: ClaimFilter) -> Page[ClaimGroup]:
    """Pending claims oldest first, others newest first. `total` counts claims, not groups."""
    actor.require_any(MANAGERS, "see the queue of claims")
    session, states = registry.session(), [wanted.state] if wanted.state else list(ClaimState)
    if actor.is_operator:
        ids = session.store.find(Claim, "state", states)
    else:
        places = actor.jurisdictions | (MEMBER_STATES if UNION in actor.jurisdictions else set())
        ids = session.store.find(Claim, "shelf", [shelf_of(p, s) for p in places for s in states])
    ordered = sorted(ids, key=serial, reverse=wanted.state is not ClaimState.PENDING)
    return page_of(ordered, wanted.page, lambda shown: _groups(session, actor, shown))


def claim_file(registry: Registry, actor: Actor, number: int) -> ClaimFile:
    session = registry.session()
    claim = claim_in_reach(session, actor, number)
    competing = rivals_of(session, claim)
    others = [c for c in claims_on(session, claim.work) if c != claim and c not in competing]
    return ClaimFile(
        claim=view_of(session, actor, claim),
        competing=views_of(session, actor, competing),
        others=views_of(session, actor, others),
        obstacle=obstacle(session, actor, claim),
    )


def shelf_of(place: str, state: ClaimState) -> str:
    return f"{place} {state}"


def rivals_of(session: Session, claim: Claim) -> list[Claim]:
    """The other pending and accepted claims to the same share."""
    share = _share_now(session, claim)
    return [
        other
        for other in claims_on(session, claim.work)
        if other.id != claim.id
        and other.state in STANDING
        and any(is_among(credit, share) for credit in _share_now(session, other))
    ]


def views_of(session: Session, actor: Actor, claims: Sequence[Claim]) -> list[ClaimView]:
    return [view_of(session, actor, each) for each in claims]


def view_of(session: Session, actor: Actor, claim: Claim) -> ClaimView:
    work = now_standing(session, Work, claim.work)
    work = work if work and work.public else None
    then, now = share_words(claim.credits), share_words(_share_now(session, claim))
    return ClaimView(
        number=serial(claim.id),
        work=serial(work.id) if work else None,
        title=work.title if work else claim.title,
        share=then,
        share_now=now if work and now != then else "",
        place=claim.place,
        state=claim.state,
        made=claim.made,
        closed=claim.closed,
        reversed=claim.reversed,
        details=_personal(session, claim) if may_read(session, actor, claim) else None,
    )


def _share_now(session: Session, claim: Claim) -> Sequence[Contributor]:
    work = now_standing(session, Work, claim.work)
    return (shares_meant(claim, shares_in(work)) if work else ()) or claim.credits


def _groups(session: Session, actor: Actor, ids: Sequence[str]) -> list[ClaimGroup]:
    """Each claim comes with whatever still stands on the same work."""
    groups, placed = [], set()
    for first in session.get_all(Claim, ids).values():
        if first.id in placed:
            continue
        claims = [c for c in claims_on(session, first.work) if c.id in ids or c.state in STANDING]
        placed.update(each.id for each in claims)
        views = views_of(session, actor, claims)
        competing = [serial(c.id) for c in claims if c.state in STANDING and rivals_of(session, c)]
        groups.append(
            ClaimGroup(work=views[0].work, title=views[0].title, claims=views, competing=competing)
        )
    return groups


def _personal(session: Session, claim: Claim) -> PersonalDetails:
    details = details_of(session, claim)
    account = session.get(Account, details.account)
    return PersonalDetails(
        erased=not details.account,
        claimer=(account.full_name or account.name) if account else "",
        firm=account.firm if account else "",
        email=account.email if account else "",
        email_confirmed=bool(account and account.email_confirmed),
        rightsholder=details.rightsholder,
        relation=details.relation,
        evidence=details.evidence,
        contact=details.contact,
        attachments=[
            AttachmentView(number=number, name=file.name, size=file.size)
            for number, file in enumerate(details.files, start=1)
        ],
        reason=details.reason,
        reversal_reason=details.reversal_reason,
    )
