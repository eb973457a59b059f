"""Laying edits over a provider's description, which may have changed since they were made."""

import re
from collections.abc import Iterable

from msgspec.structs import replace

from ...ontology.descriptions import Description
from ...ontology.edits import Edit, Entries
from .fields import FIELDS

_ORDER = list(FIELDS)


def edited(provided: Description, edits: Iterable[Edit]) -> Description:
    book = provided
    for edit in sorted(edits, key=lambda each: _ORDER.index(each.field)):
        if not (edit.alters and stands(provided, edit)):
            continue
        book = FIELDS[edit.field].write(book, entries_of(provided, edit))
        if edit.automatic and edit.field == "dates" and _was_understood(provided, edit):
            book = replace(book, published=provided.published)
        if edit.automatic and edit.field == "languages":
            languages = dict.fromkeys(provided.languages + book.languages)
            book = replace(book, languages=tuple(languages))
    if book.details and not (provided.details or book.details.types):
        # A catalogue record says its type by a code. Without it here, EDM would find none.
        book = replace(book, details=replace(book.details, types=(book.material.value,)))
    return book


def _was_understood(provided: Description, edit: Edit) -> bool:
    """A reader knows which date is that of issue, and that a plain year may be none."""
    return bool(provided.published) or any(re.search("[12][0-9]{3}", e.text) for e in edit.base)


def is_outdated(provided: Description, edit: Edit) -> bool:
    """Whether the provider has changed the field since."""
    return FIELDS[edit.field].read(provided) != edit.base


def stands(provided: Description, edit: Edit) -> bool:
    """A person's own value always does. An enrichment, or its refusal, is of one value."""
    passing = edit.automatic or not edit.alters
    return not (passing and is_outdated(provided, edit))


def entries_of(provided: Description, edit: Edit) -> Entries:
    field = FIELDS[edit.field]
    if not field.gathers:
        return edit.entries
    now = field.read(provided)
    kept = (each for each in edit.entries if each in now or each not in edit.base)
    return tuple(dict.fromkeys([*kept, *(each for each in now if each not in edit.base)]))
