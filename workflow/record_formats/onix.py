"""ONIX for Books 3.0, with reference tags. It describes an edition and offers nothing for sale."""

from collections.abc import Iterator

from ...graph.harvest.items import Part
from ...ontology import roles
from ...ontology.descriptions import AgentKind, Carrier, Description, Material
from ...ontology.errors import NotFound
from ...ontology.item_details import Genre
from ...ontology.languages import is_widely_coded
from .markup import Element, Markup
from .publication import Publication

_XML = Markup({"": "http://ns.editeur.org/onix/3.0/reference"})
_PRODUCT_IDS = {"isbn": "15", "ean": "03", "ismn": "25", "doi": "06", "lccn": "13", "oclc": "23"}
_NAME_IDS = {"isni": "16", "orcid": "21", "gnd": "25", "viaf": "31"}
_CARRIERS = {Carrier.ELECTRONIC: "EA", Carrier.MICROFORM: "MA"}
_FORMS = {
    Material.TEXT: "BA",
    Material.MAP: "CA",
    Material.AUDIO: "AA",
    Material.VIDEO: "VA",
    Material.MUSIC: "PI",
}
_ROLES = {
    roles.AUTHOR: "A01",
    roles.COMPOSER: "A06",
    roles.PHOTOGRAPHER: "A08",
    roles.ILLUSTRATOR: "A12",
    roles.ANNOTATOR: "A20",
    roles.INTRODUCER: "A24",
    roles.CARTOGRAPHER: "A39",
    roles.EDITOR: "B01",
    roles.ADAPTER: "B05",
    roles.TRANSLATOR: "B06",
    roles.COMPILER: "C01",
    roles.PERFORMER: "E99",
}


def onix(edition: Publication) -> Element:
    if edition.book.genre is not Genre.PUBLICATION:
        raise NotFound("ONIX describes books, and this is not one. Use its MARC or Dublin Core.")
    header = _XML(
        "Header",
        _XML("Sender", _XML("SenderName", _line(edition.registry_name))),
        _XML("SentDateTime", f"{edition.written:%Y%m%dT%H%M%SZ}"),
    )
    product = _XML(
        "Product",
        _XML("RecordReference", edition.uri),
        _XML("NotificationType", "03"),
        _identifiers(edition),
        _description(edition),
        _publishing(edition.book),
    )
    return _XML("ONIXMessage", header, product, having={"release": "3.0"})


def _line(text: str) -> str:
    return " ".join(text.split())


def _lines(name: str, *texts: str) -> list[Element]:
    """The schema's text has no line breaks."""
    return _XML.each(name, *map(_line, texts))


def _identifiers(edition: Publication) -> Iterator[Element]:
    own = (_XML("IDTypeName", "Rightsgraph"), _XML("IDValue", edition.item.id))
    yield _XML("ProductIdentifier", _XML("ProductIDType", "01"), own)
    for scheme, code in _PRODUCT_IDS.items():
        for number in edition.numbers(scheme):
            yield _XML("ProductIdentifier", _XML("ProductIDType", code), _XML("IDValue", number))


def _description(edition: Publication) -> Element:
    book = edition.book
    languages = [("01", code) for code in book.languages]
    languages += [("02", code) for code in book.original_languages]
    pages = {"ExtentType": "00", "ExtentValue": book.pages, "ExtentUnit": "03"}
    keywords = _lines("SubjectHeadingText", "; ".join(book.subjects))
    title = f"{book.title}. {book.part}" if book.part else book.title
    return _XML(
        "DescriptiveDetail",
        _XML("ProductComposition", "00"),
        _XML("ProductForm", _CARRIERS.get(book.carrier) or _FORMS.get(book.material, "00")),
        (
            _XML("Collection", _XML("CollectionType", "10"), _title("01", "02", s))
            for s in book.series
        ),
        _title("01", "01", title, book.subtitle),
        (_title("03", "01", original) for original in book.original_titles[:1]),
        (_contributor(n, part) for n, part in enumerate(edition.item.parts, 1)),
        _lines("ContributorStatement", book.responsibility) if edition.item.parts else None,
        _lines("EditionStatement", book.edition),
        (
            _XML("Language", _XML("LanguageRole", role), _XML("LanguageCode", code))
            for role, code in dict.fromkeys(languages)
            if is_widely_coded(code)
        ),
        _XML("Extent", (_XML(*each) for each in pages.items())) if book.pages else None,
        _XML("Subject", _XML("SubjectSchemeIdentifier", "20"), keywords) if keywords else None,
    )


def _title(kind: str, level: str, title: str, subtitle: str = "") -> Element:
    words = (_lines("TitleText", _line(title) or "[Untitled]"), _lines("Subtitle", subtitle))
    element = _XML("TitleElement", _XML("TitleElementLevel", level), words)
    return _XML("TitleDetail", _XML("TitleType", kind), element)


def _contributor(sequence: int, part: Part) -> Element:
    who = part.who
    person = who.kind is AgentKind.PERSON
    numbers = dict(each.split(":", 1) for each in who.identifiers)
    years = {"50": who.birth_year, "51": who.death_year} if person else {}
    return _XML(
        "Contributor",
        _XML("SequenceNumber", sequence),
        _XML.each("ContributorRole", *(_ROLES.get(role, "Z99") for role in part.roles)),
        (
            _XML("NameIdentifier", _XML("NameIDType", code), _XML("IDValue", numbers[scheme]))
            for scheme, code in _NAME_IDS.items()
            if scheme in numbers
        ),
        _lines("PersonNameInverted" if person else "CorporateName", who.name),
        (_dated("ContributorDate", role, year) for role, year in years.items()),
    )


def _dated(name: str, role: str, year: int | None) -> Element | None:
    if year is None or year < 1:
        return None
    date = _XML("Date", f"{year:04d}", having={"dateformat": "05"})
    return _XML(name, _XML(f"{name}Role", role), date)


def _publishing(book: Description) -> Element:
    """The schema demands a publisher, so an unknown one is said to be unknown."""
    names = _lines("PublisherName", *book.publishers[-1:] or ["[publisher not identified]"])
    imprints = _lines("ImprintName", *book.publishers[:-1])
    return _XML(
        "PublishingDetail",
        (_XML("Imprint", name) for name in imprints),
        _XML("Publisher", _XML("PublishingRole", "01"), names),
        _lines("CityOfPublication", *book.places[:1]),
        _XML.each("CountryOfPublication", book.country),
        _dated("PublishingDate", "01", book.year),
    )
