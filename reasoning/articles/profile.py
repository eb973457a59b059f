"""What is compared of an article, and the keys under which its likely matches are found."""

import re

from msgspec import Struct

from ...ontology.descriptions import Description
from ...ontology.item_details import Container, Details
from ...ontology.roles import AUTHOR
from ..matching.people import credits_of, in_role
from ..matching.titles import abridged
from ..text import fold
from .identifiers import own_identifiers
from .titles import ArticleTitle, article_title
from .venues import names_preprints

_MOST_AUTHORS = 30
_MOST_TITLES = 4
_KEYED_AUTHORS = 2
_KEY_LETTERS = 24
_FRAGMENT = 6
_NUMBERING_WORDS = re.compile(r"\b(?:vol|volume|bd|band|tome|no|nr|issue|heft|pp?)\b|\b0+(?=\d)")


class Author(Struct, frozen=True):
    surname: str
    initials: str
    letters: str
    """The whole name, for where its parts were mistaken or run together."""


class ArticleProfile(Struct, frozen=True, kw_only=True):
    titles: tuple[ArticleTitle, ...]
    """Its own, then those in other languages."""
    year: int | None
    volume: str
    issue: str
    first_page: str
    last_page: str
    authors: tuple[Author, ...]
    venue: str
    issns: tuple[str, ...]
    identifiers: tuple[str, ...]
    other_forms: tuple[str, ...]
    languages: tuple[str, ...]
    preprint: bool


def article_profile(article: Description) -> ArticleProfile:
    details = article.details or Details()
    place = details.container or Container()
    others = (*article.parallel_titles, *(each.text for each in details.titles))
    others += (article.original_script_title,)
    titles = [article.full_title, *(each for each in others if each and each != article.title)]
    credits = credits_of(article)
    numbers = (*place.identifiers, *article.identifiers)
    stated = (place.title,) if place.title else details.types
    return ArticleProfile(
        titles=tuple(dict.fromkeys(map(article_title, titles[:_MOST_TITLES]))),
        year=article.year,
        volume=_number(place.volume),
        issue=_number(place.issue),
        first_page=_number(place.first_page),
        last_page=_number(place.last_page),
        authors=tuple(
            Author(each.key, "".join(name[0] for name in each.name.forenames), each.name.written)
            for each in (in_role(credits, AUTHOR) or credits)[:_MOST_AUTHORS]
            if each.key
        ),
        venue=place.title,
        issns=tuple(sorted({each for each in numbers if each.startswith("issn:")})),
        identifiers=own_identifiers(article.identifiers),
        other_forms=own_identifiers(article.related_identifiers),
        languages=tuple(sorted(article.languages)),
        preprint=any(map(names_preprints, stated)),
    )


def article_keys(profile: ArticleProfile) -> set[str]:
    """A title that recurs is a key only with its place, or every editorial would share one."""
    keys = set(profile.identifiers)
    year, page = profile.year, profile.first_page
    surnames = sorted(author.surname for author in profile.authors)[:_KEYED_AUTHORS]
    if profile.volume and page:
        opening = profile.titles[0].letters[:_FRAGMENT]
        place = f"{profile.volume}|{page}p"
        keys.update(f"{place}|{name}" for name in (*surnames, f"{opening}|{year}"))
    for title in profile.titles:
        if title.recurring or not (letters := title.bare or title.letters):
            continue
        if len(letters) >= _KEY_LETTERS:
            keys.add(abridged(letters))
        keys.add(f"{abridged(letters[:_KEY_LETTERS])}|{year}")
        ends = (f"{letters[:_FRAGMENT]}-", f"-{letters[-_FRAGMENT:]}")
        keys.update(f"{name}|{year}|{end}" for name in surnames[:1] for end in ends)
    return keys


def _number(text: str) -> str:
    return " ".join(_NUMBERING_WORDS.sub("", fold(text)).split())
