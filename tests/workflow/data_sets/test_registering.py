from base64 import b64encode
from datetime import timedelta

import msgspec
import pytest
from msgspec.structs import replace

from rightsgraph.cli.demo import SAMPLE, SAMPLE_SOURCES
from rightsgraph.graph.session import transact
from rightsgraph.ontology.entities import Source
from rightsgraph.ontology.entities.data_sets import DataSet
from rightsgraph.ontology.errors import Conflict, Forbidden, InvalidInput
from rightsgraph.workflow.actors import OPERATOR
from rightsgraph.workflow.data_sets.schedule import queue_harvest
from rightsgraph.workflow.data_sets.views import list_data_sets, show_data_set
from support.books import book, load_records, saved
from support.data_sets import data_set, staff
from support.harvests import Harvested, changes
from support.jobs import work_off
from support.origins import Repository, web_server
from support.registries import public_triples

PROVIDER = staff()
TRADE_FEED = SAMPLE / next(name for name, o in SAMPLE_SOURCES.items() if o.get("countries"))


def test_what_only_an_administrator_may_say(registry):
    own = Harvested(registry, "", actor=PROVIDER, trusted=None)
    assert not own.view.trusted
    powers = {"trusted": True, "kind": "BooksInPrint", "countries": ("DE",), "approved": ("/a",)}
    for name, value in powers.items():
        with pytest.raises(Forbidden):
            data_set(registry, "Other", actor=PROVIDER, **{name: value})
        with pytest.raises(Forbidden):
            own.change(PROVIDER, **{name: value})
    with pytest.raises(InvalidInput, match="must be trusted"):
        data_set(registry, "Other", kind="AuthorityFile")


def test_no_name_is_taken_over_and_no_other_organisation_reached(registry):
    load_records(registry, book("b1"), source="National Catalogue")
    for name in ("National Catalogue", " national  catalogue", "VIAF", "Wikidata"):
        with pytest.raises(Conflict):
            data_set(registry, name, actor=PROVIDER)
    with pytest.raises(Forbidden):
        data_set(registry, "National Catalogue", actor=PROVIDER, existing=True)
    given = Harvested(registry, "", name="National Catalogue", existing=True)
    assert [each.published for each in list_data_sets(registry, PROVIDER)] == [1]
    stranger = staff(organisation="Rival Museum")
    assert list_data_sets(registry, stranger) == []
    for attempt in (
        lambda: data_set(registry, "Other", actor=stranger),
        lambda: show_data_set(registry, stranger, given.number),
        lambda: queue_harvest(registry, stranger, given.number),
        lambda: given.change(stranger, every_hours=1),
        lambda: given.change(staff("enricher"), every_hours=1),
    ):
        with pytest.raises(Forbidden):
            attempt()


def test_unusable_addresses_are_refused(registry):
    for address in (
        "file:///srv/records",
        "records",
        "/srv/../records",
        "http://",
        "http://127.0.0.1:99999/oai",
        "http://me:secret@127.0.0.1/oai",
        "http://127.0.0.1/a/%2e%2e/b",
        "http://127.0.0.1/oai?verb=Identify",
        "ftp://127.0.0.1/a%0d%0aNOOP",
    ):
        with pytest.raises(InvalidInput) as refusal:
            data_set(registry, address=address)
        assert "secret" not in str(refusal.value)


def test_the_schedule_runs_only_for_an_approved_address(registry, tmp_path):
    folder = saved(tmp_path / "out", book("b1")).parent
    own = Harvested(registry, folder, actor=PROVIDER, trusted=None, every_hours=6)
    with pytest.raises(Conflict, match="approve"):
        own.harvest()
    assert work_off(registry) == []
    own.change(approved=(str(folder),))
    for _ in range(2):
        work_off(registry)
    (run,) = own.view.runs
    assert (changes(run), own.view.published, own.view.under_review) == ({"added": 1}, 0, 1)
    assert timedelta(hours=6) <= own.view.next_harvest - run.queued <= timedelta(hours=6, seconds=5)
    (stored,) = registry.graph.store.scan(DataSet)
    earlier = replace(stored, queued=stored.queued - timedelta(hours=6))
    transact(registry.graph.store, lambda session: session.overwrite(earlier))
    work_off(registry)
    assert len(own.view.runs) == 2
    queue_harvest(registry, PROVIDER, own.number)
    own.change(PROVIDER, address=f"{folder}-2")
    view = own.view
    assert (view.awaits_approval, view.next_harvest, view.runs[0].state) == (
        True,
        None,
        "Cancelled",
    )


def test_credentials_are_never_shown_nor_sent_to_another_server(registry, caplog):
    origin = Repository()
    header = b64encode(b"me:tide-tables").decode()
    echoed = f"tide-tables, key=0123456789, Basic {header}"
    origin.fault = lambda _: origin.error("badArgument", words=echoed)
    with web_server(origin) as (url, log), web_server(Repository("A")) as (other, other_log):
        own = Harvested(registry, f"{url}/oai?key=0123456789", user="me", password="tide-tables")
        assert "badArgument" in own.harvest().error
        own.change(PROVIDER, address=own.view.address, every_hours=0)
        own.harvest()
        assert [each.query["key"] for each in log] == ["0123456789"] * 2
        shown = msgspec.json.encode([own.view, work_off(registry), public_triples(registry)])
        for secret in ("tide-tables", "0123456789", header):
            assert secret not in shown.decode() + caplog.text
        own.change(address=other)
        assert changes(own.harvest()) == {"added": 1}
    assert "Authorization" not in other_log[0].headers


def test_a_trade_feed_is_evidence_only_as_an_administrator_says_and_once_read_whole(
    registry, tmp_path
):
    feed, whole = tmp_path / "out" / "feed.xml", TRADE_FEED.read_bytes()
    feed.parent.mkdir()
    feed.write_bytes(whole)
    assert "only if an administrator" in Harvested(registry, feed.parent).harvest().error
    trade = Harvested(registry, feed.parent, name="Trade", kind="BooksInPrint", countries=["GB"])
    feed.write_bytes(whole[:-200])
    assert trade.harvest().added
    assert registry.session().require(Source, trade.id).countries == ()
    feed.write_bytes(whole)
    trade.harvest()
    assert registry.session().require(Source, trade.id).countries == ("GB",)
    with pytest.raises(Conflict, match="once it has records"):
        trade.change(OPERATOR, kind="Catalogue")
