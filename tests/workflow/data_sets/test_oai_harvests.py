import gzip
from datetime import timedelta
from time import monotonic

import pytest
from msgspec.structs import replace

from rightsgraph.graph.session import transact
from rightsgraph.graph.store import now
from rightsgraph.ontology.entities import Job, Manifestation
from rightsgraph.ontology.entities.data_sets import DataSet
from rightsgraph.workflow.actors import OPERATOR
from rightsgraph.workflow.backups import back_up, restore
from rightsgraph.workflow.data_sets import from_oai, run
from rightsgraph.workflow.data_sets.schedule import stop_harvest
from rightsgraph.workflow.integrity.inspection import check_integrity
from rightsgraph.workflow.mappings.keeping import save_mapping
from rightsgraph.workflow.settings import read_settings
from support.books import book
from support.harvests import Harvested, changes
from support.jobs import work_off
from support.marc import marcxml
from support.origins import Repository, dublin_core, has_token, in_turn, web_server
from support.registries import open_registry

LATER = "2001-03-20T08:00:00Z"


@pytest.fixture
def origin():
    repository = Repository(*"ABCDE")
    with web_server(repository) as (repository.url, repository.log):
        yield repository


@pytest.fixture
def copy(registry, origin):
    return Harvested(registry, f"{origin.url}/oai")


def first_request(origin):
    return [each.query for each in origin.log if "metadataPrefix" in each.query][-1]


def alter(registry, kind, **values):
    for node in list(registry.graph.store.scan(kind)):
        transact(registry.graph.store, lambda s, old=node: s.overwrite(replace(old, **values)))


def test_changes_come_by_the_servers_clock_and_a_deleted_item_returns(registry, origin, copy):
    first = copy.harvest()
    assert (changes(first), first.replies, first.full) == ({"added": 5}, 4, True)
    before = copy.records["B"]
    origin.clock = LATER
    origin.put("A", dublin_core("Z"))
    origin.put("B", None)
    origin.put("F", dublin_core("F"))
    second = copy.harvest()
    assert (changes(second), second.read) == ({"added": 1, "updated": 1, "withdrawn": 1}, 3)
    asked = first_request(origin)
    assert (asked["from"], asked["until"]) == ("2001-03-10T11:59:59Z", LATER)
    assert copy.titles == "CDEFZ"
    assert not registry.session().get(Manifestation, before.manifestation)
    origin.put("B", dublin_core("B"))
    assert changes(copy.harvest()) == {"added": 1}
    after = copy.records["B"]
    assert (after.id, after.manifestation) == (before.id, before.manifestation)
    assert check_integrity(registry, OPERATOR, lambda _: None).faults == []


def test_a_server_is_asked_by_days_if_it_says_so_or_refuses_seconds(origin, copy):
    copy.harvest()
    origin.granularity, origin.clock = "YYYY-MM-DD", LATER
    assert changes(copy.harvest()) == {}
    assert first_request(origin).items() >= {"from": "2001-03-09", "until": "2001-03-20"}.items()
    boast = origin.reply(
        "<Identify><deletedRecord>persistent</deletedRecord>"
        "<granularity>YYYY-MM-DDThh:mm:ssZ</granularity></Identify>"
    )
    origin.fault = in_turn(bool, boast)
    origin.put("F", dublin_core("F"))
    assert changes(copy.harvest()) == {"added": 1}
    assert first_request(origin)["from"] == "2001-03-19"


def test_marc_items_that_share_a_control_number_are_kept_and_deleted_apart(origin, copy):
    for name in "ABCDE":
        origin.put(name, marcxml(book("same", name)).decode().partition("?>")[2])
    assert changes(copy.harvest()) == {"added": 5}
    origin.put("C", None)
    assert changes(copy.harvest()) == {"withdrawn": 1}
    assert copy.titles == "ABDE"


def finding_aid(*units):
    inside = "".join(f'<c id="{u}"><did><unittitle>{u}</unittitle></did></c>' for u in units)
    return (
        '<ead xmlns="urn:isbn:1-931666-22-9"><eadheader><eadid>aid</eadid></eadheader>'
        f'<archdesc level="fonds"><did><unittitle>T</unittitle></did><dsc>{inside}</dsc>'
        "</archdesc></ead>"
    )


def test_a_finding_aid_keeps_its_hierarchy_and_loses_its_units(origin, copy):
    origin.items.clear()
    origin.put("aid", finding_aid("U", "V"))
    assert changes(copy.harvest()) == {"added": 3}
    assert copy.records["U"].book.details.placing.parent == copy.records["T"].number
    origin.put("aid", finding_aid("U"))
    assert changes(copy.harvest())["withdrawn"] == 1
    origin.put("aid", None)
    assert (changes(copy.harvest()), copy.titles) == ({"withdrawn": 2}, "")


def test_what_a_forgetful_server_dropped_is_found_by_the_periodic_full_harvest(
    registry, origin, copy
):
    origin.deletions = "no"
    copy.harvest()
    del origin.items["C"]
    assert changes(copy.harvest()) == {}
    alter(registry, DataSet, last_full=now() - timedelta(days=31))
    origin.put("D", "<broken><unclosed></broken>")
    done = copy.harvest()
    assert (changes(done), done.full) == ({"withdrawn": 1, "rejected": 1}, True)
    assert done.rejections[0].startswith("page 2, oai:invented:D: ")
    assert copy.titles == "ABDE"


def test_a_failed_short_or_empty_list_withdraws_nothing(origin, copy):
    copy.harvest()
    del origin.items["A"]
    origin.fault = lambda asked: has_token(asked) and (502, {}, "Bad gateway")
    failed = copy.harvest(full=True)
    assert (failed.state, failed.failed_requests) == ("Failed", 8)
    assert "HTTP status 502. It was tried 8 times" in failed.error
    origin.fault = lambda asked: None
    resumed = copy.harvest()
    assert (changes(resumed), resumed.read) == ({}, 2)
    assert "went on where an earlier one had stopped" in resumed.notes[0]
    origin.missing = 1
    assert "after 4 of the 5 items" in copy.harvest(full=True).notes[0]
    origin.items.clear()
    assert "no current record" in copy.harvest(full=True).notes[0]
    assert copy.titles == "ABCDE"


def test_passing_faults_expired_tokens_and_untidy_replies_are_survived(origin, copy):
    whole = origin.page("CD", "at=4")
    origin.fault = in_turn(
        has_token,
        origin.error("badResumptionToken", 422),
        (404, {}, "Not found"),
        origin.error("noRecordsMatch", 404),
        (500, {}, ""),
        "<html>Down for maintenance</html>",
        whole[:-200],
        (200, {"Content-Length": 99999}, whole),
        origin.page("", "at=2"),
        gzip.compress(b"<b>Warning</b>: deprecated\n" + whole.encode()),
    )
    done = copy.harvest()
    assert (changes(done), done.failed_requests) == ({"added": 5}, 4)
    assert "badResumptionToken" in done.notes[0]
    origin.fault = in_turn(lambda asked: "from" in asked.query, origin.error("noRecordsMatch", 500))
    assert changes(copy.harvest()) == {}


def test_lists_that_never_end_fail(origin, copy, monkeypatch):
    monkeypatch.setattr(from_oai, "MOST_EMPTY_PAGES", 5)
    cycle = ["AB", "CD", "E"]
    for fault, cause in (
        (lambda: origin.page(cycle[len(origin.log) % 3], len(origin.log)), "in a circle"),
        (lambda: origin.page("", len(origin.log)), "in a circle"),
        (lambda: origin.error("badResumptionToken"), "refused its own resumption tokens 4 times"),
    ):
        origin.fault = lambda asked, fault=fault: has_token(asked) and fault()
        assert cause in copy.harvest().error
    assert len(origin.log) < 30


def test_one_token_for_a_whole_list_is_no_loop(origin, copy):
    pages = [origin.page("AB", "session"), origin.page("CD", "session"), origin.page("E")]
    origin.fault = in_turn(lambda asked: asked.query["verb"] == "ListRecords", *pages)
    assert changes(copy.harvest()) == {"added": 5}


def test_a_short_retry_after_is_waited_out(origin, copy):
    times = []
    origin.fault = in_turn(has_token, (503, {"Retry-After": 1}, ""))
    busy = origin.fault
    origin.fault = lambda asked: times.append(monotonic()) or busy(asked)
    assert changes(copy.harvest()) == {"added": 5}
    assert times[3] - times[2] >= 1


@pytest.mark.parametrize("form", ["600", "Sat, 10 Mar 2001 12:10:00 GMT"])
def test_a_long_retry_after_frees_the_worker_and_binds_the_next_run(registry, origin, copy, form):
    headers = {"Retry-After": form, "Date": "Sat, 10 Mar 2001 12:00:00 GMT"}
    origin.fault = in_turn(has_token, (429, headers, ""))
    began, waiting = now(), copy.harvest()
    assert (waiting.state, waiting.added) == ("Waiting", 2)
    assert began <= waiting.not_before - timedelta(seconds=600) <= now() + timedelta(seconds=2)
    stop_harvest(registry, OPERATOR, copy.number)
    assert (copy.harvest().not_before, len(origin.log)) == (waiting.not_before, 3)
    alter(registry, Job, not_before=None)
    work_off(registry)
    assert (changes(copy.view.runs[0]), len(origin.log)) == ({"added": 3}, 5)


def test_a_full_harvest_that_gives_way_still_knows_what_it_met(registry, origin, copy, monkeypatch):
    copy.harvest()
    del origin.items["C"]
    monkeypatch.setattr(run, "TURN_SECONDS", 0)
    assert copy.harvest(full=True).read in (2, 4)
    alter(registry, Job, not_before=None)
    work_off(registry)
    assert (changes(copy.view.runs[0]), copy.titles) == ({"withdrawn": 1}, "ABDE")


def test_a_list_of_which_nothing_is_read_fails_until_it_has_a_mapping(registry, origin, copy):
    for name in "ABCDE":
        origin.put(name, f"<own><name>{name}</name></own>", "2001-01-01T00:00:00Z")
    assert "oai:invented:A: the record holds <own>" in copy.harvest().error
    save_mapping(registry, OPERATOR, copy.number, 'record = "own"\n[fields]\ntitle = "name"')
    assert changes(copy.harvest()) == {"added": 5}
    origin.put("A", None)
    assert (changes(copy.harvest()), copy.titles) == ({"withdrawn": 1}, "BCDE")


def test_a_restored_registry_goes_on_with_a_harvest(registry, origin, copy, tmp_path):
    copy.change(user="harbour", password="tide-tables")
    origin.fault = in_turn(has_token, (503, {"Retry-After": 600}, ""))
    assert copy.harvest().added == 2
    back_up(registry, OPERATOR, tmp_path / "backup.gz")
    restore(read_settings(tmp_path / "there"), OPERATOR, tmp_path / "backup.gz", None)
    with open_registry(tmp_path / "there") as copy.registry:
        alter(copy.registry, Job, not_before=None)
        work_off(copy.registry)
        assert (changes(copy.view.runs[0]), len(origin.log)) == ({"added": 5}, 5)
    assert origin.log[-1].headers["Authorization"]


def test_real_errors_are_read_whatever_their_status(corpus, origin, copy):
    def real(name):
        return 422, {"Retry-After": 60}, (corpus / "oai" / name).read_bytes()

    origin.fault = in_turn(has_token, real("zenodo/ListRecords-28-badResumptionToken.xml"))
    assert changes(copy.harvest()) == {"added": 5}
    for name, error in (
        ("zenodo/ListRecords-21-noRecordsMatch.xml", ""),
        ("spec-errors/cannotDisseminateFormat.xml", "cannotDisseminateFormat"),
    ):
        origin.fault = in_turn(lambda asked: "from" in asked.query, real(name))
        done = copy.harvest()
        assert done.state == ("Failed" if error else "Completed")
        assert error in (done.error or "")
