"""Editing a list of contributors so that nobody who may hold rights drops out of it."""

from msgspec.structs import replace

from ...ontology.descriptions import AgentKind, Contributor, Description, Origin
from ...ontology.edits import Entries, Entry
from ...ontology.roles import TRANSLATOR
from ..life_dates import parse_life_dates

_UNNAMED_TRANSLATOR = Contributor(
    name="", roles=(TRANSLATOR,), origin=Origin.IMPLIED, evidence="the book is a translation"
)
_REMOVED = "the provider's record credits someone whose name was removed"


def with_a_translator(book: Description) -> Description:
    if any(TRANSLATOR in each.roles for each in book.contributors):
        return book
    return replace(book, contributors=(*book.contributors, _UNNAMED_TRANSLATOR))


def named_credits(book: Description) -> Entries:
    return tuple(_entry(each) for each in book.contributors if each.name)


def with_credits(book: Description, entries: Entries) -> Description:
    """A new name takes the place of a removed or unnamed one in its role. The rest stay unnamed."""
    given = {_entry(each): each for each in book.contributors if each.name}
    credits = [given.get(entry) or _credit(entry) for entry in entries]
    gone = [credit for entry, credit in given.items() if entry not in entries]
    gone += [each for each in book.contributors if not each.name]
    new = [credit for credit in credits if _entry(credit) not in given]
    for succeeds in (_same_name, _same_role):
        for credit in list(new):
            if former := next((each for each in gone if succeeds(credit, each)), None):
                gone.remove(former)
                new.remove(credit)
    names = {credit.name for credit in credits}
    unnamed = (_unnamed(each) for each in gone if each.name not in names or each.life)
    edited = replace(book, contributors=(*credits, *dict.fromkeys(unnamed)))
    translated = any(TRANSLATOR in each.roles for each in book.contributors)
    return with_a_translator(edited) if translated or book.translation_signs else edited


def _same_name(credit: Contributor, former: Contributor) -> bool:
    return credit.name == former.name


def _same_role(credit: Contributor, former: Contributor) -> bool:
    """No list of names is known to exhaust “and others”: only a curator can say so."""
    countable = former.name or former.roles == (TRANSLATOR,)
    return bool(countable) and set(former.roles) <= set(credit.roles)


def _unnamed(credit: Contributor) -> Contributor:
    if not credit.name:
        return credit
    return Contributor(name="", roles=credit.roles, origin=Origin.IMPLIED, evidence=_REMOVED)


def _entry(credit: Contributor) -> Entry:
    return Entry(
        text=credit.name,
        roles=credit.roles,
        dates=credit.life.text if credit.life else "",
        organisation=credit.kind is AgentKind.ORGANISATION,
        identifiers=credit.identifiers,
    )


def _credit(entry: Entry) -> Contributor:
    return Contributor(
        name=entry.text,
        roles=entry.roles,
        kind=AgentKind.ORGANISATION if entry.organisation else AgentKind.PERSON,
        life=parse_life_dates(entry.dates) if entry.dates else None,
        identifiers=entry.identifiers,
    )
