"""The administrator's lists of accounts. There may be thousands of claimers."""

from collections.abc import Sequence

from ...graph.session import FIRST_NUMBER, Session
from ...ontology.declarations import serial
from ...ontology.entities import Account
from ...ontology.staff_roles import APPOINTED_ROLES, CLAIMING_ROLES, StaffRole
from ..actors import Actor
from ..browsing.paging import Page, page_of
from ..registry import Registry
from .directory import MANAGING, AccountView, view_of
from .naming import LONGEST_ADDRESS, folded, roles_named

STAFF = "staff"
CLAIMERS = "claimers"


def list_accounts(
    registry: Registry, actor: Actor, group: str = "", page: int | None = None
) -> list[AccountView]:
    """The whole list, unless a page is given."""
    if page is not None:
        return browse_accounts(registry, actor, group, page).items
    actor.require(StaffRole.ADMINISTRATOR, MANAGING)
    session = registry.session()
    return _views(session, actor, _members(session, group))


def browse_accounts(registry: Registry, actor: Actor, group: str, page: int) -> Page[AccountView]:
    """`group` is `staff`, `claimers`, a role, or empty for everyone."""
    actor.require(StaffRole.ADMINISTRATOR, MANAGING)
    session = registry.session()
    return page_of(_members(session, group), page, lambda ids: _views(session, actor, ids))


def search_accounts(registry: Registry, actor: Actor, text: str) -> list[AccountView]:
    """Staff by part of a name or organisation; claimers only by a whole name or address."""
    actor.require(StaffRole.ADMINISTRATOR, MANAGING)
    session, wanted = registry.session(), folded(text[:LONGEST_ADDRESS])
    found = [each for f in ("folded_name", "email") for each in session.find(Account, f, [wanted])]
    found += [
        each
        for each in staff(session)
        if wanted and wanted in folded(f"{each.name} {each.organisation}")
    ]
    return _views(session, actor, [each.id for each in found])


def staff(session: Session) -> list[Account]:
    """All but those who can only claim, by name."""
    ids = _everyone(session) - _holding(session, CLAIMING_ROLES) | _holding(
        session, APPOINTED_ROLES
    )
    return sorted(session.get_all(Account, ids).values(), key=lambda each: each.folded_name)


def _members(session: Session, group: str) -> list[str]:
    """Staff by name, then claimers from the newest. No claimer is read."""
    by_name = [each.id for each in staff(session)]
    if group == STAFF:
        return by_name
    if group:
        ids = _holding(session, CLAIMING_ROLES if group == CLAIMERS else roles_named([group]))
    else:
        ids = _everyone(session)
    others = sorted(ids.difference(by_name), key=serial, reverse=True)
    return [each for each in by_name if each in ids] + others


def _everyone(session: Session) -> set[str]:
    """No account is ever removed."""
    return {f"{Account.prefix}/{n}" for n in range(FIRST_NUMBER, session.counter(Account).next)}


def _holding(session: Session, roles: Sequence[StaffRole]) -> set[str]:
    return session.store.find(Account, "roles", [role.value for role in roles])


def _views(session: Session, actor: Actor, ids: Sequence[str]) -> list[AccountView]:
    return [view_of(each, actor) for each in session.get_all(Account, ids).values()]
