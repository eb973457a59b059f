"""Whether a citation names a given work, or the same publication as another citation."""

import re
from collections.abc import Iterable
from itertools import combinations
from typing import NamedTuple

from rapidfuzz import fuzz

from ...ontology.descriptions import Description
from ...ontology.item_details import Container, Genre, Reference
from ..text import fold
from .reading import LONGEST, parts_of, years_in

SAME_TITLE = 88
"""Of 100. It leaves room for the slips of typing and of OCR."""
_NAME_SLIPS = 80
_DOUBT = 5
"""What a title loses where it is only a part of the words that it is compared with."""
_TELLING_TITLE = 4
"""Words of a title that can stand without an author."""
_NUMBER = re.compile(r"\d+")
_PART = re.compile(r"\b(?:[ivx]{1,4}|\d{1,2})$")
_NO_NAMES = frozenset("and und van von der den del della dos eds hrsg cura".split())
_UNIQUE = ("doi", "pmid", "zbl", "mr")


class Cited(NamedTuple):
    """What is known of a publication from one citation, or from its records. Words are folded."""

    names: tuple[str, ...]
    titles: tuple[str, ...]
    """Each way in which the title may be given, such as with and without its subtitle."""
    whole_titles: bool
    """False where the title was cut out of running text, and may go on."""
    years: frozenset[int]
    place: tuple[str, str] | None
    """The volume and first page in a journal."""
    numbers: frozenset[str]
    """Of a citation in running text, in which the place cannot be told from other numbers."""
    identifiers: frozenset[str]
    reissued: bool = True
    """False for an article, which has one year."""
    opening: str = ""
    """Of a citation in running text."""


class Likeness(NamedTuple):
    strength: float
    """Above zero where both name one text."""
    reason: str = ""
    same_edition: bool = False


_UNLIKE = Likeness(0)


def cited_in(reference: Reference) -> Cited:
    year = [reference.year] if reference.year else []
    identifiers, place = frozenset(reference.identifiers), _place(reference.container)
    if reference.title or (reference.authors and place):
        names = _name_words(name.partition(",")[0] for name in reference.authors[:3])
        titles = _folded(reference.title, re.split(r"[:.?] ", reference.title)[0])
        return Cited(names, titles, True, frozenset(year), place, frozenset(), identifiers)
    parts = parts_of(reference.text)
    # With two years, the earlier is that of a first edition.
    given = years_in(f"{parts.names} {parts.rest}")[:2] or years_in(parts.title)
    years = frozenset(year or sorted(given)[-1:])
    numbers = frozenset(_NUMBER.findall(f"{parts.title} {parts.rest}"))
    titles = _folded(parts.title, parts.title.partition(":")[0])
    names, opening = _name_words([parts.names]), fold(parts.opening)
    return Cited(names, titles, False, years, place, numbers, identifiers, opening=opening)


def citable(text: Description, years: Iterable[int], identifiers: Iterable[str]) -> Cited:
    """A work, with the years and identifiers of all its editions."""
    names = _name_words(each.name.partition(",")[0] for each in text.contributors[:3])
    titles = _folded(text.full_title, text.title, *text.parallel_titles, text.original_script_title)
    place = _place(text.details and text.details.container)
    reissued = text.genre is not Genre.ARTICLE
    return Cited(
        names, titles, True, frozenset(years), place, frozenset(), frozenset(identifiers), reissued
    )


def keys_of(cited: Cited) -> set[str]:
    """A citation shares one with whatever it can name. After its kind, a key is search words."""
    keys = {f"is {each}" for each in cited.identifiers}
    for title in cited.titles:
        words = [word for word in title.split() if len(word) > 3] or title.split()
        keys.update(f"by {name} {word}" for name in cited.names[:3] for word in words[:2])
        if len(title.split()) >= _TELLING_TITLE:
            keys.add(f"called {' '.join(words[:3])}")
    leading = [word for word in cited.opening.split() if len(word) > 3 and word.isalpha()][:4]
    keys.update(f"by {name} {word}" for name, word in combinations(leading, 2))
    if cited.place or len(cited.numbers) > 2:
        keys.update(f"in {name} {year}" for name in cited.names[:3] for year in cited.years)
    return keys


def likeness(first: Cited, second: Cited) -> Likeness:
    if shared := first.identifiers & second.identifiers:
        return Likeness(1000, f"both have the identifier {min(shared)}", True)
    if _schemes(first) & _schemes(second):
        return _UNLIKE
    named = _names(first, second) or _names(second, first)
    dated = bool(first.years & second.years)
    gap = min((abs(a - b) for a in first.years for b in second.years), default=0)
    if first.names and second.names and not named:
        return _UNLIKE
    books = first.reissued and second.reissued
    if gap > 1 and not books:
        return _UNLIKE
    placed = _at(first, second) or _at(second, first)
    if first.place and second.place and first.place[0] != second.place[0]:
        return _UNLIKE
    parts = _part(first), _part(second)
    if parts[0] != parts[1] and (all(parts) or not (books or placed)):
        return _UNLIKE
    title, words = max(
        _title_likeness(first, second), _title_within(first, second), _title_within(second, first)
    )
    if placed and named and dated:
        return Likeness(200 + title, "the author, year, volume and page agree", True)
    if title < SAME_TITLE or not (named or (dated and words >= _TELLING_TITLE)):
        return _UNLIKE
    if words < 3 and not dated:
        return _UNLIKE
    agreeing = ["author"] * named + ["year"] * dated
    reason = f"the {', '.join(['title', *agreeing[:-1]])} and {agreeing[-1]} agree"
    return Likeness(title + 20 * named + 10 * dated + 30 * placed, reason, dated)


def _title_likeness(first: Cited, second: Cited) -> tuple[float, int]:
    """With the number of words that it rests on."""
    best = (0.0, 0)
    for a_at, a in enumerate(first.titles):
        for b_at, b in enumerate(second.titles):
            if a_at and b_at and a in first.titles[0] and b in second.titles[0]:
                continue  # Both have subtitles, and those must agree too.
            short, long = sorted((a, b), key=len)
            score = fuzz.ratio(a, b)
            cut = not (first if short is a else second).whole_titles
            if cut and len(short.split()) >= 3:
                score = max(score, fuzz.ratio(short, long[: len(short)]) - _DOUBT)
            best = max(best, (score, len(short.split())))
    return best


def _title_within(titled: Cited, running: Cited) -> tuple[float, int]:
    """For a title with commas or stops of its own, or one that follows the names without any."""
    found = [
        (fuzz.partial_ratio(title, running.opening) - _DOUBT, len(title.split()))
        for title in titled.titles[:1]
        if len(title.split()) >= _TELLING_TITLE and len(title) < len(running.opening)
    ]
    return max(found, default=(0, 0))


def _part(cited: Cited) -> str:
    """The number that ends a title, which tells apart the papers or volumes of a series."""
    found = cited.titles and _PART.search(cited.titles[0])
    return found[0] if found else ""


def _names(named: Cited, other: Cited) -> bool:
    words = other.names or other.opening.split()[:4]
    return any(fuzz.ratio(name, word) >= _NAME_SLIPS for name in named.names for word in words)


def _at(placed: Cited, other: Cited) -> bool:
    place = placed.place
    return bool(place) and (place == other.place or other.numbers.issuperset(place or ()))


def _schemes(cited: Cited) -> set[str]:
    """Of the identifiers that one publication has only one of."""
    return {each.partition(":")[0] for each in cited.identifiers}.intersection(_UNIQUE)


def _place(container: Container | None) -> tuple[str, str] | None:
    if container and container.volume and container.first_page:
        return fold(container.volume), fold(container.first_page)
    return None


def _name_words(names: Iterable[str]) -> tuple[str, ...]:
    words = (word for name in names for word in fold(name).split() if word.isalpha())
    spelt = [word for word in words if len(word) > 1 and word not in _NO_NAMES]
    return tuple(dict.fromkeys([word for word in spelt if len(word) > 2] or spelt))


def _folded(*titles: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, (fold(title[:LONGEST]) for title in titles))))
