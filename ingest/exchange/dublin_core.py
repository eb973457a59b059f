"""Dublin Core, simple or qualified, as the description of an item."""

import re
from collections.abc import Iterator

from msgspec.structs import replace

from ...ontology.descriptions import Contributor, Description, Years
from ...ontology.identifiers import AGENT_SCHEMES, identifier
from ...ontology.item_details import Container, Details, Genre, Place, Reference, Text
from ...ontology.languages import language_code
from ...ontology.roles import AUTHOR, CONTRIBUTOR, role_for_relator
from ..marc.isbd import tidy
from ..records import SourceRecord
from ..spreadsheets.names import looks_like_person
from ..xml_formats import Document
from ..xml_parsing import Element, serialise
from ..xml_values import distinct
from . import kinds
from .completion import completed
from .containers import cited_container, page_range
from .dates import earlier_year, years_among, years_for
from .notes import Notes
from .people import agent_numbers, credited, unnamed
from .terms import RDF, ROLE, Term, Terms, name_of, number_in, term_of
from .wording import address, formulae_of, plain, with_formulae

_DATES = "issued prism:publicationdate prism:coverdate date created datecopyrighted".split()
_JOURNAL = "prism:publicationname prism:volume prism:startingpage prism:pagerange".split()
_FILE = re.compile(r"\.(?:pdf|jpe?g|png|tiff?|djvu|epub|mp[34])$", re.IGNORECASE)
_EXTENT = re.compile(
    r"[^/]*\d\]? ?(?:p|pp|pages?|s|seiten|str|v|vols?|leaves|ff?|bl|cm)\b", re.IGNORECASE
)
_BY = re.compile(r"\b(?:by|par|von|por|di|door|av|af|et al)\b")
_NO_PUBLISHER = re.compile(r"\W*s\. ?n\b|\W*publisher not identified", re.IGNORECASE)


def read_record(element: Element, position: int, document: Document) -> SourceRecord:
    terms = terms_in(element)
    stated = element.get(f"{RDF}about") or element.get("id") or _own_number(terms)
    return SourceRecord(
        position=position,
        format="dc/xml",
        content=serialise(element),
        # What Dublin Core identifies is the item, so an envelope knows better which record it is.
        control_number=document.identifier or stated.strip(),
        description=describe(terms),
    )


def terms_in(element: Element) -> Terms:
    title = next(element.iter("{*}title"), None)
    parent = element if title is None else title.getparent()
    children = (element if parent is None else parent).iterchildren("*")
    return Terms((name_of(child), term_of(child)) for child in children)


def _own_number(terms: Terms) -> str:
    given = (each for each in terms.values("identifier") if len(each) <= 200)
    own = (each for each in given if not (number_in(each) or "").startswith(("issn:", "isbn:")))
    return next((each for each in own if each.strip("-") and each.count(" ") < 3), "")


def describe(terms: Terms) -> Description:
    numbers = _item_numbers(terms)
    types = terms.values("type", "edm:hastype", "edm:type")
    notes = Notes(terms.texts("abstract", "description"))
    kind = notes.kind or _kind(terms, types, numbers)
    is_article, is_book = kind.genre is Genre.ARTICLE, kind.genre is Genre.PUBLICATION
    people = notes.with_roles(_contributors(terms))
    stated, edition = (notes.take_statement(people), notes.take_edition()) if is_book else ("", "")
    titles, summaries = terms.texts("title"), tuple(notes.summaries)
    if is_article:
        titles, summaries = _with_formulae(titles), _with_formulae(summaries)
    whole_title = titles[0].text if titles and titles[0].text != "[Untitled]" else ""
    title, subtitle, statement = _title_parts(whole_title) if is_book else (whole_title, "", "")
    publishers = tuple(each for each in terms.words("publisher") if not _NO_PUBLISHER.match(each))
    published = _published(terms, kind, types, bool(publishers))
    wholes, alternatives = terms.words("ispartof"), terms.texts("alternative")
    languages = [each.value or each.link.rpartition("/")[2] for each in terms.all("language")]
    pages = [each for each in terms.addresses("identifier") if not _FILE.search(each)]
    files = [each for each in terms.addresses("identifier") if _FILE.search(each)]
    details = Details(
        genre=kind.genre,
        titles=tuple(each for each in (*titles, *alternatives) if each.language),
        abstracts=summaries,
        keywords=tuple(each for each in terms.texts("subject", "prism:keyword") if each.language),
        types=types,
        dates=terms.values(*_DATES),
        languages=distinct(languages),
        places=distinct(map(_place, terms.all("spatial", "coverage"))),
        collections=() if is_book or is_article else wholes,
        holder=terms.first("edm:dataprovider"),
        rights=distinct(
            address(each.link) or each.value
            for each in terms.all("edm:rights", "license", "rights", "accessrights")
        ),
        shown_at=address(*terms.addresses("edm:isshownat", "prism:url"), *pages),
        shown_by=address(*terms.addresses("edm:isshownby"), *files),
        preview=address(*terms.addresses("edm:object", "edm:preview")),
        container=_container(terms) if is_article else None,
        references=distinct(map(_reference, terms.all("references"))),
        formulae=formulae_of(each.text for each in (*titles, *summaries)),
    )
    book = Description(
        title=title,
        subtitle=subtitle or terms.first("prism:subtitle"),
        parallel_titles=distinct(
            e.text
            for e in (*titles, *alternatives)
            if e not in titles[:1] and e.text != whole_title
        ),
        responsibility=tidy(statement) or stated,
        contributors=people,
        languages=distinct(code for each in languages for code in _language_codes(each)),
        material=kind.material,
        edition=terms.first("prism:edition") or edition,
        publishers=publishers,
        published=published,
        original_year=earlier_year(terms.values("datecopyrighted"), published) if is_book else None,
        extent=terms.first("extent") or next(filter(_EXTENT.match, terms.values("format")), ""),
        series=wholes if is_book else (),
        subjects=terms.words("subject", "prism:keyword"),
        identifiers=numbers,
        details=details,
    )
    # A short description of an article is its abstract, and of anything else may be a note.
    remarks = [each.text for each in summaries if not is_article]
    remarks += terms.words("relation", "isversionof", "source")
    contents = " -- ".join(terms.words("tableofcontents")).split("--")
    return completed(notes.applied_to(book), remarks, contents)


def _title_parts(text: str) -> tuple[str, str, str]:
    """The title, subtitle and statement of responsibility, where a catalogue's are run together."""
    titled, _, statement = text.partition(" / ")
    if not (looks_like_person(statement) or _BY.search(statement)):
        titled, statement = text, ""
    title, _, subtitle = titled.partition(": ")
    return title.strip(), subtitle, statement


def _item_numbers(terms: Terms) -> tuple[str, ...]:
    found = [
        *terms.numbers("identifier", "about"),
        *(identifier("doi", each) for each in terms.values("prism:doi")),
        *(identifier("issn", each) for each in terms.values("prism:issn", "prism:eissn")),
        *(identifier("isbn", each) for each in terms.values("prism:isbn")),
    ]
    return tuple(each for each in distinct(found) if each.partition(":")[0] not in AGENT_SCHEMES)


def _kind(terms: Terms, types: tuple[str, ...], numbers: tuple[str, ...]) -> kinds.Kind:
    kind = kinds.kind_for(types)
    if not types:
        kind = kinds.kind_for(
            each.partition("/")[0] for each in terms.values("format") if "/" in each
        )
    if terms.all(*_JOURNAL) and not (
        kind and kind.genre is Genre.PUBLICATION and kind != kinds.SERIAL
    ):
        return kinds.ARTICLE
    if kind in (None, kinds.THING) and any(each.startswith("isbn:") for each in numbers):
        return kinds.BOOK
    is_preprint = any(each.startswith(("arxiv:", "pubmed:")) for each in numbers)
    return kind or (kinds.ARTICLE if is_preprint else kinds.BOOK)


def _published(
    terms: Terms, kind: kinds.Kind, types: tuple[str, ...], has_publisher: bool
) -> Years | None:
    """What was never issued has a date of making, and its `issued` is that of its digital copy."""
    if kind == kinds.MANUSCRIPT or kind.genre is Genre.ARCHIVAL:
        return None
    issued = years_among(terms.values("issued")) or years_for(terms.values(*_DATES[1:3]))
    made = years_among(terms.values("created"))
    if kind.genre is Genre.OBJECT:
        return issued if made in (None, issued) else None
    if kinds.is_thesis(types) and not has_publisher:
        return issued
    undefined = set(terms.values("date")) - set(terms.values("created", "available", "modified"))
    return issued or years_among(sorted(undefined))


def _contributors(terms: Terms) -> Iterator[tuple[str, Contributor]]:
    relators = [name for name in terms.by_name if name.startswith(ROLE)]
    roles = {"creator": AUTHOR} | {name: role_for_relator(name[len(ROLE) :]) for name in relators}
    for name, role in (roles | {"contributor": CONTRIBUTOR}).items():
        for term in terms.all(name) if role else ():
            yield from ((term.value, each) for each in _credited(term, role or CONTRIBUTOR))


def _credited(term: Term, role: str) -> list[Contributor]:
    if isinstance(term.about, Contributor):
        return [replace(term.about, roles=(role,))]
    if not term.value or address(term.value) == term.value:
        return [unnamed(role, "")]
    people = credited(term.value, role)
    if len(people) == 1 and people[0].name and term.link:
        return [replace(people[0], identifiers=agent_numbers([term.link]))]
    return people


def _language_codes(written: str) -> list[str | None]:
    whole = language_code(written)
    return [whole] if whole else [language_code(each) for each in re.split("[;,/|]", written)]


def _with_formulae(texts: tuple[Text, ...]) -> tuple[Text, ...]:
    return tuple(replace(each, text=with_formulae(each.text)) for each in texts)


def _place(term: Term) -> Place | None:
    """Coverage may be a time as well."""
    if isinstance(term.about, Place):
        return term.about
    is_name = term.value and not re.search(r"\d{3}|century|siècle|://", term.value)
    return Place(name=term.value) if is_name else None


def _reference(term: Term) -> Reference | None:
    text = term.value or plain(term.link)
    numbers = distinct([number_in(text, term.scheme)])
    return Reference(text=text, identifiers=numbers) if text else None


def _container(terms: Terms) -> Container:
    citations = terms.words("source", "ispartof", "bibliographiccitation")
    cited = next(filter(None, map(cited_container, citations)), Container())
    wholes = terms.numbers("ispartof")
    serials = [each for each in terms.numbers("source", "relation") if each.startswith("issn:")]
    first, last = page_range(terms.first("prism:pagerange"))
    # A series is named before the book or journal.
    names = [
        e for e in (*terms.words("ispartof")[::-1], *terms.words("source")) if not number_in(e)
    ]
    return Container(
        title=terms.first("prism:publicationname") or cited.title or next(iter(names), ""),
        identifiers=distinct([*wholes, *serials]),
        volume=terms.first("prism:volume") or cited.volume,
        issue=terms.first("prism:number", "prism:issueidentifier") or cited.issue,
        first_page=terms.first("prism:startingpage") or first or cited.first_page,
        last_page=terms.first("prism:endingpage") or last or cited.last_page,
    )
