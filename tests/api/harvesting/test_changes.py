"""A harvester's copy stays equal to the registry, whatever changes and whenever."""

import random
from datetime import UTC, datetime, timedelta
from itertools import count

import pytest
from oaipmh_scythe import Scythe

from rightsgraph.graph.session import transact
from rightsgraph.ontology.entities import HarvestNote, RegisterEntry
from support.books import book, load_records, placed
from support.curation import decide, thing, undo
from support.evidence import declare
from support.exchange import Mirror, forget_index, oai, pages, texts, visiting
from support.marc import DELETED
from support.orphans import orphaned
from support.registries import open_registry

TARN = "Tarn, Ivo, $d 1900-1990."
SHELF = (
    book("h1"),
    book("h2", year=1925, publisher="Other House", pages=260),
    book("s1", "Salt marsh ballads", year=1925),
    book("t1", "The clockmaker of Vell", author=TARN, year=1950),
    book("t2", "A winter among the dykes", author=TARN, year=1955),
)


@pytest.fixture(autouse=True)
def _a_second_for_each_commit(monkeypatch):
    ticks, start = count(), datetime.now(UTC).replace(microsecond=0)
    for store in ("embedded", "neo4j"):
        monkeypatch.setattr(
            f"rightsgraph.graph.{store}.store.now", lambda: start + timedelta(seconds=next(ticks))
        )


def uri(registry, number):
    return registry.graph.namespaces.thing(thing(registry, "manifestation", number))


def pass_time(registry):
    """A harvest starts at the second of the last change, so that should be of no interest."""
    note = HarvestNote(id=HarvestNote.id_for("nothing"), revisions=registry.graph.store.head())
    transact(registry.graph.store, lambda session: session.overwrite(note))


def headers(client, **arguments):
    found = pages(client, "ListIdentifiers", **arguments)
    return [(h.get("status"), *h.itertext()) for page in found for h in page.iter("{*}header")]


def test_scythe_takes_a_full_and_then_an_incremental_harvest(registry):
    load_records(registry, *SHELF, source="library")
    with visiting(registry) as client, Scythe(f"{client.base_url}/oai") as scythe:
        assert scythe.identify().deletedRecord == "persistent"
        full = {r.header.identifier: r.metadata for r in scythe.list_records()}
        assert len(full) == len(SHELF)
        assert full[uri(registry, "t1")]["creator"] == ["Tarn, Ivo, 1900-1990"]
        pass_time(registry)
        since = next(pages(client)).findtext("{*}responseDate")
        withdrawn = uri(registry, "s1")
        added = book("t3", "Reed cutting", author=TARN, year=1960)
        load_records(registry, added, book("s1", leader=DELETED), source="library")
        news = {r.header.identifier: r.deleted for r in scythe.list_records(from_=since)}
        # Tarn gained a book and Quill lost one, which changes nothing in their other editions.
        assert news == {withdrawn: True, uri(registry, "t3"): False}
        assert scythe.get_record(withdrawn).deleted
        formats = oai(client, verb="ListMetadataFormats", identifier=withdrawn)
        assert formats[2].get("code") == "noMetadataFormats"


def test_an_agents_dates_move_its_editions_and_take_them_out_of_the_public_domain(registry):
    load_records(registry, *SHELF, source="library")
    pass_time(registry)
    with visiting(registry) as client:
        everything, free = Mirror(client), Mirror(client, set="public-domain")
        quills = {uri(registry, number) for number in ("h1", "h2", "s1")}
        everything.harvest()
        assert free.harvest().keys() == quills
        agent = thing(registry, "agent", "h1")
        slight = decide(registry, "correct", agent, fact="life-dates", value="1870-1932")
        assert all("1870-1932" in everything.harvest()[each] for each in quills)
        undo(registry, slight)
        outcome = decide(registry, "correct", agent, fact="life-dates", value="1870-1975")
        forget_index(registry)
        assert all("/InC/" in everything.harvest()[each] for each in quills)
        assert set(everything.received) == quills
        assert free.harvest() == {}
        assert set(free.received) == quills
        undo(registry, outcome)
        assert free.harvest().keys() == quills


def test_an_orphan_whose_holder_is_located_leaves_that_set_only(embedded):
    load_records(embedded, *SHELF, source="library")
    with visiting(embedded) as client:
        orphans, everything = Mirror(client, set="orphans"), Mirror(client)
        assert orphans.harvest() == {}
        orphaned(embedded, "t1")
        assert "/InC-OW-EU/" in orphans.harvest()[uri(embedded, "t1")]
        declare(embedded, "t1", "Located")
        assert not next(embedded.graph.store.scan(RegisterEntry)).listed
        forget_index(embedded)
        assert orphans.harvest() == {}
        assert "/InC/" in everything.harvest()[uri(embedded, "t1")]


def test_an_edition_that_becomes_private_is_deleted_and_then_stands_still(embedded):
    load_records(embedded, *SHELF, source="library")
    load_records(embedded, SHELF[3], source="confidential", private=True)
    hidden = uri(embedded, "t1")
    with visiting(embedded) as client:
        mirrors = [Mirror(client), Mirror(client, set="source-1000")]
        assert all(hidden in mirror.harvest() for mirror in mirrors)
        load_records(embedded, book("t1", leader=DELETED), source="library")
        assert embedded.session().nodes(["manifestation/1003"])["manifestation/1003"].private
        forget_index(embedded)
        assert not any(hidden in mirror.harvest() for mirror in mirrors)
        before = headers(client)
        load_records(embedded, SHELF[3], source="more", private=True)
        load_records(embedded, book("t1", leader=DELETED), source="confidential", private=True)
        assert headers(client) == before


def test_a_merged_edition_is_deleted_and_returns_when_that_is_undone(embedded):
    load_records(embedded, *SHELF, source="library")
    second, editions = uri(embedded, "h2"), placed(embedded, "manifestation")
    with visiting(embedded) as client:
        mirror = Mirror(client, set="public-domain")
        assert second in mirror.harvest()
        outcome = decide(embedded, "merge", editions["h1"], editions["h2"])
        assert second not in mirror.harvest()
        moved = client.get(f"/{editions['h2']}.bib")
        assert moved.headers["location"] == f"/{editions['h1']}.bib"
        undo(embedded, outcome)
        assert second in mirror.harvest()


def test_nothing_is_missed_while_data_changes_between_pages(embedded):
    chance = random.Random(8)

    def change():
        number, source = chance.randrange(5), chance.choice(["one", "two", "closed"])
        author = f"Fenn{'abc'[number % 3]}, Jo, $d 1870-{chance.choice([1931, 1975])}."
        title = "Eels Reeds Dykes Mills Tides".split()[number]
        gone = {"leader": DELETED} if chance.random() < 0.4 else {}
        record = book(f"r{number}", f"{title} of the fen", author=author, **gone)
        load_records(embedded, record, source=source, private=source == "closed")

    with visiting(embedded) as client:
        asked = [{}, {"set": "public-domain"}, {"set": "source-1000"}, {"set": "source-1001"}]
        mirrors = [Mirror(client, **each) for each in asked]
        for _ in range(4):
            for mirror in mirrors:
                mirror.harvest(between_pages=change)
                assert len(mirror.received) == len(set(mirror.received))
            for mirror, arguments in zip(mirrors, asked, strict=True):
                assert mirror.harvest() == Mirror(client, **arguments).harvest()
        load_records(embedded, book("last", "Last verses"), source="one")
        load_records(embedded, book("last", leader=DELETED), source="one")
        followed = [headers(client, **each) for each in asked]
        assert {header[0] for header in followed[0]} == {None, "deleted"}
        forget_index(embedded)
        assert [headers(client, **each) for each in asked] == followed


def test_a_server_that_is_behind_backdates_its_reply_and_shows_nothing_stale(embedded, monkeypatch):
    load_records(embedded, *SHELF, source="library")
    with visiting(embedded) as client:
        mirror, withdrawn = Mirror(client), uri(embedded, "h1")
        mirror.harvest()
        with monkeypatch.context() as busy:
            busy.setattr(embedded.editions, "refresh", lambda: None)
            busy.setattr("rightsgraph.workflow.harvesting.lists.LONGEST_COMMIT", timedelta(days=-1))
            added = book("t3", "Reed cutting", author=TARN)
            load_records(embedded, added, book("h1", leader=DELETED), source="library")
            pass_time(embedded)
            assert uri(embedded, "t3") not in mirror.harvest()
            assert withdrawn not in Mirror(client).harvest()
        assert uri(embedded, "t3") in mirror.harvest()


def test_a_server_that_is_behind_a_token_asks_for_patience(embedded, monkeypatch):
    load_records(embedded, *SHELF, source="library")
    with visiting(embedded) as client:
        token = next(pages(client)).findtext(".//{*}resumptionToken")
        forget_index(embedded)
        monkeypatch.setattr(embedded.editions, "refresh", lambda: None)
        reply = client.get("/oai", params={"verb": "ListRecords", "resumptionToken": token})
        assert (reply.status_code, "retry-after" in reply.headers) == (503, True)


def test_a_token_works_on_another_server_of_the_registry(tmp_path, neo4j):
    with (
        open_registry(tmp_path / "a", **neo4j.settings) as first,
        open_registry(tmp_path / "b", **neo4j.settings) as second,
        visiting(first) as one,
        visiting(second) as other,
    ):
        load_records(first, *SHELF, source="library")
        began, expected, _ = pages(one)
        token = began.findtext(".//{*}resumptionToken")
        resumed = oai(other, verb="ListRecords", resumptionToken=token)
        assert texts(resumed, "title") == texts(expected, "title") != []
        assert headers(one) == headers(other)


def test_a_damaged_index_is_built_again(tmp_path):
    with open_registry(tmp_path / "registry") as registry, visiting(registry) as client:
        load_records(registry, *SHELF)
        before = headers(client)
    (tmp_path / "registry/edition-index/meta.json").write_text("{")
    with (
        open_registry(tmp_path / "registry") as again,
        again.following(),
        visiting(again) as client,
    ):
        assert headers(client) == before != []
