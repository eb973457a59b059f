"""Telling the authors, title and numbers apart in a citation that is only a line of text."""

import re
from typing import NamedTuple

LONGEST = 1000
"""Characters of a citation that are read."""

_LABEL = re.compile(
    r"^\W*(?:\[[^\]]{1,12}\]|\d{1,4}[.)]?(?!\d))?\s*(?:(?:cfr?|see|vgl)\b\.?)?\W*", re.I
)
_BROKEN_WORD = re.compile(r"(?<=[^\W\d_])[-¬] (?=[^\W\d_])")
_ADDRESS = re.compile(r"(?:https?://|\bdoi:|\barxiv:|\b10\.\d{4,}/)\s*\S+", re.I)
_PAGES = re.compile(r"\b(?:pp?|cc?|pag+|S)\.\s*\d+(?:\s*[-–]+\s*\d+)?")
_YEAR = re.compile(r"(?<![\d–-])(1[4-9]\d\d|20\d\d)[a-z]?(?!\d|[–-]+\d{4})")
_INITIALS = re.compile(r"-?(?:[^\W\d_]{1,2}\.-?)+|[A-Z]{1,3}")
# A stop after an initial ends nothing.
_BREAK = re.compile(r"[,;:()\[\]“”«»\"]|(?<=\w{3})[.?!](?!\w)")
_QUOTED = re.compile(r"[“«\"]([^“”«»\"]{12,})[”»\"]")
_TITLE_END = re.compile(r"[,;(\[“«\"]|(?<=\w{2})[.?!](?!\w| [IVX]{1,4}[.,])")
_CONTAINED = re.compile(r"[,.»”\"] ?(?:in|dans|en)\b", re.I)
_OPENING = 160
_JOINERS = frozenset("and & et und e y al al. jr jr. ed ed. eds eds. hrsg".split())
_PARTICLES = frozenset("van von de der den di da del della la le du dos ten ter".split())


class Parts(NamedTuple):
    names: str
    title: str
    """Its opening, where it has a comma or a stop inside."""
    rest: str

    @property
    def opening(self) -> str:
        """Where the names and the title must be, even if they were not told apart well."""
        return _CONTAINED.split(f"{self.names} {self.title}{self.rest}"[:_OPENING])[0]


def parts_of(citation: str) -> Parts:
    text = _BROKEN_WORD.sub("", _ADDRESS.sub(" ", citation[:LONGEST]))
    text = _LABEL.sub("", " ".join(text.split()), count=1)
    start = _end_of_names(text)
    after = text[start:].lstrip(" ,;:.()[]")
    if quoted := _QUOTED.match(after):
        return Parts(text[:start], quoted[1].strip(" ,."), after[quoted.end() :])
    end = _TITLE_END.search(after, 1)
    cut = end.start() if end else len(after)
    return Parts(text[:start], after[:cut].strip(), after[cut:])


def years_in(text: str) -> list[int]:
    return [int(year) for year in _YEAR.findall(_PAGES.sub(" ", text))]


def _end_of_names(text: str) -> int:
    """Names, and a year among them, run until the first stretch that reads as words."""
    marks = list(_BREAK.finditer(f"{text},"))
    starts = [0, *(mark.end() for mark in marks)]
    stretches = [text[start : mark.start()] for start, mark in zip(starts, marks, strict=False)]
    for at, stretch in enumerate(stretches):
        start, before = starts[at], stretches[at - 1].split() if at else []
        if at and text[start - 1] in '“«":':
            return start - 1
        words, after = stretch.split(), "".join(stretches[at + 1 : at + 2]).split()
        spelt = _spelt(words)
        # Titles have capitals too, so a later name must show itself by initials or by its place.
        expected = (
            not (at and spelt)
            or any(_is_initials(word) or word in ("and", "&") for word in words)
            or (at == 1 and len(before) == len(words) == 1)
            or (len(spelt) == 1 and any(map(_is_initials, after[:1])))
        )
        most = 4 if {"and", "&"} & set(words) else 3
        if not (expected and len(spelt) <= most and all(map(_is_capitalised, spelt))):
            return start + _leading_names(stretch, after_surname=bool(at))
    return 0


def _spelt(words: list[str]) -> list[str]:
    """Those that are not initials, years or the small words between names."""
    spelt = (w for w in words if not (_is_initials(w) or w.lower() in _JOINERS | _PARTICLES))
    return [word for word in spelt if not _YEAR.fullmatch(word.strip("."))]


def _is_capitalised(word: str) -> bool:
    return word.lstrip("d'’")[:1].isupper()


def _leading_names(stretch: str, *, after_surname: bool) -> int:
    """As in `Lane, F. C. Venice and history` and `Lane FC. Venice and history`."""
    end = 0
    for place, word in enumerate(re.finditer(r"\S+", stretch)):
        if _is_initials(word[0]) and word[0].endswith("."):
            end = word.end()
        elif end or place >= 2 - after_surname:
            break
    return end


def _is_initials(word: str) -> bool:
    return bool(_INITIALS.fullmatch(word)) and word.lstrip("-")[0].isupper()
