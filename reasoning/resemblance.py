"""Why two items may interest the same reader. It says nothing of their rights."""

import re

from ..ontology.descriptions import Description
from ..ontology.shelves import Shelf, names_on
from ..ontology.tex import FORMULA
from .matching.words import GENERIC, SMALL_WORDS
from .phrases import listed
from .text import fold

_WORD = re.compile(r"[^\W\d_]{4,}")
_MOST_WORDS = 200
_NAMED = 4
_TITLE_WORDS, _ABSTRACT_WORDS = 2, 6
"""How many must be shared to count as a reason."""
_ABSTRACT_SHARE = 0.15
_EMPTY = SMALL_WORDS.union(
    GENERIC,
    "about after also among based been before being between both does during each here however "
    "into many more most much only over paper present results same show shown shows some study "
    "such than that their them then there these they this those three through under used using "
    "well were what when where which while will within without would have "
    "avec cette comme dont elle entre leur mais nous plus pour sont "
    "auch dass diese durch einer eines einem einen nach nicht sich sind uber werden wird "
    "como este esta para sobre delle degli nella".split(),
)


def telling_words(book: Description) -> dict[str, str]:
    """Those of its title and abstracts, folded, each with its spelling."""
    abstracts = (each.text for each in (book.details.abstracts if book.details else ()))
    return _words(" ".join([book.full_title, *abstracts]))


def resemblances(book: Description, other: Description) -> list[str]:
    theirs = names_on(Shelf.SUBJECT, other)
    subjects = [f"“{name}”" for key, name in names_on(Shelf.SUBJECT, book).items() if key in theirs]
    agents = {agent for each in other.contributors for agent in each.agents}
    names = [_spoken(each.name) for each in book.contributors if agents.intersection(each.agents)]
    in_titles = _shared(_words(book.full_title), _words(other.full_title))
    texts = telling_words(book), telling_words(other)
    in_texts, enough = _shared(*texts), max(_ABSTRACT_WORDS, min(map(len, texts)) * _ABSTRACT_SHARE)
    reasons = [
        ("Also about", subjects),
        ("Also by", names),
        ("The titles share", in_titles if len(in_titles) >= _TITLE_WORDS else []),
    ]
    if len(in_texts) >= enough and len(in_titles) < _TITLE_WORDS:
        reasons.append(("The descriptions share words such as", sorted(in_texts, key=len)[::-1]))
    return [f"{lead} {listed(shared[:_NAMED])}." for lead, shared in reasons if shared]


def _words(text: str) -> dict[str, str]:
    found = _WORD.findall(FORMULA.sub(" ", text[: _MOST_WORDS * 20]))
    pairs = ((fold(word), word) for word in found)
    return dict([pair for pair in pairs if pair[0] not in _EMPTY][:_MOST_WORDS])


def _shared(ours: dict[str, str], theirs: dict[str, str]) -> list[str]:
    return [f"“{word}”" for key, word in ours.items() if key in theirs]


def _spoken(name: str) -> str:
    return " ".join(reversed(name.split(", ", 1)))
