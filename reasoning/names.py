"""Whether two personal names can be one person's, and how alike they are."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from rapidfuzz.distance import JaroWinkler

from .name_parts import Name, display_name, forenames_agree, parse_name, plain_spelling

__all__ = [
    "Name",
    "display_name",
    "look_alikes",
    "name_similarity",
    "names_compatible",
    "parse_name",
    "plain_spelling",
]

_SURNAME_WEIGHT = 0.65
_UNSTEADY = str.maketrans("", "", "ae ")
"""All that `plain_spelling` and the joining of words can drop."""


def names_compatible(a: Name, b: Name) -> bool:
    """Whether nothing in the two names tells them apart. That alone never makes them one person."""
    if not a.surname or not b.surname or _distinguished(a, b):
        return False
    if plain_spelling(a.written) == plain_spelling(b.written) and a.inverted != b.inverted:
        return True
    a, b = _aligned(a, b)
    surnames_agree = _same_surname(a, b) or _second_surname_dropped(a, b)
    return surnames_agree and forenames_agree(a.forenames, b.forenames)


def look_alikes(name: str, others: Iterable[str]) -> Iterator[str]:
    """A quick sieve, for lists of thousands, that lets every compatible name through."""
    surname, whole = _outline(name)
    for other in others:
        its_surname, its_whole = _outline(other)
        if surname in its_surname or its_surname in surname or whole == its_whole:
            yield other


@lru_cache(maxsize=16384)
def _outline(text: str) -> tuple[str, str]:
    name = parse_name(text)
    return name.surname.translate(_UNSTEADY), name.written.translate(_UNSTEADY)


def name_similarity(a: Name, b: Name) -> float:
    """From 0 to 1 by Jaro-Winkler, the surname weighing most. Only equal names score 1."""
    if not a.surname or not b.surname:
        return 0.0
    if a.written == b.written and a.inverted != b.inverted and not _distinguished(a, b):
        return 1.0
    a, b = _aligned(a, b)
    surnames = 1.0 if _same_surname(a, b) else _likeness(a.surname, b.surname)
    score = _SURNAME_WEIGHT * surnames + (1 - _SURNAME_WEIGHT) * _forename_likeness(a, b)
    return score * 0.8 if _distinguished(a, b) else score


def _distinguished(a: Name, b: Name) -> bool:
    pair = {a.distinction, b.distinction}
    return len(pair) == 2 and "" not in pair and pair != {"ii", "jr"}


def _aligned(a: Name, b: Name) -> tuple[Name, Name]:
    return _with_surname_of(a, b), _with_surname_of(b, a)


def _with_surname_of(name: Name, other: Name) -> Name:
    """Divide a name where the other's compound surname shows it to divide."""
    if other.surname.count(" ") <= name.surname.count(" "):
        return name
    wanted = plain_spelling(other.surname.replace(" ", ""))
    surname = f"{name.particles} {name.surname}"
    for place in reversed(range(len(name.forenames))):
        surname = f"{name.forenames[place].rstrip('.')} {surname}"
        if plain_spelling(surname.replace(" ", "")) == wanted:
            return name._replace(surname=other.surname, forenames=name.forenames[:place])
    return name


def _same_surname(a: Name, b: Name) -> bool:
    if a.surname == b.surname:
        return True
    left, right = (
        {plain_spelling((start + name.surname).replace(" ", "")) for start in ("", name.particles)}
        for name in (a, b)
    )
    return not left.isdisjoint(right)


def _second_surname_dropped(a: Name, b: Name) -> bool:
    """As in Miguel de Cervantes for Cervantes Saavedra. Initials are too little to go on."""
    short, long = sorted((a.surname, b.surname), key=len)
    spelled_out = bool(a.forenames) and a.forenames[0][-1] != "."
    return spelled_out and a.forenames == b.forenames and long.startswith(f"{short} ")


def _forename_likeness(a: Name, b: Name) -> float:
    if a.forenames == b.forenames:
        return 1.0
    if not a.forenames or not b.forenames:
        return 0.6
    if forenames_agree(a.forenames, b.forenames):
        return 0.9
    if a.forenames[0][0] != b.forenames[0][0] and "." in (a.forenames[0][-1], b.forenames[0][-1]):
        return 0.0
    return 0.85 * _likeness(" ".join(a.forenames), " ".join(b.forenames))


def _likeness(a: str, b: str) -> float:
    return JaroWinkler.similarity(*sorted((a, b)))
