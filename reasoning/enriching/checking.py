"""Checking what a person gives for a field, and putting it in the registry's spelling."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from datetime import date
from hashlib import blake2b

from msgspec import json
from msgspec.structs import asdict, replace

from ...ontology.countries import country_code
from ...ontology.descriptions import Material
from ...ontology.edits import Entries, Entry
from ...ontology.identifiers import identifier, recognise
from ...ontology.roles import AUTHOR, LABELS
from ...ontology.web_addresses import web_address
from ..life_dates import parse_life_dates
from .dates import read_date
from .doubt import Unclear
from .fields import FIELDS
from .languages import language_tag, read_languages

MOST_ENTRIES = 5_000
LONGEST_TEXT = 2_000
LONGEST_ABSTRACT = 50_000
_YEARS_AHEAD = 5
_NOT_TEXT = re.compile("[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff]")
_NEEDED = ("titles", "material")


def checked(name: str, given: Iterable[Entry], known: Entries) -> Entries:
    """Raises `Unclear`. Values that the field already has pass as they are, whatever they are."""
    field, kept = FIELDS[name], {_tidy(entry): entry for entry in known}
    entries = [entry for entry in map(_tidy, given) if entry.text]
    if len(entries) > (most := 1 if field.single else MOST_ENTRIES):
        raise Unclear(f"It takes at most {most:,} value{'s' * (most > 1)}.")
    if not entries and name in _NEEDED:
        raise Unclear("It cannot be empty.")
    numbers = {each for entry in known for each in entry.identifiers}
    return tuple(dict.fromkeys(kept.get(e) or _checked(name, e, numbers) for e in entries))


def version_of(entries: Iterable[Entry]) -> str:
    """The same for values that differ only in what a form does to white space."""
    tidied = [replace(e, text=" ".join(e.text.split())) for e in map(_tidy, entries) if e.text]
    return blake2b(json.encode(tidied), digest_size=8).hexdigest()


def _tidy(entry: Entry) -> Entry:
    lines = (" ".join(line.split()) for line in entry.text.strip().splitlines())
    text = unicodedata.normalize("NFC", "\n".join(lines))
    return replace(entry, text=text, dates=entry.dates.strip(), language=entry.language.strip())


def _checked(name: str, entry: Entry, known_identifiers: set[str]) -> Entry:
    for cell, value in asdict(entry).items():
        if cell not in ("text", *FIELDS[name].cells) and value not in (None, False, "", ()):
            raise Unclear(f"Its values have no {cell}.")
    if len(entry.text) > (most := LONGEST_ABSTRACT if name == "abstracts" else LONGEST_TEXT):
        raise Unclear(f"A value can have {most:,} characters at most.")
    if _NOT_TEXT.search(entry.text + entry.dates):
        raise Unclear("A value cannot hold control characters.")
    text = entry.text if name == "abstracts" else " ".join(entry.text.split())
    try:
        _require_on_earth(entry.latitude, entry.longitude)
        return replace(
            entry,
            text=_TEXTS.get(name, str)(text),
            language=entry.language and _tag(entry.language),
            roles=tuple(map(_role, entry.roles)) or (AUTHOR,) * (name == "contributors"),
            dates=entry.dates and _life(entry.dates),
            identifiers=tuple(
                i if i in known_identifiers else _identifier(i) for i in entry.identifiers
            ),
        )
    except Unclear as doubt:
        raise Unclear(f"“{entry.text[:60]}”: {doubt}") from None


def _found(value: str | None, advice: str) -> str:
    if not value:
        raise Unclear(advice)
    return value


def _tag(text: str) -> str:
    return _found(language_tag(text), f"{text[:40]!r} is not a language tag such as de or zh-Hant.")


def _role(text: str) -> str:
    code = next((c for c, label in LABELS.items() if text.strip().lower() in (c, label)), None)
    return _found(code, f"Give one of these roles: {', '.join(LABELS.values())}.")


def _life(text: str) -> str:
    life = parse_life_dates(text)
    years = [int(year) for year in re.findall(r"\d{4}", text)]
    readable = (life.born or life.died or life.active) and years == sorted(years)
    return _found(text if readable else None, "Write life dates as 1870-1931.")


def _identifier(text: str) -> str:
    scheme, _, value = text.partition(":")
    bare = (identifier(each, text) for each in ("isbn", "doi", "issn"))
    found = identifier(scheme, value) or recognise(text) or next(filter(None, bare), None)
    return _found(found, f"{text[:60]!r} is not a valid identifier. Give its address, or SCHEME:N.")


def _require_on_earth(north: float | None, east: float | None) -> None:
    valid = north is not None and east is not None and abs(north) <= 90 and abs(east) <= 180
    if not valid and (north, east) != (None, None):
        raise Unclear("Give a latitude from -90 to 90 with a longitude from -180 to 180.")


def _date(text: str) -> str:
    try:
        dating = read_date(text, trust_edtf=True)
    except Unclear as doubt:
        raise Unclear(f"{doubt} Write it as 1850, 1850-05-03, 1850~, 185X or 1850/1860.") from None
    if (dating.years.earliest or 0) > date.today().year + _YEARS_AHEAD:
        raise Unclear("It lies in the future.")
    return dating.edtf


def _year(text: str) -> str:
    valid = re.fullmatch(r"[1-9]\d{2,3}", text, re.ASCII) and int(text) <= date.today().year
    return _found(text if valid else None, "Give a year such as 1924.")


def _language(text: str) -> str:
    code, *more = read_languages(text)
    return _found(None if more else code, "Give each language by itself.")


def _material(text: str) -> str:
    found = next((each.value for each in Material if each.lower() == text.lower()), None)
    return _found(found, f"Give one of {', '.join(Material)}.")


def _address(text: str) -> str:
    return _found(web_address(text), "Give a whole http or https address.")


_TEXTS: dict[str, Callable[[str], str]] = {
    "dates": _date,
    "languages": _language,
    "material": _material,
    "identifiers": _identifier,
    "country": lambda text: _found(country_code(text), "Give a country's name or its code."),
    "original_year": _year,
    **dict.fromkeys(("shown_at", "shown_by", "preview"), _address),
}
