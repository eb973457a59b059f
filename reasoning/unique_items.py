"""Archival units and objects, which only an identifier of the item itself shows to be one.

Their titles say little: a finding aid has hundreds of units called "Correspondence".
"""

from msgspec import Struct

from ..ontology.descriptions import Description
from ..ontology.item_details import Placing
from .articles.findings import Finding
from .articles.identifiers import compare_identifiers, own_identifiers
from .articles.titles import article_title, sibling, wording
from .grouping import Grouper, GroupingRule, partition
from .matching.verdicts import Comparison, Grade, agreement, comparison, probability
from .text import fold

_PRIOR = -6.0


class UniqueProfile(Struct, frozen=True):
    identifiers: tuple[str, ...]
    title: str
    languages: tuple[str, ...]
    reference_code: str
    parent: str
    order: int


def _profile(item: Description) -> UniqueProfile:
    placing = (item.details and item.details.placing) or Placing()
    place = fold(placing.reference_code), placing.parent, placing.order
    return UniqueProfile(own_identifiers(item.identifiers), item.full_title, item.languages, *place)


def compare_unique(a: UniqueProfile, b: UniqueProfile) -> Comparison:
    numbers = compare_identifiers(a.identifiers, b.identifiers)
    shared = numbers is Finding.IDENTIFIER_SHARED
    objected = _contradiction(a, b) or ("" if shared else "No identifier of the item is shared.")
    chance = probability(_PRIOR, [numbers], objected, shared)
    return comparison(_PRIOR, chance, {"identifiers": numbers}, objected)


def _contradiction(a: UniqueProfile, b: UniqueProfile) -> str:
    """The parts of a collection may each be given the identifier of the whole."""
    if (numbers := compare_identifiers(a.identifiers, b.identifiers)).limit:
        return numbers.reason
    if a.reference_code and b.reference_code:
        return "The reference codes differ." if a.reference_code != b.reference_code else ""
    if a.parent and a.parent == b.parent and a.order != b.order:
        return "They are two parts of one whole."
    titles = article_title(a.title), article_title(b.title)
    translated = a.languages and b.languages and a.languages != b.languages
    if not translated and wording(*titles) is Finding.TITLE_DIFFERENT:
        return Finding.TITLE_DIFFERENT.reason
    return Finding.OTHER_PART.reason if sibling(*titles) is Finding.OTHER_PART else ""


_RULE = GroupingRule[UniqueProfile](
    keys=lambda item: item.identifiers,
    link=lambda a, b: compare_unique(a, b).grade is Grade.EXACT,
    conflict=lambda a, b: bool(_contradiction(a, b)),
    order=repr,
)

UNIQUE_ITEMS: Grouper[Description, UniqueProfile] = Grouper(
    profile=_profile,
    keys=_RULE.keys,
    group=lambda members: partition(members, _RULE),
    explain=lambda a, b: agreement(compare_unique(a, b)),
)
