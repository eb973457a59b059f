"""What administrators do to accounts. These take the writers' turn."""

from collections.abc import Callable
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from ...graph.session import Session, transact
from ...graph.store import now
from ...ontology.entities import Account
from ...ontology.errors import Conflict, Forbidden, InvalidInput
from ...ontology.staff_roles import CLAIMING_ROLES, TERRITORIAL_ROLES, StaffRole
from ..actors import Actor
from ..registry import Registry
from .addresses import confirmed, with_address
from .directory import (
    MANAGING,
    AccountView,
    Who,
    account_in_reach,
    find_account,
    namesake_hash,
    view_of,
)
from .listing import staff
from .naming import account_name, email_address, folded, jurisdictions_named, one_line, roles_named
from .passwords import generated_password, hashed, require_acceptable

_ACTING_FOR_AN_ORGANISATION = {
    StaffRole.LIBRARIAN,
    StaffRole.RIGHTS_ORGANISATION,
    StaffRole.IPR_MANAGER,
    StaffRole.DEPOSITOR,
    StaffRole.DATA_PROVIDER,
    StaffRole.ENRICHER,
    StaffRole.VALIDATOR,
    StaffRole.PUBLISHER,
}


class Credentials(Struct, frozen=True):
    account: AccountView
    password: str | None
    """Only where it was generated. It cannot be shown again."""


class Amendment(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """What is left out stays as it is."""

    roles: list[str] | None = None
    organisation: str | None = None
    jurisdictions: list[str] | None = None
    email: str | None = None
    """The administrator vouches for it. Those who registered themselves set their own."""
    email_confirmed: Literal[True] | None = None
    """Confirms the account's address by hand."""
    disabled: bool | None = None
    even_if_last: bool = False
    """Go ahead though no administrator would be left."""


def add_account(
    registry: Registry,
    actor: Actor,
    name: str,
    organisation: str,
    roles: list[str],
    password: str | None = None,
    jurisdictions: list[str] | None = None,
    email: str = "",
) -> Credentials:
    """Without a password, one is generated. Territorial roles default to the registry's places."""
    actor.require(StaffRole.ADMINISTRATOR, MANAGING)
    name, granted = account_name(name), roles_named(roles)
    beside = namesake_hash(registry.session(), email or name)
    password_hash, generated = _chosen_or_generated(password, name, beside)

    def add(session: Session) -> Account:
        # The counter is read before the name, so two who add at once conflict over it.
        account_id = session.mint(Account)
        if taken := find_account(session, name):
            raise Conflict(f"There is already an account named “{taken.name}”.")
        account = Account(
            id=account_id,
            name=name,
            folded_name=folded(name),
            organisation=organisation_as_known(session, organisation),
            pseudonymous=bool(granted) and set(granted) <= set(CLAIMING_ROLES),
            roles=granted,
            jurisdictions=jurisdictions_named(jurisdictions or ()),
            password_hash=password_hash,
            created=now(),
            created_by=actor.name,
        )
        return session.put(_addressed(session, _complete(registry, account), email))

    return Credentials(view_of(transact(registry.graph.store, add)), generated)


def amend_account(registry: Registry, actor: Actor, who: Who, change: Amendment) -> AccountView:
    actor.require(StaffRole.ADMINISTRATOR, MANAGING)

    def amend(session: Session, before: Account) -> Account:
        account = before
        if change.roles is not None:
            account = replace(account, roles=roles_named(change.roles))
        if change.organisation is not None:
            account = replace(
                account, organisation=organisation_as_known(session, change.organisation)
            )
        if change.jurisdictions is not None:
            account = replace(account, jurisdictions=jurisdictions_named(change.jurisdictions))
        if change.email is not None:
            account = _addressed(session, account, change.email)
        if change.email_confirmed:
            account = confirmed(session, account)
        if change.disabled not in (None, before.disabled):
            account = replace(account, disabled=change.disabled, generation=before.generation + 1)
        if administers(before) and not administers(account) and not change.even_if_last:
            require_another_administrator(session, account)
        return _complete(registry, account)

    return _rewrite(registry, actor, who, amend)


def reset_password(
    registry: Registry, actor: Actor, who: Who, password: str | None = None
) -> Credentials:
    """Ends the account's sessions. Without a password, one is generated."""
    actor.require(StaffRole.ADMINISTRATOR, MANAGING)
    reading = registry.session()
    holder = account_in_reach(reading, actor, who)
    beside = namesake_hash(reading, holder.email, holder.id)
    password_hash, generated = _chosen_or_generated(password, holder.name, beside)

    def reset(_: Session, account: Account) -> Account:
        return replace(account, password_hash=password_hash, generation=account.generation + 1)

    return Credentials(_rewrite(registry, actor, who, reset), generated)


def _rewrite(
    registry: Registry, actor: Actor, who: Who, change: Callable[[Session, Account], Account]
) -> AccountView:
    def rewrite(session: Session) -> Account:
        account = account_in_reach(session, actor, who)
        if account.erased:
            raise Conflict(f"“{account.name}” has been erased, and cannot be used again.")
        return session.put(change(session, account))

    return view_of(transact(registry.graph.store, rewrite))


def _chosen_or_generated(password: str | None, name: str, beside: str) -> tuple[str, str | None]:
    if password is None:
        generated = generated_password()
        return hashed(generated, beside), generated
    require_acceptable(password, name)
    return hashed(password, beside), None


def _addressed(session: Session, account: Account, given: str) -> Account:
    if account.capacity:
        raise Forbidden("Someone who registered themselves sets their own address.")
    address = email_address(given) if given.strip() else ""
    if address == account.email:
        return account
    account = with_address(session, account, address)
    return confirmed(session, account) if address else account


def organisation_as_known(session: Session, given: str) -> str:
    """Colleagues share their work by this name, so letter case must not part them."""
    organisation = one_line(given, "An organisation’s name")
    known = (each.organisation for each in staff(session))
    return next((each for each in known if folded(each) == folded(organisation)), organisation)


def _complete(registry: Registry, account: Account) -> Account:
    if not account.organisation and _ACTING_FOR_AN_ORGANISATION.intersection(account.roles):
        raise InvalidInput("Name the organisation that this account acts for.")
    if not account.jurisdictions and set(account.roles) & set(TERRITORIAL_ROLES):
        return replace(account, jurisdictions=registry.settings.jurisdictions)
    return account


def administers(account: Account) -> bool:
    return StaffRole.ADMINISTRATOR in account.roles and not account.disabled


def require_another_administrator(session: Session, leaving: Account) -> None:
    others = session.find(Account, "roles", [StaffRole.ADMINISTRATOR])
    if not any(administers(each) for each in others if each.id != leaving.id):
        raise Conflict(
            f"“{leaving.name}” is the last administrator. Make someone else an administrator first."
        )
