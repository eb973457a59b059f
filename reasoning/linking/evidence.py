"""Clues in a person's books that can tie an undated name to a known person."""

import re
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from ...ontology.descriptions import AgentDescription
from ..names import Name, parse_name
from ..text import fold

TITLES_USED = 120
CO_AUTHORS_USED = 20
PUBLISHERS_USED = 3
TITLE_WORDS = 8

_ARTICLES = frozenset(
    "a an the der die das ein eine le la les l un une el los las il lo gli het".split()
)
_GENERIC = _ARTICLES | frozenset(
    "and of other new complete collected selected selections works writings poems poetry poetical "
    "verses songs plays essays letters correspondence papers stories short tales novels sermons "
    "speeches lectures memoirs autobiography reminiscences diary diaries journal journals report "
    "reports annual proceedings transactions bulletin yearbook "
    "catalogue drawings paintings photographs untitled und gesammelte samtliche ausgewahlte werke "
    "schriften gedichte briefe erzahlungen novellen dramen erinnerungen tagebucher et oeuvres "
    "completes choisies poesies poemes theatre lettres correspondance memoires contes nouvelles "
    "essais y obras completas escogidas poesias poemas poesia teatro cuentos cartas ensayos "
    "memorias antologia e opere poesie lettere racconti scritti saggi opera omnia sochineniia "
    "sobranie izbrannoe stikhotvoreniia stikhi rasskazy".split()
)
_TRADE_WORDS = _ARTICLES | frozenset(
    "and by co company de ed edition editions editorial for inc ltd of press printed published "
    "publisher publishers publishing university verlag books sn not identified".split()
)
_AFTER_MAIN_TITLE = re.compile(r" [/=] |[:;]")


class ClueKind(StrEnum):
    TITLE = "title"
    EDITION = "edition"
    """A title that many have used, such as Poems, together with its publisher."""
    CO_AUTHOR = "co-author"


class Clue(NamedTuple):
    kind: ClueKind
    value: str


def clues_of(agent: AgentDescription) -> frozenset[Clue]:
    titles = {title_words(title) for title in agent.titles[:TITLES_USED]} - {""}
    generic = {title for title in titles if is_generic(title)}
    publishers = houses(agent.publishers[:PUBLISHERS_USED])
    co_authors = [parse_name(name) for name in agent.co_authors[:CO_AUTHORS_USED]]
    return frozenset(
        [Clue(ClueKind.TITLE, title) for title in titles - generic]
        + [Clue(ClueKind.EDITION, f"{title}/{house}") for title in generic for house in publishers]
        + [Clue(ClueKind.CO_AUTHOR, short_form(name)) for name in co_authors if name.surname]
    )


def short_form(name: Name) -> str:
    """The surname and first initial, which most forms of one name share."""
    return f"{name.key} {name.forenames[0][0]}" if name.forenames else name.key


@lru_cache(maxsize=16384)
def title_words(title: str) -> str:
    """The folded opening of a main title, without its articles."""
    words = without_articles(fold(_AFTER_MAIN_TITLE.split(title, maxsplit=1)[0])).split()
    return " ".join(words[:TITLE_WORDS])


def without_articles(folded: str) -> str:
    words = folded.split()
    while len(words) > 1 and words[0] in _ARTICLES:
        del words[0]
    return " ".join(words)


def is_generic(title: str) -> bool:
    return all(word in _GENERIC or word.isdigit() for word in title.split())


def houses(publishers: tuple[str, ...]) -> frozenset[str]:
    """The words that tell each publisher from others."""
    return frozenset(map(_house, publishers)) - {""}


@lru_cache(maxsize=16384)
def _house(publisher: str) -> str:
    words = (word for word in fold(publisher).split() if len(word) > 1)
    return " ".join(word for word in words if word not in _TRADE_WORDS)
