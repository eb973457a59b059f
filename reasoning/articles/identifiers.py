"""Which identifiers name an item itself, and what two items' identifiers say of them."""

from collections.abc import Iterable

from ...ontology.identifiers import AGENT_SCHEMES
from .findings import Finding

_MOST = 12
_OF_SOMETHING_ELSE = {"issn", "isbn", "ismn", "ean", "local"} | AGENT_SCHEMES - {"wikidata"}
"""Those of a journal, a volume or a person, and numbers that two providers may both give."""
_ONE_EACH = frozenset("doi arxiv zbl mr pubmed pmc numdam".split())
"""These agencies give an item one number, whereas each repository gives it a handle."""
_ARXIV_DOI = "doi:10.48550/arxiv."


def own_identifiers(identifiers: tuple[str, ...]) -> tuple[str, ...]:
    own = {
        f"arxiv:{each[len(_ARXIV_DOI) :]}" if each.lower().startswith(_ARXIV_DOI) else each
        for each in identifiers
        if each.partition(":")[0] not in _OF_SOMETHING_ELSE
    }
    return tuple(sorted(own)[:_MOST])


def compare_identifiers(a: tuple[str, ...], b: tuple[str, ...]) -> Finding:
    shared = set(a).intersection(b)
    differ = (_numberings(a) & _numberings(b)) - _numberings(shared)
    if shared:
        return Finding.IDENTIFIER_DISPUTED if differ else Finding.IDENTIFIER_SHARED
    return Finding.IDENTIFIER_DIFFERENT if differ else Finding.ABSENT


def _numberings(identifiers: Iterable[str]) -> set[tuple[str, bool]]:
    """zbMATH has two: a review's number, with a full stop, and the document's."""
    parts = (each.partition(":") for each in identifiers)
    return {(s, s == "zbl" and "." in value) for s, _, value in parts if s in _ONE_EACH}
