"""What the pages say, over HTTP."""

import pytest
from lxml import html

from rightsgraph.ontology.vocabulary import own_terms
from support import shelf
from support.registries import open_registry
from support.server import serving


def parsed(reply, status=200):
    assert reply.status_code == status, reply.text
    assert reply.headers["content-type"] == "text/html; charset=utf-8"
    assert "default-src 'none'" in reply.headers["content-security-policy"]
    return html.fromstring(reply.text)


def words(element):
    return " ".join(element.text_content().split())


def section(page, name):
    return words(page.get_element_by_id(name))


def test_a_work_leads_with_its_statuses_and_their_reasons(visitor, harbour):
    page = parsed(visitor.get(harbour, params={"jurisdiction": "de", "as_of": "2001-12-31"}))
    order = "rights why terms places out-of-commerce contributors editions related grounds".split()
    order += ["annotations", "sources", "history", "data"]
    assert page.xpath("//main/section/@id") == order
    for said in ("Germany on 31 December 2001", "In copyright", "Free from 1 January 2002"):
        assert said in section(page, "rights")
    assert "not legal advice" in section(page, "rights")
    assert "died in 1931" in section(page, "why")
    assert "Ada Quill Author 1870–1931" in section(page, "contributors")
    related = page.xpath("//*[@id='related']//h3/a/@href")
    assert len(related) == 2
    assert all(link.endswith("?jurisdiction=DE&as_of=2001-12-31") for link in related)


def test_an_unnamed_translator_is_explained(visitor, stocked):
    page = parsed(visitor.get(f"/{shelf.work_id(stocked, 'hafenlichter')}.html"))
    assert "Copyright undetermined" in section(page, "rights")
    assert "Missing facts" in section(page, "why")
    assert "Unnamed translator No source names this person" in section(page, "contributors")
    assert "The original Harbour lights" in section(page, "related")
    assert "Public domain" in section(page, "related")


def test_contributors_link_to_viaf(visitor, sample_server, sample_registry):
    work = shelf.work_id(sample_registry, "zauberberg")
    page = parsed(visitor.get(f"{sample_server}/{work}.html"))
    assert page.xpath("//*[@id='contributors']//a[starts-with(@href, 'http://viaf.org/viaf/')]")


def test_a_page_advertises_twins_that_exist(visitor, harbour):
    twins = parsed(visitor.get(harbour)).xpath("//link[@rel='alternate']")
    assert {twin.get("type") for twin in twins} == {"text/turtle", "application/ld+json"}
    for twin in twins:
        assert visitor.get(twin.get("href")).headers["content-type"].startswith(twin.get("type"))


def test_a_merged_work_redirects_and_both_merges_and_splits_are_told(visitor, harbour, stocked):
    reply = visitor.get(f"/{shelf.MERGED}.html?jurisdiction=DE")
    assert (reply.status_code, reply.headers["location"]) == (301, f"{harbour}?jurisdiction=DE")
    german = shelf.work_id(stocked, "hafenlichter")
    history = section(parsed(visitor.get(harbour)), "history")
    assert f"leading here: {shelf.MERGED}" in history
    assert f"Split from this one: {german}" in history
    assert f"part of {harbour[1:-5]}" in section(parsed(visitor.get(f"/{german}.html")), "history")


@pytest.mark.parametrize(
    ("path", "status", "said"),
    [
        ("/work/77.html", 404, "no work with the number 77"),
        ("/work/77", 404, "77"),
        ("/agent/%00%20>.html", 404, "no agent"),
        ("/nowhere", 404, "nothing at this address"),
        (f"/{shelf.WITHDRAWN}.html", 410, "withdrawn on 2026-01-02"),
        ("/work/1000.html?jurisdiction=Brazil", 400, "Brazil (BR)"),
        ("/work/1000.html?as_of=soon", 400, "'soon' is not a date"),
        ("/search?page=two", 400, "page"),
        ("/search?q=" + "a" * 501, 400, "500 characters"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_errors_are_pages_that_name_the_cause(visitor, path, status, said):
    assert said in section(parsed(visitor.get(path), status), "content")


def test_a_store_that_cannot_be_reached_gives_a_page_too(visitor, tmp_path):
    registry = open_registry(tmp_path)
    with serving(registry) as url:
        registry.close()
        reply = visitor.get(f"{url}/work/1000.html")
    assert "cannot answer just now" in section(parsed(reply, 503), "content")
    assert reply.headers["retry-after"]


@pytest.mark.parametrize(
    ("path", "accept"), [("/work/77", "text/turtle"), ("/api/v1/works/77", "text/html")]
)
def test_programs_keep_their_problem_documents(visitor, path, accept):
    reply = visitor.get(path, headers={"Accept": accept})
    assert reply.headers["content-type"] == "application/problem+json"


def test_a_form_left_blank_asks_for_the_defaults(visitor, harbour):
    page = parsed(visitor.get(f"{harbour}?jurisdiction=&as_of="))
    assert "the European Union" in section(page, "rights")


@pytest.mark.parametrize("path", ["/search?q=almanac", "/agent/1000.html", "/source/1000.html"])
def test_long_lists_continue_on_the_next_page(visitor, path):
    first = parsed(visitor.get(path))
    second = parsed(visitor.get(first.xpath("//a[@rel='next']/@href")[0]))
    titles = [words(title) for page in (first, second) for title in page.xpath("//li/h3")]
    assert len({title for title in titles if "Almanac" in title}) == shelf.NUMBERED
    assert not second.xpath("//a[@rel='next']")


def test_the_vocabulary_has_an_anchor_for_each_term(visitor):
    anchors = parsed(visitor.get("/ontology", follow_redirects=True)).xpath("//dl/div/@id")
    assert anchors == [term.name for term in own_terms()]


@pytest.mark.parametrize(
    ("query", "cells", "links"),
    [
        ("ASK {}", ["true"], []),
        ("SELECT ?a ?b { BIND('<i>x' AS ?b) }", ["", "<i>x"], []),
        ("SELECT * { BIND(<javascript:alert(1)> AS ?a) }", ["javascript:alert(1)"], []),
        (
            "SELECT * { BIND(<http://localhost:8000//example.invalid> AS ?a) }",
            ["http://localhost:8000//example.invalid"],
            [],
        ),
        (
            "CONSTRUCT { <work/1000> rg:status 1 } {}",
            ["work/1000", "rg:status", "1"],
            ["/work/1000", "/ontology#status"],
        ),
    ],
)
def test_any_answer_is_a_table_that_links_only_within_the_registry(visitor, query, cells, links):
    page = parsed(visitor.get("/query", params={"query": query}))
    assert [words(cell) for cell in page.xpath("//td")] == cells
    assert page.xpath("//td/a/@href") == links


def test_a_long_answer_says_that_it_was_cut(visitor):
    page = parsed(visitor.get("/query", params={"query": "SELECT * { ?s ?p ?o }"}))
    assert section(page, "answer-heading") == "The first 500 rows"


def test_a_faulty_query_is_kept_beside_its_error(visitor):
    page = parsed(visitor.get("/query", params={"query": "SELEKT </textarea>"}), 400)
    assert section(page, "query") == "SELEKT </textarea>"
    assert section(page, "query-error")
