"""A field's value on one line."""

from ...ontology.edits import Entry
from ...ontology.identifiers import uri_for
from ...ontology.roles import LABELS


def particulars(entry: Entry) -> str:
    """All but its text."""
    roles = ", ".join(LABELS.get(role, role) for role in entry.roles)
    position = "" if entry.latitude is None else f"{entry.latitude}, {entry.longitude}"
    links = (uri_for(each) or each for each in entry.identifiers)
    kind = "organisation" * entry.organisation
    return "; ".join(filter(None, (entry.language, entry.dates, roles, kind, *links, position)))


def in_words(entry: Entry) -> str:
    return f"{entry.text} [{more}]" if (more := particulars(entry)) else entry.text
