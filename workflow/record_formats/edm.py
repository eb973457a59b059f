"""The Europeana Data Model, as a provider delivers it. Its schema fixes the elements' order."""

import re
from collections.abc import Iterable

from ...graph.harvest.items import Identity, Part
from ...ontology.descriptions import AgentKind
from ...ontology.europeana import EDM_TYPES, NO_DETAILS, edm_languages, is_titled
from ...ontology.identifiers import uri_for
from ...ontology.item_details import Container, Genre, Place, Text
from ...ontology.namespaces import PREFIXES
from ...ontology.web_addresses import web_address
from .dublin_core import DC
from .markup import Content, Element, Markup
from .notes import labelled_notes
from .publication import Publication, authority_uris, heading
from .statements import rights_in_words, statement_for_europeana

RDF = PREFIXES["rdf"]
EDM_SCHEMA = "http://www.europeana.eu/schemas/edm/EDM.xsd"
_GENRES = {Genre.ARTICLE: "Article", Genre.ARCHIVAL: "Archival material"}
_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"
_LANGUAGE_TAG = re.compile(r"[A-Za-z]{2,8}(?:-[A-Za-z0-9]{1,8})*")
_XML = Markup(
    {
        "rdf": RDF,
        "dc": DC,
        "dcterms": PREFIXES["dct"],
        "edm": "http://www.europeana.eu/schemas/edm/",
        "ore": "http://www.openarchives.org/ore/terms/",
        "owl": PREFIXES["owl"],
        "rdaGr2": "http://rdvocab.info/ElementsGr2/",
        "skos": "http://www.w3.org/2004/02/skos/core#",
        "wgs84_pos": "http://www.w3.org/2003/01/geo/wgs84_pos#",
    }
)


def edm(edition: Publication) -> Element:
    """It has no `xsi:schemaLocation`, which RDF/XML does not allow on its root."""
    agents = {part.who.agent: part.who for part in edition.item.parts if part.who.agent}
    described = (_agent(edition.uri_of(agent), who) for agent, who in agents.items())
    details = edition.book.details or NO_DETAILS
    places = {_place_uri(edition, at, place): place for at, place in enumerate(details.places, 1)}
    located = (_place(uri, place) for uri, place in places.items() if uri)
    return _XML("rdf:RDF", _object(edition), described, located, _aggregation(edition))


def _object(edition: Publication) -> Element:
    book, work = edition.book, edition.uri_of(edition.item.standing.work)
    details = book.details or NO_DETAILS
    journal, placing = details.container or Container(), details.placing
    return _XML(
        "edm:ProvidedCHO",
        _titles(edition),
        (_credit("dc:creator", part, edition) for part in edition.authors),
        (_credit("dc:contributor", part, edition) for part in edition.others),
        _texts("dc:subject", details.keywords, *book.subjects),
        _texts(
            "dc:description",
            details.abstracts,
            book.responsibility,
            book.edition,
            *labelled_notes(edition),
        ),
        _XML.each("dc:publisher", *book.publishers),
        _XML.each("dcterms:issued", edition.date),
        _XML.each("dc:date", *(text for text in details.dates if text != edition.date)),
        _XML.each("dc:type", *details.types, _GENRES.get(book.genre), edition.dcmi_type),
        (_spatial(edition, at, place) for at, place in enumerate(details.places, 1)),
        _XML.each("dcterms:extent", book.extent),
        _XML.each("dcterms:isPartOf", *book.series, *details.collections, cited(journal)),
        _link("dcterms:isPartOf", edition.uri_of(edition.whole)),
        _XML.each("dc:identifier", *edition.identifiers, placing and placing.reference_code),
        _XML.each("dc:language", *edm_languages(book)),
        _XML.each("dc:rights", *rights_in_words(edition.item.standing)),
        _link("edm:realizes", work),
        _XML("edm:type", EDM_TYPES.get(book.material, "TEXT")),
        having={"rdf:about": edition.uri},
    )


def _titles(edition: Publication) -> list[Element]:
    """Europeana takes one title in each language. The rest are alternatives."""
    book, given = edition.book, (edition.book.details or NO_DETAILS).titles
    tag = next((t.language for t in given if t.text in (book.title, edition.title)), "")
    titles = [Text(text=edition.title, language=tag)] if is_titled(book) else []
    titles += [each for each in given if each.text not in (book.title, edition.title)]
    first: dict[str, Text] = {}
    for title in titles:
        first.setdefault(_tag(title), title)
    rest = [title for title in titles if title not in first.values()]
    others = (text for text in edition.other_titles if text not in (t.text for t in titles))
    return _texts("dc:title", first.values()) + _texts("dcterms:alternative", rest, *others)


def _tag(text: Text) -> str:
    return text.language.lower() if _LANGUAGE_TAG.fullmatch(text.language) else ""


def _texts(name: str, tagged: Iterable[Text], *plain: str) -> list[Element]:
    """A plain text is left out where it is also given with its language."""
    texts = dict.fromkeys(each for each in tagged if each.text.strip())
    elements = [_XML(name, each.text) for each in texts]
    for element, text in zip(elements, texts, strict=True):
        if _tag(text):
            element.set(_LANGUAGE, text.language)
    said = {each.text for each in texts}
    return elements + _XML.each(name, *(text for text in plain if text not in said))


def cited(journal: Container) -> str:
    pages = "-".join(filter(None, (journal.first_page, journal.last_page)))
    parts = {"": journal.title, "vol. ": journal.volume, "no. ": journal.issue, "p. ": pages}
    return journal.title and ", ".join(label + text for label, text in parts.items() if text)


def _place_uri(edition: Publication, number: int, place: Place) -> str:
    """Empty for a place that is only a name."""
    own = "" if place.latitude is None else f"{edition.uri}#place-{number}"
    return next(filter(None, map(uri_for, place.identifiers)), own)


def _spatial(edition: Publication, number: int, place: Place) -> Content:
    uri = _place_uri(edition, number, place)
    return _link("dcterms:spatial", uri) if uri else _XML.each("dcterms:spatial", place.name)


def _place(uri: str, place: Place) -> Element:
    position = {"wgs84_pos:lat": place.latitude, "wgs84_pos:long": place.longitude}
    return _XML(
        "edm:Place",
        (_XML(name, f"{degrees:f}") for name, degrees in position.items() if degrees is not None),
        _XML.each("skos:prefLabel", place.name),
        having={"rdf:about": uri},
    )


def _credit(name: str, part: Part, edition: Publication) -> Content:
    who = part.who
    return _link(name, edition.uri_of(who.agent)) if who.agent else _XML(name, heading(who))


def _agent(uri: str, who: Identity) -> Element:
    years = {"rdaGr2:dateOfBirth": who.birth_year, "rdaGr2:dateOfDeath": who.death_year}
    return _XML(
        "edm:Agent",
        _XML("skos:prefLabel", who.name),
        _XML.each("dc:date", *who.life_dates),
        [_XML.each(*each) for each in years.items() if who.kind is AgentKind.PERSON],
        (_link("owl:sameAs", each) for each in authority_uris(who)),
        having={"rdf:about": uri},
    )


def _aggregation(edition: Publication) -> Element:
    details = edition.book.details or NO_DETAILS
    holder = details.holder or edition.provider or edition.source_name
    rights = statement_for_europeana(edition.item.standing, details.rights)
    return _XML(
        "ore:Aggregation",
        _link("edm:aggregatedCHO", edition.uri),
        _XML("edm:dataProvider", holder or edition.registry_name),
        _link("edm:isShownAt", web_address(details.shown_at) or f"{edition.uri}.html"),
        _link("edm:isShownBy", web_address(details.shown_by)),
        _link("edm:object", web_address(details.preview)),
        _XML("edm:provider", edition.registry_name),
        _XML.each("dc:rights", *(f"The provider states: {text}" for text in details.rights)),
        _link("edm:rights", rights.uri),
        having={"rdf:about": f"{edition.uri}#aggregation"},
    )


def _link(name: str, uri: str) -> Element | None:
    return _XML(name, having={"rdf:resource": uri}) if uri else None
