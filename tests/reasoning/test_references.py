import pytest
from hypothesis import given
from hypothesis import strategies as st

from rightsgraph.ontology.descriptions import Contributor, Description
from rightsgraph.ontology.item_details import Container, Details, Genre, Reference
from rightsgraph.reasoning.references.matching import citable, cited_in, keys_of, likeness
from rightsgraph.reasoning.references.reading import parts_of, years_in

QUILL = (Contributor(name="Quill, Ada", roles=("aut",)),)
JOURNAL = Container(title="Invented Annals", volume="48", first_page="436")
DETAILS = Details(genre=Genre.ARTICLE, container=JOURNAL)
TIDES = Description(title="Tides of shallow harbours. II", contributors=QUILL, details=DETAILS)
ARTICLE = citable(TIDES, [1973], ["doi:10.5555/tides"])
BOOK = citable(Description(title="The harbour lights of Quillmere", contributors=QUILL), [1920], [])


def names(work, **reference):
    cited = cited_in(Reference(**{"text": "", **reference}))
    return bool(keys_of(cited) & keys_of(work) and likeness(cited, work).strength)


@pytest.mark.parametrize(
    ("text", "title"),
    [
        ("[3] A. Quill and J.-P. Reed, Tides and moons, Inv. Ann. 48 (1973)", "Tides and moons"),
        ("Quill A, Reed JP, Marsh C. Tides and moons. Inv Ann. 1973;48:436.", "Tides and moons"),
        ("Quill, A. E. (1973). Tides and moons. Invented Annals, 48(4), 436.", "Tides and moons"),
        ('Quill, Ada. "Tides, Moons and Men." Annals 48 (1973): 436.', "Tides, Moons and Men"),
        ("A. Quill, J. Reed: Tides and moons. Inv. Ann. 48 (1973) 436", "Tides and moons"),
        ("A. Quill, Harbour Theory, Quillmere, 1963", "Harbour Theory"),
    ],
)
def test_the_title_is_found_in_each_style(text, title):
    assert parts_of(text).title == title


def test_pages_are_not_years():
    assert years_in("Annals 3 (1973), 1801–1822; p. 1950") == [1973]


@pytest.mark.parametrize(
    ("reference", "expected"),
    [
        ({"text": "A. Quill, Tides of shallow harbours II, Inv. Ann. 48 (1973), 436-491."}, True),
        ({"text": "A. Quill, Inv. Ann. 48 (1973), 436-491."}, True),
        ({"text": "ibid.", "identifiers": ("doi:10.5555/tides",)}, True),
        ({"authors": ("Quill, A.",), "year": 1973, "container": JOURNAL}, True),
        ({"text": "A. Quill, Tides of shallow harbours I, Inv. Ann. 47 (1972), 1-20."}, False),
        ({"text": "A. Quill, Tides of shallow harbours, Inv. Ann. 47 (1972), 1-20."}, False),
        ({"title": "Tides of shallow harbours", "authors": ("Quill, A.",), "year": 1972}, False),
        ({"text": "A. Quill, Tides of shallow harbours II, Proceedings, 1969."}, False),
        ({"text": "J. Reed, Tides of shallow harbours II, Inv. Ann. 48 (1973), 436."}, False),
        ({"text": "A. Quill, Inv. Ann. 48 (1973), 12-19."}, False),
        ({"title": TIDES.title, "year": 1973, "identifiers": ("doi:10.5555/other",)}, False),
    ],
)
def test_what_names_an_article(reference, expected):
    assert names(ARTICLE, **reference) is expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Ada Quill, The harbour lights of Quillmere, London 1920, p. 12.", True),
        ("QUILL, A., The har- bour lights of Ouillmere, 3rd ed., London 1958.", True),
        ("A. Quill, Lamps and wicks, in The harbour lights of Quillmere, London 1920.", False),
        ("A. Quill, The harbour, London 1921.", False),
    ],
)
def test_a_book_is_named_in_any_edition(text, expected):
    assert names(BOOK, text=text) is expected


WORDS = "A. Quill , . : ( ) “ ” 1973 48 436 Tides of shallow harbours II in and et al.".split()
CITATIONS = st.text(max_size=80) | st.lists(st.sampled_from(WORDS), max_size=25).map(" ".join)


@given(CITATIONS, CITATIONS)
def test_any_two_citations_compare_alike_in_either_order(first, second):
    a, b = (cited_in(Reference(text=text)) for text in (first, second))
    assert likeness(a, b) == likeness(b, a)
