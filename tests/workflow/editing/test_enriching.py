import csv
import gzip
import json
import zipfile

import pytest

from rightsgraph.graph.session import transact
from rightsgraph.ontology.declarations import serial
from rightsgraph.ontology.edits import Entry
from rightsgraph.ontology.errors import Conflict, InvalidInput, NotFound
from rightsgraph.ontology.statuses import CopyrightStatus
from rightsgraph.reasoning.enriching.doubt import Unclear
from rightsgraph.reasoning.enriching.places import choose_place
from rightsgraph.workflow.actors import OPERATOR
from rightsgraph.workflow.editing import enriching, saving
from rightsgraph.workflow.editing.downloads import Format, download
from rightsgraph.workflow.editing.gazetteer import Places, load_places
from rightsgraph.workflow.editing.runs import queue_enrichment, recent_runs
from rightsgraph.workflow.editing.terms import EnrichmentOptions
from rightsgraph.workflow.jobs.holding import Holding, Interrupted
from rightsgraph.workflow.jobs.worker import Worker
from rightsgraph.workflow.life_cycle import locks
from support import remote
from support.books import book, load_records
from support.curation import copyright_of, faults
from support.data_sets import data_set, staff
from support.editing import (
    PLACES,
    dublin_core,
    edit,
    field,
    load_gazetteer,
    load_items,
    sheet,
    stored,
)
from support.jobs import work_off
from support.life_cycle import number_of
from support.registries import load

ENRICHER = staff("enricher", name="eli")
LOCAL, REMOTE = EnrichmentOptions(), EnrichmentOptions(look_up=True)
UNTIDY = {"date": "ca. 1950", "language": "Nederlands", "coverage": ["Quillmeer", "Vell"]}


def enrich(registry, control_number, options=LOCAL):
    return enriching.enrich_item(registry, OPERATOR, number_of(registry, control_number), options)


def configure(registry, **settings):
    registry.settings = registry.settings.model_copy(update={"lookup_pause": 0} | settings)


def links(registry, control_number):
    return [place.identifiers for place in stored(registry, control_number).book.details.places]


def test_a_place_is_linked_only_where_the_evidence_leaves_one(registry):
    load_gazetteer(registry)
    named = Places(registry, False, lambda: None)
    for entry, number in {
        Entry(text="QUILLMERE"): 901,
        Entry(text="Килльмер"): 901,
        Entry(text="Vell (France)"): 903,
        Entry(text="Deutschland--Vell"): 904,
        Entry(text="Vell, Norland"): 904,
        Entry(text="Vell", latitude=45.1, longitude=3.1): 903,
    }.items():
        assert choose_place(entry, named)[0].identifiers == (f"geonames:{number}",), entry
    for entry, reason in {
        Entry(text="Vell"): "2 places have that name: Vell .DE, geonames:904",
        Entry(text="Quillmère, Texas"): "“Texas” is not known",
        Entry(text="Quillmère (Canada)"): "of that name in Canada",
        Entry(text="Quillmère", latitude=10, longitude=10): "within 30 km",
        Entry(text="Lebanon"): "may be the country",
        Entry(text="()"): "No gazetteer",
    }.items():
        with pytest.raises(Unclear, match=reason):
            choose_place(entry, named)


def test_a_gazetteer_loads_packed_or_plain_and_names_its_bad_lines(registry, tmp_path):
    text = "\r\n".join(PLACES)
    with zipfile.ZipFile(tmp_path / "XX.zip", "w") as archive:
        archive.writestr("readme.txt", "\nReadme for an invented extract\n")
        archive.writestr("XX.txt", text)
    (tmp_path / "wide.gz").write_bytes(gzip.compress(text.encode("utf-16")))
    assert load_places(registry, OPERATOR, tmp_path / "XX.zip").added == len(PLACES)
    assert load_places(registry, OPERATOR, tmp_path / "wide.gz").unchanged == len(PLACES)
    report = load_gazetteer(registry, [PLACES[0].replace("48.1", "48.2"), "", "7\tShort"])
    assert (report.updated, report.rejected[0].reason[:16]) == (1, "line 3: it has 2")
    with pytest.raises(InvalidInput, match=r"places\.txt: line 1"):
        load_gazetteer(registry, ["title,author"])
    assert faults(registry) == []


def test_enrichment_gives_reasons_and_yields_to_people_and_to_the_provider(registry):
    load_gazetteer(registry)
    load_items(registry, dublin_core("a1", **UNTIDY))
    original = stored(registry, "a1").description
    report = enrich(registry, "a1")
    assert (report.dates, report.languages, report.places, report.left) == (1, 1, 1, 1)
    record = stored(registry, "a1")
    assert (record.book.details.dates, record.book.languages) == (("1950~",), ("dut",))
    assert (links(registry, "a1"), record.description) == ([("geonames:901",), ()], original)
    assert "2 places" in field(registry, "a1", "places").findings[1].reason
    head = registry.graph.store.head()
    assert (enrich(registry, "a1").changed, registry.graph.store.head()) == (0, head)

    edit(registry, "a1", places=["Quillmère"], languages=None)
    load_items(registry, dublin_core("a1", **UNTIDY | {"date": "May 1960"}))
    assert stored(registry, "a1").book.details.dates == ("May 1960",)
    enrich(registry, "a1")
    details = stored(registry, "a1").book.details
    assert (details.dates, details.languages) == (("1960-05",), ("Nederlands",))
    assert links(registry, "a1") == [()]

    found = sheet(registry, "a1")
    saving.undo(registry, OPERATOR, found.item, found.revisions[0].number)
    assert enrich(registry, "a1").changed == 0
    assert stored(registry, "a1").book.details.dates == ("May 1960",)
    edit(registry, "a1", dates=None)
    assert enrich(registry, "a1").changed == 1


def test_enrichment_never_makes_a_work_free(registry):
    undated = dublin_core("a1", date="900 AH", creator="Quill, Ada", language="en")
    other = dublin_core("a2", title="Reeds", date="ca. 1990")
    load_items(registry, undated, other)
    number = serial(stored(registry, "a1").source)
    for changed in (1, 0):
        assert enriching.enrich_data_set(registry, OPERATOR, number, LOCAL).changed == changed
    assert copyright_of(registry, "a1").status is not CopyrightStatus.PUBLIC_DOMAIN
    assert (
        "1494/1495 it could make a work free" in field(registry, "a1", "dates").findings[0].reason
    )
    assert stored(registry, "a2").book.details.dates == ("1990~",)


def test_a_job_goes_on_where_it_was_stopped_and_leaves_locked_items(registry, monkeypatch):
    number = serial(data_set(registry).id)
    load_items(registry, *(dublin_core(f"a{n}", date=f"May 195{n}") for n in range(5)))
    transact(registry.graph.store, lambda s: locks.take(s, ENRICHER, stored(registry, "a4")))
    queue_enrichment(registry, ENRICHER, number, LOCAL)
    with pytest.raises(Conflict, match="already"):
        queue_enrichment(registry, ENRICHER, number, LOCAL)

    def stop_after_a_batch(_, progress):
        if progress.done:
            with pytest.raises(Conflict, match="The job"):
                edit(registry, "a3", holder=["X"])
            raise Interrupted

    monkeypatch.setattr(enriching, "BATCH_RECORDS", 2)
    with monkeypatch.context() as patch:
        patch.setattr(Holding, "progress", stop_after_a_batch)
        Worker(registry).run_one()
    assert [bool(stored(registry, f"a{n}").edits) for n in range(5)] == [True] * 2 + [False] * 3
    work_off(registry)
    (job,) = recent_runs(registry, staff(), number).jobs
    assert [job.result[key] for key in ("items", "changed", "skipped")] == [5, 4, 1]
    assert field(registry, "a3", "dates").edited_by == "eli"


def test_places_are_looked_up_only_when_asked_for(registry):
    load_items(registry, dublin_core("a1", coverage=["Tarnside", 'Odd "} name']))
    with pytest.raises(InvalidInput, match="no remote service"):
        enrich(registry, "a1", REMOTE)
    tarnside = (
        'wd:Q77 rdfs:label "Tarnside"@en ; wdt:P1566 "977" ; '
        "p:P625 [ psv:P625 [ wikibase:geoLatitude 54.5 ; wikibase:geoLongitude -3.1 ] ] ."
    )
    with remote.service(lambda _: (403, {}, "")) as refusing:
        configure(registry, places_url=refusing.url)
        assert "403" in enrich(registry, "a1", REMOTE).failures[0]
        assert len(refusing.requests) == 1
    with remote.service(remote.endpoint(tarnside)) as endpoint:
        configure(registry, places_url=endpoint.url)
        enrich(registry, "a1")
        assert endpoint.requests == []
        assert enrich(registry, "a1", REMOTE).failures == []
    enrich(registry, "a1")
    assert links(registry, "a1") == [("wikidata:Q77",), ()]
    assert stored(registry, "a1").book.details.places[0].latitude == 54.5


def test_only_the_data_sets_own_people_are_looked_up(registry):
    load_records(registry, book("h1"), source="one")
    load_records(registry, book("t1", "Dykes", author="Tarn, Ivo."), source="other")
    with remote.service(
        lambda _: (200, remote.XML, remote.search_reply(remote.cluster(77)))
    ) as viaf:
        configure(registry, viaf_url=viaf.url)
        assert enrich(registry, "h1", REMOTE).people == 1
    assert ["Quill" in str(each.fields) for each in viaf.requests] == [True]


@pytest.mark.parametrize("trusted", [True, False])
def test_a_provider_downloads_what_was_done_to_its_own_records(registry, tmp_path, trusted):
    number = serial(data_set(registry, trusted=trusted).id)
    (tmp_path / "viaf.xml").write_text(remote.cluster(77))
    load(registry, tmp_path / "viaf.xml")
    load_items(registry, dublin_core("a1", creator="Quill, Ada, 1870-1931", date="03/04/1920"))
    load_items(registry, dublin_core("b1", title="Another's"), source="Elsewhere")
    edit(registry, "b1", holder=["Elsewhere"])
    edit(registry, "a1", ENRICHER, holder=["=1+1"])
    enrich(registry, "a1")

    text = "".join(download(registry, staff(), number, Format.CSV)).removeprefix("\ufeff")
    rows = list(csv.DictReader(text.splitlines()))
    assert [(r["control_number"], r["field"], r["kind"], r["value"]) for r in rows] == [
        ("a1", "holder", "edit", "'=1+1"),
        ("a1", "dates", "left", ""),
        ("a1", "contributors", "enrichment", "Quill, Ada [http://viaf.org/viaf/77]"),
    ]
    assert "dates agree" in rows[2]["reason"]
    first, *_ = json.loads("".join(download(registry, staff(), number, Format.JSON)))
    assert (first["value"], first["made_by"]) == ([{"text": "=1+1"}], "eli")
    with pytest.raises(NotFound):
        download(registry, staff(organisation="Other"), number, Format.CSV)
