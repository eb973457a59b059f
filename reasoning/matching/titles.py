"""Titles in a form that can be compared and looked up."""

import re
from functools import lru_cache
from zlib import crc32

from msgspec import Struct
from msgspec.structs import replace

from ...ontology.descriptions import Description
from ..text import fold
from .words import (
    ARTICLES,
    CONJUNCTIONS,
    GENERIC,
    GENRES,
    LETTER_NUMBERS,
    NUMBERS,
    PRESENTATION,
    SMALL_WORDS,
    VOLUME_WORDS,
)

KEY_LETTERS = 7
TOLERANT_LETTERS = 2 * KEY_LETTERS + 2
"""From this length a title may have a typing error, which leaves one of its two ends intact."""

_SUBTITLE = re.compile(
    r":\s|\s[/=]\s|\s(?=\([^()]*\)$)|[,;]\s*(?:or|ou|oder)\b[,:]?\s", re.IGNORECASE
)
_ASIDE = re.compile(r"\[(?:sic|i\.\s?e\.|by\b|electronic|micro|sound|video|text)[^\]]*\]", re.I)
_TRAILING_GENRE = re.compile(r"(?:[,.]\s*(?:a novel|roman)|(?<!\s)\s+a novel)\W*$", re.IGNORECASE)
_MORE_WORKS = re.compile(r"(?:and|und) .*\b(?:other|andere)\b|suivie?s? de|seguido de", re.I)
_VOLUME = re.compile(
    rf"(?<![\s,.:;(])[\s,.:;(]++(?:{'|'.join(sorted(VOLUME_WORDS))})\b\.?\s*"
    r"(\d+|[ivx]+|one|two|three)\W*$",
    re.I,
)


class Title(Struct, frozen=True):
    """Folded words, without the first article or conjunctions and with numbers in digits."""

    main: str
    rest: str = ""
    """The subtitle, unless it only names a genre or describes an edition."""
    part: str = ""
    note: str = ""
    """A subtitle that describes the edition, such as `the authoritative text`."""

    @property
    def letters(self) -> str:
        return self.main.replace(" ", "")

    @property
    def whole(self) -> str:
        return f"{self.main} {self.rest} {self.part}".replace("  ", " ").strip()

    @property
    def generic(self) -> bool:
        """Titles such as `Poems` or `Annual report` name no one creation."""
        return all(word in GENERIC or word in SMALL_WORDS for word in self.whole.split())

    @property
    def short(self) -> bool:
        return len(self.letters) < TOLERANT_LETTERS


def title_of(description: Description) -> Title:
    """The title of the work that an edition holds."""
    title = parse_title(description.title, description.subtitle, description.part)
    for contributor in description.contributors[:2]:
        # As in "Jane Austen's Emma".
        owner, _, own = title.main.partition(f"{fold(contributor.name.partition(',')[0])} s ")
        if contributor.name and own and owner.count(" ") < 3:
            return replace(title, main=_without_article(own))
    return title


@lru_cache(maxsize=16384)
def parse_title(title: str, subtitle: str = "", part: str = "") -> Title:
    if not part and (volume := _VOLUME.search(f" {subtitle}" if subtitle else title)):
        part = volume[1]
        if subtitle:
            subtitle = subtitle[: volume.start()]
        else:
            title = title[: volume.start()]
    if _MORE_WORKS.match(subtitle):
        title, subtitle = f"{title} {subtitle}", ""
    main, *after = _SUBTITLE.split(_ASIDE.sub("", title), maxsplit=1)
    main = _TRAILING_GENRE.sub("", main) or main
    phrases = [_words(phrase) for text in (*after, subtitle) for phrase in text.split(" : ")]
    notes = [phrase for phrase in phrases if _describes_edition(phrase)]
    return Title(
        _words(main),
        " ".join(phrase for phrase in phrases if phrase not in notes and not _names_genre(phrase)),
        _part_words(part),
        " ".join(notes),
    )


def title_ends(title: Title) -> tuple[str, str]:
    """Two fragments for keys, of which a single typing error changes only one."""
    return f"{title.letters[:KEY_LETTERS]}-", f"-{title.letters[-KEY_LETTERS:]}"


def abridged(text: str) -> str:
    """A whole text in a few characters, for keys."""
    return text if len(text) <= 20 else f"{text[:12]}{crc32(text.encode()):08x}"


def _words(text: str) -> str:
    words = _without_article(fold(text)).split()
    kept = [NUMBERS.get(word, word) for word in words if word not in CONJUNCTIONS]
    return " ".join(kept or words)


def _part_words(part: str) -> str:
    words = _words(re.sub(r"^[vV]\.\s*(?=\d)", "", part)).split()
    kept = [LETTER_NUMBERS.get(word, word) for word in words if word not in VOLUME_WORDS]
    return " ".join(word.lstrip("0") or word for word in kept or words)


def _without_article(words: str) -> str:
    first, _, others = words.partition(" ")
    return others if others and first in ARTICLES else words


def _describes_edition(phrase: str) -> bool:
    words = phrase.split()
    added = words[:1] == ["with"] and "introduction" in words
    return added or not PRESENTATION.isdisjoint(words[:4])


def _names_genre(phrase: str) -> bool:
    return all(word in GENRES or word in SMALL_WORDS for word in phrase.split())
