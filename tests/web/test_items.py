import json

import pytest
from lxml import html
from rdflib import DCTERMS, Graph, Literal, URIRef

from rightsgraph.web.formulae import formulae_in_words
from rightsgraph.workflow.open_data.lookup import look_up
from support import loopback
from support.browser import PHONE, accessibility_faults, sideways_scroll
from support.exchange import texts, valid
from support.items import JOURNAL, ead, formula, jats, load_texts, unit
from support.life_cycle import faults
from support.linked_data import BASE, dump_of, violations
from support.server import serving

CURVE = r"x^{2} + \frac{a+b}{c}"
COMMAND = r"\text{\input x}"
ABOUT = f"""<permissions><license xlink:href="https://creativecommons.org/licenses/by/4.0/"/>
</permissions><self-uri xlink:href="https://example.org/a rticle"/>
<abstract xml:lang="en"><p>Shingle &lt; sand creeps if {formula("q_{n}=1")}.</p></abstract>
<trans-abstract xml:lang="fr"><p>Les galets dérivent.</p></trans-abstract>"""
PLACED = """<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
 xmlns:edm="http://www.europeana.eu/schemas/edm/" xmlns:dc="http://purl.org/dc/elements/1.1/"
 xmlns:dcterms="http://purl.org/dc/terms/" xmlns:skos="http://www.w3.org/2004/02/skos/core#"
 xmlns:ore="http://www.openarchives.org/ore/terms/">
 <edm:ProvidedCHO rdf:about="#lamp"><dc:title xml:lang="en_GB-?">Lamp room</dc:title>
 <edm:type>IMAGE</edm:type><dc:identifier>doi:10.5555/lamp</dc:identifier>
 <dcterms:spatial rdf:resource="https://sws.geonames.org/2654675/"/>
 <dc:rights>javascript:alert(2)</dc:rights></edm:ProvidedCHO>
 <edm:Place rdf:about="https://sws.geonames.org/2654675/"><skos:prefLabel>Bristol</skos:prefLabel>
 </edm:Place><ore:Aggregation rdf:about="#all"><edm:aggregatedCHO rdf:resource="#lamp"/>
 <edm:isShownAt rdf:resource="javascript:alert(1)"/></ore:Aggregation></rdf:RDF>"""


@pytest.fixture(scope="module")
def stock(module_registry, tmp_path_factory):
    folder = tmp_path_factory.mktemp("items")
    boxes = [unit(f"box{n}", f"Log book {n}") for n in range(25, 0, -1)]
    load_texts(
        module_registry,
        folder,
        jats("cu_rve", f"Drift along {formula(CURVE)}", "10/2/100", keywords=["Tides"], more=ABOUT),
        jats("minus", f"Scour beneath {formula('x^2-y')}", "10/2/9", "Okafor", keywords=["TIDES"]),
        jats("front", "To our readers", "10/2/iv", "Brandt", JOURNAL.upper()),
        jats("early", "Moorings reconsidered", "9/1/500", "Varga"),
        jats("first", "Sandbars at dusk", "10/1/700", "Lind"),
        jats("else", f"Compilers {formula(COMMAND)}", "1/1/1", "Moreau", "C++ Notes"),
        ead(unit("logs", "Logs", *boxes, level="series")),
        PLACED,
        source="Harbour",
    )
    hidden = jats("secret", "Drift unseen", "11/1/1", keywords=["Tides", "Smuggling"])
    load_texts(module_registry, folder, hidden, source="Drafts", private=True)
    return module_registry


@pytest.fixture(scope="module")
def client(stock):
    with serving(stock) as url, loopback.Client(base_url=url) as opened:
        yield opened


@pytest.fixture(scope="module")
def curve(stock):
    return look_up(stock, "10.5555/cu_rve")[0].id


def rest(client, path, **parameters):
    reply = client.get(
        f"/api/v1/{path}".replace("manifestation/", "manifestations/"), params=parameters
    )
    assert reply.status_code == 200, reply.text
    return reply.json()


def page(client, path):
    reply = client.get(path)
    assert reply.status_code == 200, reply.text
    return html.fromstring(reply.text)


def first_words(listing):
    return [each["title"].split()[0] for each in listing["items"]]


def logs(client):
    (series,) = (e for e in rest(client, "manifestations")["items"] if e["title"] == "Logs")
    return series["id"]


def test_an_articles_pages_show_its_details_as_text_and_mathml(client, curve):
    for thing in (curve, rest(client, curve)["work"]["id"]):
        main = page(client, f"/{thing}.html").find(".//main")
        assert main.xpath("//h1//math//mfrac")
        assert main.xpath("//*[@id='abstract']//bdi[@lang='fr']/text()") == ["Les galets dérivent."]
        assert "Shingle < sand creeps" in main.text_content()
        assert main.xpath("//*[@id='provider']//a/@href")[0] == "https://example.org/a%20rticle"
        assert "provider’s words" in main.text_content()
        assert not main.xpath("//a[contains(@href, 'onix')]")
        headings = " ".join(main.xpath("//h2//text() | //*[@class='page-heading']//text()"))
        assert "edition" not in headings.lower()


def test_only_web_addresses_are_links(client, stock):
    shown = page(client, f"/{look_up(stock, '10.5555/lamp')[0].id}.html")
    assert not shown.xpath("//a[starts-with(@href, 'javascript')]")
    assert shown.xpath("//a[.='GeoNames']/@href") == ["https://sws.geonames.org/2654675/"]


def test_the_graph_conforms_and_keeps_languages(client, stock, curve):
    url = str(client.base_url).rstrip("/")
    assert violations(dump_of(url), Graph().parse(f"{url}/ontology/shapes")) == ""
    for suffix, form in [("ttl", "turtle"), ("jsonld", "json-ld")]:
        graph = Graph().parse(data=client.get(f"/{curve}.{suffix}").text, format=form)
        french = Literal("Les galets dérivent.", lang="fr")
        assert (URIRef(f"{BASE}/{curve}"), DCTERMS.abstract, french) in graph
    assert faults(stock) == []


def test_a_journal_is_read_by_volume_issue_and_page(client):
    journals = rest(client, "browse/journals")["entries"]["items"]
    assert [(e["name"], e["count"]) for e in journals] == [(JOURNAL, 5), ("C++ Notes", 1)]
    assert rest(client, "browse/journals", by_size=True)["entries"]["items"] == journals
    path = f"browse/journals/{journals[0]['key']}"
    whole = rest(client, path)
    assert [each["name"] for each in whole["volumes"]] == ["9", "10"]
    assert first_words(whole["items"]) == ["Moorings", "Sandbars", "To", "Scour", "Drift"]
    issue = rest(client, path, volume="10", issue="2")
    assert [each["name"] for each in issue["issues"]] == ["1", "2"]
    assert first_words(issue["items"]) == ["To", "Scour", "Drift"]
    assert page(client, f"/journals/{JOURNAL}?volume=10").xpath("//h3//math")


@pytest.mark.parametrize(("part", "found"), [("c++", 1), ("ÉTUDES", 1), ("(.*", 2), ("z|a", 0)])
def test_a_list_is_filtered_by_plain_text(client, part, found):
    assert rest(client, "browse/journals", q=part)["entries"]["total"] == found


def test_subjects_ignore_case_and_private_items(client):
    assert rest(client, "browse/subjects")["entries"]["items"] == [
        {"key": "tides", "name": "Tides", "count": 2}
    ]
    assert first_words(rest(client, "browse/subjects/tides")["items"]) == ["Drift", "Scour"]
    assert client.get("/subjects/smuggling").status_code == 404


@pytest.mark.parametrize(
    ("query", "found"),
    [
        (r"x^2+\frac{a+b}c", ["Drift"]),
        (r"{x} ^ {{2}} \, + \frac {a + b} {c}", ["Drift"]),
        (r"along $\frac{a+b}{c}$", ["Drift"]),
        ("x^{2}", ["Drift", "Scour"]),
        ("scour x^2", ["Scour"]),
        ("x^2+y", []),
        (r"\frac{a}{b+c}", []),
        ("q_n = 1", ["Drift"]),
        ("Moorings = reconsidered", ["Moorings"]),
        ("Log book = 25", ["Log"]),
        (r"\(25\)", []),
        ("galets", ["Drift"]),
        ("tides", ["Drift", "Scour"]),
        ("10.5555/CU_RVE", ["Drift"]),
        ("https://doi.org/10.5555/minus", ["Scour"]),
    ],
)
def test_search_finds_formulae_abstracts_keywords_and_dois(client, query, found):
    assert sorted(first_words(rest(client, "search", q=query)["works"])) == found


def test_a_tab_spells_out_the_formula_of_its_title(client, curve):
    title = html.fromstring(client.get(f"/{curve}.html").text).findtext(".//title")
    assert title.startswith("Drift along x²+(a+b)/c (")


@pytest.mark.parametrize(
    ("tex", "words"),
    [
        (r"\sqrt{s_{NN}}", "√(s_(NN))"),
        (r"\alpha_1^{-2}", "\N{GREEK SMALL LETTER ALPHA}₁⁻²"),
        (r"\sqrt[3]{x} < 1", "³√x<1"),
        (r"\unknown x", r"\unknown x"),
    ],
)
def test_formulae_in_words(tex, words):
    assert formulae_in_words(rf"On \({tex}\)") == f"On {words}"


def test_search_narrows_by_genre(client):
    counts = {each["value"]: each["count"] for each in rest(client, "search")["facets"]["genre"]}
    assert counts == {"Archival": 27, "Article": 6, "Object": 1}
    assert first_words(rest(client, "search", genre="object")["works"]) == ["Lamp"]


def test_similar_items_are_public_and_give_reasons(client, curve):
    found = rest(client, f"{curve}/similar")["items"]
    assert {each["work"]["title"].split()[0]: each["reasons"] for each in found} == {
        "Scour": ["Also about “Tides”."],
        "Moorings": ["Also by Ilona Varga."],
    }


def test_a_series_lists_its_files_in_order_a_page_at_a_time(client):
    series = logs(client)
    pages = [rest(client, f"{series}/parts", page=n)["children"]["items"] for n in (1, 2)]
    titles = [each["title"] for part in pages for each in part]
    assert titles == [f"Log book {n}" for n in range(25, 0, -1)]
    shown = page(client, f"/{pages[1][0]['id']}.html")
    assert shown.xpath("//ol[@class='ancestors']//a//text()") == ["Harbour pilots", "Logs"]
    assert f"<{BASE}/{series}>" in client.get(f"/{pages[1][0]['id']}.nt").text


def test_a_collection_opens_at_the_top_of_its_finding_aid(client):
    (top,) = rest(client, "browse/collections/Harbour pilots")["items"]["items"]
    assert (top["level"], top["reference_code"]) == ("fonds", "HP")


def test_exports_carry_the_details(client, curve):
    bibtex = client.get(f"/{curve}.bib").text
    assert bibtex.startswith("@article{")
    for field in (f"journal = {{{JOURNAL}}}", "pages = {100--999}", f"along ${CURVE}$"):
        assert field in bibtex
    assert {"TY  - JOUR", "VL  - 10", "SP  - 100"} <= {
        *client.get(f"/{curve}.ris").text.splitlines()
    }
    assert client.get(f"/{curve}.csl.json").json()[0]["container-title"] == JOURNAL
    assert client.get(f"/{curve}.onix.xml").status_code == 404
    marc = valid("marc", client.get(f"/{curve}.marc.xml").content)
    assert {"vol. 10, no. 2, p. 100-999", "Les galets dérivent."} <= {*texts(marc, "subfield")}
    core = valid("oai", client.get(f"/{curve}.dc.xml").content)
    assert core.xpath("*[@xml:lang='fr']/text()") == ["Les galets dérivent."]
    assert texts(core, "rights")[-1].startswith("The provider states: https://creativecommons")
    facts = json.loads(page(client, f"/{curve}.html").findtext(".//script[@type]"))
    assert (facts["@type"], facts["isPartOf"][0]["issueNumber"]) == ("ScholarlyArticle", "2")


def test_bibtex_runs_no_command_of_a_providers(client, stock):
    assert r"\input" not in client.get(f"/{look_up(stock, '10.5555/else')[0].id}.bib").text


def test_a_reader_browses_to_an_article_on_a_phone(client, browser):
    tab = browser.new_page(viewport=PHONE)
    tab.goto(str(client.base_url))
    for name in ("Browse", "All journals", JOURNAL, "10", "Drift along"):
        tab.get_by_role("link", name=name, exact=name == "10").first.click()
        assert (accessibility_faults(tab), sideways_scroll(tab)) == ([], 0)
    above, below = (each.bounding_box() for each in tab.locator("h1 mfrac > *").all())
    assert above["y"] < below["y"]
