"""Codes, dates and numbers as a reader would have them."""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from ..ontology.countries import country_name
from ..ontology.descriptions import Carrier, Material
from ..ontology.entities import MatchGrade, SourceKind, TransactionKind
from ..ontology.item_details import Genre
from ..ontology.languages import language_name, two_letter_code
from ..ontology.roles import LABELS
from ..ontology.statuses import (
    HOLDER_WORDS,
    PLAIN_WORDS,
    CopyrightStatus,
    OrphanStatus,
    PublishingStatus,
)
from ..reasoning.copyright import JURISDICTIONS, jurisdiction_name
from ..reasoning.copyright.wording import day_text, year_text
from ..reasoning.phrases import listed
from ..workflow.record_formats.downloads import DOWNLOADS
from .charts import decade_columns
from .highlights import marked
from .item_wording import GENRE_WORDS, ITEM_FILTERS
from .timeline import timeline

FACET_NAMES = {
    "copyright": "Copyright",
    "publishing": "Publishing",
    "orphan": "Orphan status",
    "language": "Language",
    "decade": "Earliest edition",
    "country": "Country of publication",
    "source": "Source",
    "type": "Type",
    "genre": "Genre",
}
SORT_NAMES = {
    "relevance": "Best match",
    "title": "A to Z",
    "oldest": "Oldest",
    "newest": "Newest",
    "editions": "Most editions",
}

# Each tone has a shape as well as a colour. Only `free` may look like a green light.
_TONES: dict[str, str] = {
    CopyrightStatus.PUBLIC_DOMAIN: "free",
    OrphanStatus.NOT_RELEVANT: "free",
    CopyrightStatus.COPYRIGHT: "protected",
    OrphanStatus.PROBABLY_ORPHAN: "attention",
    OrphanStatus.NOT_ORPHAN: "present",
    PublishingStatus.ACTIVE: "present",
    PublishingStatus.NOT_ACTIVE: "absent",
}

_WORDS: dict[str, str] = {
    Carrier.OTHER: "Other form",
    Material.MUSIC: "Printed music",
    Material.MAP: "Map",
    Material.VIDEO: "Film or video",
    Material.IMAGE: "Picture",
    SourceKind.CATALOGUE: "Library catalogue",
    SourceKind.BOOKS_IN_PRINT: "Books in print",
    SourceKind.AUTHORITY: "Name authority file",
    TransactionKind.DILIGENT_SEARCH: "Diligent search",
    TransactionKind.DECISION: "Curator’s decision",
    TransactionKind.CLAIM_DECISION: "Decision on a claim",
    TransactionKind.STATUS_UPDATE: "Status update",
    TransactionKind.OUT_OF_COMMERCE: "Out-of-commerce notice or opt-out",
    MatchGrade.EXACT: "Exact",
    MatchGrade.PARTIAL: "Partial",
    MatchGrade.NONE: "No match in the registry",
}

_OTHER_SCRIPTS = frozenset(
    "am ar be bg bn el fa gu he hi hy ja ka kk km kn ko lo mk ml mr my ne pa ru sa si ta te th "
    "uk ur yi zh".split()
)
_BEYOND_LATIN = re.compile("[\u0370-\u1cff\u1f00-\u1fff\u2e80-\ud7ff]")


def facet_words(value: str, facet: str, source_names: Mapping[str, str] | None = None) -> str:
    if facet == "source":
        return (source_names or {}).get(value, value)
    if facet == "type":
        return value if value == Material.OTHER else _WORDS.get(value, value)
    if facet == "genre":
        return GENRE_WORDS[Genre(value)].name
    if facet == "country":
        return country_name(value)
    if facet == "language":
        return language_name(value)
    return f"{value}s" if facet == "decade" else PLAIN_WORDS[facet][value]


def language_tag(title: str, languages: tuple[str, ...]) -> str:
    """For `lang`, which picks the right font and voice. Empty where the language is not known."""
    tag = two_letter_code(languages[0]) if languages else ""
    romanised = tag in _OTHER_SCRIPTS and not _BEYOND_LATIN.search(title)
    return f"{tag}-Latn" if romanised else tag


def place(jurisdiction: str) -> str:
    """Its name inside a sentence."""
    name = jurisdiction_name(jurisdiction)
    return f"the {name}" if name.startswith(("European", "Netherlands", "United")) else name


def counted(number: int, singular: str, plural: str = "") -> str:
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"


def role_words(roles: Iterable[str]) -> str:
    return listed([LABELS.get(role, role) for role in roles])


FILTERS: dict[str, Callable[..., Any]] = {
    "counted": counted,
    "country": country_name,
    "day": day_text,
    "decade_columns": decade_columns,
    "facet_words": facet_words,
    "jurisdiction": jurisdiction_name,
    "language": language_name,
    "language_tag": language_tag,
    "lifespan": lambda text: re.sub(r"(?<=[\d?])-", "\u2013", text),
    "marked": marked,
    "moment": lambda moment: f"{day_text(moment)}, {moment:%H:%M %Z}",
    "number": "{:,}".format,
    "page_path": "/{}.html".format,
    "place": place,
    "roles": role_words,
    "tone": lambda status: _TONES.get(status, "unknown"),
    "words": lambda code: _WORDS.get(code, str(code)),
    "year": year_text,
    **ITEM_FILTERS,
}
GLOBALS = {
    "timeline": timeline,
    "DOWNLOADS": DOWNLOADS,
    "FACET_NAMES": FACET_NAMES,
    "GENRE_WORDS": GENRE_WORDS,
    "SORT_NAMES": SORT_NAMES,
    "HOLDER_WORDS": HOLDER_WORDS,
    "JURISDICTIONS": {code: jurisdiction_name(code) for code in JURISDICTIONS},
}
