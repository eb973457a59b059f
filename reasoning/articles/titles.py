"""An article's title: its wording, and what marks it as a part, a notice or a regular column."""

import re
from functools import lru_cache

from msgspec import Struct
from rapidfuzz import fuzz

from ..matching.likeness import Likeness, compare_titles
from ..matching.titles import Title, parse_title
from ..matching.words import LETTER_NUMBERS, NUMBERS, SMALL_WORDS
from ..text import fold
from .findings import Finding

_LONGEST = 400
_LONG_WORDS = 4
_RUN = 32
_STEM = 6
_RECURRING = SMALL_WORDS | frozenset(
    "and editorial editorials editor editors guest chair chairs president message note notes "
    "letter letters foreword preface introduction afterword book books review reviews received "
    "column corner news notices announcement announcements calendar events obituary obituaries "
    "memoriam contents table index author authors subject front back matter cover title page "
    "board erratum errata corrigendum corrigenda correction corrections reply comment comments "
    "discussion correspondence abstracts problems solutions keynote address invited talk welcome "
    "special issue this section acknowledgments acknowledgements reviewers referees call papers "
    "report annual meeting minutes volume new recent publications brief short untitled "
    "vorwort einleitung buchbesprechungen besprechungen rezensionen mitteilungen nachruf inhalt "
    "avant propos comptes compte rendus rendu chronique sommaire necrologie bibliographie "
    "presentacion resenas recensioni premessa notizie".split()
)
_OCCASIONAL = frozenset("guest keynote invited special welcome obituary memoriam nachruf".split())
"""Many people write these, but one person seldom writes two in a year."""
_NOTICES = {
    "correction": r"(?:errat(?:um|a)|corrigend(?:um|a)|berichtigung|rectificatif)\b"
    r"|(?:author |publisher )?corrections?(?: to\b| for [\"“']|\s*[:.\"“]|\W*$)",
    "retraction": r"retraction(?: note| notice| of [\"“']|\s*[:.]|\W*$)|expression of concern",
    "addendum": r"(?:addend(?:um|a)|supplement to|nachtrag)\b",
    "reply": r"(?:in |an? |the )?(?:authors?['’]?s?['’]? )?(?:reply|rejoinder|response)"
    r"(?: to\b|\s*:|\W*$)",
    "comment": r"(?:an? )?(?:comments?|commentary|discussion)(?: on\b| of\b|\s*:|\W*$)|re:",
}
_NOTICE = {
    kind: re.compile(rf"^\W*(?:{words})|(?:[:.(\[—–]|\s-)\s*(?:{words})", re.IGNORECASE)
    for kind, words in _NOTICES.items()
}
_PART = re.compile(
    r"\b(?:part|pt|partie|teil|parte)\b\.?\s*(\d{1,2}|[ivx]{1,5}|[a-d]|one|two|three|four)\b"
    r"|(?<=[\s(])([ivx]{1,5})(?=\s*(?:$|[:)—–]|\.\s*$))|[.,:;]\s+([ivx]{1,5})\s*\.\s",
    re.IGNORECASE,
)
_FORMS = "tutorial|panel|demo|demonstration|poster|keynote|invited (?:talk|paper)|book review"
_LABEL = re.compile(
    rf"\([^()]*\)|^(?:{_FORMS}|retracted(?: article)?)\s*:|[-:]\s*(?:an? )?(?:{_FORMS})\W*$",
    re.IGNORECASE,
)


class ArticleTitle(Struct, frozen=True):
    parsed: Title
    letters: str
    """All of it but the number of its part, folded and without spaces."""
    bare: str
    """The same, without labels such as `(extended abstract)`."""
    words: tuple[str, ...]
    parts: tuple[str, ...]
    notices: tuple[str, ...]
    recurring: bool

    @property
    def long(self) -> bool:
        return len(self.words) >= _LONG_WORDS


@lru_cache(maxsize=16384)
def article_title(text: str) -> ArticleTitle:
    text = text[:_LONGEST]
    numerals = ("".join(groups).lower() for groups in _PART.findall(text))
    wording = _PART.sub(" ", text)
    words = fold(wording).split()
    return ArticleTitle(
        parse_title(wording),
        "".join(words),
        fold(_LABEL.sub(" ", wording)).replace(" ", ""),
        tuple(dict.fromkeys(word for word in words if word not in SMALL_WORDS and word != "and")),
        tuple(NUMBERS.get(each) or LETTER_NUMBERS.get(each, each) for each in numerals),
        tuple(kind for kind, pattern in _NOTICE.items() if pattern.search(text)),
        all(word in _RECURRING or word.isdigit() for word in words),
    )


def sibling(a: ArticleTitle, b: ArticleTitle) -> Finding:
    """What tells an article from another that repeats its title."""
    if a.notices != b.notices:
        return Finding.NOTICE_AND_ARTICLE
    if a.parts != b.parts:
        return Finding.OTHER_PART if a.parts and b.parts else Finding.ONE_PART
    left, right = (set(each.words) for each in (a, b))
    if left != right and all(word.isdigit() for word in left ^ right):
        return Finding.OTHER_PART if left - right and right - left else Finding.ONE_PART
    return Finding.UNMARKED


def wording(a: ArticleTitle, b: ArticleTitle) -> Finding:
    if not a.letters or not b.letters:
        return Finding.ABSENT
    short, long = sorted((a, b), key=lambda each: (len(each.letters), each.letters, each.words))
    if short.recurring and long.recurring:
        if short.letters not in long.letters:
            return Finding.TITLE_DIFFERENT
        regular = _OCCASIONAL.isdisjoint(short.words)
        return Finding.TITLE_RECURRING if regular else Finding.TITLE_COMMON
    likeness = compare_titles(short.parsed, long.parsed)
    if a.letters == b.letters:
        return Finding.TITLE_SAME_LONG if short.long else Finding.TITLE_SAME
    if not short.recurring:
        if likeness >= Likeness.MISTYPED and short.parsed.note == long.parsed.note:
            return Finding.TITLE_MISTYPED if short.long else Finding.TITLE_MISTYPED_SHORT
        if a.bare and a.bare == b.bare and a.bare in (a.letters, b.letters):
            return Finding.TITLE_LABELLED
        if likeness >= Likeness.MAIN_ONLY and long.letters.startswith(short.letters):
            return Finding.TITLE_MAIN_ONLY
    return _loosely(short, long)


def _loosely(short: ArticleTitle, long: ArticleTitle) -> Finding:
    if fuzz.ratio(short.letters, long.letters) >= 92 or (short.bare and short.bare == long.bare):
        return Finding.TITLE_NEAR
    bare = min(short.bare or short.letters, long.bare or long.letters, key=lambda s: (len(s), s))
    if fuzz.partial_ratio(short.letters, long.letters) >= 92 or (
        len(bare) >= _RUN * 3 // 4 and bare in short.bare and bare in long.bare
    ):
        return Finding.TITLE_WITHIN_LONG if short.long else Finding.TITLE_WITHIN
    if _share_a_run(short.letters, long.letters):
        return Finding.TITLE_RUN
    least, most = sorted((_share_found(short, long), _share_found(long, short)))
    if most == 1 and len(short.words) > 1:
        return Finding.TITLE_WORDS_OMITTED
    if least + most >= 1.4:
        return Finding.TITLE_SIMILAR
    return Finding.TITLE_LOOSE if least + most >= 0.9 else Finding.TITLE_DIFFERENT


def _share_a_run(a: str, b: str) -> bool:
    """As where a citation's title begins with its authors and is cut short."""
    length = max(_RUN, len(a) * 3 // 5)
    return any(a[at : at + length] in b for at in range(len(a) - length + 1))


def _share_found(title: ArticleTitle, other: ArticleTitle) -> float:
    """Scanning runs words together and garbles letters, so they are sought in the other's text."""
    found = sum(
        word in other.words
        or (len(word) > _STEM and word[:_STEM] in other.letters)
        or (len(word) > 3 and bool(fuzz.partial_ratio(word, other.letters, score_cutoff=85)))
        for word in title.words
    )
    return found / len(title.words) if title.words else 0
