"""Merging lists of contributors. Losing one could make a work wrongly free, so doubt keeps both."""

from collections.abc import Sequence
from math import inf

from msgspec.structs import replace

from ...ontology.descriptions import Contributor, Description, LifeDates, Origin
from ...ontology.roles import AUTHOR, CONTRIBUTOR
from ..matching.people import (
    credit_of,
    credits_of,
    in_role,
    is_named,
    same_agent,
    share_identifier,
    unnamed_roles,
)

_Entries = dict[Contributor, set[int]]
"""Each distinct entry, with the descriptions in which it stands."""


def named_contributors(descriptions: Sequence[Description]) -> list[Contributor]:
    """Everyone named, once each, in the order in which the descriptions first give them."""
    entries: _Entries = {}
    for index, description in enumerate(descriptions):
        for contributor in filter(is_named, description.contributors):
            entries.setdefault(contributor, set()).add(index)
    people: list[list[Contributor]] = []
    numbers: set[str] = set()
    for entry in sorted(entries, key=_fullness, reverse=True):
        # One who stands beside all the others, perhaps thousands, is joined only by an identifier.
        is_apart = len(entries[entry]) == len(descriptions) and numbers.isdisjoint(
            entry.identifiers
        )
        numbers.update(entry.identifiers)
        fitting = [] if is_apart else [forms for forms in people if _fits(entry, forms, entries)]
        if len(fitting) > 1:
            fitting = [forms for forms in fitting if _identified(entry, forms)]
        if len(fitting) == 1:
            fitting[0].append(entry)
        else:
            people.append([entry])
    place = {entry: index for index, entry in enumerate(entries)}
    people.sort(key=lambda forms: min(place[form] for form in forms))
    return [_merged(forms) for forms in people]


def unnamed_contributors(
    descriptions: Sequence[Description], *, one_edition: bool
) -> list[Contributor]:
    """One entry for each kind of unnamed contributor that no record of their edition names."""
    kept: dict[tuple[str, ...], Contributor] = {}
    for description in descriptions:
        for entry in description.contributors:
            if is_named(entry):
                continue
            if not (one_edition and _named_elsewhere(entry, description, descriptions)):
                kept.setdefault(entry.roles, entry)
    return list(kept.values())


def _named_elsewhere(entry: Contributor, own: Description, records: Sequence[Description]) -> bool:
    # "And others" has no count, so no list of names is known to exhaust it.
    if {AUTHOR, CONTRIBUTOR}.intersection(entry.roles) or in_role(credits_of(own), *entry.roles):
        return False
    return all(
        any(in_role(credits_of(each), role) and role not in unnamed_roles(each) for each in records)
        for role in entry.roles
    )


def _identified(entry: Contributor, forms: list[Contributor]) -> bool:
    return any(share_identifier(credit_of(entry), credit_of(form)) for form in forms)


def _fits(entry: Contributor, forms: list[Contributor], entries: _Entries) -> bool:
    if _identified(entry, forms):
        return True
    # Two entries side by side in one record are two people, however alike their names.
    return all(
        entries[entry].isdisjoint(entries[form]) and same_agent(credit_of(entry), credit_of(form))
        for form in forms
    )


def _fullness(entry: Contributor) -> tuple[bool, bool, bool, int]:
    return (
        bool(entry.life and entry.life.died),
        bool(entry.life),
        entry.origin is Origin.HEADING,
        len(entry.name) + len(entry.fuller_name),
    )


def _merged(forms: list[Contributor]) -> Contributor:
    """The fullest form, with the others' roles and identifiers after its own."""
    if len(forms) == 1:
        return forms[0]
    roles = dict.fromkeys(role for form in forms for role in form.roles)
    return replace(
        forms[0],
        roles=tuple(role for role in roles if role != CONTRIBUTOR) or (CONTRIBUTOR,),
        life=max((form.life for form in forms if form.life), key=_last_year, default=None),
        identifiers=tuple(dict.fromkeys(value for form in forms for value in form.identifiers)),
    )


def _last_year(life: LifeDates) -> tuple[float, bool]:
    """Of two deaths the later is the safe one; a death with no upper bound is latest of all."""
    if life.died is None:
        return -inf, life.born is not None
    return inf if life.died.latest is None else life.died.latest, life.born is not None
