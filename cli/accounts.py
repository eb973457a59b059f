"""`accounts`. No password is ever an argument, which other users and the shell's history see."""

import sys
from typing import Annotated, Any

import typer

from ..ontology.errors import InvalidInput
from ..ontology.staff_roles import StaffRole
from .jobs import AsJson
from .terminal import print_json, print_table, printable, warn

app = typer.Typer(help="Manage who may sign in, and their API keys.", no_args_is_help=True)
key_app = typer.Typer(help="Make, list and revoke API keys.", no_args_is_help=True)
app.add_typer(key_app, name="key")

_ROLES = ", ".join(StaffRole)
_COLUMNS = ("Name", "Organisation", "Roles", "Jurisdictions", "State")
_LONGEST_LINE = 4096

Name = Annotated[str, typer.Argument(metavar="NAME", help="The account's name or e-mail address.")]
Generate = Annotated[
    bool,
    typer.Option(
        "--generate",
        help="Generate the password and print it. Otherwise it is asked for, or read from a pipe.",
    ),
]
EvenIfLast = Annotated[
    bool, typer.Option("--even-if-last", help="Go ahead though no administrator would be left.")
]
Jurisdictions = Annotated[
    list[str] | None,
    typer.Option(
        "--jurisdiction",
        metavar="CC",
        help="A country, or EU, where a manager, agency or centre acts. Repeat it for more.",
    ),
]
_ORGANISATION = typer.Option(
    "--organisation", "--organization", metavar="NAME", help="Whom the account acts for."
)


@app.command()
def add(
    context: typer.Context,
    name: Name,
    role: Annotated[list[str], typer.Option(help=f"One of {_ROLES}. Repeat it for more.")],
    organisation: Annotated[str, _ORGANISATION] = "",
    jurisdictions: Jurisdictions = None,
    email: Annotated[str, typer.Option(metavar="ADDRESS", help="It counts as confirmed.")] = "",
    generate: Generate = False,
) -> None:
    """Create an account."""
    password = None if generate else _read_password()
    made = context.obj.run(
        "add-account",
        create=True,
        name=name,
        organisation=organisation,
        roles=_split(role),
        password=password,
        jurisdictions=jurisdictions,
        email=email,
    )
    _report(made, "is created")


@app.command("list")
def list_(
    context: typer.Context,
    group: Annotated[str, typer.Option(help="Only staff, claimers, or one role.")] = "",
    find: Annotated[
        str, typer.Option(metavar="TEXT", help="A name, an organisation or a whole address.")
    ] = "",
    as_json: AsJson = False,
) -> None:
    """List the accounts."""
    if find and group:
        raise typer.BadParameter("Give --find or --group, not both.")
    run = context.obj.run
    accounts = run("search-accounts", text=find) if find else run("accounts", group=group)
    if as_json:
        print_json(accounts)
    elif accounts:
        print_table(_COLUMNS, map(_row, accounts))
    else:
        print("There are no accounts.")


@app.command()
def password(context: typer.Context, name: Name, generate: Generate = False) -> None:
    """Replace an account's password, and end its sessions."""
    chosen = None if generate else _read_password()
    _report(context.obj.run("reset-password", who=name, password=chosen), "has a new password")


@app.command()
def roles(
    context: typer.Context,
    name: Name,
    granted: Annotated[list[str], typer.Argument(metavar="ROLE...", help=f"Any of {_ROLES}.")],
    organisation: Annotated[str | None, _ORGANISATION] = None,
    jurisdictions: Jurisdictions = None,
    even_if_last: EvenIfLast = False,
) -> None:
    """Give an account these roles in place of those it has."""
    _amend(
        context,
        name,
        roles=_split(granted),
        organisation=organisation,
        jurisdictions=jurisdictions or None,
        even_if_last=even_if_last,
    )


@app.command()
def disable(context: typer.Context, name: Name, even_if_last: EvenIfLast = False) -> None:
    """End an account's sessions, and stop its password and keys from working."""
    _amend(context, name, disabled=True, even_if_last=even_if_last)


@app.command()
def enable(context: typer.Context, name: Name) -> None:
    """Let a disabled account's password and keys work again."""
    _amend(context, name, disabled=False)


@app.command()
def email(
    context: typer.Context,
    name: Name,
    address: Annotated[str, typer.Argument(metavar="ADDRESS", help="Empty to remove it.")],
) -> None:
    """Set the e-mail address of a member of staff. It counts as confirmed."""
    _amend(context, name, email=address)


@app.command()
def confirm(context: typer.Context, name: Name) -> None:
    """Confirm an account's e-mail address by hand."""
    account = context.obj.run("amend-account", who=name, change={"email_confirmed": True})
    print(printable(f"The address of {account['name']} is confirmed."))


@app.command()
def erase(
    context: typer.Context,
    name: Name,
    yes: Annotated[bool, typer.Option("--yes", help="Do not ask first.")] = False,
) -> None:
    """Erase a person's data and close their account, for good. Decisions stay."""
    if not yes:
        typer.confirm(printable(f"Erase {name} for good?"), abort=True, err=True)
    erased = context.obj.run("erase-account", who=name)
    print(printable(f"The personal data of {erased['name']} is erased."))


@key_app.command("add")
def add_key(
    context: typer.Context,
    name: Name,
    label: Annotated[str, typer.Argument(metavar="LABEL", help="What the key is for.")],
) -> None:
    """Make a key and print it."""
    print(context.obj.run("issue-key", who=name, label=label)["key"])
    warn("Keep this key: it cannot be shown again.")


@key_app.command("list")
def list_keys(context: typer.Context, name: Name, as_json: AsJson = False) -> None:
    """List an account's keys, without their secrets."""
    keys = context.obj.run("keys", who=name)
    if as_json:
        print_json(keys)
    elif keys:
        print_table(["Id", "Label", "Made"], ([k["id"], k["label"], k["created"]] for k in keys))
    else:
        print("There are no keys.")


@key_app.command()
def revoke(
    context: typer.Context,
    name: Name,
    key: Annotated[str, typer.Argument(metavar="LABEL", help="The key's label or id.")],
) -> None:
    """Revoke a key."""
    revoked = context.obj.run("revoke-key", who=name, key=key)
    print(printable(f"The key “{revoked['label']}” is revoked."))


def _read_password() -> str:
    if sys.stdin.isatty():
        return typer.prompt("Password", hide_input=True, confirmation_prompt=True, err=True)
    try:
        line = sys.stdin.buffer.readline(_LONGEST_LINE).decode("utf-8-sig").rstrip("\r\n")
    except UnicodeDecodeError as error:
        raise InvalidInput("The password on standard input is not in UTF-8.") from error
    if not line:
        raise InvalidInput("No password came on standard input. Pipe one in, or use --generate.")
    return line


def _split(roles: list[str]) -> list[str]:
    return [role for given in roles for role in given.split(",") if role.strip()]


def _amend(context: typer.Context, name: str, **change: Any) -> None:
    account = context.obj.run("amend-account", who=name, change=change)
    print_table(_COLUMNS, [_row(account)])


def _row(account: dict[str, Any]) -> list[str]:
    state = "erased" if account["erased"] else "disabled" if account["disabled"] else "enabled"
    listed = (", ".join(account[each]) for each in ("roles", "jurisdictions"))
    return [account["name"], account["organisation"], *listed, state]


def _report(credentials: dict[str, Any], outcome: str) -> None:
    """Only the password goes to standard output, so that a script can take it."""
    warn(f"The account {credentials['account']['name']} {outcome}.")
    if credentials["password"]:
        print(credentials["password"])
