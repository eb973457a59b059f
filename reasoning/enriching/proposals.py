"""What enrichment would make of a description's dates, languages and places."""

from collections.abc import Callable
from functools import partial

from msgspec.structs import replace

from ...ontology.descriptions import Description
from ...ontology.edits import Entries, Entry, Finding
from ...ontology.languages import language_code, language_name
from .dates import read_date
from .doubt import Unclear
from .fields import FIELDS, plain
from .languages import WORDLESS, read_languages
from .places import Gazetteer, choose_place

Outcome = tuple[Entries, str, str]
"""The values in place of one, those in words, and the reason. With no words, nothing is new."""


def proposals(
    book: Description, named: Gazetteer
) -> dict[str, tuple[Entries, tuple[Finding, ...]]]:
    """For each field that enrichment looks at, its values and what was found."""
    rules = {
        "dates": partial(_date, book),
        "languages": partial(_language, book),
        "places": partial(_place, named),
    }
    return {name: _through(rule, FIELDS[name].read(book)) for name, rule in rules.items()}


def _through(
    rule: Callable[[Entry], Outcome], given: Entries
) -> tuple[Entries, tuple[Finding, ...]]:
    entries: list[Entry] = []
    findings = []
    for entry in given:
        try:
            made, result, reason = rule(entry)
        except Unclear as doubt:
            made, result, reason = (entry,), "", str(doubt)
        entries += made
        if reason:
            findings.append(Finding(value=entry.text, result=result, reason=reason))
    return tuple(dict.fromkeys(entries)), tuple(findings)


def _date(book: Description, entry: Entry) -> Outcome:
    if not (book.details and book.details.dates):
        return (entry,), "", ""
    edtf = read_date(entry.text).edtf
    if edtf == entry.text or entry.text.startswith(f"{edtf}T"):
        return (entry,), "", ""
    return plain([edtf]), edtf, "The same date in the Extended Date/Time Format."


def _language(book: Description, entry: Entry) -> Outcome:
    if entry.text in (*book.languages, WORDLESS):
        return (entry,), "", ""
    codes = read_languages(entry.text)
    is_tag = len(entry.text.replace("_", "-").partition("-")[0]) <= 3
    if is_tag and language_code(entry.text) in book.languages:
        return (entry,), "", ""
    names = " and ".join(map(language_name, codes))
    return plain(codes), "; ".join(codes), f"ISO 639-2 for {names}."


def _place(named: Gazetteer, entry: Entry) -> Outcome:
    if entry.identifiers:
        return (entry,), "", ""
    place, reason = choose_place(entry, named)
    linked = replace(entry, identifiers=place.identifiers)
    if entry.latitude is None:
        linked = replace(linked, latitude=place.latitude, longitude=place.longitude)
    return (linked,), "; ".join(place.identifiers), reason
