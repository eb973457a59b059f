"""Claimers and readers making their own accounts. A reader may come to claim, so is a claimer."""

from contextlib import suppress

from msgspec import Struct

from ...graph.session import ATTEMPTS, Session
from ...graph.store import now
from ...ontology.entities import Account, Capacity, Purpose
from ...ontology.errors import Conflict, InvalidInput
from ...ontology.staff_roles import StaffRole
from ..registry import Registry
from . import passwords
from .addresses import ask_to_confirm
from .codes import HOUR, may_mail
from .directory import namesake_hash
from .naming import email_address, one_line, pseudonym
from .proof import Caller, WrongCredentials, prove_password
from .throttle import network_of
from .tokens import out_of_turn

SIGN_UPS_AN_HOUR = 20


class Application(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    capacity: str
    """`author-or-heir`, `publisher`, `agent` or `reader`."""
    full_name: str
    firm: str = ""
    email: str
    password: str


class Faults(InvalidInput):
    def __init__(self, by_field: dict[str, str]) -> None:
        super().__init__(" ".join(f"{field}: {fault}" for field, fault in by_field.items()))
        self.by_field = by_field


def sign_up(registry: Registry, caller: Caller, given: Application) -> Account:
    """The account works at once, and the answer is the same whether or not the address is in use.

    An address and password that open an account already give that one.
    """
    application = _checked(given)
    limits = {f"sign-up {network_of(caller.address)}": SIGN_UPS_AN_HOUR}
    caller.throttle.record(limits, HOUR, right=False)
    for _ in range(ATTEMPTS):
        beside = namesake_hash(registry.session(), application.email)
        with suppress(WrongCredentials):
            return prove_password(registry, caller, application.email, application.password)
        if account := _register(registry, caller, application, beside):
            return account
    raise Conflict("The account could not be made just now. Try again.")


def _register(
    registry: Registry, caller: Caller, application: Application, beside: str
) -> Account | None:
    """None if the address has just been registered, as by a form that was sent twice."""
    password_hash = passwords.hashed(application.password, beside)
    mailing = may_mail(caller.throttle, application.email, Purpose.CONFIRMATION)
    capacity = Capacity(application.capacity)

    def register(session: Session) -> Account | None:
        # The counter is read before the address, so two who register at once conflict over it.
        session.counter(Account)
        if namesake_hash(session, application.email) != beside:
            return None
        account_id = session.mint(Account)
        name = pseudonym(account_id)
        account = Account(
            id=account_id,
            name=name,
            folded_name=name,
            pseudonymous=True,
            email=application.email,
            capacity=capacity,
            full_name=application.full_name,
            firm=application.firm,
            roles=(StaffRole.CLAIMS_AGENT if capacity is Capacity.AGENT else StaffRole.CLAIMER,),
            password_hash=password_hash,
            created=now(),
            created_by=name,
        )
        if mailing:
            ask_to_confirm(session, registry, account)
        return session.put(account)

    return out_of_turn(registry.graph.store, register)


def _checked(given: Application) -> Application:
    readers = {
        "capacity": _capacity,
        "full_name": lambda text: _needed(one_line(text, "Your name"), "Give your name."),
        "firm": lambda text: _firm(text, given.capacity),
        "email": email_address,
        "password": lambda text: passwords.require_acceptable(text, given.email) or text,
    }
    values, faults = {}, {}
    for field, read in readers.items():
        try:
            values[field] = read(getattr(given, field))
        except InvalidInput as error:
            faults[field] = str(error)
    if faults:
        raise Faults(faults)
    return Application(**values)


def _capacity(text: str) -> str:
    if text not in list(Capacity):
        raise InvalidInput(
            "Say whether you are an author or heir, a publisher, an agent or a reader."
        )
    return text


def _firm(text: str, capacity: str) -> str:
    firm = one_line(text, "A firm’s name")
    return _needed(firm, "Name the publishing house.") if capacity == Capacity.PUBLISHER else firm


def _needed(text: str, request: str) -> str:
    if not text:
        raise InvalidInput(request)
    return text
