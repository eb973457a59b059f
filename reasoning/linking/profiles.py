"""A mention prepared for comparison, and the keys under which its candidates are found."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from msgspec.structs import replace

from ...ontology.descriptions import AgentDescription, AgentKind, Mention
from ..names import Name, names_compatible, parse_name
from ..text import fold
from .dates import Lives, is_readable, landmarks, whole_lives
from .evidence import Clue, ClueKind, clues_of, houses, short_form
from .spellings import end_grams, skeleton

FORMS_WITH_DATES = 16
FORMS_WITH_CLUES = 2
"""An authority may list hundreds of forms of a name. The commonest are indexed."""
_CLUE_KEY = re.compile(rf"[^|:]*\|(?:{'|'.join(ClueKind)}) ")
_MAIDEN_NAME = re.compile(r"[^,]+,[^,()]+\((?:n[ée]e )?([^\W\d_]{3,})\)")


class Identity(NamedTuple):
    """Who a mention says that it is, leaving its books aside."""

    label: str
    """The whole name folded, in reading order; empty for a record of identifiers alone."""
    name: Name | None = None
    """None unless it is a person's."""
    variants: tuple[Name, ...] = ()
    lives: Lives = ()
    identifiers: tuple[str, ...] = ()
    """Current and former."""
    authoritative: bool = False
    undifferentiated: bool = False
    compound: Name | None = None
    """The name with a maiden name joined to the surname, as other catalogues may file it."""

    @property
    def bare(self) -> bool:
        """There is nothing to go on: at most a person's name."""
        is_body = self.label and not self.name
        return not (is_body or self.lives or self.identifiers)


class Profile(NamedTuple):
    identity: Identity
    clues: frozenset[Clue] = frozenset()
    decade: int | None = None
    co_authors: tuple[str, ...] = ()
    """As the source names them, for explanations."""
    publishers: frozenset[str] = frozenset()


def profile(mention: Mention) -> Profile:
    agent, identity = mention.agent, identity_of(mention)
    if identity.name is None:
        return Profile(identity)
    return Profile(
        identity, clues_of(agent), mention.decade, agent.co_authors, houses(agent.publishers)
    )


def identity_of(mention: Mention) -> Identity:
    return _identity(*person_in(mention))


def person_in(mention: Mention) -> tuple[AgentDescription, bool]:
    """Equal for two mentions that differ only in their books."""
    return replace(mention.agent, titles=(), co_authors=(), publishers=()), mention.authoritative


@lru_cache(maxsize=16384)
def _identity(agent: AgentDescription, authoritative: bool) -> Identity:
    identifiers = {*agent.identifiers, *agent.former_identifiers}
    if not agent.name or agent.kind is AgentKind.ORGANISATION:
        label = f"body {fold(agent.name) or agent.name}" if agent.name else ""
        public = tuple(sorted(filter(is_public, identifiers)))
        return Identity(label, None, (), (), public, authoritative, agent.undifferentiated)
    variants = sorted({form for form in map(parse_name, agent.variants) if form.surname})
    name = _spelled_out(parse_name(agent.name), variants)
    return Identity(
        label=f"person {_label(name, agent.name) or agent.name}",
        name=name,
        variants=tuple(form for form in variants if form != name),
        lives=tuple(sorted(filter(is_readable, agent.lives), key=lambda life: life.text)),
        # A library's own number counts only together with the name.
        identifiers=tuple(sorted(i if is_public(i) else f"{i} {name.key}" for i in identifiers)),
        authoritative=authoritative,
        undifferentiated=agent.undifferentiated,
        compound=_compound(name, agent.name),
    )


def keys(subject: Profile) -> list[str]:
    """Every link is made through one of these, so a neighbourhood groups as the whole would."""
    identity = subject.identity
    found = {*identity.identifiers, *heading_keys(identity), *clue_keys(subject)}
    if identity.label and (identity.undifferentiated or not landmarks(identity.lives)):
        found.add(identity.label)
    return sorted(found)


def heading_keys(identity: Identity) -> list[str]:
    """A person's name with each date, or a body's name."""
    if identity.name is None:
        return [identity.label] if identity.label else []
    marks = landmarks(identity.lives)
    forms = _short_forms(identity.name, identity.variants) if marks else ()
    if identity.compound:
        forms = [*forms, short_form(identity.compound)]
    found = [f"{form}|{mark}" for form in forms for mark in marks]
    # Two dates narrow the field so far that one n-gram of the surname is enough of a key.
    initial = skeleton("".join(identity.name.forenames))[:1]
    grams = end_grams(identity.name.key)
    return found + [f"{gram} {initial}|{life}" for life in whole_lives(marks) for gram in grams]


def clue_keys(subject: Profile) -> dict[str, Clue]:
    name, variants = subject.identity.name, subject.identity.variants
    if name is None:
        return {}
    surnames = _commonest(name.key, (form.key for form in variants), FORMS_WITH_CLUES)
    if compound := subject.identity.compound:
        surnames.append(compound.key)
    return {_clue_key(surname, clue): clue for surname in surnames for clue in subject.clues}


def is_clue_key(key: str) -> bool:
    return _CLUE_KEY.match(key) is not None


def _clue_key(surname: str, clue: Clue) -> str:
    """A title says so much that the surname's first n-gram is enough beside it."""
    start = end_grams(surname)[0] if clue.kind is ClueKind.TITLE else surname
    return f"{start}|{clue.kind} {clue.value}"


def is_public(identifier: str) -> bool:
    return not identifier.startswith("local:")


def fullness(name: Name) -> tuple[int, int]:
    """Orders the forms of one name from the barest to the fullest."""
    return sum(word[-1] != "." for word in name.forenames), len(name.forenames)


def _spelled_out(name: Name, variants: list[Name]) -> Name:
    """A heading of initials stands for the full name that its variants give, if they agree."""
    if not any(word[-1] == "." for word in name.forenames):
        return name
    fuller = [
        form._replace(distinction=name.distinction)
        for form in variants
        if fullness(form) > fullness(name) and form.key == name.key and names_compatible(name, form)
    ]
    agreed = all(names_compatible(a, b) for a, b in combinations(fuller, 2))
    return max(fuller, key=fullness) if fuller and agreed else name


def _compound(name: Name, text: str) -> Name | None:
    """Lowe-Porter, Helen Tracy, for `Lowe, Helen Tracy (Porter)` with or without its brackets."""
    forenames, maiden = name.forenames, ""
    if bracketed := _MAIDEN_NAME.match(text):
        maiden = fold(bracketed[1])
    elif name.inverted and len(forenames) > 2 and forenames[-1][-1] != ".":
        forenames, maiden = forenames[:-1], forenames[-1]
    if not maiden or maiden in forenames or name.distinction not in ("", "mrs"):
        return None
    return name._replace(surname=f"{name.surname} {maiden}", forenames=forenames, distinction="")


def _label(name: Name, text: str) -> str:
    """The name in reading order, then whatever a cataloguer added to tell namesakes apart."""
    words = (*(word.rstrip(".") for word in name.forenames), name.particles, name.surname)
    letters = "".join(words) + name.written + name.distinction
    additions = sorted(word for word in fold(text).split() if word not in letters)
    return " ".join(word for word in (*words, name.distinction, *additions) if word)


@lru_cache(maxsize=4096)
def _short_forms(name: Name, variants: tuple[Name, ...]) -> list[str]:
    return _commonest(short_form(name), map(short_form, variants), FORMS_WITH_DATES)


def _commonest(first: str, others: Iterable[str], limit: int) -> list[str]:
    counts = Counter(other for other in others if other != first)
    return [first, *(other for other, _ in counts.most_common(limit - 1))]
