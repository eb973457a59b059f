import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from rightsgraph.ontology.errors import InvalidInput
from rightsgraph.workflow.browsing import ranking
from rightsgraph.workflow.browsing.highlighting import Highlighter
from rightsgraph.workflow.browsing.paging import LAST_PAGE
from rightsgraph.workflow.browsing.search import LONGEST_QUERY, search, words_sought
from support.marc import fixed, iso2709, record
from support.registries import load


def titles(registry, query, page=1, **filters):
    return [work.title for work in search(registry, query, filters, page).works.items]


@given(st.text(max_size=60) | st.text('+-&|!(){}[]^"~*?:\\/ aAND0', max_size=30))
@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])  # It is only read.
def test_no_text_is_an_error(sample_registry, text):
    found = search(sample_registry, text, {})
    assert len(found.works.items) == min(found.works.total, 20)


@pytest.mark.parametrize("query", ['"magic" (mountain', "MAGIC—mountain!", "-magic +mountain*"])
def test_punctuation_means_nothing(sample_registry, query):
    assert titles(sample_registry, query) == ["The magic mountain"]


def test_an_isbn_is_found_in_any_spelling(registry, tmp_path):
    book = record("001 a", fixed(), "020 __ $a 080442957X", "245 00 $a Invented tides.")
    (tmp_path / "a.mrc").write_bytes(iso2709(book))
    load(registry, tmp_path / "a.mrc")
    for spelling in [
        "080442957x",
        "0 8044 2957 X",
        "ISBN-10: 0-8044-2957-X",
        "isbn 978 0 8044 2957 3",
        "ISBN9780804429573",
        "978‑0‑8044‑2957‑3",
        "urn:isbn:9780804429573",
        "tides 0-8044-2957-X",
    ]:
        assert titles(registry, spelling) == ["Invented tides"], spelling
    assert titles(registry, "9780804429580") == []


def test_near_spellings_are_tried_only_when_nothing_else_is_found(sample_registry):
    found = search(sample_registry, "zauberburg", {})
    assert found.approximate
    assert "Der Zauberberg: Roman" in [work.title for work in found.works.items]
    assert not search(sample_registry, "zauberberg", {"decade": "1810"}).approximate
    assert not search(sample_registry, "qqqqqq", {}).approximate


def test_people_are_found_by_name_and_by_authority_uri(sample_registry):
    (mann,) = search(sample_registry, "thomas mann", {}).agents.items
    assert search(sample_registry, mann.identifiers[0].uri, {}).agents.items == [mann]


def test_a_works_own_title_ranks_above_that_of_its_original(sample_registry):
    first, *translations = titles(sample_registry, "mann zauberberg")
    assert first == "Der Zauberberg: Roman"
    assert "The magic mountain" in translations


def test_filters_combine_and_take_any_spelling(sample_registry):
    filters = {"language": "English", "decade": "1920s", "copyright": "copyright"}
    assert sorted(titles(sample_registry, "mann", **filters)) == [
        "Buddenbrooks",
        "The magic mountain",
    ]


def test_each_choice_leads_to_as_many_works_as_it_says(sample_registry):
    facets = search(sample_registry, "", {}).facets
    assert all(facets.values())
    for facet, choices in facets.items():
        for choice in choices:
            assert search(sample_registry, "", {facet: choice.value}).works.total == choice.count


@pytest.mark.parametrize("reordered", [20, 100])
def test_pages_hold_each_work_once(sample_registry, monkeypatch, reordered):
    monkeypatch.setattr(ranking, "REORDERED", reordered)
    pages = [search(sample_registry, "", {}, page).works for page in (1, 2, 3)]
    ids = [work.id for page in pages for work in page.items]
    assert len(ids) == len(set(ids)) == pages[0].total > 20


@pytest.mark.parametrize(
    ("query", "filters", "page", "said"),
    [
        ("a" * (LONGEST_QUERY + 1), {}, 1, "501"),
        ("", {"copyright": "Free"}, 1, "InPublicDomain"),
        ("", {"language": "Elvish!"}, 1, "Elvish"),
        ("", {"decade": "1925"}, 1, "1925"),
        ("", {}, 0, "from 1"),
        ("", {}, LAST_PAGE + 1, "500"),
    ],
    ids=range(6),
)
def test_what_cannot_be_searched_is_named(sample_registry, query, filters, page, said):
    with pytest.raises(InvalidInput, match=said):
        search(sample_registry, query, filters, page)


@pytest.mark.parametrize("query", ["clemens", "Samuel Clemens", "Clemens, Samuel Langhorne"])
def test_a_variant_of_a_name_finds_the_works_and_says_why(sample_registry, query):
    found = search(sample_registry, query, {})
    by_usual_name = search(sample_registry, "mark twain", {})
    assert {w.id for w in found.works.items} == {w.id for w in by_usual_name.works.items} != set()
    assert [agent.name for agent in found.agents.items] == ["Mark Twain"]
    assert found.facets == by_usual_name.facets
    for (why,) in found.highlights.values():
        assert (why.field, why.text[slice(*why.spans[0])]) == ("other_name", "Clemens")


def test_a_variant_joins_other_words_but_its_forename_alone_finds_no_work(sample_registry):
    assert titles(sample_registry, "clemens mississippi") == ["Life on the Mississippi"]
    assert titles(sample_registry, "clemens zauberberg") == []
    assert titles(sample_registry, "langhorne") == []


def test_near_spellings_have_facets_and_highlights(sample_registry):
    found = search(sample_registry, "zauberburg", {})
    assert sum(choice.count for choice in found.facets["type"]) == found.works.total
    marks = [mark for work in found.works.items for mark in found.highlights[work.id]]
    assert {mark.text[slice(*mark.spans[0])] for mark in marks} == {"Zauberberg"}
    assert {mark.field for mark in marks} == {"title", "other_title"}


@pytest.mark.parametrize(
    ("query", "text", "marked"),
    [
        ("zelena", "Zelena\u0301 kniha, ZELENÁ", ["Zelena\u0301", "ZELENÁ"]),
        ("strasse", "𝔄 Straße-Bahn", ["Straße"]),
        ("etranger", "L'étranger", ["étranger"]),
        ("art", "The art of parting", ["art"]),
        ("物語", "源氏物語の研究", ["物語"]),
        ("tokyo", "東京Tokyo案内", ["Tokyo"]),
    ],
)
def test_words_are_highlighted_as_they_are_written(query, text, marked):
    spans = Highlighter(words_sought(query)).spans(text)
    assert [text[start:end] for start, end in spans] == marked


@given(st.text(max_size=40))
def test_highlights_are_in_order_and_inside_their_text(text):
    edges = [edge for span in Highlighter(words_sought(text)).spans(text) for edge in span]
    assert edges == sorted(set(edges))
    assert all(0 <= edge <= len(text) for edge in edges)


def test_sorting_skips_articles_and_puts_the_undated_last(registry, tmp_path):
    books = [
        record("001 a", fixed("s1950    "), "245 04 $a The alder."),
        record("001 b", fixed("nuuuuuuuu"), "245 00 $a Élan."),
        record("001 c", fixed("s1901    "), "245 00 $a Fir."),
        record("001 d", fixed("s1990    "), "245 00 $a A birch."),
    ]
    (tmp_path / "a.mrc").write_bytes(iso2709(*books))
    load(registry, tmp_path / "a.mrc")

    def order(sort):
        return [work.title for work in search(registry, "", {}, sort=sort).works.items]

    assert order("Title") == ["The alder", "A birch", "Élan", "Fir"]
    assert order("oldest") == ["Fir", "The alder", "A birch", "Élan"]
    assert order("newest") == ["A birch", "The alder", "Fir", "Élan"]
    with pytest.raises(InvalidInput, match="oldest"):
        order("age")


@pytest.mark.parametrize("sort", list(ranking.Sort))
def test_every_order_pages_through_each_work_once(sample_registry, sort):
    pages = [search(sample_registry, "", {}, page, sort).works for page in (1, 2, 3)]
    works = sample_registry.session().nodes(work.id for page in pages for work in page.items)
    assert len(works) == sum(len(page.items) for page in pages) == pages[0].total
    if sort == "editions":
        counts = [work.edition_count for work in works.values()]
        assert counts == sorted(counts, reverse=True) != sorted(counts)
