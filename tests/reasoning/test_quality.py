import pytest
from msgspec.structs import replace

from rightsgraph.ontology.descriptions import Contributor, Description, Material, Years
from rightsgraph.ontology.item_details import Container, Details, Genre, Place, Placing, Text
from rightsgraph.reasoning.life_dates import parse_life_dates
from rightsgraph.reasoning.quality import assess

DETAILS = Details(
    abstracts=(Text(text="Boats at low tide."),),
    types=("photograph",),
    places=(Place(name="Quillmere"),),
    holder="Invented Museum",
    rights=("In copyright",),
    shown_by="https://museum.example/1.jpg",
    container=Container(title="Tides", volume="3", first_page="1234", last_page="56"),
    placing=Placing(reference_code="Q/1"),
)
FULL = Description(
    title="Harbour",
    contributors=(Contributor(name="Quill, Ada", roles=("aut",)),),
    published=Years(earliest=1930, latest=1930),
    languages=("eng",),
    publishers=("Marsh",),
    country="GB",
    identifiers=("doi:10.1000/1",),
    extent="1 sheet",
    subjects=("Harbours",),
    details=DETAILS,
)


def changed(details=None, **fields):
    return replace(FULL, details=replace(DETAILS, **details or {}), **fields)


def fields(shortfalls):
    return [each.field for each in shortfalls]


@pytest.mark.parametrize("genre", Genre)
def test_scores_run_from_nothing_to_everything(genre):
    full = assess(changed({"genre": genre}), 2026)
    assert (full.completeness, full.consistency) == (100, 100)
    assert full.missing == full.inconsistent == full.mandatory == ()
    empty = assess(Description(title="[Untitled]", details=Details(genre=genre)))
    assert (empty.completeness, empty.missing[0].field) == (0, "title")


def test_each_genre_is_asked_only_for_what_it_can_have():
    lacking = {"container": None, "placing": None, "types": ()}
    asked = {g: fields(assess(changed(lacking | {"genre": g})).missing) for g in Genre}
    assert asked == {
        Genre.PUBLICATION: [],
        Genre.ARTICLE: ["container.title", "container.volume", "container.first_page"],
        Genre.ARCHIVAL: ["placing.reference_code"],
        Genre.OBJECT: ["types"],
    }


BORN_LATER = Contributor(name="Quill, Ada", roles=("aut",), life=parse_life_dates("1950-"))


@pytest.mark.parametrize(
    ("book", "field", "words"),
    [
        (changed({"dates": ("spring",)}, published=None), "dates", "“spring”"),
        (changed(published=Years(earliest=1950, latest=1930)), "published", "backwards"),
        (changed(published=Years(earliest=2930, latest=2930)), "published", "future"),
        (changed({"dates": ("18336",)}, published=None), "dates", "four-figure"),
        (changed(original_year=1960), "original_year", "before its first"),
        (changed(contributors=(BORN_LATER,)), "contributors", "born in 1950"),
        (changed({"languages": ("Elvish",)}, languages=()), "languages", "“Elvish”"),
        (changed(identifiers=(), cancelled_identifiers=("isbn:1",)), "identifiers", "invalid"),
        (
            changed({"container": Container(first_page="91", last_page="19")}),
            "container.last_page",
            "91-19",
        ),
        (changed({"places": (Place(name="X", latitude=120),)}), "places", "not on Earth"),
        (changed(title="<i>Harbour</i>"), "title", "</i>"),
        (changed(subjects=("CafÃ©s",)), "subjects", "encoded"),
        (changed({"abstracts": (Text(text="HARBOUR."),)}), "abstracts", "repeats"),
    ],
)
def test_a_fault_is_named_with_its_field(book, field, words):
    quality = assess(book, 2026)
    (fault,) = quality.inconsistent
    assert (quality.consistency, fault.field) == (80, field)
    assert words in fault.advice


@pytest.mark.parametrize(
    ("book", "lacking"),
    [
        (changed(title=""), []),
        (changed({"abstracts": ()}, title="Untitled"), ["title"]),
        (changed(languages=()), ["languages"]),
        (changed(languages=(), material=Material.IMAGE), []),
        (changed({"languages": ("zxx",)}, languages=()), []),
        (changed({"types": (), "places": ()}, subjects=()), ["subjects"]),
        (changed({"types": ()}, subjects=()), []),
        (replace(FULL, subjects=(), details=None), []),
    ],
)
def test_europeanas_mandatory_fields(book, lacking):
    assert fields(assess(book).mandatory) == lacking
