"""Works of one first author with like titles, which a search should look at together.

Likeness is judged for one pair at a time and joins nothing, so it can be loose without chaining.
"""

from collections.abc import Sequence

from ...ontology.descriptions import Description
from ...ontology.roles import AUTHOR
from ..matching.likeness import is_slip
from ..matching.people import credits_of, in_role, same_agent
from ..matching.titles import Title, title_of
from ..matching.words import SMALL_WORDS
from ..search_words import query_words
from .slips import one_slip_apart

ALIKE = 0.7
_DECAY = 0.7
"""Each word of a title weighs this much of the one before."""


def likeness(a: Description, b: Description) -> float:
    """From 0 to 1; the works are alike from `ALIKE` upwards."""
    left, right = (in_role(credits_of(each), AUTHOR) for each in (a, b))
    if not left or not right or not same_agent(left[0], right[0]):
        return 0
    return _title_likeness(title_of(a), title_of(b))


def search_words(work: Description) -> tuple[Sequence[str], Sequence[str]]:
    """What a like work is looked up by: its author's surname and its title's first word."""
    authors = [each.name for each in work.contributors if each.name and AUTHOR in each.roles]
    words = [word for word in _telling_words(title_of(work)) if not word.isdigit()]
    if not (authors and words):
        return (), ()
    return query_words(authors[0].partition(",")[0]), query_words(words[0])


def _title_likeness(a: Title, b: Title) -> float:
    left, right = _telling_words(a), _telling_words(b)
    if not left or not right:
        return 0
    if a.generic or b.generic or min(len(left), len(right)) == 1:
        # "Teatro" begins many titles that have nothing else to do with it.
        return float(a.main == b.main or one_slip_apart(a, b))
    return (_share_found(left, right) + _share_found(right, left)) / 2


def _telling_words(title: Title) -> list[str]:
    return [word for word in title.main.split() if word not in SMALL_WORDS]


def _share_found(words: list[str], others: list[str]) -> float:
    weights = [_DECAY**place for place in range(len(words))]
    found = (word in others or any(is_slip(word, other) for other in others) for word in words)
    return sum(weight for weight, hit in zip(weights, found, strict=True) if hit) / sum(weights)
