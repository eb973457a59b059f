"""How the titles of two editions compare, in finer steps than works need."""

import re
from collections import Counter
from collections.abc import Mapping
from functools import lru_cache

from rapidfuzz import fuzz
from rapidfuzz.distance import OSA

from .findings import Finding
from .likeness import Likeness, compare_titles, is_slip
from .titles import Title
from .words import LETTER_NUMBERS, SMALL_WORDS

AGREEING = {
    Finding.TITLE_SAME_LONG,
    Finding.TITLE_SAME,
    Finding.TITLE_SAME_SHORT,
    Finding.TITLE_SAME_GENERIC,
    Finding.TITLE_MISTYPED,
    Finding.TITLE_MISTYPED_SHORT,
    Finding.TITLE_MAIN_ONLY,
    Finding.TITLE_SHORTENED,
    Finding.TITLE_WORDS_OMITTED,
    Finding.TITLE_OTHER_SUBTITLE,
    Finding.TITLE_VARIANT,
    Finding.TITLE_WITHIN,
}
_AND_OTHERS = re.compile(r"(?:other|andere|autres|otr[oa]s|altr[ie]|suivie?s? de|seguido de) ")
_SHORT, _LONG = 12, 40
_MOST_SEARCHED = 200
"""Words searched for a slip, so that an enormous title cannot stall a load."""
_CUT_OFF_FROM = 18
"""Brief records cut a title at a fixed width, even inside a word."""


def title_finding(a: Title, b: Title) -> Finding:
    likeness = compare_titles(a, b)
    if likeness is Likeness.SHORTENED and (_gathers(a, b) or _gathers(b, a)):
        return Finding.TITLE_SIMILAR
    if a.note and b.note and fuzz.token_set_ratio(a.note, b.note) < 90:
        likeness = min(likeness, Likeness.OTHER_SUBTITLE)
    if likeness >= Likeness.MAIN_ONLY and a.part != b.part and _parts_differ(a, b):
        return Finding.TITLE_WORDS_OMITTED
    match likeness:
        case Likeness.SAME:
            return _same(a, b) if bool(a.note) == bool(b.note) else Finding.TITLE_MAIN_ONLY
        case Likeness.MISTYPED:
            return Finding.TITLE_MISTYPED
        case Likeness.MAIN_ONLY:
            return Finding.TITLE_MAIN_ONLY
        case Likeness.SHORTENED:
            return _shortened(a, b)
        case Likeness.ONE_PART:
            return (
                Finding.TITLE_ONE_PART if _lacking(a, b) or _lacking(b, a) else Finding.TITLE_WITHIN
            )
        case Likeness.OTHER_SUBTITLE:
            return Finding.TITLE_OTHER_SUBTITLE if _reworded(a, b) else _similar(a, b)
        case Likeness.OTHER_PART:
            return Finding.TITLE_OTHER_PART
        case _:
            return _unlike(a, b, likeness)


def retold(a: Title, b: Title) -> bool:
    """Whether unequal titles may be two cataloguers' versions of one title page."""
    if _gathers(a, b) or _gathers(b, a) or (a.note and b.note and a.note != b.note):
        return False
    if not (a.part or b.part) and _numbers(a) != _numbers(b) and a.main != b.main:
        return False  # A sequel.
    return not (a.short and b.short) and (a.letters == b.letters or _reworded(a, b))


def _gathers(whole: Title, first: Title) -> bool:
    """`Harbour and other tales` holds more than `Harbour` does."""
    return bool(_AND_OTHERS.match(whole.main.removeprefix(f"{first.main} ")))


def _parts_differ(a: Title, b: Title) -> bool:
    return bool(a.part and b.part) and fuzz.ratio(a.part, b.part) < 90


def _same(a: Title, b: Title) -> Finding:
    length = min(len(a.whole), len(b.whole))
    if a.generic or b.generic:
        return Finding.TITLE_SAME_GENERIC
    if length < _SHORT:
        return Finding.TITLE_SAME_SHORT
    return Finding.TITLE_SAME_LONG if length >= _LONG else Finding.TITLE_SAME


def _shortened(a: Title, b: Title) -> Finding:
    if _numbers(a) != _numbers(b) and _reworded(a, b):
        return Finding.TITLE_NUMBER_OMITTED
    if a.whole.startswith(b.whole) or b.whole.startswith(a.whole):
        return Finding.TITLE_SHORTENED
    return Finding.TITLE_WORDS_OMITTED if _reworded(a, b) else _similar(a, b)


def _reworded(a: Title, b: Title) -> bool:
    """Whether one only adds words. Siblings in a series each have a word that the other lacks."""
    return not (_lacking(a, b) and _lacking(b, a))


def _unlike(a: Title, b: Title, likeness: Likeness) -> Finding:
    if not a.main or not b.main:
        return Finding.TITLE_DIFFERENT
    if a.part == b.part and _one_slip(a.main, b.main) and _reworded(a, b):
        return Finding.TITLE_MISTYPED_SHORT if a.short or b.short else Finding.TITLE_MISTYPED
    if a.whole.startswith(b.whole) or b.whole.startswith(a.whole):
        shorter = min(a, b, key=lambda each: len(each.whole))
        if len(shorter.whole) >= _CUT_OFF_FROM or shorter.rest:
            return Finding.TITLE_WITHIN if a.part == b.part else Finding.TITLE_ONE_PART
    if _within(a, b) or _within(b, a):
        only_adds = _reworded(a, b) and _numbers(a) == _numbers(b) and a.part == b.part
        return Finding.TITLE_WITHIN if only_adds else Finding.TITLE_SIMILAR
    if likeness is Likeness.SIMILAR or OSA.normalized_similarity(a.main, b.main) >= 0.7:
        return _similar(a, b)
    return Finding.TITLE_DIFFERENT


def _similar(a: Title, b: Title) -> Finding:
    shared = set(a.whole.split()).intersection(b.whole.split()) - SMALL_WORDS
    left, right = _lacking(a, b), _lacking(b, a)
    varied = any(
        all(any(_variant(word, other) for other in others[:_MOST_SEARCHED]) for word in words)
        for words, others in ((left, right), (right, left))
    )
    same_part = bool(a.part) == bool(b.part)
    if varied and same_part and len(shared) >= 3 and _numbers(a) == _numbers(b):
        return Finding.TITLE_VARIANT
    return Finding.TITLE_SIMILAR


def _variant(a: str, b: str) -> bool:
    """As `Mar` and `March` are, or `grey` and `gray`."""
    abbreviated = min(len(a), len(b)) >= 3 and (a.startswith(b) or b.startswith(a))
    return a[:2] == b[:2] and (abbreviated or fuzz.ratio(a, b) >= 75)


def _numbers(title: Title) -> set[str]:
    return {word for word in title.whole.split() if word.isdigit() or word in LETTER_NUMBERS}


def _one_slip(a: str, b: str) -> bool:
    left, right = a.split(), b.split()
    changed = [(x, y) for x, y in zip(left, right, strict=False) if x != y]
    return len(left) == len(right) and len(changed) == 1 and is_slip(*changed[0])


def _within(a: Title, b: Title) -> bool:
    words = set(a.main.split()) - SMALL_WORDS
    return len(words) > 1 and words.issubset(b.whole.split())


@lru_cache(maxsize=64)
def _lacking(a: Title, b: Title) -> tuple[str, ...]:
    """The telling words of the first title that the second lacks, counting repeats."""
    left, right = _word_counts(a), _word_counts(b)
    spare = [word for word, count in right.items() if count > left.get(word, 0)][:_MOST_SEARCHED]
    missing = (word for word, count in left.items() if count > right.get(word, 0))
    return tuple(
        word
        for word in missing
        if word not in SMALL_WORDS and not any(is_slip(word, other) for other in spare)
    )


@lru_cache(maxsize=1024)
def _word_counts(title: Title) -> Mapping[str, int]:
    return Counter(f"{title.whole} {title.note}".split())
