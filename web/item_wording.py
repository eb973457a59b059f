"""The words that fit each genre, and the filters that items' pages need."""

from collections.abc import Callable
from typing import Any, NamedTuple
from urllib.parse import urlsplit

from ..ontology.identifiers import label_for
from ..ontology.item_details import Genre
from ..ontology.languages import language_code, language_name
from ..ontology.web_addresses import web_address
from .formulae import formulae_in_words, with_formulae


class GenreWords(NamedTuple):
    name: str
    edition: str
    """What one of a work's manifestations is called."""
    summary: str
    facts: str


GENRE_WORDS = {
    Genre.PUBLICATION: GenreWords("Publication", "edition", "Summary", "Publication"),
    Genre.ARTICLE: GenreWords("Article", "version", "Abstract", "Publication"),
    Genre.ARCHIVAL: GenreWords("Archival unit", "description", "Scope and content", "Details"),
    Genre.OBJECT: GenreWords("Object", "description", "About it", "Details"),
}


def tag_name(tag: str) -> str:
    code = language_code(tag.partition("-")[0])
    return language_name(code) if code else tag


ITEM_FILTERS: dict[str, Callable[..., Any]] = {
    "formulae_in_words": formulae_in_words,
    "host": lambda address: urlsplit(address).hostname,
    "identifier_words": lambda identifier: " ".join(label_for(identifier)),
    "tag_name": tag_name,
    "web_address": web_address,
    "with_formulae": with_formulae,
}
