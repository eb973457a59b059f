"""The people and bodies that a record credits in plain strings."""

import re
from collections.abc import Iterable

from msgspec.structs import replace

from ...ontology.descriptions import AgentKind, Contributor, LifeDates, Origin
from ...ontology.identifiers import AGENT_SCHEMES, recognise
from ...ontology.roles import CONTRIBUTOR, role_for_relator
from ...reasoning.life_dates import parse_life_dates
from ...reasoning.responsibility import role_for_term
from ...reasoning.responsibility.role_words import role_entry
from ...reasoning.text import fold
from ..marc.isbd import tidy
from ..onix.names import is_placeholder
from ..spreadsheets.names import implied, looks_like_person, people_in
from ..xml_values import distinct

LONGEST_NAME = 1000
MOST_CREDITS = 10_000
"""The largest collaborations in physics list about half as many authors."""

_RELATOR = re.compile(r"(?:.*[/:#])?([a-z]{3})")
# As the Bibliothèque nationale de France writes it: `Hugo, Victor (1802-1885). Auteur du texte`.
_ROLE_AFTER = re.compile(r"(.*(?:\)|[^\W\d]{3}))\. ([^\W\d][^.,()]{3,60})")
_DATED = re.compile(r"(\D+?), ((?:[^,\d]{0,25})\d[^,]*)")
_MORE_THAN_A_NAME = re.compile(r"[;|&/+()\[\]]| (?:and|und|with|et|by|par|u\. ?a)\b")
_NOBODY = re.compile(
    r"unbekannt|onbekend|inconnu|(?:auteur|autor) (?:inconnu|desconocido)|desconocido|sconosciuto"
    r"|ignoto|nieznany|neznan|anoniem|okand|ukjent|unidentified.*|unknown .*|other|n n|s n"
)


def names_nobody(name: str) -> bool:
    return is_placeholder(name) or bool(_NOBODY.fullmatch(fold(name)))


def unnamed(role: str, written: str) -> Contributor:
    credited = f"“{written[:120]}”" if fold(written) else "someone without a name"
    return implied(role, f"the record credits {credited}")


def roles_for(terms: Iterable[str], default: str) -> tuple[str, ...]:
    """For relator codes, their URIs or words. Empty where all of them hold no rights."""
    stated = [term.strip().lower() for term in terms if term.strip()]
    codes = [role_for_relator(found[1]) for term in stated if (found := _RELATOR.fullmatch(term))]
    words = [role_for_term(term) for term in stated if not _RELATOR.fullmatch(term)]
    if len(codes) >= len(words):  # The words repeat the codes, perhaps in an unknown language.
        words = [role for role in words if role != CONTRIBUTOR]
    return distinct(codes + words) if stated else (default,)


def agent_numbers(texts: Iterable[str | None]) -> tuple[str, ...]:
    found = distinct(recognise(text) for text in texts if text)
    return tuple(each for each in found if each.partition(":")[0] in AGENT_SCHEMES)


def life_in(dates: str) -> LifeDates | None:
    dates = dates.strip(" ,()") if dates.endswith("cent.") else tidy(dates).strip("()")
    return parse_life_dates(dates) if dates else None


def named(
    name: str,
    roles: tuple[str, ...],
    *,
    is_body: bool = False,
    life: LifeDates | None = None,
    identifiers: tuple[str, ...] = (),
) -> Contributor:
    """From a field that holds one name. Dates may follow it, as in a catalogue's heading."""
    if len(name) > LONGEST_NAME or names_nobody(name):
        return replace(unnamed(roles[0], name), roles=roles)
    if not is_body and (dated := _DATED.fullmatch(name)):
        stated = life_in(dated[2])
        if stated and (stated.born or stated.died or stated.active):
            name, life = dated[1], life or stated
    return Contributor(
        name=tidy(name),
        roles=roles,
        kind=AgentKind.ORGANISATION if is_body else AgentKind.PERSON,
        life=None if is_body else life,
        identifiers=identifiers,
    )


def credited(text: str, role: str) -> list[Contributor]:
    """From a field meant for one name, which may hold several, with dates and roles among them."""
    if (after := _ROLE_AFTER.fullmatch(text)) and role_entry(fold(after[2]).partition(" ")[0]):
        text, stated = after[1], role_for_term(after[2])
        if stated is None:
            return []
        role = stated
    if names_nobody(text):
        return [unnamed(role, text)]
    if _is_one_heading(text):
        return [named(text, (role,))]
    doubts: list[str] = []
    people = people_in(text, role, doubts)
    surnames, *forenames = text.split(",")
    if doubts and len(people) == 2 and len(forenames) == 1 and not looks_like_person(surnames):
        people = [replace(people[1], name=f"{people[0].name}, {people[1].name}")]
    return [
        replace(one, evidence=one.evidence.replace("the list", "the record", 1)) for one in people
    ] or [unnamed(role, "")]


def _is_one_heading(text: str) -> bool:
    """As `Fustel de Coulanges, Numa, 1830-1889`, whose commas do not part people."""
    if len(text) > LONGEST_NAME or _MORE_THAN_A_NAME.search(text):
        return False
    dated = _DATED.fullmatch(text)
    parts = [each.strip() for each in (dated[1] if dated else text).split(",")]
    if len(parts) < (2 if dated else 3) or any(map(str.isdigit, "".join(parts))):
        return False
    additions = [fold(each).partition(" ")[0] for each in parts[2:] if each[:1].islower()]
    is_list = all(map(looks_like_person, parts[:2])) or len(additions) < len(parts[2:])
    return not is_list and not any(map(role_entry, additions))


def gathered(people: Iterable[Contributor]) -> tuple[Contributor, ...]:
    """Each once, with all their roles. Namesakes with different numbers stay apart."""
    found: dict[object, Contributor] = {}
    for one in people:
        if len(found) == MOST_CREDITS:
            further = implied(CONTRIBUTOR, f"the record credits more than {MOST_CREDITS:,} people")
            return (*found.values(), further)
        key = one if one.origin is Origin.IMPLIED else (fold(one.name), one.life, one.identifiers)
        if first := found.get(key):
            roles = distinct(role for role in first.roles + one.roles if role != CONTRIBUTOR)
            one = replace(first, roles=roles or (CONTRIBUTOR,))
        found[key] = one
    return tuple(found.values())
