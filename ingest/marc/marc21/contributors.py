"""Which of a bibliographic record's name headings may hold rights, and in what role."""

import re
from collections.abc import Iterable
from enum import Enum, auto
from itertools import pairwise

from msgspec.structs import replace

from ....ontology.descriptions import Contributor, Origin
from ....ontology.roles import AUTHOR, CONTRIBUTOR, role_for_relator
from ....reasoning.responsibility import role_for_term
from ....reasoning.text import fold
from ..isbd import distinct
from ..record import Field, Record
from .headings import Heading, heading_identifiers, read_heading
from .scripts import in_any_script

_RELATOR_CODE = re.compile(r"(?:.*/relators/)?([a-z]{3})\W*(?:html)?")
_WHOLE_NAME = re.compile(r"[^\W\d][^,]*(?:, *+| )[^\W\d]")
_AND = re.compile(r" (?:and|&|et|und) ")


class Relation(Enum):
    """How the work in an added entry stands to the one described."""

    CONTAINED = auto()
    TRANSLATED = auto()
    ADAPTED = auto()
    UNSTATED = auto()
    OTHER = auto()


_RELATIONS = {
    Relation.CONTAINED: re.compile(r"contain(?:er|s)|contient|enthalt\b|contiene|includes"),
    Relation.TRANSLATED: re.compile(
        r"translation of|translated from|traduction de|ubersetzung von|traduccion de|traduzione di"
    ),
    Relation.ADAPTED: re.compile(
        r"based on|(?:adaptation|abridge?ment|dramatization|novelization|revision|version"
        r"|expansion|paraphrase|arrangement|setting) (?:of|de)\b|bearbeitung von|basiert auf"
    ),
}
# The author of an adapted work has rights in the adaptation without being its author.
_ROLE_BY_RELATION = {
    Relation.CONTAINED: AUTHOR,
    Relation.TRANSLATED: AUTHOR,
    Relation.ADAPTED: CONTRIBUTOR,
}


def relation(field: Field) -> Relation:
    phrase = fold(field.text("i"))
    for found, pattern in _RELATIONS.items():
        if phrase and pattern.search(phrase):
            return found
    if field.indicator2 == "2":
        return Relation.CONTAINED
    return Relation.OTHER if phrase else Relation.UNSTATED


def contributors(record: Record) -> tuple[Contributor, ...]:
    fields = in_any_script(record, "100", "110", "111", "700", "710", "711", "720")
    named = merged(
        as_contributor(read_heading(field), roles, heading_identifiers(field))
        for whole in fields
        for field in _one_name_each(whole)
        if (roles := _roles(field, record))
    )
    return (*named, SPEAKERS) if "111" in record else named


def unnamed(evidence: str) -> Contributor:
    return Contributor(name="", roles=(CONTRIBUTOR,), origin=Origin.IMPLIED, evidence=evidence)


SPEAKERS = unnamed("it comes from a meeting, whose papers have authors of their own")


def _one_name_each(field: Field) -> list[Field]:
    """A repeated $a that holds a whole name opens another person's heading."""
    starts = [
        place
        for place, (code, value) in enumerate(field.subfields)
        if code == "a" and _WHOLE_NAME.match(value)
    ]
    if len(starts) < 2 or field.tag[1:] != "00":
        return [field]
    bounds = pairwise([0, *starts[1:], None])
    return [replace(field, subfields=field.subfields[start:end]) for start, end in bounds]


def as_contributor(
    heading: Heading, roles: tuple[str, ...], identifiers: tuple[str, ...]
) -> Contributor:
    return Contributor(
        name=heading.name,
        roles=roles,
        kind=heading.kind,
        fuller_name=heading.fuller_name,
        life=heading.life,
        identifiers=identifiers,
    )


def merged(people: Iterable[Contributor]) -> tuple[Contributor, ...]:
    """Each named contributor once, with the roles of all their headings."""
    found: dict[tuple[str, str], Contributor] = {}
    for one in people:
        if one.name:
            key = (fold(f"{one.name} {one.fuller_name}"), fold(one.life.text) if one.life else "")
            found[key] = _merge(found[key], one) if key in found else one
    return tuple(found.values())


def _merge(first: Contributor, again: Contributor) -> Contributor:
    roles = distinct(role for role in first.roles + again.roles if role != CONTRIBUTOR)
    identifiers = distinct(first.identifiers + again.identifiers)
    return replace(first, roles=roles or (CONTRIBUTOR,), identifiers=identifiers)


def _roles(field: Field, record: Record) -> tuple[str, ...]:
    """Empty for a heading that holds no rights in this edition."""
    stated = _stated_roles(field)
    if field.tag[0] == "1":
        return (AUTHOR,) if stated is None else stated
    if field.first("5"):  # About one library's copy.
        return ()
    if not field.first("t"):
        return (CONTRIBUTOR,) if stated is None else stated
    related = relation(field)
    if related is Relation.ADAPTED or (stated is None and related in _ROLE_BY_RELATION):
        return (_ROLE_BY_RELATION[related],)
    if related is Relation.UNSTATED and stated is None:
        # Older records do not mark a work whose text is in the book. A study names it as a subject.
        return (CONTRIBUTOR,) if field.values("lk") or not _is_subject(field, record) else ()
    return () if related is Relation.OTHER else stated or ()


def _is_subject(field: Field, record: Record) -> bool:
    subjects = record.fields("600", "610", "611")
    return fold(field.first("a")) in {fold(subject.first("a")) for subject in subjects}


def _stated_roles(field: Field) -> tuple[str, ...] | None:
    """None where the heading has no relator at all."""
    terms = field.values("j" if field.tag[1:] == "11" else "e")
    codes = field.values("4")
    if not terms and not codes:
        return None
    coded = [
        role_for_relator(found[1])
        for code in codes
        if (found := _RELATOR_CODE.fullmatch(code.lower()))
    ]
    worded = [role_for_term(one) for term in terms for one in _AND.split(term)]
    if len(coded) >= len(terms):  # The terms repeat the codes, perhaps in an unknown language.
        worded = [role for role in worded if role != CONTRIBUTOR]
    return distinct(coded + worded) if coded or terms else None
