"""Invented articles that cite each other, and a book."""

from itertools import permutations

import pytest

from rightsgraph.workflow.citations import citations_of
from support import loopback
from support.books import book, load_records, placed
from support.life_cycle import faults
from support.registries import load, open_registry, public_triples
from support.server import serving

TIDES = "A. Reed, Tides of shallow harbours, Inv. Ann. 48 (1973), 436-491."
LIGHTS = "Ada Quill, The harbour lights of Quillmere, London 1920."
UNKNOWN = "Z. Nobody, On &lt;blink and all that is held here, 1950."
CITES = "<http://purl.org/spar/cito/cites>"


def article(registry, name, title, surname, year, *references, **options):
    listed = "".join(f"<ref><mixed-citation>{each}</mixed-citation></ref>" for each in references)
    path = registry.settings.data.parent / f"{name}.xml"
    path.write_text(f"""<article><front>
      <journal-meta><journal-title>Invented Annals</journal-title></journal-meta>
      <article-meta><article-id pub-id-type="doi">10.5555/{name}</article-id>
        <title-group><article-title>{title}</article-title></title-group>
        <contrib-group><contrib contrib-type="author">
          <name><surname>{surname}</surname><given-names>Alma</given-names></name>
        </contrib></contrib-group><pub-date><year>{year}</year></pub-date>
      </article-meta></front><back><ref-list>{listed}</ref-list></back></article>""")
    load(registry, path, source=name, **options)


def survey(registry, references=(TIDES, LIGHTS, UNKNOWN), **options):
    article(registry, "survey", "A survey of moorings", "Marsh", 1980, *references, **options)


def tides(registry, title="Tides of shallow harbours", **options):
    article(registry, "tides", title, "Reed", 1973, **options)


def lights(registry, **options):
    load_records(registry, book("lights"), source="shelf", **options)


def work(registry, name):
    (found,) = (work for record, work in placed(registry, "work").items() if name in record)
    return found


def citations(registry, name):
    return citations_of(registry, work(registry, name).partition("/")[2])


def cited(registry):
    return [each.work for each in citations(registry, "survey").cites]


@pytest.mark.parametrize("order", list(permutations([survey, tides, lights]))[::2])
def test_references_are_matched_whichever_came_first(registry, order):
    for step in order:
        step(registry)
    assert cited(registry) == [work(registry, "tides"), work(registry, "lights"), None]
    (citing,) = citations(registry, "lights").cited_by.items
    assert citing.id == work(registry, "survey")
    assert faults(registry) == []


def test_links_follow_changes_on_either_side(registry):
    for step in (tides, lights, survey):
        step(registry)
    tides(registry, "Something else altogether")
    assert cited(registry) == [None, work(registry, "lights"), None]
    load_records(registry, book("other", "Another book"), source="shelf", complete=True)
    assert cited(registry) == [None, None, None]
    tides(registry)
    assert cited(registry)[0] == work(registry, "tides")
    survey(registry, references=())
    assert cited(registry) == []
    assert citations(registry, "tides").cited_by.total == 0
    assert faults(registry) == []


@pytest.mark.parametrize("hidden", [survey, tides])
def test_a_private_work_neither_cites_nor_is_cited(registry, hidden):
    for step in (tides, survey):
        step(registry, private=step is hidden)
    assert not [each for each in public_triples(registry) if CITES in each]


def test_pages_rest_and_rdf_show_both_directions(tmp_path):
    with open_registry(tmp_path / "registry") as registry:
        for step in (tides, survey):
            step(registry)
        citing, target = work(registry, "survey"), work(registry, "tides")
        with serving(registry) as url, loopback.Client(base_url=url) as client:
            page = client.get(f"/{citing}.html").text
            assert f'href="/{target}.html" title="Matched because the title, author and' in page
            assert "On &lt;blink and" in page
            for path in (f"/{target}.html", f"/{target}/cited-by"):
                assert "A survey of moorings" in client.get(path).text.partition('"cited-by"')[2]
            rest = client.get(f"/api/v1/works/{target[5:]}/citations").json()
            assert [each["id"] for each in rest["cited_by"]["items"]] == [citing]
            thing = registry.graph.namespaces.thing
            for each in (citing, target):
                triple = f"<{thing(citing)}> {CITES} <{thing(target)}> ."
                assert triple in client.get(f"/{each}.nt").text
