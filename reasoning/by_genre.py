"""Matching and grouping for items of any genre: each by its own rules, and never two together."""

from collections import defaultdict
from collections.abc import Callable, Collection, Mapping
from typing import Any, NamedTuple

from ..ontology.descriptions import Description
from ..ontology.item_details import Genre
from . import clustering, matching
from .articles import ARTICLE_VERSIONS, ARTICLES, compare_articles
from .grouping import Grouper
from .matching import Comparison, Feature, Grade
from .unique_items import UNIQUE_ITEMS, compare_unique

_DECIDED = "A curator put them together."


class ItemProfile(NamedTuple):
    genre: Genre
    own: Any
    """The profile that the genre's own rules make."""


_ALONE: Grouper[Description, None] = Grouper(
    profile=lambda _: None,
    keys=lambda _: (),
    group=lambda members: [[member] for member in members],
    explain=lambda a, b: _DECIDED,
)


def _by_genre(
    publications: Grouper[Description, Any],
    articles: Grouper[Description, Any] = _ALONE,
    others: Grouper[Description, Any] = _ALONE,
) -> Grouper[Description, ItemProfile]:
    rules = dict.fromkeys(Genre, others) | {
        Genre.PUBLICATION: publications,
        Genre.ARTICLE: articles,
    }

    def keys(item: ItemProfile) -> Collection[str]:
        own = rules[item.genre].keys(item.own)
        return own if item.genre is Genre.PUBLICATION else {f"{item.genre[:3]}|{k}" for k in own}

    def group(members: Mapping[str, ItemProfile]) -> list[list[str]]:
        apart: dict[Genre, dict[str, Any]] = defaultdict(dict)
        for member, (genre, own) in members.items():
            apart[genre][member] = own
        return [each for genre in apart for each in rules[genre].group(apart[genre])]

    def explain(a: ItemProfile, b: ItemProfile) -> str:
        return rules[a.genre].explain(a.own, b.own) if a.genre is b.genre else _DECIDED

    def profile(item: Description) -> ItemProfile:
        return ItemProfile(item.genre, rules[item.genre].profile(item))

    return Grouper(profile=profile, keys=keys, group=group, explain=explain)


EDITIONS = _by_genre(matching.EDITIONS, ARTICLES, UNIQUE_ITEMS)
WORKS = _by_genre(clustering.WORKS, ARTICLE_VERSIONS)
FAMILIES = _by_genre(clustering.FAMILIES)

_COMPARE: dict[Genre, Callable[[Any, Any], Comparison]] = {
    Genre.PUBLICATION: matching.compare,
    Genre.ARTICLE: compare_articles,
}
_NAMES = {
    Genre.PUBLICATION: "a publication of its own",
    Genre.ARTICLE: "an article",
    Genre.ARCHIVAL: "an archival unit",
    Genre.OBJECT: "an object",
}


def compare(a: ItemProfile, b: ItemProfile) -> Comparison:
    """Of two profiles made by `EDITIONS`."""
    if a.genre is b.genre:
        return _COMPARE.get(a.genre, compare_unique)(a.own, b.own)
    reason = genres_differ({a.genre, b.genre})
    return Comparison(0.0, Grade.NONE, (Feature("genre", 0.0, reason),), reason)


def genres_differ(genres: Collection[Genre]) -> str:
    """Why items of these genres are not one, or nothing where there is only one genre."""
    names = [name for genre, name in _NAMES.items() if genre in genres]
    return f"One is {names[0]} and another is {names[1]}." if len(names) > 1 else ""
