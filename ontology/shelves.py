"""The journals, collections and subjects under which things are browsed, and their order there."""

import re
import unicodedata
from enum import StrEnum

from .descriptions import Description

_KEY_LENGTH = 150
_ACCENTS = re.compile("[\u0300-\u036f]")
_BETWEEN_WORDS = re.compile(r"[\s\x00-\x22$-*,-/:-@\[-`{-\xbf\u2000-\u206f\ud800-\udfff]+")
_ROMAN = re.compile("(?=.)c{0,3}(xc|xl|l?x{0,3})(ix|iv|v?i{0,3})")
_NUMERALS = {"i": 1, "v": 5, "x": 10, "l": 50, "c": 100}


class Shelf(StrEnum):
    JOURNAL = "journal"
    VOLUME = "volume"
    ISSUE = "issue"
    COLLECTION = "collection"
    SUBJECT = "subject"
    WHOLE = "whole"
    """The unit above, in a finding aid."""


def shelf_key(name: str) -> str:
    """Case, accents and punctuation make no other shelf, but C++ is not C."""
    plain = name if name.isascii() else _ACCENTS.sub("", unicodedata.normalize("NFKD", name))
    return _BETWEEN_WORDS.sub("-", plain.casefold())[:_KEY_LENGTH].strip("-")


def names_on(shelf: Shelf, book: Description) -> dict[str, str]:
    """By their keys."""
    details = book.details
    container = details and details.container
    if shelf is Shelf.SUBJECT:
        names = [*book.subjects, *(each.text for each in (details.keywords if details else ()))]
    elif shelf is Shelf.COLLECTION:
        names = details.collections if details else ()
    elif container:
        parts = {Shelf.JOURNAL: container.title, Shelf.VOLUME: container.volume}
        names = [(parts | {Shelf.ISSUE: container.issue}).get(shelf, "")]
    else:
        names = []
    found: dict[str, str] = {}
    for name in names:
        found.setdefault(shelf_key(name), name)
    found.pop("", None)
    return found


def in_sequence(number: str, *, roman_first: bool = False) -> str:
    """Sorts 9 before 10, and what has no number last. Roman pages come before the others."""
    key = shelf_key(number)[:40]
    if _ROMAN.fullmatch(key):
        values = [_NUMERALS[letter] for letter in key]
        pairs = zip(values, [*values[1:], 0], strict=True)
        key = f"{'#' * roman_first}{sum(-a if a < b else a for a, b in pairs)}"
    return re.sub("[0-9]+", lambda digits: digits[0].zfill(10), key) or "~"


def place_on_shelf(book: Description) -> str:
    """By volume, issue and page or, in a finding aid, by its order."""
    details = book.details
    container, placing = details and details.container, details and details.placing
    parts = [in_sequence(str(placing.order) if placing else "")]
    if container:
        page = in_sequence(container.first_page, roman_first=True)
        parts = [in_sequence(container.volume), in_sequence(container.issue), page, *parts]
    return " ".join(parts)
