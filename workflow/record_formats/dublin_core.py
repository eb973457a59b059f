"""Simple Dublin Core, in OAI-PMH's wrapper or in SRU's."""

from ...ontology.identifiers import uri_for
from .markup import Element, Markup, located
from .notes import labelled_notes
from .particulars import Particulars
from .publication import Publication, heading
from .statements import rights_in_words, statement_for

DC = "http://purl.org/dc/elements/1.1/"
OAI_DC = "http://www.openarchives.org/OAI/2.0/oai_dc/"
OAI_DC_SCHEMA = "http://www.openarchives.org/OAI/2.0/oai_dc.xsd"
_OAI = Markup({"oai_dc": OAI_DC, "dc": DC})
_SRU = Markup({"srw_dc": "info:srw/schema/1/dc-schema", "dc": DC})


def oai_dc(edition: Publication) -> Element:
    return _OAI("oai_dc:dc", _elements(_OAI, edition), having=located(OAI_DC, OAI_DC_SCHEMA))


def sru_dc(edition: Publication) -> Element:
    return _SRU("srw_dc:dc", _elements(_SRU, edition))


def _elements(xml: Markup, edition: Publication) -> list[list[Element]]:
    book, item = edition.book, edition.item
    more = Particulars(edition)
    details, journal = more.details, more.container
    places = (x for p in details.places for x in (p.name, *map(uri_for, p.identifiers)))
    wholes = (edition.uri_of(item.standing.work), edition.uri_of(edition.whole))
    return [
        xml.tagged("dc:title", details.titles, edition.title, *edition.other_titles),
        xml.each("dc:creator", *(heading(part.who) for part in edition.authors)),
        xml.each("dc:contributor", *(heading(part.who) for part in edition.others)),
        xml.tagged("dc:subject", details.keywords, *book.subjects),
        xml.tagged(
            "dc:description",
            details.abstracts,
            book.responsibility,
            book.edition,
            *labelled_notes(edition),
        ),
        xml.each("dc:publisher", *book.publishers),
        xml.each("dc:date", edition.date),
        xml.each("dc:type", edition.dcmi_type, *details.types),
        xml.each("dc:format", book.extent),
        xml.each(
            "dc:identifier", edition.uri, *edition.identifiers, more.reference_code, more.page
        ),
        xml.each("dc:source", ", ".join(filter(None, (journal.title, more.numbering)))),
        xml.each("dc:source", *map(uri_for, journal.identifiers), details.holder),
        xml.each("dc:language", *book.languages),
        xml.each("dc:relation", *wholes, *book.series, *details.collections, more.file),
        xml.each("dc:coverage", *places),
        xml.each("dc:rights", statement_for(item.standing).uri, *rights_in_words(item.standing)),
        xml.each("dc:rights", *more.provider_rights),
    ]
