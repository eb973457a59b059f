"""MODS, in any version, as the description of an item."""

import re
from collections.abc import Iterator

from ...ontology.descriptions import Description, Material
from ...ontology.identifiers import AGENT_SCHEMES
from ...ontology.item_details import Container, Details, Genre, Place, Text
from ...ontology.languages import language_code, language_name
from ...reasoning.text import fold
from ..marc.isbd import tidy
from ..marc.marc21.physical import carrier_in_words, mentions_pictures
from ..records import SourceRecord
from ..xml_formats import Document
from ..xml_parsing import Element, local_name, serialise
from ..xml_values import distinct
from . import kinds
from .completion import completed
from .containers import page_range
from .dates import earlier_year, years_for
from .mods_names import contributors_in, is_original
from .mods_origin import country_for, dates_in, imprint, own_origins, place_terms, years_of_issue
from .people import gathered
from .terms import number_in
from .wording import (
    HREF,
    address,
    attribute,
    elements_at,
    in_language,
    text_at,
    text_of,
    texts_at,
)

_STATEMENT = "statement of responsibility"


def read_record(element: Element, position: int, document: Document) -> SourceRecord:
    numbers = elements_at(element, "recordInfo/recordIdentifier")
    typed = {attribute(e, "type"): text_of(e) for e in elements_at(element, "identifier")[::-1]}
    uuids = distinct([typed.get("uuid")])
    others = [document.identifier, *map(typed.get, ("local", "hdl", "urn", "purl"))]
    return SourceRecord(
        position=position,
        format="mods/xml",
        content=serialise(element),
        # The volumes of a set may all be made from one catalogue record, and carry its number.
        control_number=next(filter(None, [*uuids, *map(text_of, numbers), *others]), ""),
        agency=numbers[0].get("source", "").strip() if numbers and not uuids else "",
        description=describe(element),
    )


def describe(mods: Element) -> Description:
    types = texts_at(mods, "genre", "typeOfResource")
    origins, related = own_origins(mods), elements_at(mods, "relatedItem")
    host = next((each for each in related if each.get("type") == "host"), None)
    kind = _kind(mods, types, origins, host)
    issued = dates_in(origins, "dateIssued")
    if kind == kinds.ARTICLE and host is not None:
        issued = issued or [*texts_at(host, "part/date"), *texts_at(mods, "part/date")]
    is_issued = kind.genre in (Genre.PUBLICATION, Genre.ARTICLE) or not dates_in(
        origins, "dateCreated"
    )
    published = (
        years_of_issue(issued) if is_issued and kind.material != Material.MANUSCRIPT else None
    )
    copyrights = dates_in(origins, "copyrightDate")
    if kind.genre is Genre.PUBLICATION and not published:
        published = years_for(sorted(copyrights)[-1:])
    titles = [e for e in elements_at(mods, "titleInfo") if e.get("type") != "abbreviated"]
    main = min(titles, key=lambda each: bool(each.get("type")), default=None)
    uniform = next((each for each in titles if each.get("type") == "uniform"), None)
    title, subtitle, part, non_filing = _title(main)
    if not title and host is not None:
        title, subtitle, _, non_filing = _title(host.find("{*}titleInfo"))
    notes = elements_at(mods, "note", "physicalDescription/note")
    statements = distinct(text_of(e) for e in notes if attribute(e, "type") == _STATEMENT)
    # The Library of Congress's conversion marks the language of the original as `translation`.
    stated = _languages(mods, "", "text", "sung or spoken text")
    languages = stated or _languages(mods, "translation")
    sources = _languages(mods, "original", *["translation"] * bool(stated))
    originals = distinct(map(language_code, sources))
    subjects = distinct(map(_subject, elements_at(mods, "subject")))
    book = Description(
        title=title,
        subtitle=subtitle,
        part=part or (text_at(mods, "part/detail/number") if kind != kinds.ARTICLE else ""),
        non_filing=non_filing,
        parallel_titles=distinct(_title(e)[0] for e in titles if e not in (main, uniform)),
        uniform_title="" if uniform is main else _title(uniform)[0],
        original_titles=distinct(text_at(e, "titleInfo/title") for e in related if is_original(e)),
        responsibility=tidy(" ; ".join(statements)),
        contributors=gathered(contributors_in(mods)),
        languages=distinct(map(language_code, languages)),
        original_languages=originals,
        translation_signs=tuple(_translation_signs(mods, originals, related)),
        material=kind.material,
        carrier=carrier_in_words(text_at(mods, "physicalDescription/form").lower(), kind.material),
        edition=next(iter(imprint(origins, "edition")), ""),
        publishers=imprint(origins, "publisher", "agent/namePart"),
        places=distinct(name for name, authority in place_terms(origins) if not authority),
        country=next(filter(None, (country_for(*each) for each in place_terms(origins))), ""),
        published=published,
        original_year=earlier_year(copyrights, published) if published else None,
        extent="; ".join(texts_at(mods, "physicalDescription/extent")),
        illustrated=mentions_pictures(list(texts_at(mods, "physicalDescription/note"))),
        series=_related_titles(related, "series"),
        subjects=distinct(each.text for each in subjects),
        identifiers=_numbers(mods),
        cancelled_identifiers=_numbers(mods, invalid="yes"),
        details=Details(
            genre=kind.genre,
            titles=tuple(
                text for e in titles if (text := in_language(e, _title(e)[0])) and text.language
            ),
            abstracts=distinct(in_language(e, text_of(e)) for e in _shared(mods, "abstract")),
            keywords=tuple(each for each in subjects if each.language),
            types=types,
            dates=distinct([*issued, *dates_in(origins, "dateCreated")]),
            languages=languages,
            places=tuple(Place(name=name) for name in texts_at(mods, "subject/geographic")),
            collections=_related_titles(related, "host") if kind.genre is Genre.OBJECT else (),
            holder=_holder(mods),
            rights=distinct(
                address(e.get(HREF)) or text_of(e) for e in elements_at(mods, "accessCondition")
            ),
            shown_at=address(*_urls(mods, "object in context", ""), *texts_at(mods, "identifier")),
            shown_by=address(*_urls(mods, "raw object")),
            preview=address(*_urls(mods, "preview")),
            container=_container(mods, host) if kind == kinds.ARTICLE else None,
        ),
    )
    remarks = [text_of(each) for each in notes if attribute(each, "type") != _STATEMENT]
    return completed(book, remarks, " -- ".join(texts_at(mods, "tableOfContents")).split("--"))


def _shared(mods: Element, name: str) -> list[Element]:
    return [each for each in elements_at(mods, name) if each.get("shareable") != "no"]


def _kind(
    mods: Element, types: tuple[str, ...], origins: list[Element], host: Element | None
) -> kinds.Kind:
    resources = elements_at(mods, "typeOfResource")
    if any(each.get("manuscript") == "yes" for each in resources):
        return kinds.MANUSCRIPT
    is_issued = bool(dates_in(origins, "dateIssued", "copyrightDate"))
    issuance = {text_at(each, "issuance") for each in origins}
    # A genre such as `letters` or `photographs` is often that of a printed book's content.
    kind = kinds.kind_for(texts_at(mods, "typeOfResource"))
    if not kind and (genre := kinds.kind_for(types)):
        is_book = is_issued and (genre.genre is Genre.OBJECT or "monographic" in issuance)
        kind = None if is_book and genre != kinds.ARTICLE else genre
    if (
        not is_issued
        and dates_in(origins, "dateCreated")
        and (not kind or kind.genre != Genre.OBJECT)
    ):
        return kinds.MANUSCRIPT
    if not kind and host is not None and any(_container(mods, host).first_page):
        return kinds.ARTICLE
    return kind or (kinds.SERIAL if issuance & {"serial", "continuing"} else kinds.BOOK)


def _title(info: Element | None) -> tuple[str, str, str, int]:
    """The title, subtitle and part, and the length of the article that opens the title."""
    if info is None:
        return "", "", "", 0
    article = text_at(info, "nonSort")
    article += " " * (article[-1:] not in ("", "'", "’", "-"))
    part = ". ".join(map(tidy, texts_at(info, "partNumber", "partName")))
    title = article + tidy(text_at(info, "title"))
    return title.strip(), tidy(text_at(info, "subTitle")), part, len(article)


def _languages(mods: Element, *parts: str) -> tuple[str, ...]:
    chosen = (e for e in elements_at(mods, "language") if attribute(e, "objectPart") in parts)
    return distinct(text for each in chosen for text in texts_at(each, "languageTerm"))


def _translation_signs(
    mods: Element, originals: tuple[str, ...], related: list[Element]
) -> Iterator[str]:
    if _languages(mods, "translation"):
        yield "a language is given for a translation"
    if set(originals) - {language_code(each) for each in _languages(mods, "", "text")}:
        yield f"the original language is given as {' and '.join(map(language_name, originals))}"
    if any(map(is_original, related)):
        yield "a related item is given as the original of this translation"
    for info in elements_at(mods, "titleInfo"):
        ending = re.split("[.,] ", tidy(text_at(info, "title")))[1:][-1:]
        if info.get("type") == "uniform" and any(len(e) > 3 and language_code(e) for e in ending):
            yield f"the uniform title names a language ({ending[0]})"
    if any(re.match("translations? (in|from)", fold(e)) for e in texts_at(mods, "subject/*")):
        yield "a subject heading speaks of translations"


def _related_titles(related: list[Element], relation: str) -> tuple[str, ...]:
    return distinct(_title(e.find("{*}titleInfo"))[0] for e in related if e.get("type") == relation)


def _subject(subject: Element) -> Text | None:
    coded = ("geographicCode", "cartographics")
    parts = [each for each in subject.iterchildren("*") if local_name(each) not in coded]
    words = (", ".join(texts_at(each, "namePart", "title")) or text_of(each) for each in parts)
    return in_language(parts[0], " -- ".join(filter(None, map(tidy, words)))) if parts else None


def _numbers(item: Element, invalid: str | None = None) -> tuple[str, ...]:
    given = (each for each in elements_at(item, "identifier") if each.get("invalid") == invalid)
    found = distinct(number_in(text_of(each), attribute(each, "type")) for each in given)
    return tuple(each for each in found if each.partition(":")[0] not in AGENT_SCHEMES)


def _holder(mods: Element) -> str:
    """Where the text is a library's code, the label may be its name."""
    for each in elements_at(mods, "location/physicalLocation"):
        return (each.get("authority") and each.get("displayLabel")) or text_of(each)
    return ""


def _urls(mods: Element, *access: str) -> list[str]:
    urls = elements_at(mods, "location/url")
    return [text_of(each) for kind in access for each in urls if attribute(each, "access") == kind]


def _container(mods: Element, host: Element | None) -> Container:
    wholes = [mods] if host is None else [host, mods]
    numbers = {
        attribute(detail, "type"): text_at(detail, "number")
        for each in reversed(wholes)
        for detail in elements_at(each, "part/detail")
    }
    extents = [found for each in wholes for found in elements_at(each, "part/extent")]
    first, last = page_range(text_at(extents[0], "list") if extents else numbers.get("page", ""))
    return Container(
        title="" if host is None else _title(host.find("{*}titleInfo"))[0],
        identifiers=() if host is None else _numbers(host),
        volume=numbers.get("volume", ""),
        issue=numbers.get("issue") or numbers.get("number", ""),
        first_page=first or (text_at(extents[0], "start") if extents else ""),
        last_page=last or (text_at(extents[0], "end") if extents else ""),
    )
