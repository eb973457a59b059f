"""The fields that Europeana makes mandatory, as far as they must come from a description.

The registry itself supplies the rest: edm:type, both providers, a page and a rights statement.
"""

import re

from .descriptions import Description, Material
from .item_details import Details, Genre

EDM_TYPES = {
    Material.AUDIO: "SOUND",
    Material.VIDEO: "VIDEO",
    Material.IMAGE: "IMAGE",
    Material.MAP: "IMAGE",
}
"""Any other material is TEXT."""

NO_DETAILS = Details()
_NO_WORDS = "zxx"
_PLACEHOLDER = re.compile(
    r"\W*(?:(?:untitled|no title|n/a|sans titre|ohne titel|sin t[ií]tulo|senza titolo)\W*)?", re.I
)


def is_titled(book: Description) -> bool:
    return not _PLACEHOLDER.fullmatch(book.full_title)


def edm_languages(book: Description) -> tuple[str, ...]:
    """A score or a thing may have no words. A language that is merely unknown is not given."""
    stated = map(str.lower, (book.details or NO_DETAILS).languages)
    wordless = book.material in (Material.MUSIC, Material.OTHER) or _NO_WORDS in stated
    return book.languages or ((_NO_WORDS,) if wordless else ())


def unmet_demands(book: Description) -> dict[str, str]:
    """What Europeana asks for and does not find, by the field that would supply it."""
    details = book.details or NO_DETAILS
    # A catalogue record codes its material, and an article's or archive's kind is its genre.
    kind_known = (
        not book.details
        or book.material not in (Material.TEXT, Material.OTHER)
        or book.genre in (Genre.ARTICLE, Genre.ARCHIVAL)
    )
    classed = kind_known or book.subjects or details.keywords or details.types or details.places
    demands = (
        ("title", is_titled(book) or details.abstracts, "a title or a description"),
        ("languages", book.material in EDM_TYPES or edm_languages(book), "the language of a text"),
        ("subjects", classed, "a subject, a type or a place"),
    )
    return {field: what for field, met, what in demands if not met}
