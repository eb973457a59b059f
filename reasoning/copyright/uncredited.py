"""Shares that a work must or may contain although its record credits nobody with them.

They keep a work from being called free. Only an edition's own revision proves it protected.
"""

from collections.abc import Iterator

from msgspec.structs import replace

from ...ontology.descriptions import Material, Origin, Years
from ...ontology.item_details import Genre
from ...ontology.roles import (
    AUTHOR,
    CONTRIBUTOR,
    EDITOR,
    ILLUSTRATOR,
    MAIN_ROLES,
    PICTURE_ROLES,
)
from .days import ALWAYS, NEVER, end_text
from .deaths import death_of
from .facts import Creator, WorkFacts
from .parts import part_of
from .posthumous import unpublished_shares
from .rules import Rules
from .shares import Share, unproven
from .terms import shares_under

# Their makers worked no later than the date that the record gives.
_DATED_MATERIALS = {
    Material.MANUSCRIPT: "manuscripts and archives often hold the work of several hands",
    Material.MUSIC: "printed music often holds words and arrangements by others",
    Material.MAP: "a map is usually the work of several people",
    Material.IMAGE: "a picture may reproduce another artist's work",
}
_UNASSESSED_MATERIALS = {
    Material.SERIAL: "a serial, in which each contribution has its own author and term",
    Material.AUDIO: "a sound recording, in which performers and producers have rights too",
    Material.VIDEO: "a film, whose term depends on its director, writers and composer",
    Material.OTHER: "not a book, and may carry rights of other kinds",
}


def uncredited_shares(facts: WorkFacts, rules: Rules, home_law: Rules | None) -> Iterator[Share]:
    if kind := _UNASSESSED_MATERIALS.get(facts.material):
        yield Share(
            reason=f"This is {kind}. The rules for books cannot show that it is free.",
            missing=("Every holder of rights in this kind of material, and their terms.",),
        )
    elif evidence := _DATED_MATERIALS.get(facts.material):
        yield _unknown_person(CONTRIBUTOR, evidence, facts, rules, home_law)
    elif not _credits(facts, MAIN_ROLES):
        evidence = "the record credits no author, which does not make the work anonymous"
        yield _unknown_person(AUTHOR, evidence, facts, rules, home_law)
    if facts.material is Material.MANUSCRIPT:
        yield from unpublished_shares(facts.complete_by, rules)
    if has_uncredited_pictures(facts):
        yield _pictures(facts, rules, home_law)
    if facts.revised is not None and facts.revised > (facts.published_by or facts.revised):
        yield _revision(facts.revised, facts, rules, home_law)


def material_in_law(material: Material, genre: Genre) -> Material:
    """What is kept in an archive or a collection may never have been published."""
    may_be_unpublished = genre in (Genre.ARCHIVAL, Genre.OBJECT)
    assessed = material not in _UNASSESSED_MATERIALS
    return Material.MANUSCRIPT if may_be_unpublished and assessed else material


def has_uncredited_pictures(facts: WorkFacts) -> bool:
    return facts.illustrated and not _credits(facts, PICTURE_ROLES)


def _credits(facts: WorkFacts, roles: frozenset[str]) -> bool:
    return any(not roles.isdisjoint(creator.roles) for creator in facts.creators)


def _share(creator: Creator, facts: WorkFacts, rules: Rules, home_law: Rules | None) -> Share:
    return shares_under(part_of(creator, facts, home_law), rules)[0]


def _unknown_person(
    role: str, evidence: str, facts: WorkFacts, rules: Rules, home_law: Rules | None
) -> Share:
    person = Creator("", (role,), origin=Origin.IMPLIED, evidence=evidence)
    share = _share(person, facts, rules, home_law)
    # A first publication that is stated, not merely catalogued, had an author.
    return share if role == AUTHOR and facts.published_from is not None else unproven(share)


def _pictures(facts: WorkFacts, rules: Rules, home_law: Rules | None) -> Share:
    artist = Creator("", (ILLUSTRATOR,), anonymous=True)
    earliest = replace(facts, latest_edition=facts.published_by)
    share = _share(artist, earliest, rules, home_law)
    limit = "" if share.at_most == NEVER else f", here at most to {end_text(share.at_most)}"
    return replace(
        unproven(share),
        reason=(
            "The book has illustrations that are credited to nobody. If they were new and "
            f"anonymous, they have a term of their own{limit}."
        ),
        missing=("Who made the illustrations, and when they were first published.",),
        contingent=True,
    )


def _revision(year: int, facts: WorkFacts, rules: Rules, home_law: Rules | None) -> Share:
    """The new matter is by those credited who may have lived to write it, or else anonymous."""
    edition = WorkFacts(facts.creators, Years(earliest=year, latest=year), country=facts.country)
    revisers = [
        replace(creator, roles=(EDITOR,))
        for creator in facts.creators
        if (death_of(creator.lives, facts.complete_by).latest or year) >= year
    ] or [Creator("", (EDITOR,), anonymous=True)]
    shares = [_share(reviser, edition, rules, home_law) for reviser in revisers]
    share = max(shares, key=lambda each: each.at_most)
    is_proven = facts.one_edition and share.at_least > ALWAYS
    question = f"What the revised edition of {year} adds, and who wrote it."
    return replace(
        share if is_proven else unproven(share),
        reason=(
            f"The edition of {year} is revised or enlarged. Its new matter has a term of its "
            f"own, at most to {end_text(share.at_most)}, which earlier editions do not share."
        ),
        missing=share.missing if is_proven else (question,),
        contingent=True,
    )
