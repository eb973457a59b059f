"""The journal or book that an article is part of."""

import re

from ...ontology.item_details import Container

_PAGES = re.compile(r"(?:pp?\. ?|S\. ?)?([\w.:]{1,20})(?: ?[-–—]+ ?([\w.:]{1,20}))?")
_RANGE = r"(?:pp?\. ?|S\. ?)?(?P<pages>\w{0,2}\d+(?: ?[-–]+ ?\w{0,2}\d+)?)"
_YEAR = r"\(\d{4}[\d-]{0,6}\)"
# As Rightsgraph, Open Journal Systems, German libraries, and Zenodo and most others write it.
_CITATIONS = [
    re.compile(rf"(?P<title>.+?){rest}\.?", re.IGNORECASE)
    for rest in (
        r"(?=, (?:vol|no|p)\. )(?:, vol\. (?P<volume>[^,]+))?(?:, no\. (?P<issue>[^,]+))?"
        r"(?:, p\. (?P<pages>\S+))?",
        rf"[;,] Vol\.? ?(?P<volume>\w+),?(?: No?\.? ?(?P<issue>[\w/-]+))?[^;]*(?:; {_RANGE})?",
        rf",? (?P<volume>\d+) ?{_YEAR} ?(?P<issue>[\d/-]+)?[,:] {_RANGE}",
        rf",? (?P<volume>[\d/]+)(?: ?\((?P<issue>[^()]+)\))?(?:[,:] ?{_RANGE})?(?:,? {_YEAR})?",
        rf"(?:, {_RANGE})?, {_YEAR}",
    )
]
_LONGEST = 500


def page_range(pages: str) -> tuple[str, str]:
    found = _PAGES.match(pages)
    return (found[1], found[2] or "") if found else ("", "")


def cited_container(citation: str) -> Container | None:
    """From text such as `Cell Reports, 42(10), 16-23`, if it has that shape."""
    for pattern in _CITATIONS if len(citation) <= _LONGEST else ():
        if found := pattern.fullmatch(citation):
            parts = found.groupdict("")
            first, last = page_range(parts["pages"])
            return Container(
                title=re.sub(r", ISSN \S+$", "", parts["title"]),
                volume=parts.get("volume", ""),
                issue=parts.get("issue", ""),
                first_page=first,
                last_page=last,
            )
    return None
