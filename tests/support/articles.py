"""Invented articles for the tests of matching."""

from rightsgraph.ontology.descriptions import Description, Years
from rightsgraph.ontology.item_details import Container, Details, Genre

from .editions import named

TITLE = "Tidal drift of shingle along sheltered northern coasts"
JOURNAL = "Journal of Coastal Geology"
DOI, OTHER_DOI = "doi:10.5555/drift", "doi:10.5555/other"


def article(
    title=TITLE,
    *numbers,
    authors="Varga, Ilona; Okafor, Denis",
    venue=JOURNAL,
    year=1998,
    at="",
    types=(),
    **fields,
):
    """`at` is `volume/issue/first page`."""
    volume, issue, page = at.split("/") if at else ("", "", "")
    container = Container(title=venue, volume=volume, issue=issue, first_page=page)
    return Description(
        title=title,
        identifiers=numbers,
        contributors=tuple(named(name) for name in authors.split("; ") if name),
        published=Years(earliest=year, latest=year) if year else None,
        details=Details(genre=Genre.ARTICLE, container=container, types=types),
        **fields,
    )
