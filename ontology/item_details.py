"""What archives, journals and collections say of an item, beyond what a book's record holds."""

from enum import StrEnum

from .values import Value


class Genre(StrEnum):
    """It chooses the rules for matching. Items of different genres are never one."""

    PUBLICATION = "Publication"
    """Issued on its own, in editions: a book, a journal, a map, a score."""
    ARTICLE = "Article"
    """Part of a journal or of proceedings, or a preprint of one."""
    ARCHIVAL = "Archival"
    """A unit of a finding aid, at any level."""
    OBJECT = "Object"
    """Any other single thing, such as a photograph, a letter or a data set."""


class Text(Value, frozen=True, kw_only=True):
    text: str
    """Never markup. A formula stands in it as `\\(TeX\\)`."""
    language: str = ""
    """A BCP 47 tag."""


class Formula(Value, frozen=True, kw_only=True):
    tex: str
    """As it stands between `\\(` and `\\)`. Made from the MathML where the source gives no TeX."""
    mathml: str = ""
    """As the source gave it, so it must be sanitised before it is shown."""


class Container(Value, frozen=True, kw_only=True):
    """The journal or proceedings in which an article appeared, and where in it."""

    title: str = ""
    identifiers: tuple[str, ...] = ()
    volume: str = ""
    issue: str = ""
    first_page: str = ""
    """Or the article's number, where the journal has no pages."""
    last_page: str = ""


class Reference(Value, frozen=True, kw_only=True):
    """One entry of a reference list. Only `text` is always given."""

    text: str
    title: str = ""
    authors: tuple[str, ...] = ()
    year: int | None = None
    container: Container | None = None
    identifiers: tuple[str, ...] = ()


class Place(Value, frozen=True, kw_only=True):
    """A place that an item is about or comes from."""

    name: str
    identifiers: tuple[str, ...] = ()
    latitude: float | None = None
    longitude: float | None = None


class Placing(Value, frozen=True, kw_only=True):
    """Where a unit stands in a finding aid, or a part in a larger whole."""

    parent: str = ""
    """The control number of the record above it, in the same source. Empty at the top."""
    order: int = 0
    """Among its siblings, from 1."""
    level: str = ""
    """Such as `fonds`, `series` or `file`."""
    reference_code: str = ""
    """What a reader quotes to order it."""


class Details(Value, frozen=True, kw_only=True):
    genre: Genre = Genre.PUBLICATION
    titles: tuple[Text, ...] = ()
    """Each title whose language is known."""
    abstracts: tuple[Text, ...] = ()
    """Summaries, descriptions, and an archive's scope and content."""
    keywords: tuple[Text, ...] = ()
    """The subjects whose language is known. `Description.subjects` has them all."""
    types: tuple[str, ...] = ()
    dates: tuple[str, ...] = ()
    languages: tuple[str, ...] = ()
    """These three are as the source wrote them."""
    places: tuple[Place, ...] = ()
    collections: tuple[str, ...] = ()
    holder: str = ""
    """The institution that has the item: Europeana's data provider."""
    rights: tuple[str, ...] = ()
    """The provider's own statements or their URLs. They are shown, and are never evidence."""
    shown_at: str = ""
    shown_by: str = ""
    preview: str = ""
    """The http or https addresses of its page, its file and a small picture. Never fetched."""
    container: Container | None = None
    references: tuple[Reference, ...] = ()
    formulae: tuple[Formula, ...] = ()
    """Those of the title and the abstracts."""
    placing: Placing | None = None
