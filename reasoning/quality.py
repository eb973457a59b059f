"""How complete and how consistent a description is, and whether Europeana would take it.

Each shortfall names the field concerned, as `Description` or its `Details` calls it.
"""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..ontology.descriptions import Description
from ..ontology.europeana import EDM_TYPES, NO_DETAILS, is_titled, unmet_demands
from ..ontology.item_details import Container, Details, Genre, Placing
from ..ontology.languages import language_code
from ..ontology.values import Value
from .text import fold


class Shortfall(Value, frozen=True, kw_only=True):
    field: str
    """Such as `title`, `abstracts` or `container.volume`."""
    advice: str
    """A sentence that says what to fix."""


class Quality(Value, frozen=True, kw_only=True):
    completeness: int
    consistency: int
    """Both are from 0 to 100, and are 100 only where there is nothing to fix."""
    missing: tuple[Shortfall, ...]
    """What lowers completeness, weightiest first."""
    inconsistent: tuple[Shortfall, ...]
    mandatory: tuple[Shortfall, ...]
    """What Europeana demands and the description lacks. With any, it does not go out as EDM."""


_MARKUP = re.compile(r"</[a-zA-Z][\w:]*>|<br ?/?>|&(?:amp|lt|gt|quot|nbsp|#\d+);")
_MISDECODED = re.compile("\ufffd|Ã[\xa0-\xbf]|â€")
_YEAR = re.compile(r"(?<!\d)\d{3,4}(?!\d)|cent|si[eè]cle|jahrh|jh\b|siglo|secolo", re.IGNORECASE)
_FIRST_WORKING_AGE = 5
_FAULT_COST = 20
_GENRES = (Genre.PUBLICATION, Genre.ARTICLE, Genre.ARCHIVAL, Genre.OBJECT)


def _is_dated(details: Details) -> bool:
    """What was never published has only a date of making."""
    return any(map(_YEAR.search, details.dates))


def _container(details: Details) -> Container:
    return details.container or Container()


class _Expected(NamedTuple):
    field: str
    weights: tuple[int, int, int, int]
    """For each of `_GENRES`; 0 where the genre does not call for the field."""
    present: Callable[[Description, Details], object]
    advice: str


# fmt: off
_EXPECTED = (
    _Expected("title", (4, 4, 4, 4), lambda b, _: is_titled(b),
              "Give a title that tells it from others."),
    _Expected("contributors", (3, 3, 1, 2), lambda b, _: any(c.name for c in b.contributors),
              "Name who made it."),
    _Expected("published", (3, 3, 3, 2), lambda b, d: b.published or _is_dated(d),
              "Give the year, or the span of years, in which it was made or published."),
    _Expected("languages", (2, 2, 1, 1), lambda b, _: b.languages or b.material in EDM_TYPES,
              "Give its language."),
    _Expected("publishers", (2, 0, 0, 0), lambda b, _: b.publishers, "Name the publisher."),
    _Expected("country", (1, 0, 0, 0), lambda b, _: b.country or b.places,
              "Say where it was published."),
    _Expected("identifiers", (1, 2, 0, 0), lambda b, _: b.identifiers,
              "Give an identifier, such as an ISBN or a DOI."),
    _Expected("extent", (1, 0, 2, 1), lambda b, _: b.extent or b.pages,
              "Give its size, such as the number of pages or boxes."),
    _Expected("subjects", (1, 1, 1, 2), lambda b, d: b.subjects or d.keywords, "Add a subject."),
    _Expected("abstracts", (0, 2, 2, 2), lambda _, d: d.abstracts,
              "Describe its content in a few sentences."),
    _Expected("container.title", (0, 3, 0, 0), lambda _, d: _container(d).title,
              "Name the journal or proceedings in which it appeared."),
    _Expected("container.volume", (0, 1, 0, 0), lambda _, d: _container(d).volume,
              "Give the journal's volume."),
    _Expected("container.first_page", (0, 1, 0, 0), lambda _, d: _container(d).first_page,
              "Give its pages, or its article number."),
    _Expected("placing.reference_code", (0, 0, 3, 0),
              lambda _, d: (d.placing or Placing()).reference_code,
              "Give the reference code by which a reader orders it."),
    _Expected("types", (0, 0, 0, 2), lambda _, d: d.types,
              "Say what kind of thing it is, such as a photograph or a letter."),
    _Expected("places", (0, 0, 0, 1), lambda _, d: d.places,
              "Name a place that it shows or comes from."),
    _Expected("holder", (0, 0, 2, 1), lambda _, d: d.holder, "Name the institution that holds it."),
    _Expected("rights", (0, 1, 1, 2), lambda _, d: d.rights, "Give a rights statement."),
    _Expected("shown_at", (0, 1, 0, 2), lambda _, d: d.shown_at or d.shown_by,
              "Give the address of its page."),
    _Expected("shown_by", (0, 0, 0, 2), lambda _, d: d.shown_by or d.preview,
              "Give the address of its file or of a preview. Europeana shows no image without."),
)
# fmt: on


def assess(book: Description, this_year: int | None = None) -> Quality:
    """With `this_year`, a date in the future counts as a fault."""
    details, genre = book.details or NO_DETAILS, _GENRES.index(book.genre)
    expected = sorted((e for e in _EXPECTED if e.weights[genre]), key=lambda e: -e.weights[genre])
    absent = [each for each in expected if not each.present(book, details)]
    whole, lost = (sum(each.weights[genre] for each in some) for some in (expected, absent))
    faults = dict.fromkeys(
        (*_date_faults(book, this_year), *_code_faults(book, details), *_text_faults(book, details))
    )
    return Quality(
        completeness=100 * (whole - lost) // whole,
        consistency=max(0, 100 - _FAULT_COST * len(faults)),
        missing=tuple(Shortfall(field=each.field, advice=each.advice) for each in absent),
        inconsistent=tuple(Shortfall(field=field, advice=advice) for field, advice in faults),
        mandatory=missing_for_europeana(book),
    )


def missing_for_europeana(book: Description) -> tuple[Shortfall, ...]:
    return tuple(
        Shortfall(field=field, advice=f"Europeana demands {what}.")
        for field, what in unmet_demands(book).items()
    )


_Faults = Iterator[tuple[str, str]]


def _date_faults(book: Description, this_year: int | None) -> _Faults:
    years = book.published
    first, last = (years.earliest, years.latest) if years else (None, None)
    if book.details and book.details.dates and not (years or _is_dated(book.details)):
        yield "dates", f"Write the date {_quoted(book.details.dates[0])} with a four-figure year."
    if first is not None and last is not None and first > last:
        yield "published", f"The dates run backwards, from {first} to {last}. Correct one."
    if first is not None and this_year and first > this_year + 1:
        yield "published", f"The year {first} lies in the future. Correct it."
    if last is not None and book.original_year and book.original_year > last + 1:
        yield "original_year", f"It is dated {last}, before its first publication. Correct one."
    for who in book.contributors:
        born = who.life and who.life.born and who.life.born.earliest
        if born and last is not None and born + _FIRST_WORKING_AGE > last:
            yield "contributors", f"{who.name} was born in {born}, too late for {last}. Check both."


def _code_faults(book: Description, details: Details) -> _Faults:
    unknown = [
        text for text in details.languages if fold(text) != "zxx" and not language_code(text)
    ]
    if unknown and len(book.languages) < len(details.languages):
        yield "languages", f"Replace the language {_quoted(unknown[0])} with an ISO 639 code."
    if book.cancelled_identifiers and not book.identifiers:
        number = _quoted(book.cancelled_identifiers[0])
        yield "identifiers", f"The identifier {number} is invalid or cancelled. Give a valid one."
    pages = _container(details).first_page, _container(details).last_page
    # `1234-56` is a usual way to write 1234-1256.
    if all(map(str.isdecimal, pages)) and len(pages[0]) == len(pages[1]) and pages[0] > pages[1]:
        yield "container.last_page", f"The pages {'-'.join(pages)} run backwards. Correct one."
    for place in details.places:
        if abs(place.latitude or 0) > 90 or abs(place.longitude or 0) > 180:
            yield "places", f"The position of {_quoted(place.name)} is not on Earth. Correct it."


def _text_faults(book: Description, details: Details) -> _Faults:
    names = [who.name for who in book.contributors if who.name]
    abstracts = [each.text for each in details.abstracts]
    texts = {
        "title": [book.full_title],
        "contributors": names,
        "publishers": book.publishers,
        "subjects": book.subjects,
        "abstracts": abstracts,
    }
    for field, values in texts.items():
        if found := next(filter(None, map(_MARKUP.search, values)), None):
            yield field, f"Remove the markup {_quoted(found[0])}, which is shown as it stands."
        if damaged := next(filter(_MISDECODED.search, values), None):
            yield field, f"Some letters of {_quoted(damaged)} were wrongly encoded. Retype them."
    if is_titled(book) and fold(book.title) in map(fold, abstracts):
        yield "abstracts", "The description only repeats the title. Say more, or remove it."
    if crowded := next((name for name in names if ";" in name), None):
        yield "contributors", f"{_quoted(crowded)} seems to be several names. Give each by itself."


def _quoted(text: str) -> str:
    return f"“{text[:60]}{'…' * (len(text) > 60)}”"
