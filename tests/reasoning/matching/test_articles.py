import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from rightsgraph.ontology.item_details import Details, Genre, Placing
from rightsgraph.reasoning.articles.findings import Finding
from rightsgraph.reasoning.articles.venues import compare_venues
from rightsgraph.reasoning.articles.weights import FITTED
from rightsgraph.reasoning.by_genre import EDITIONS, FAMILIES, WORKS, compare
from rightsgraph.reasoning.matching import Grade
from support.articles import DOI, JOURNAL, OTHER_DOI, TITLE, article
from support.editions import edition, grouped, together

ARXIV, HANDLE = "arxiv:1901.00001", "handle:5555/1"
MEETING = "Proceedings of the 4th Symposium on Beaches"
HERE = "12/3/101"


def unit(title="Correspondence", *numbers, genre=Genre.ARCHIVAL, **placing):
    details = Details(genre=genre, placing=Placing(**placing))
    return edition(title, identifiers=numbers, details=details)


ONE = {
    "abbreviated": (article(), article(authors="D. Okafor; I. Varga", venue="J. Coast. Geol.")),
    "mistyped": (article(), article(TITLE.replace("shingle", "shingel"))),
    "labelled": (article(), article(f"{TITLE} (extended abstract)")),
    "a bare DOI": (article(TITLE, DOI), article(TITLE, DOI, authors="", venue="", year=None)),
    "online first": (article(at=HERE), article(year=1997, at="Vol. 12/03/101")),
    "a double issue": (article(at="12/3-4/101"), article(at=HERE)),
    "a translated title": (
        article(TITLE, "zbl:0853.32024", languages=("eng",)),
        article("Gezeitenströme im Norden", "zbl:0853.32024", languages=("ger",)),
    ),
    "a parallel title": (article(), article("Gezeitenströme", parallel_titles=(TITLE,))),
    "two repositories": (article(TITLE, HANDLE), article(TITLE, "handle:6666/2")),
    "both of zbMATH's numbers": (article(TITLE, "zbl:0853.32024"), article(TITLE, "zbl:517660")),
    "arXiv's own DOI": (
        article(TITLE, ARXIV, venue="CoRR", year=None),
        article(TITLE, "doi:10.48550/arxiv.1901.00001", venue="arXiv"),
    ),
    "an editorial in its place": (article("Editorial", at=HERE),) * 2,
    "a numeral": (article(f"{TITLE}. II"), article(f"{TITLE} (Part 2)")),
    "a unit by its handle": (unit("Letters", HANDLE), unit("Letters, 1901-1910", HANDLE)),
}
TWO = {
    "different DOIs": (article(TITLE, DOI, at=HERE), article(TITLE, OTHER_DOI, at=HERE)),
    "a disputed number": (article(TITLE, DOI, "mr:123456"), article(TITLE, OTHER_DOI, "mr:123456")),
    "an erratum": (article(TITLE, DOI), article(f"Erratum: {TITLE}", DOI)),
    "a correction": (article(), article(f"{TITLE} (corrigendum)")),
    "a comment": (article(), article(f"Comment on “{TITLE}”")),
    "a reply": (article(f"{TITLE}: comment"), article(f"{TITLE}: reply")),
    "parts": (article(f"{TITLE}, Part I"), article(f"{TITLE}, Part II")),
    "numerals": (article("Shingle. I. Drift"), article("Shingle. II. Drift")),
    "a sequel": (article(), article(f"{TITLE} II")),
    "years": (article(f"{TITLE} in 1996"), article(f"{TITLE} in 1997")),
    "a changed word": (article(), article(TITLE.replace("northern", "southern"))),
    "editorials": (article("Editorial"),) * 2,
    "reviews": (article("Book reviews", at=HERE), article("Book reviews", at="12/4/201")),
    "a column": (article("Shore watch", at="12/3/"), article("Shore watch", at="12/4/")),
    "a column without pages": (article("Shore watch", authors="Varga, Ilona"),) * 2,
    "a journal version": (article(), article(venue=MEETING, year=1997)),
    "one of the same year": (article(), article(venue=MEETING)),
    "a preprint": (article(), article(venue="arXiv")),
    "perhaps a preprint": (article(), article(TITLE, ARXIV, venue="")),
    "only title and authors": (article(), article(venue="", year=None)),
    "the journal's ISSN": (article(TITLE, "issn:0000-0000"), article("Dunes", "issn:0000-0000")),
    "the issue's DOI": (article(TITLE, DOI), article("Marram grass and dunes", DOI)),
    "one page": (article(at=HERE), article("Marram grass and dunes", at=HERE)),
    "a book": (article(TITLE, DOI), replace(article(TITLE, DOI), details=None)),
    "units": (unit(), unit()),
    "objects": (unit(genre=Genre.OBJECT),) * 2,
    "a unit and an object": (unit("Map", HANDLE), unit("Map", HANDLE, genre=Genre.OBJECT)),
    "a local number": (unit("Map", "local:1"),) * 2,
    "the whole's handle": tuple(unit("Map", HANDLE, parent="a", order=n) for n in (1, 2)),
    "reference codes": tuple(unit("Map", HANDLE, reference_code=code) for code in "AB"),
}


def comparison(a, b):
    return compare(EDITIONS.profile(a), EDITIONS.profile(b))


@pytest.mark.parametrize(("a", "b"), ONE.values(), ids=ONE)
def test_records_of_one_item_are_merged(a, b):
    assert comparison(a, b).grade is Grade.EXACT
    assert together(EDITIONS, a, b)
    assert "agree on" in EDITIONS.explain(EDITIONS.profile(a), EDITIONS.profile(b))


@pytest.mark.parametrize(("a", "b"), TWO.values(), ids=TWO)
def test_two_items_stay_apart_at_every_level_and_say_why(a, b):
    assert comparison(a, b).objection
    assert not any(together(level, a, b) for level in (EDITIONS, WORKS, FAMILIES))


def test_a_preprint_joins_the_work_that_an_identifier_names():
    published = article(TITLE, DOI, ARXIV)
    for preprint in (
        article(TITLE, ARXIV, venue="", types=("Preprint",)),
        article(venue="bioRxiv", related_identifiers=(DOI,)),
    ):
        assert not together(EDITIONS, published, preprint)
        assert together(WORKS, published, preprint)
    assert not together(WORKS, published, article(f"Erratum: {TITLE}", related_identifiers=(DOI,)))


def test_a_record_without_a_doi_does_not_join_two_with_different_ones():
    groups = grouped(EDITIONS, [article(TITLE, DOI), article(TITLE, OTHER_DOI), article()])
    assert len(groups) == 2
    assert [0, 1] not in groups


def test_recurring_titles_make_no_keys():
    for level in (EDITIONS, WORKS, FAMILIES):
        assert not level.keys(level.profile(unit()))
        assert not level.keys(level.profile(article("Book reviews")))


def test_a_book_with_details_still_matches_its_catalogue_record():
    described = edition(details=Details(types=("Text",)))
    assert all(together(level, edition(), described) for level in (EDITIONS, WORKS, FAMILIES))


@pytest.mark.parametrize(
    ("a", "b", "same"),
    [
        ("Proc. Natl. Acad. Sci.", "Proceedings of the National Academy of Sciences", True),
        ("JAMA", "Journal of the American Medical Association", True),
        ("Math. Z.", "Mathematische Zeitschrift", True),
        ("Phys. Rev. A", "Physical Review A", True),
        ("Ann. of Math. (2)", "Annals of Mathematics", True),
        ("ICML 2004", "Proc. 21st International Conference on Machine Learning", True),
        ("Phys. Rev. A", "Phys. Rev. B", False),
        ("Physical Review", "Physical Review Letters", False),
        ("Nature", "Nature Physics", False),
        ("Proc. Amer. Math. Soc.", "Trans. Amer. Math. Soc.", False),
        ("Earth Notes: Oceans", "Earth Notes: Planets", False),
    ],
)
def test_venues(a, b, same):
    assert (compare_venues(a, b) is Finding.VENUE_SAME) is same


def test_fitted_weights_keep_the_sign_that_their_reason_has():
    assert all(Finding[name].judged * weight > 0 for name, weight in FITTED.items())


any_article = st.builds(
    article,
    st.sampled_from([TITLE, f"{TITLE} II", f"Erratum: {TITLE}", "Editorial", TITLE[:30]]),
    st.sampled_from([DOI, OTHER_DOI, ARXIV, "local:1", "local:2"]),
    authors=st.sampled_from(["Varga, Ilona; Okafor, Denis", "I. Varga", "Reyes, M.", ""]),
    venue=st.sampled_from([JOURNAL, "J. Coast. Geol.", MEETING, "arXiv", ""]),
    year=st.sampled_from([1998, 1999, None]),
    at=st.sampled_from(["", HERE, "12/4/201"]),
)
any_text = st.text("ai1²I .:()-—é", max_size=16) | st.text(max_size=16)
odd_article = st.builds(article, any_text, authors=any_text, venue=any_text)


@settings(derandomize=True)
@given(any_article | odd_article, any_article | odd_article)
def test_comparing_is_symmetric(a, b):
    assert comparison(a, b) == comparison(b, a)


@settings(derandomize=True, max_examples=60)
@given(st.lists(any_article, max_size=7, unique=True), st.data())
def test_groups_do_not_depend_on_order(articles, data):
    def groups(listed):
        return {frozenset(listed[at] for at in group) for group in grouped(EDITIONS, listed)}

    assert groups(articles) == groups(data.draw(st.permutations(articles)))
