import pytest
from hypothesis import given
from hypothesis import strategies as st

from rightsgraph.ontology.descriptions import Contributor, Description, Material, Origin
from rightsgraph.ontology.edits import Entry
from rightsgraph.ontology.item_details import Details, Genre
from rightsgraph.reasoning.enriching.checking import checked
from rightsgraph.reasoning.enriching.doubt import Unclear
from rightsgraph.reasoning.enriching.fields import FIELDS, field_for, plain
from rightsgraph.reasoning.quality import assess

VALUES = {
    "dates": "1850",
    "languages": "German",
    "material": "text",
    "identifiers": "https://doi.org/10.5555/invented",
    "country": "France",
    "original_year": "1840",
    **dict.fromkeys(("shown_at", "shown_by", "preview"), "https://example.org/1"),
}


def written(book, name, *entries):
    return FIELDS[name].write(book, checked(name, entries, ()))


@pytest.mark.parametrize("genre", Genre)
def test_every_shortfall_can_be_fixed_in_the_field_that_it_names(genre):
    book = Description(title="", details=Details(genre=genre))
    quality = assess(book)
    for name in {field_for(each.field) for each in (*quality.missing, *quality.mandatory)}:
        book = written(book, name, Entry(text=VALUES.get(name, f"Some {name}")))
    quality = assess(book)
    assert (quality.completeness, quality.consistency, quality.mandatory) == (100, 100, ())


@pytest.mark.parametrize("name", FIELDS)
def test_a_field_reads_back_what_was_written(name):
    entries = checked(name, plain([VALUES.get(name, "Tides: a history")]), ())
    assert FIELDS[name].read(FIELDS[name].write(Description(title="T"), entries)) == entries


@pytest.mark.parametrize(
    ("name", "entry"),
    [
        ("titles", Entry(text="A", language="not a tag")),
        ("titles", Entry(text="A\x00")),
        ("titles", Entry(text=" ")),
        ("holder", Entry(text="A", language="en")),
        ("shown_at", Entry(text="javascript:alert(1)")),
        ("dates", Entry(text="2090")),
        ("contributors", Entry(text="A", dates="1950-1900")),
        ("contributors", Entry(text="A", identifiers=("agent:1000",))),
        ("places", Entry(text="A", latitude=91, longitude=0)),
        ("places", Entry(text="A", latitude=float("nan"), longitude=0)),
    ],
)
def test_wrong_values_are_refused(name, entry):
    with pytest.raises(Unclear):
        checked(name, [entry], ())


def test_dating_a_manuscript_or_an_archive_does_not_publish_it():
    for book in (
        Description(title="T", material=Material.MANUSCRIPT),
        Description(title="T", details=Details(genre=Genre.ARCHIVAL)),
    ):
        dated = written(book, "dates", Entry(text="ca. 1850"))
        assert (dated.details.dates, dated.published) == (("1850~",), None)


ROLES = st.sampled_from(["aut", "trl", "ill"])
CREDITS = st.lists(
    st.tuples(st.sampled_from(["A", "B", "C", "D"]), ROLES), unique_by=lambda c: c[0]
)


@given(CREDITS, st.lists(ROLES, unique=True), CREDITS)
def test_no_edit_loses_a_share_in_the_work(named, unnamed, wanted):
    credits = [Contributor(name=name, roles=(role,)) for name, role in named]
    credits += [Contributor(name="", roles=(role,), origin=Origin.IMPLIED) for role in unnamed]
    book = Description(title="T", contributors=tuple(credits))
    after = written(book, "contributors", *(Entry(text=n, roles=(r,)) for n, r in wanted))
    names, roles = ({getattr(c, part) for c in after.contributors} for part in ("name", "roles"))
    assert all(c.roles in roles or (c.name and c.name in names) for c in credits)
    assert ("trl",) in roles or all(c.roles != ("trl",) for c in credits)
