"""Laying providers' edits and curators' corrections over what the sources said."""

from collections.abc import Iterable, Sequence
from typing import TypeVar

from msgspec.structs import replace

from ...ontology.descriptions import Contributor, Description, Years
from ...ontology.entities import Correction, Fact, Family, Mark, Record, Tier, Work
from ...reasoning.enriching.credits import with_a_translator
from ...reasoning.enriching.overlay import edited
from ...reasoning.life_dates import parse_life_dates
from ...reasoning.names import names_compatible, parse_name

BOOK_FACTS = (Fact.TITLE, Fact.YEAR, Fact.LANGUAGE)

Titled = TypeVar("Titled", Work, Family)


def corrections_in(marks: Iterable[Mark], private: bool) -> list[tuple[Tier, Correction]]:
    """Oldest first. What was corrected in a private record never shapes a public thing."""
    found = ((m.tier, m.correction) for m in marks if m.correction and (private or not m.private))
    return list(dict.fromkeys(found))


def correction_words(marks: Iterable[Mark], tier: Tier, private: bool) -> tuple[str, ...]:
    """A family uses none of its works' facts, and a name brings its agent only its dates."""
    return tuple(
        correction.words
        for level, correction in corrections_in(marks, private)
        if level is tier or (level is Tier.MANIFESTATION and tier is not Tier.FAMILY)
    )


def with_corrections(record: Record) -> Record:
    book = record.description
    if record.edits and isinstance(book, Description):
        book = edited(book, record.edits)
    for mark in record.marks:
        if mark.correction and mark.tier is Tier.MANIFESTATION and isinstance(book, Description):
            book = corrected(book, mark.correction, mark.name)
    changed = isinstance(book, Description) and book != record.description
    return replace(record, corrected=book if changed else None)


def retitled(group: Titled) -> Titled:
    for tier, correction in corrections_in(group.marks, group.private):
        if tier == group.prefix:
            group = replace(group, title=correction.value)
    return group


def corrected(book: Description, correction: Correction, name: str = "") -> Description:
    """`name` is the contributor concerned, as this book gives it."""
    value = correction.value
    match correction.fact:
        case Fact.TITLE:
            title, _, subtitle = value.partition(": ")
            return replace(book, title=title, subtitle=subtitle, non_filing=0)
        case Fact.YEAR:
            return replace(book, published=Years(earliest=int(value), latest=int(value)))
        case Fact.LANGUAGE:
            foreign = book.original_languages and value not in book.original_languages
            book = replace(book, languages=(value,))
            return with_a_translator(book) if foreign else book
    changed = replace(book, contributors=_contributors(book.contributors, correction, name))
    # Taking a name away does not make a translation any less of one.
    return with_a_translator(changed) if name and book.translation_signs else changed


def name_now(names: Sequence[str], name: str) -> str | None:
    """A marked name among a record's present ones, which an update may have spelt anew."""
    if name in names:
        return name
    sought = parse_name(name)
    like = {each for each in names if each and name and names_compatible(sought, parse_name(each))}
    return like.pop() if len(like) == 1 else None


def _contributors(
    credits: tuple[Contributor, ...], correction: Correction, name: str
) -> tuple[Contributor, ...]:
    fact, role = correction.fact, correction.role
    life = parse_life_dates(correction.value) if correction.value else None
    if fact is Fact.NAME or (fact is Fact.REMOVE and not name):
        credits = tuple(filter(None, (_without_unnamed(each, role) for each in credits)))
    if fact in (Fact.NAME, Fact.ADD):
        return (*credits, Contributor(name=correction.name, roles=(role,), life=life))
    meant = (name and name_now([each.name for each in credits], name)) or None
    if fact is Fact.REMOVE:
        return tuple(each for each in credits if each.name != meant)
    change = {"life": life} if fact is Fact.DATES else {"roles": (role,)}
    return tuple(replace(each, **change) if each.name == meant else each for each in credits)


def _without_unnamed(credit: Contributor, role: str) -> Contributor | None:
    if credit.name:
        return credit
    roles = tuple(each for each in credit.roles if each != role)
    return replace(credit, roles=roles) if roles else None
