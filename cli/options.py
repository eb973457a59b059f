"""Options that several commands share, and how their help is laid out."""

import re
from inspect import getdoc
from typing import Annotated

import typer

from ..ontology.errors import InvalidInput
from .terminal import printable


def _day(given: str | None) -> str | None:
    from ..workflow.ipr.spellings import day_in

    try:
        day = day_in((given or "").strip())
    except InvalidInput as error:
        raise typer.BadParameter(printable(str(error))) from None
    return day.isoformat() if day else None


AsOf = Annotated[
    str | None,
    typer.Option(
        metavar="DATE",
        callback=_day,
        help="Such as 2030-01-31. A year means its first day.  [default: today]",
    ),
]
"""An ISO date, however the day was spelled."""


def known_jurisdiction(given: str | None) -> str | None:
    from ..reasoning.copyright.jurisdictions import jurisdiction_code

    try:
        return given and jurisdiction_code(given)
    except InvalidInput as error:
        raise typer.BadParameter(printable(str(error))) from None


def list_commands_in_full(app: typer.Typer) -> None:
    """Left to itself, the list of commands cuts each summary off at the end of its line."""
    for command in app.registered_commands:
        command.short_help = _summary(command.help or getdoc(command.callback))
    for group in app.registered_groups:
        if inner := group.typer_instance:
            callback = inner.registered_callback and inner.registered_callback.callback
            stated = inner.info.help if isinstance(inner.info.help, str) else None
            group.short_help = _summary(stated or (getdoc(callback) if callback else None))
            list_commands_in_full(inner)


def _summary(text: str | None) -> str | None:
    return text and re.split(r"(?<=[.?]) (?=[A-Z])", " ".join(text.split()))[0]
