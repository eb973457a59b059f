"""Articles in JATS or its NLM forerunners, and books with their parts in BITS or EuDML's form."""

import re
from collections.abc import Iterator

from msgspec.structs import replace

from ...ontology.descriptions import Contributor, Description, Years
from ...ontology.errors import InvalidInput
from ...ontology.identifiers import identifier
from ...ontology.item_details import Container, Details, Genre, Text
from ...ontology.languages import language_code
from ...ontology.roles import AUTHOR
from ..records import SourceRecord
from ..xml_formats import Document
from ..xml_parsing import Element, local_name, serialise
from ..xml_values import distinct
from .completion import completed
from .dates import years_for
from .jats_references import location_in, name_in, numbers_at, references_in
from .jats_text import Prose
from .parts import Part, with_parts
from .people import gathered, named, roles_for, unnamed
from .wording import (
    HREF,
    address,
    attribute,
    elements_at,
    in_language,
    language_of,
    text_at,
    text_of,
    texts_at,
)

_META = ("front/article-meta", "book-meta", "mbook-meta", "book-part-meta")
_JOURNAL_STAFF = re.compile(
    r"(?:academic|handling|section|associate|guest|reviewing|senior)[ _-]editor|reviewer|referee"
)
_NOT_PUBLICATION = re.compile("pmc|nihms|open-access|correct|retract|accept|receiv|updat|rev|digit")
_ON_PAPER = re.compile("ppub|print|collection|cover")
_NOT_SUMMARIES = ("graphical", "toc", "teaser")
_CONTROL_SCHEMES = ("eudml:", "doi:", "numdam:", "pmc:", "pubmed:")


def read_records(element: Element, position: int, document: Document) -> list[SourceRecord]:
    whole = _record(element, position)
    parts = [
        Part(_record(each, position), each.get("id", ""), attribute(each, "book-part-type"))
        for each in element.iter("{*}book-part")
        if elements_at(each, "book-part-meta//contrib")
    ]
    return with_parts(whole, parts, document)


def _record(element: Element, position: int) -> SourceRecord:
    if not (metas := elements_at(element, *_META)):
        raise InvalidInput(f"<{local_name(element)}> has no metadata of its own")
    description = _describe(element, metas[0])
    numbers = (n for s in _CONTROL_SCHEMES for n in description.identifiers if n.startswith(s))
    # A publisher's own number may be given again in its next journal.
    journal = text_at(element, "front/journal-meta/issn", "front/journal-meta/journal-id")
    own = text_at(metas[0], "article-id", "book-id")
    return SourceRecord(
        position=position,
        format="jats/xml",
        content=serialise(metas[0] if local_name(element) == "book-part" else element),
        control_number=next(numbers, "") or (f"{journal}/{own}" if journal and own else own),
        description=description,
    )


def _describe(item: Element, meta: Element) -> Description:
    is_book, prose = local_name(item).endswith("book"), Prose()

    def texts(*paths: str) -> tuple[Text, ...]:
        found = elements_at(meta, *paths)
        kept = (each for each in found if attribute(each, "abstract-type") not in _NOT_SUMMARIES)
        return distinct(in_language(each, prose.text(each)) for each in kept)

    titles = texts("*/article-title", "*/book-title", "*/mbook-title", "title-group/title")
    others = texts("*/trans-title-group/trans-title", "*/trans-title")
    subtitle = "".join(
        e.text for e in texts("title-group/subtitle", "book-title-group/subtitle")[:1]
    )
    abstracts = texts("abstract", "trans-abstract")
    keywords = texts("kwd-group//kwd", "kwd-group//compound-kwd-part")
    keywords = tuple(
        each for each in keywords if not each.text.isdigit() and address(each.text) != each.text
    )
    links = [(e, address(e.get(HREF))) for e in elements_at(meta, "self-uri")]
    files = {link: None for e, link in links if "pdf" in attribute(e, "content-type") + link[-4:]}
    language = language_of(item) or (titles[0].language if titles else "")
    dates = _dates(meta)
    book = Description(
        title=titles[0].text if titles else "",
        subtitle=subtitle,
        parallel_titles=distinct(each.text for each in (*titles[1:], *others)),
        contributors=gathered(_contributors(meta)),
        languages=distinct([language_code(language)]),
        translation_signs=tuple(_translation_signs(item, meta)),
        edition=text_at(meta, "edition"),
        publishers=texts_at(item, "front/journal-meta/publisher/publisher-name")
        or texts_at(meta, "publisher/publisher-name"),
        published=_published(dates),
        series=texts_at(item, "collection-meta//title", "*/series") if is_book else (),
        subjects=distinct(each.text for each in keywords),
        identifiers=distinct(
            [*numbers_at(meta, "article-id", "book-id", "book-part-id", "isbn"), *_reviews(meta)]
        ),
        details=Details(
            genre=Genre.PUBLICATION if is_book else Genre.ARTICLE,
            titles=tuple(each for each in (*titles, *others) if each.language),
            abstracts=abstracts,
            keywords=tuple(each for each in keywords if each.language),
            types=distinct([attribute(item, "article-type", "book-type", "book-part-type")]),
            dates=distinct(text for text, _ in dates),
            languages=distinct([language]),
            rights=_rights(meta),
            shown_at=address(*(link for _, link in links if link not in files)),
            shown_by=address(*files),
            container=None if is_book else _container(item, meta),
            references=references_in(item),
            formulae=tuple(prose.formulae.values()),
        ),
    )
    notes = elements_at(meta, "author-notes/fn", "title-group/fn-group/fn", "../notes", "notes")
    # Such notes also give addresses, so none is quoted.
    if any(re.search(r"(?i)\btranslated (?:from|by)\b", text_of(each)) for each in notes):
        signs = (*book.translation_signs, "a note says that it was translated")
        book = replace(book, translation_signs=signs)
    return completed(book)


def _reviews(meta: Element) -> list[str]:
    """A link may lead anywhere, but one to a reviewing service names the item itself."""
    own = ("zbl:", "mr:", "eudml:", "numdam:", "arxiv:")
    return [each for each in numbers_at(meta, "ext-link") if each.startswith(own)]


def _contributors(meta: Element) -> Iterator[Contributor]:
    for group in elements_at(meta, "contrib-group"):
        for credit in group.iter("{*}contrib"):
            kind = attribute(credit, "contrib-type") or attribute(group, "content-type")
            said = text_at(credit, "role").lower()
            if not _JOURNAL_STAFF.search(f"{kind} {said if kind != 'author' else ''}"):
                terms = [kind, "trl" if re.match(r"translat(?:or|ion)", said) else ""]
                yield from _credited(credit, roles_for(terms, AUTHOR))
        if elements_at(group, ".//etal"):
            yield unnamed(AUTHOR, "et al.")


def _credited(credit: Element, roles: tuple[str, ...]) -> Iterator[Contributor]:
    forms = ("name", "name-alternatives/*", "string-name", "collab", "collab-alternatives/*")
    names = elements_at(credit, *forms, "collab-wrap/collab-name")
    # A consortium may list its members by pointing to credits elsewhere.
    if roles and (names or not credit.get("rid")):
        is_body = bool(names) and local_name(names[0]).startswith("collab")
        numbers = [
            identifier(scheme, text_of(each))
            for each in elements_at(credit, "contrib-id")
            if (scheme := attribute(each, "contrib-id-type")) in ("orcid", "isni", "idref", "viaf")
        ]
        name = name_in(names[0]) if names else ""
        yield named(name, roles, is_body=is_body, identifiers=distinct(numbers))


def _translation_signs(item: Element, meta: Element) -> Iterator[str]:
    """A translated title or abstract is no sign: many journals give one for every article."""
    if any(
        "translation" in attribute(e, "article-type")
        for e in (item, *elements_at(item, "sub-article"))
    ):
        yield "its type, or that of a part, is given as a translation"
    for each in elements_at(meta, "related-article"):
        if re.search("translat|original", attribute(each, "related-article-type")):
            yield "a related article is given as its original or translation"


def _dates(meta: Element) -> list[tuple[str, bool]]:
    """Each date of publication, and whether it is that of the issue."""
    dates = []
    for each in elements_at(meta, "pub-date"):
        kind = " ".join(attribute(each, n) for n in ("pub-type", "date-type", "publication-format"))
        parts = (text_at(each, name) for name in ("year", "month", "day"))
        text = "-".join(part.zfill(2) for part in parts if part) or each.get("iso-8601-date")
        if (text := text or text_of(each)) and not _NOT_PUBLICATION.search(kind):
            dates.append((text, bool(_ON_PAPER.search(kind))))
    return dates or [(year, False) for year in texts_at(meta, "permissions/copyright-year")]


def _published(dates: list[tuple[str, bool]]) -> Years | None:
    """An article is cited by its issue, and an old one came online long after it."""
    texts = [text for text, is_of_issue in dates if is_of_issue] or [text for text, _ in dates]
    return years_for([min(texts)[:4]]) or years_for(texts) if texts else None


def _rights(meta: Element) -> tuple[str, ...]:
    licences = (
        address(
            each.get(HREF), *texts_at(each, "license_ref"), *(e.get(HREF) for e in each.iter("*"))
        )
        or Prose().text(each)
        for each in elements_at(meta, "permissions/license")
    )
    return distinct([*licences, *texts_at(meta, "permissions/copyright-statement")])


def _container(item: Element, meta: Element) -> Container:
    title = text_at(
        item, "front/journal-meta//journal-title", "front/journal-meta//abbrev-journal-title"
    )
    return replace(
        location_in(meta),
        title=title or text_at(meta, "conference/conf-name"),
        identifiers=numbers_at(item, "front/journal-meta/issn", "front/journal-meta/isbn"),
    )
