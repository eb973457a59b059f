"""The numbers, names and reference lists in JATS."""

import re

from msgspec.structs import replace

from ...ontology.item_details import Container, Reference
from ..marc.imprint_dates import years_in
from ..xml_parsing import Element, local_name
from ..xml_values import distinct
from .containers import page_range
from .jats_text import Prose
from .terms import number_in
from .wording import HREF, attribute, elements_at, text_at, text_of

_CITATIONS = ("element-citation", "mixed-citation", "nlm-citation", "citation")
_NAMES = ("name", "string-name", "collab")
_SCHEMES = {"amsid": "mr", "cedram": "numdam", "mathdoc": "numdam", "zblid": "zbl"}
_OF_WHOLES = ("issn:", "isbn:")


def numbers_at(element: Element, *paths: str) -> tuple[str, ...]:
    found: list[str | None] = []
    for each in elements_at(element, *paths):
        stated = attribute(each, "pub-id-type", "ext-link-type", "book-id-type") or local_name(each)
        scheme = re.sub("(?:-item)?-id$", "", stated)
        text, link = text_of(each), each.get(HREF, "")
        if scheme not in ("publisher", "other", "manuscript"):
            found.append(number_in(text, _SCHEMES.get(scheme, scheme)) or number_in(link))
    return distinct(found)


def name_in(element: Element) -> str:
    """`Surname, Forenames` where they are told apart."""
    if local_name(element) == "collab" or not (surname := text_at(element, "surname")):
        return Prose().text(element).strip(" ,")
    return ", ".join(
        filter(None, [surname, text_at(element, "given-names"), text_at(element, "suffix")])
    )


def location_in(element: Element) -> Container:
    """The volume, issue and pages."""
    first, last = page_range(text_at(element, "fpage", "page-range", "elocation-id"))
    return Container(
        volume=text_at(element, "volume"),
        issue=text_at(element, "issue"),
        first_page=first,
        last_page=text_at(element, "lpage") or last,
    )


def references_in(item: Element) -> tuple[Reference, ...]:
    """Not those of a review or a chapter inside it."""
    paths = ("back//ref", "book-back//ref", "body/ref-list/ref", "body/sec//ref")
    found = (each for entry in elements_at(item, *paths) for each in _references(entry))
    return tuple(each for each in found if each.text)


def _references(entry: Element) -> list[Reference]:
    """An entry may cite several things, or one thing both as text and in parts."""
    citations = [each for each in entry.iter("*") if local_name(each) in _CITATIONS]
    are_alternatives = entry.find("{*}citation-alternatives") is not None or (
        len({each.tag for each in citations}) == len(citations) > 1
    )
    if not are_alternatives or not citations:
        return [_reference(each) for each in citations or [entry]]
    forms = [_reference(each) for each in citations]
    fullest = max(forms, key=lambda each: bool(each.title) + bool(each.container))
    return [replace(fullest, identifiers=distinct(i for each in forms for i in each.identifiers))]


def _reference(citation: Element) -> Reference:
    prose = Prose()
    title, source = (
        next(filter(None, map(prose.text, elements_at(citation, *paths))), "")
        for paths in (("article-title", "chapter-title", "part-title", "data-title"), ("source",))
    )
    groups = elements_at(citation, "person-group")
    groups = [g for g in groups if attribute(g, "person-group-type") in ("", "author")] or groups
    names = (e for g in (citation, *groups) for e in g.iterchildren("*") if local_name(e) in _NAMES)
    authors = tuple(filter(None, map(name_in, names)))
    numbers = numbers_at(citation, ".//pub-id", ".//ext-link", ".//uri", "isbn", "issn")
    place = location_in(citation)
    is_book = attribute(citation, "publication-type", "citation-type") in ("book", "thesis")
    if not title and (is_book or place == Container()):
        title, source = source, ""
    wholes = [each for each in numbers if each.startswith(_OF_WHOLES if source else "issn:")]
    place = replace(place, title=source, identifiers=tuple(wholes))
    year = next(iter(years_in(text_at(citation, "year", "date/year", "date"))), None)
    reference = Reference(
        text=prose.text(citation),
        title=title,
        authors=authors,
        year=year,
        container=place if place != Container() else None,
        identifiers=tuple(each for each in numbers if each not in wholes),
    )
    is_punctuated = any((t or "").strip() for t in (citation.text, *(e.tail for e in citation)))
    if is_punctuated or not (title or source):
        return reference
    return replace(reference, text=_worded(reference, place, text_at(citation, "publisher-name")))


def _worded(reference: Reference, place: Container, publisher: str) -> str:
    where = " ".join(filter(None, [place.title, place.volume, place.issue and f"({place.issue})"]))
    pages = "–".join(filter(None, [place.first_page, place.last_page]))
    found = ", ".join(filter(None, [where, pages, publisher, str(reference.year or "")]))
    sentences = filter(None, ["; ".join(reference.authors), reference.title, found])
    return " ".join(each if each[-1] in ".?!" else f"{each}." for each in sentences)
