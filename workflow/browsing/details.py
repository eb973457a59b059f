"""What an article, an archival unit or an object shows beyond a book's description."""

from collections.abc import Iterable

from msgspec import Struct

from ...ontology.descriptions import Description
from ...ontology.identifiers import uri_for
from ...ontology.item_details import Details, Placing, Text
from ...ontology.shelves import Shelf, names_on, shelf_key
from ...ontology.tex import formulae_in
from ...ontology.web_addresses import web_address
from ...reasoning.mathml import MOST_DRAWN, safe_mathml


class DrawnFormula(Struct, frozen=True, kw_only=True):
    """`tex` stands in a text between `\\(` and `\\)`. `mathml` has been sanitised."""

    tex: str
    mathml: str


class Appearance(Struct, frozen=True, kw_only=True):
    """Where an article appeared. `key` names the journal for browsing."""

    journal: str
    key: str
    identifiers: tuple[str, ...]
    volume: str
    issue: str
    first_page: str
    last_page: str


class ShelfName(Struct, frozen=True, kw_only=True):
    """A subject or a collection. `key` names it for browsing."""

    key: str
    name: str
    language: str = ""


class LinkedPlace(Struct, frozen=True, kw_only=True):
    name: str
    uris: list[str]
    latitude: float | None
    longitude: float | None


class ItemDetails(Struct, frozen=True, kw_only=True):
    """`provider_rights` are the provider's own words, and never evidence of a status.

    `shown_at`, `shown_by` and `preview` are the provider's addresses of a page, a file and a
    picture. The registry has not fetched them.
    """

    titles: tuple[Text, ...]
    abstracts: tuple[Text, ...]
    formulae: list[DrawnFormula]
    subjects: list[ShelfName]
    collections: list[ShelfName]
    types: tuple[str, ...]
    dates: tuple[str, ...]
    places: list[LinkedPlace]
    holder: str
    level: str
    reference_code: str
    shown_at: str
    shown_by: str
    preview: str
    provider_rights: tuple[str, ...]


def item_details(book: Description) -> ItemDetails:
    """Of a book there are only subjects."""
    details = book.details or Details()
    placing = details.placing or Placing()
    languages = {shelf_key(each.text): each.language for each in reversed(details.keywords)}
    texts = (*details.titles, *details.abstracts, *details.keywords)
    return ItemDetails(
        titles=details.titles,
        abstracts=details.abstracts,
        formulae=drawn_formulae(book, [book.full_title, *(each.text for each in texts)]),
        subjects=[
            ShelfName(key=key, name=name, language=languages.get(key, ""))
            for key, name in names_on(Shelf.SUBJECT, book).items()
        ],
        collections=[ShelfName(key=k, name=n) for k, n in names_on(Shelf.COLLECTION, book).items()],
        types=details.types,
        dates=details.dates,
        places=[
            LinkedPlace(
                name=place.name,
                uris=list(filter(None, map(uri_for, place.identifiers))),
                latitude=place.latitude,
                longitude=place.longitude,
            )
            for place in details.places
        ],
        holder=details.holder,
        level=placing.level,
        reference_code=placing.reference_code,
        shown_at=web_address(details.shown_at),
        shown_by=web_address(details.shown_by),
        preview=web_address(details.preview),
        provider_rights=details.rights,
    )


def drawn_formulae(book: Description, texts: Iterable[str]) -> list[DrawnFormula]:
    """Those of the texts that can be drawn."""
    given = {each.tex: each.mathml for each in (book.details.formulae if book.details else ())}
    found = list(dict.fromkeys(tex for text in texts for tex in formulae_in(text)))[:MOST_DRAWN]
    drawn = (DrawnFormula(tex=tex, mathml=safe_mathml(tex, given.get(tex, ""))) for tex in found)
    return [each for each in drawn if each.mathml]


def appearance_of(book: Description) -> Appearance | None:
    container = book.details and book.details.container
    return container and Appearance(
        journal=container.title,
        key=shelf_key(container.title),
        identifiers=container.identifiers,
        volume=container.volume,
        issue=container.issue,
        first_page=container.first_page,
        last_page=container.last_page,
    )
