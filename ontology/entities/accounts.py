"""Who may sign in, and what they prove it with. None of it is published.

Ids reach the change log, so none is made from a name or a secret.
"""

from datetime import datetime
from enum import StrEnum
from typing import Annotated

from ..declarations import Indexed, Link, Node
from ..staff_roles import StaffRole


class Capacity(StrEnum):
    """What someone registers as."""

    AUTHOR_OR_HEIR = "author-or-heir"
    PUBLISHER = "publisher"
    AGENT = "agent"
    READER = "reader"


class Account(Node, frozen=True, kw_only=True):
    """It is never removed. Erasing it leaves the name under which it acted, and nothing else."""

    prefix = "account"
    personal = True

    name: str
    folded_name: Annotated[str, Indexed()]
    pseudonymous: bool = False
    """Made for a claimer. What it does is recorded under its number, never under its name."""
    email: Annotated[str, Indexed()] = ""
    """In lower case. Several accounts may give one address, but only one can confirm it."""
    email_confirmed: bool = False
    capacity: Capacity | None = None
    """Only where the person registered themselves."""
    full_name: str = ""
    firm: str = ""
    """A publisher's or agent's own word. Unlike `organisation`, it gives access to nothing."""
    organisation: str = ""
    roles: Annotated[tuple[StaffRole, ...], Indexed()] = ()
    jurisdictions: tuple[str, ...] = ()
    password_hash: str
    generation: int = 0
    """Raising it ends every sign-in, even one that another server is just committing."""
    disabled: bool = False
    created: datetime
    created_by: str
    erased: datetime | None = None


class ApiKey(Node, frozen=True, kw_only=True):
    prefix = "api-key"
    personal = True

    account: Annotated[str, Link("KEY_OF", "Account"), Indexed()]
    label: str
    digest: Annotated[str, Indexed()]
    created: datetime


class SignIn(Node, frozen=True, kw_only=True):
    """One browser's session."""

    prefix = "sign-in"

    holder: Annotated[str, Indexed()]
    """An account's id, or `operator`."""
    digest: Annotated[str, Indexed()]
    generation: int = 0
    expires: datetime


class Purpose(StrEnum):
    CONFIRMATION = "confirmation"
    RESET = "reset"


class MailedCode(Node, frozen=True, kw_only=True):
    """A secret sent to an account's address. Using it removes it."""

    prefix = "mailed-code"

    account: Annotated[str, Link("CODE_OF", "Account"), Indexed()]
    purpose: Purpose
    digest: Annotated[str, Indexed()]
    generation: int = 0
    expires: datetime
