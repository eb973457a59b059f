"""What every reader does last: finding the people whom notes imply, and placing each number."""

import re
from collections.abc import Sequence

from msgspec.structs import replace

from ...ontology.descriptions import Carrier, Description, Material
from ...ontology.item_details import Container, Details, Genre
from ...ontology.roles import CONTRIBUTOR
from ...reasoning.responsibility import complete_contributors
from ..marc.marc21.credits import credits_in
from ..marc.marc21.physical import mentions_pictures, page_count
from ..marc.marc21.translation import (
    distinct_titles,
    languages_in_notes,
    note_signs,
    titles_in_notes,
)
from ..spreadsheets.names import implied
from ..xml_values import distinct

LONGEST_NOTE = 300
"""Longer text is a summary, where `translation` is more often the subject than the fact."""
MOST_STATEMENTS = 100

_SAYS_TRANSLATED = re.compile(
    r"\btranslat(?:ed|ion) (?:from (?:the )?(?:original|(?-i:[A-Z]))|(?:into \w+ )?by (?-i:[A-Z]))"
    r"|\b(?:an?|english|french|german|authori[sz]ed) translation of\b|^translat(?:ed|ion of)\b"
    r"|[(\[] ?translat(?:ed|ion)|\btradu(?:it|ction) (?:de l|du|par)\b|\btraduc\w+ (?:del|por)\b"
    r"|\btradott[oa] da|\bübersetz\w+ (?:von|aus)\b|\baus dem \w+ischen\b|\bvertaal\w+ (?:uit|door)"
    r"|\bперевод с\b|\bver(?:d|t)eutsch|\benglished\b|\bins \w+che (?:über|gebracht)"
    r"|\b(?:done|rendered|turned) into (?:english|french|latin)\b|\bprze[lł]o[zż]|\bpřelož",
    re.IGNORECASE,
)
_OF_CONTAINERS = ("issn:", "isbn:")


def completed(
    book: Description, notes: Sequence[str] = (), contents: Sequence[str] = ()
) -> Description:
    """`notes` are remarks on the item, and `contents` the entries of its table of contents."""
    details = book.details or Details()
    remarks = [each for each in notes if len(each) <= LONGEST_NOTE]
    prose = [book.full_title, *notes, *contents, *(each.text for each in details.abstracts)]
    signs = [
        *book.translation_signs,
        *note_signs([*remarks, *details.types], book.languages),
        *(
            f"the record says “{text[found.start() :][:80]}”"
            for text in prose
            if (found := _SAYS_TRANSLATED.search(text))
        ),
    ]
    if signs:
        titles = titles_in_notes(remarks, book.languages)
        book = replace(
            book,
            translation_signs=distinct(signs)[:3],
            original_titles=distinct_titles([*book.original_titles, *titles]),
            original_languages=book.original_languages or distinct(languages_in_notes(remarks)),
        )
    is_printed = book.genre in (Genre.PUBLICATION, Genre.ARTICLE)
    book = replace(
        _with_numbers_placed(book, details),
        carrier=book.carrier if is_printed else Carrier.OTHER,
        pages=page_count(book.extent) if book.genre is Genre.PUBLICATION else None,
        illustrated=book.illustrated or (is_printed and mentions_pictures([book.extent])),
    )
    own = [book.subtitle, book.edition] if book.genre is Genre.PUBLICATION else []
    statements = distinct([*own, *credits_in(list(notes), contents)])
    if len(statements) > MOST_STATEMENTS:
        further = implied(CONTRIBUTOR, "the record's notes credit further people")
        book = replace(book, contributors=(*book.contributors, further))
    return complete_contributors(book, other_statements=statements[:MOST_STATEMENTS])


def _with_numbers_placed(book: Description, details: Details) -> Description:
    """An ISSN names a whole journal or series, and an article's ISBN the book that holds it."""
    container = details.container
    is_numbered = container or any(map(str.isdigit, book.full_title))
    is_journal = book.material is Material.SERIAL and not is_numbered
    schemes = _OF_CONTAINERS if book.genre is Genre.ARTICLE else () if is_journal else ("issn:",)
    wholes = [each for each in book.identifiers if each.startswith(schemes)]
    if wholes and (container or book.genre is Genre.ARTICLE):
        container = container or Container()
        container = replace(container, identifiers=distinct([*container.identifiers, *wholes]))
    elsewhere = {*wholes, *(container.identifiers if container else ())}
    return replace(
        book,
        identifiers=tuple(each for each in book.identifiers if each not in elsewhere),
        details=replace(details, container=container if container != Container() else None),
    )
