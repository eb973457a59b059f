"""MARC 21 in XML, written from the public description and never from a source's own record."""

from collections.abc import Iterator

from ...graph.harvest.items import Part
from ...ontology.countries import marc_for_country
from ...ontology.descriptions import AgentKind, Carrier, Description, Material
from ...ontology.identifiers import uri_for
from ...ontology.item_details import Genre
from ...reasoning.copyright.jurisdictions import jurisdiction_name
from .markup import Element, Markup, located
from .particulars import Particulars
from .publication import Publication, authority_uris
from .statements import rights_in_words, statement_for, status_words

MARC = "http://www.loc.gov/MARC21/slim"
MARC_SCHEMA = "http://www.loc.gov/standards/marcxml/schema/MARC21slim.xsd"
_XML = Markup({"": MARC})
_TYPE_AND_LEVEL = {
    Material.SERIAL: "as",
    Material.MANUSCRIPT: "tm",
    Material.MUSIC: "cm",
    Material.MAP: "em",
    Material.AUDIO: "im",
    Material.VIDEO: "gm",
    Material.IMAGE: "km",
    Material.OTHER: "pm",
}
_NAMED_SOURCES = {"doi": "doi", "handle": "hdl"}
_FORMS = {Carrier.ELECTRONIC: "s", Carrier.MICROFORM: "a"}

Subfield = tuple[str, str]


def marcxml(edition: Publication) -> Element:
    kind = _TYPE_AND_LEVEL.get(edition.book.material, "am")
    genre = edition.book.genre
    if genre is Genre.ARTICLE or (genre is Genre.ARCHIVAL and edition.whole):
        kind = kind[0] + ("a" if genre is Genre.ARTICLE else "d")
    control = "a" if genre is Genre.ARCHIVAL else " "
    groups = (_numbers, _titles, _publication, _rights, _details, _access_points)
    fields = [field for group in groups for field in group(edition) if len(field)]
    fields.sort(key=lambda field: field.get("tag", ""))
    return _XML(
        "record",
        _XML("leader", f"00000n{kind}{control}a22000003c 4500"),
        _XML("controlfield", edition.item.id, having={"tag": "001"}),
        _XML("controlfield", _fixed_data(edition.book, kind), having={"tag": "008"}),
        fields,
        having={"type": "Bibliographic", **located(MARC, MARC_SCHEMA)},
    )


def _field(tag: str, indicators: str, *subfields: Subfield) -> Element:
    return _XML(
        "datafield",
        (_XML("subfield", value, having={"code": code}) for code, value in subfields if value),
        having={"tag": tag, "ind1": indicators[0], "ind2": indicators[1]},
    )


def _all(code: str, values: tuple[str, ...] | list[str]) -> list[Subfield]:
    return [(code, value) for value in values]


def _fixed_data(book: Description, kind: str) -> str:
    """The date of entry is left at zeros: no one day stands for a group of records."""
    years, form = book.published, _FORMS.get(book.carrier, " ")
    if book.year is not None and book.year > 0:
        dates = f"s{_year(book.year)}    "
    elif years and book.year is None and (years.earliest or years.latest):
        dates = f"q{_year(years.earliest)}{_year(years.latest)}"
    else:
        dates = "nuuuuuuuu" if book.year is None else "b        "
    particulars = f"{'|' * 11}{form}{'|' * 5}" if kind[0] in "egk" else f"{'|' * 5}{form}{'|' * 11}"
    language = book.languages[0] if book.languages else "und"
    return f"000000{dates}{marc_for_country(book.country):3}{particulars}{language:3.3} d"


def _year(year: int | None) -> str:
    return f"{year:04d}" if year and 0 < year < 9999 else "uuuu"


def _numbers(edition: Publication) -> Iterator[Element]:
    for scheme, tag, indicators, lead in [
        ("lccn", "010", "  ", ""),
        ("isbn", "020", "  ", ""),
        ("issn", "022", "  ", ""),
        ("ismn", "024", "2 ", ""),
        ("ean", "024", "3 ", ""),
        ("oclc", "035", "  ", "(OCoLC)"),
    ]:
        numbers = edition.numbers(scheme)[: 1 if tag == "010" else None]
        yield from (_field(tag, indicators, ("a", lead + number)) for number in numbers)
    for scheme, code in _NAMED_SOURCES.items():
        yield from (_field("024", "7 ", ("a", n), ("2", code)) for n in edition.numbers(scheme))
    yield _field("024", "7 ", ("a", edition.uri), ("2", "uri"))


def _titles(edition: Publication) -> Iterator[Element]:
    book, script = edition.book, edition.book.original_script_title
    entered = int(bool(edition.authors))
    yield _field(
        "245",
        f"{entered}{book.non_filing if book.non_filing < 10 else 0}",
        ("6", script and "880-01"),
        ("a", book.title or edition.title),
        ("b", book.subtitle),
        ("p", book.part),
        ("c", book.responsibility),
    )
    yield _field("880", f"{entered}0", ("6", script and "245-01"), ("a", script))
    yield _field(*(("240", "10") if entered else ("130", "0 ")), ("a", book.uniform_title))
    yield from (_field("246", "31", ("a", title)) for title in book.parallel_titles)
    yield from (_field("765", "0 ", ("t", title)) for title in book.original_titles)


def _publication(edition: Publication) -> Iterator[Element]:
    book = edition.book
    translated = bool(book.translation_signs)
    if translated or book.original_languages or len(book.languages) > 1:
        languages = (*_all("a", book.languages or ("und",)), *_all("h", book.original_languages))
        yield _field("041", "1 " if translated else "  ", *languages)
    yield _field("250", "  ", ("a", book.edition))
    first, _, last = edition.date.partition("/")
    date = f"[between {first} and {last}]" if last else first
    if book.year is not None and book.published and book.published.uncertain:
        date = f"[{date}?]"
    yield _field("264", " 1", *_all("a", book.places), *_all("b", book.publishers), ("c", date))
    yield _field("300", "  ", ("a", book.extent), ("b", "illustrations" * book.illustrated))
    yield from (_field("490", "0 ", ("a", series)) for series in book.series)


def _rights(edition: Publication) -> Iterator[Element]:
    standing, statement = edition.item.standing, statement_for(edition.item.standing)
    yield _field(
        "540",
        "  ",
        ("a", " ".join(rights_in_words(standing)) or statement.label),
        ("f", statement.label),
        ("u", statement.uri),
    )
    for each in standing.copyright:
        place, day = jurisdiction_name(each.jurisdiction), f"{each.as_of:%Y%m%d}"
        yield _field("542", "1 ", ("l", status_words(each)), ("o", day), ("r", place))


def _details(edition: Publication) -> Iterator[Element]:
    more, book = Particulars(edition), edition.book
    details = more.details
    known = {book.title, edition.title, *book.parallel_titles}
    yield from (_field("246", "31", ("a", t.text)) for t in details.titles if t.text not in known)
    summary = {Genre.ARTICLE: "3 ", Genre.ARCHIVAL: "2 "}.get(book.genre, "  ")
    yield from (_field("520", summary, ("a", each.text)) for each in details.abstracts)
    yield from (_field("500", "  ", ("a", each)) for each in more.provider_rights)
    for place in details.places:
        uris = list(filter(None, map(uri_for, place.identifiers)))
        yield _field("651", " 4", ("a", place.name), *_all("1", uris))
    yield from (_field("655", " 4", ("a", each)) for each in details.types)
    issn = _all("x", more.issns[:1])
    yield _field("773", "0 ", ("t", more.container.title), ("g", more.numbering), *issn)
    yield _field("773", "0 ", ("o", edition.uri_of(edition.whole)))
    yield from (_field("773", "0 ", ("t", each)) for each in details.collections)
    yield _field("852", "  ", ("a", details.holder), ("j", more.reference_code))
    yield from (_field("856", "4 ", ("u", address)) for address in (more.page, more.file))


def _access_points(edition: Publication) -> Iterator[Element]:
    for place, part in enumerate([*edition.authors, *edition.others]):
        yield _name("1" if place == 0 and edition.authors else "7", part, edition)
    yield from (_field("653", "  ", ("a", subject)) for subject in Particulars(edition).subjects)
    if work := edition.uri_of(edition.item.standing.work):
        yield _field("758", "  ", ("i", "Instance of"), ("1", work))
    yield _field("856", "42", ("3", "Rights information"), ("u", edition.uri))


def _name(block: str, part: Part, edition: Publication) -> Element:
    who = part.who
    person = who.kind is AgentKind.PERSON
    return _field(
        f"{block}00" if person else f"{block}10",
        f"{int(',' in who.name)} " if person else "2 ",
        ("a", who.name),
        ("d", who.dates if person else ""),
        *_all("4", part.roles),
        *_all("0", authority_uris(who)),
        ("1", edition.uri_of(who.agent)),
    )
