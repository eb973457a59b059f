"""The fields that can be edited: how each is read from a description, and written into one."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any, NamedTuple

from msgspec.structs import replace

from ...ontology.descriptions import Description, Material
from ...ontology.edits import Entries, Entry
from ...ontology.item_details import Container, Details, Formula, Genre, Place, Placing, Text
from ...ontology.tex import FORMULA
from .credits import named_credits, with_a_translator, with_credits
from .dates import edtf_of, read_date
from .doubt import Unclear
from .languages import WORDLESS, read_languages

_ISSUED = (Genre.PUBLICATION, Genre.ARTICLE)
_EMPTY: dict[str, Any] = {"details": Details(), "container": Container(), "placing": Placing()}


class Field(NamedTuple):
    label: str
    read: Callable[[Description], Entries]
    write: Callable[[Description, Entries], Description]
    cells: tuple[str, ...] = ()
    """The attributes of `Entry` that it uses besides `text`."""
    single: bool = False
    gathers: bool = False
    """What the provider later adds to the field, or takes from it, also reaches an edited one."""
    answers: tuple[str, ...] = ()
    """The names that quality's shortfalls have for it, besides its own."""


def _get(value: Any, path: str) -> Any:
    for name in path.split("."):
        value = getattr(value, name) or _EMPTY.get(name, getattr(value, name))
    return value


def _set(whole: Any, path: str, value: Any) -> Any:
    name, _, rest = path.partition(".")
    if rest:
        value = _set(_get(whole, name), rest, value)
        value = None if value == _EMPTY[name] and not getattr(whole, name) else value
    return replace(whole, **{name: value})


def plain(texts: Iterable[str]) -> Entries:
    return tuple(Entry(text=text) for text in dict.fromkeys(texts))


def _one(label: str, path: str, kind: Callable[[str], Any] = str, empty: Any = "") -> Field:
    return Field(
        label,
        lambda book: plain([str(value)] if (value := _get(book, path)) else []),
        lambda book, entries: _set(book, path, kind(entries[0].text) if entries else empty),
        single=True,
    )


def _many(label: str, path: str, **more: Any) -> Field:
    return Field(
        label,
        lambda book: plain(_get(book, path)),
        lambda book, entries: _set(book, path, tuple(each.text for each in entries)),
        **more,
    )


def _marked(texts: Iterable[str], known: Iterable[Text]) -> Entries:
    """The texts in their order, each with the language that is known for it, then the others."""
    others = [Entry(text=each.text, language=each.language) for each in known]
    first = {entry.text: entry for entry in reversed(others)}
    return tuple(dict.fromkeys([*(first.get(t) or Entry(text=t) for t in texts if t), *others]))


def _texts(entries: Iterable[Entry]) -> tuple[Text, ...]:
    return tuple(Text(text=each.text, language=each.language) for each in entries)


def _main_title(book: Description) -> str:
    return replace(book, part="").full_title


def _titles(book: Description) -> Entries:
    return _marked([_main_title(book), *book.parallel_titles], _get(book, "details.titles"))


def _with_titles(book: Description, entries: Entries) -> Description:
    main, *others = entries or plain([""])
    if main.text != _main_title(book):
        title, _, subtitle = main.text.partition(": ")
        book = replace(book, title=title, subtitle=subtitle, non_filing=0)
    parallel = tuple(dict.fromkeys(each.text for each in others if each.text != main.text))
    book = replace(book, parallel_titles=parallel)
    return _with_formulae(_set(book, "details.titles", _texts(e for e in entries if e.language)))


def _with_abstracts(book: Description, entries: Entries) -> Description:
    return _with_formulae(_set(book, "details.abstracts", _texts(entries)))


def _with_formulae(book: Description) -> Description:
    known = {each.tex: each for each in _get(book, "details.formulae")}
    texts = (*_titles(book), *_get(book, "details.abstracts"))
    found = dict.fromkeys(tex for each in texts for tex in FORMULA.findall(each.text))
    return _set(book, "details.formulae", tuple(known.get(t) or Formula(tex=t) for t in found))


def _with_subjects(book: Description, entries: Entries) -> Description:
    book = replace(book, subjects=tuple(dict.fromkeys(each.text for each in entries)))
    return _set(book, "details.keywords", _texts(each for each in entries if each.language))


def _dates(book: Description) -> Entries:
    return plain(_get(book, "details.dates") or [edtf_of(y) for y in [book.published] if y])


def _with_dates(book: Description, entries: Entries) -> Description:
    """The first is the date of issue, unless the item may never have been issued.

    Adding others leaves the reader's view of that date as it is.
    """
    former = _dates(book)
    issued = book.genre in _ISSUED and book.material is not Material.MANUSCRIPT
    redated = entries[: len(former)] != former if book.published else issued
    if redated:
        book = replace(book, published=None)
        with suppress(Unclear, IndexError):
            book = replace(book, published=read_date(entries[0].text, trust_edtf=True).years)
    return _set(book, "details.dates", tuple(each.text for each in entries))


def _languages(book: Description) -> Entries:
    return plain(_get(book, "details.languages") or book.languages)


def _with_languages(book: Description, entries: Entries) -> Description:
    codes: dict[str, None] = {}
    for entry in entries:
        with suppress(Unclear):
            codes |= dict.fromkeys(c for c in read_languages(entry.text) if c != WORDLESS)
    book = replace(book, languages=tuple(codes))
    if book.original_languages and not codes.keys() <= set(book.original_languages):
        book = with_a_translator(book)
    return _set(book, "details.languages", tuple(each.text for each in entries))


def _places(book: Description) -> Entries:
    return tuple(
        Entry(text=p.name, identifiers=p.identifiers, latitude=p.latitude, longitude=p.longitude)
        for p in _get(book, "details.places")
    )


def _with_places(book: Description, entries: Entries) -> Description:
    places = (
        Place(name=e.text, identifiers=e.identifiers, latitude=e.latitude, longitude=e.longitude)
        for e in entries
    )
    return _set(book, "details.places", tuple(places))


_IN_A_LANGUAGE = ("language",)
FIELDS = {
    "titles": Field("Titles", _titles, _with_titles, _IN_A_LANGUAGE, answers=("title",)),
    "abstracts": Field(
        "Abstracts",
        lambda book: _marked((), _get(book, "details.abstracts")),
        _with_abstracts,
        _IN_A_LANGUAGE,
    ),
    "subjects": Field(
        "Subjects",
        lambda book: _marked(book.subjects, _get(book, "details.keywords")),
        _with_subjects,
        _IN_A_LANGUAGE,
        gathers=True,
    ),
    "contributors": Field(
        "Contributors",
        named_credits,
        with_credits,
        ("roles", "dates", "organisation", "identifiers"),
        gathers=True,
    ),
    "dates": Field("Dates", _dates, _with_dates, answers=("published",)),
    "languages": Field("Languages", _languages, _with_languages),
    "material": _one("Material", "material", Material, Material.OTHER),
    "types": _many("Types", "details.types"),
    "places": Field(
        "Places", _places, _with_places, ("identifiers", "latitude", "longitude"), gathers=True
    ),
    "collections": _many("Collections", "details.collections", gathers=True),
    "holder": _one("Holding institution", "details.holder"),
    "rights": _many("Rights statements", "details.rights"),
    "shown_at": _one("Address of its page", "details.shown_at"),
    "shown_by": _one("Address of its file", "details.shown_by"),
    "preview": _one("Address of a preview", "details.preview"),
    "identifiers": _many("Identifiers", "identifiers", gathers=True),
    "extent": _one("Extent", "extent"),
    "part": _one("Volume or part", "part"),
    "publishers": _many("Publishers", "publishers"),
    "country": _one("Country of publication", "country"),
    "original_year": _one("Year of an earlier publication", "original_year", int, None),
    "container.title": _one("Journal or proceedings", "details.container.title"),
    "container.volume": _one("Journal’s volume", "details.container.volume"),
    "container.issue": _one("Issue", "details.container.issue"),
    "container.first_page": _one("First page", "details.container.first_page"),
    "container.last_page": _one("Last page", "details.container.last_page"),
    "placing.reference_code": _one("Reference code", "details.placing.reference_code"),
}


def field_for(shortfall: str) -> str:
    """The field in which a shortfall of quality is fixed."""
    return next((name for name, field in FIELDS.items() if shortfall in field.answers), shortfall)
