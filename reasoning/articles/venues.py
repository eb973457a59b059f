"""Whether two names are those of one journal or conference, in full, abbreviated or as initials."""

import re
from functools import lru_cache
from itertools import product

from rapidfuzz.distance import LCSseq

from ..matching.words import CONJUNCTIONS, NUMBERS, SMALL_WORDS
from ..text import fold
from .findings import Finding

_LONGEST = 300
_LEAST_INITIALS = 3
_MEETING = frozenset(
    "conference conf proceedings proc symposium symp workshop congress colloquium meeting "
    "tagung actes colloque atti convegno actas congreso".split()
)
_JOURNAL = frozenset(
    "journal j transactions trans letters lett review rev bulletin bull magazine annals ann "
    "record rec newsletter quarterly zeitschrift revue revista rivista".split()
)
_SMALL = SMALL_WORDS | CONJUNCTIONS | {"fur", "th", "st", "nd", "rd"}
_OF_ANY_MEETING = _MEETING | {"international", "int", "intl", "annual", "acm", "ieee"}
_OTHER_NAME = re.compile(r"\s[-—–=]\s|[—:]|\((?=[^()]*\)\W*$)")
_PREPRINTS = re.compile(r"rxiv\b|^corr(?:$| abs\b)|\b(?:ssrn|eprint archive|pre ?prints?)\b")

Words = tuple[str, ...]


def names_preprints(text: str) -> bool:
    return bool(_PREPRINTS.search(fold(text)))


@lru_cache(maxsize=16384)
def compare_venues(a: str, b: str) -> Finding:
    left, right = _names(a[:_LONGEST]), _names(b[:_LONGEST])
    if not left or not right:
        return Finding.ABSENT
    kinds = {_kind(left[0]), _kind(right[0])}
    # Two names that each have a second part are told apart by it, as a journal's sections are.
    pairs = [*product(left[:1], right), *product(left[1:], right[:1])]
    shares = [sorted((_share_named(x, y), _share_named(y, x))) for x, y in pairs]
    least, most = max(shares, key=lambda share: share[::-1])
    if kinds == {"journal", "meeting"}:
        return Finding.VENUE_OTHER_KIND
    if least == 1:
        return Finding.VENUE_SAME
    if most == 1:
        return Finding.VENUE_OTHER_KIND if kinds == {"journal", ""} else Finding.VENUE_WITHIN
    return Finding.VENUE_ALIKE if most else Finding.VENUE_DIFFERENT


def _names(text: str) -> list[Words]:
    """The whole name, then its parts where it has a subtitle or its initials in brackets."""
    found = (
        tuple(w for w in re.findall(r"[^\d\s]+", fold(name)) if len(w) < 4 or w not in NUMBERS)
        for name in (text, *_OTHER_NAME.split(text))
    )
    return [words for words in dict.fromkeys(found) if _telling(words)]


def _kind(words: Words) -> str:
    if not _MEETING.isdisjoint(words):
        return "meeting"
    return "" if _JOURNAL.isdisjoint(words) else "journal"


def _telling(words: Words) -> list[int]:
    """A last single letter names a section, as in `Physical Review A`."""
    common = _SMALL | (_OF_ANY_MEETING if _kind(words) == "meeting" else {"acm", "ieee"})
    last = len(words) - 1
    return [at for at, w in enumerate(words) if w not in common or (at == last and len(w) == 1)]


def _share_named(words: Words, others: Words) -> float:
    """How many of the telling words the other name has, in any form."""
    named = {at for other in others for at in _spelling_out(other, words)}
    theirs = [others[at] for at in _telling(others)]
    telling = _telling(words)
    return sum(
        at in named
        or any(_shortens(words[at], other) or _shortens(other, words[at]) for other in theirs)
        or bool(_spelling_out(words[at], others))
        for at in telling
    ) / len(telling)


def _shortens(short: str, word: str) -> bool:
    """As `Math` and `Natl` do. A single letter is a section's, unless it is a journal's own."""
    if len(short) == 1:
        return short == word or (short in "jz" and word[0] == short and word in _JOURNAL)
    contracted = short[:2] == word[:2] and short[-1] == word[-1]
    return word.startswith(short) or (contracted and LCSseq.similarity(short, word) == len(short))


def _spelling_out(acronym: str, words: Words) -> list[int]:
    """The places of the words whose initials make the acronym, or end it after a sponsor's."""
    for places in (range(len(words)), [at for at, w in enumerate(words) if w not in _SMALL]):
        initials = "".join(words[at][0] for at in places)
        for letters in (acronym, acronym[_LEAST_INITIALS:]):
            if len(letters) >= _LEAST_INITIALS and (start := initials.find(letters)) >= 0:
                return list(places[start : start + len(letters)])
    return []
