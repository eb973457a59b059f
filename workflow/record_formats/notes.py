"""What bears on an edition's rights and has no element in Dublin Core or EDM, as notes."""

from collections.abc import Iterator

from ...ontology import note_labels as labels
from ...ontology.countries import country_name
from ...ontology.descriptions import AgentKind, Material
from ...ontology.item_details import Genre
from ...ontology.languages import language_name
from ...ontology.roles import AUTHOR, CONTRIBUTOR
from .publication import Publication, authority_uris, heading


def labelled_notes(edition: Publication) -> list[str]:
    book = edition.book
    is_book = (book.genre, book.material) == (Genre.PUBLICATION, Material.TEXT)
    notes = [
        *_credits(edition),
        *((labels.ORIGINAL_LANGUAGE, language_name(code)) for code in book.original_languages),
        *((labels.ORIGINAL_TITLE, title) for title in book.original_titles),
        (labels.FIRST_PUBLISHED, book.original_year),
        (labels.COUNTRY, book.country and country_name(book.country)),
        (labels.ILLUSTRATED, book.illustrated and "yes"),
        (labels.KIND, not is_book and f"{book.genre}, {book.material}"),
    ]
    return list(dict.fromkeys(f"{label}: {value}" for label, value in notes if value))


def _credits(edition: Publication) -> Iterator[tuple[str, str]]:
    """Only where there is more to say than that a person is a creator or a contributor."""
    for part in edition.item.parts:
        name, uris = heading(part.who), " ".join(authority_uris(part.who))
        body = labels.BODY * (part.who.kind is AgentKind.ORGANISATION)
        if uris or body or part.roles not in ((AUTHOR,), (CONTRIBUTOR,)):
            credit = name + labels.SEE + uris if uris else name
            yield from ((labels.ROLES[role] + body, credit) for role in part.roles)
    for person in edition.book.contributors:
        if not person.name:
            yield from ((labels.ROLES[role], labels.UNNAMED) for role in person.roles)
