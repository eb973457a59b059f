"""Comparing two titles: a slip or an omission is tolerated, a changed word or number is not."""

from enum import IntEnum

from rapidfuzz import fuzz
from rapidfuzz.distance import OSA

from .titles import TOLERANT_LETTERS, Title
from .words import SMALL_WORDS


class Likeness(IntEnum):
    """How two titles compare. From MAIN_ONLY upwards they agree."""

    OTHER_PART = 0
    DIFFERENT = 1
    SIMILAR = 2
    OTHER_SUBTITLE = 3
    ONE_PART = 4
    SHORTENED = 5
    MAIN_ONLY = 6
    MISTYPED = 7
    SAME = 8


def compare_titles(a: Title, b: Title) -> Likeness:
    if not a.main or not b.main:
        return Likeness.DIFFERENT
    if a.whole.replace(" ", "") == b.whole.replace(" ", ""):
        return Likeness.SAME
    if a.part and b.part and not _same_part(a.part, b.part):
        return Likeness.OTHER_PART
    likeness = _compare_wording(a, b)
    return min(likeness, Likeness.ONE_PART) if bool(a.part) != bool(b.part) else likeness


def _compare_wording(a: Title, b: Title) -> Likeness:
    left, right = sorted((f"{a.main} {a.rest}".strip(), f"{b.main} {b.rest}".strip()))
    if left.replace(" ", "") == right.replace(" ", ""):
        return Likeness.SAME
    if _mistyped(left, right):
        return Likeness.MISTYPED
    if a.letters == b.letters or _mistyped(a.main, b.main):
        if not a.rest or not b.rest or _begins(a.rest, b.rest):
            return Likeness.MAIN_ONLY
        if _omits_words(a.rest, b.rest):
            return Likeness.SHORTENED
        return _unless_numbered(left, right, Likeness.OTHER_SUBTITLE)
    if _begins(left, right) or _begins_with_main(a, b) or _begins_with_main(b, a):
        next_word = right.removeprefix(left).split()[0]
        sequel = next_word.isdigit() and len(next_word) < 3
        return Likeness.ONE_PART if sequel else Likeness.SHORTENED
    if not (a.short and b.short) and _omits_words(left, right):
        return Likeness.SHORTENED
    if fuzz.ratio(left, right, score_cutoff=75):
        return _unless_numbered(left, right, Likeness.SIMILAR)
    return Likeness.DIFFERENT


def _begins_with_main(a: Title, b: Title) -> bool:
    return not a.short and b.main.startswith(f"{a.main} ") and not b.rest


def _omits_words(a: str, b: str) -> bool:
    """Whether one text only leaves out words of the other, where a sibling would change some."""
    left, right = (set(text.split()) - SMALL_WORDS for text in (a, b))
    only_left, only_right = left - right, right - left
    if len(left & right) < 3 or min(len(only_left), len(only_right)) > 2:
        return False
    return any(
        all(any(is_slip(word, other) for other in others) for word in words)
        for words, others in ((only_left, only_right), (only_right, only_left))
    )


def _begins(a: str, b: str) -> bool:
    return f"{a} ".startswith(f"{b} ") or f"{b} ".startswith(f"{a} ")


def _mistyped(a: str, b: str) -> bool:
    """Whether the texts differ only by a slip in a long word, or by a small word."""
    if min(len(a), len(b)) < TOLERANT_LETTERS or not fuzz.ratio(a, b, score_cutoff=88):
        return False
    left, right = ([w for w in text.split() if w not in SMALL_WORDS] for text in (a, b))
    if len(left) != len(right):
        return "".join(left) == "".join(right)
    return all(x == y or is_slip(x, y) for x, y in zip(left, right, strict=True))


def is_slip(a: str, b: str) -> bool:
    # A changed letter often makes another word (micro, macro); a lost or swapped one seldom does.
    if OSA.distance(a, b, score_cutoff=1) > 1 or max(len(a), len(b)) < 5 or not (a + b).isalpha():
        return False
    return len(a) != len(b) or sorted(a) == sorted(b) or (len(a) > 5 and a[:2] == b[:2])


def _unless_numbered(a: str, b: str, likeness: Likeness) -> Likeness:
    left, right = _numbers(a), _numbers(b)
    return Likeness.OTHER_PART if left - right and right - left else likeness


def _same_part(a: str, b: str) -> bool:
    left, right = _numbers(a), _numbers(b)
    if left and right and left != right:
        return False
    return _begins(a, b) or _begins(a[::-1], b[::-1]) or _mistyped(a, b)


def _numbers(text: str) -> set[str]:
    return {word for word in text.split() if word.isdigit()}
