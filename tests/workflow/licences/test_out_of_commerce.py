"""Out-of-commerce notices, and what stops them."""

from datetime import timedelta
from zipfile import ZipFile

import pytest

from rightsgraph.ontology.declarations import serial
from rightsgraph.ontology.entities import OutOfCommerceNotice
from rightsgraph.ontology.errors import Conflict, Forbidden, InvalidInput, NotFound
from rightsgraph.ontology.shapes import shapes
from rightsgraph.reasoning.licensing import usable_from
from rightsgraph.workflow.accounts.throttle import Throttle
from rightsgraph.workflow.licences.terms import Ending
from rightsgraph.workflow.out_of_commerce.notifying import withdraw_notice
from rightsgraph.workflow.out_of_commerce.opting_out import lift_opt_out, list_opt_outs, opt_out
from rightsgraph.workflow.out_of_commerce.terms import NewOptOut, NoticeFilter
from rightsgraph.workflow.out_of_commerce.views import is_usable, list_notices
from rightsgraph.workflow.personal_data.erasing import erase_own_data
from rightsgraph.workflow.personal_data.exporting import export_own_data
from support.accounts import PASSWORD, account
from support.books import load_records
from support.curation import decide, faults, thing, undo, work_of
from support.evidence import load_feed, product
from support.licences import (
    PICTURES,
    SEQUEL,
    TARN,
    TITLE,
    TODAY,
    again,
    events,
    notice,
    novel,
    number_of,
    public_graph,
)
from support.linked_data import violations

FIRST_DAY = usable_from(TODAY)
HOLDER = "Zyxa Tarn"


def heir(registry):
    return account(registry, "heir", "claimer", organisation="")


def refuse(registry, record="1", **details):
    asked = NewOptOut(work=number_of(registry, record), holder=HOLDER, **details)
    return opt_out(registry, heir(registry), asked)


def usable(registry, view, day=FIRST_DAY):
    return is_usable(registry.session().require(OutOfCommerceNotice, view.id), day)


def test_an_opt_out_stops_every_notice_at_once_and_bars_new_ones(registry):
    load_records(registry, novel(), novel("2", SEQUEL))
    society = account(registry, "society", "rights-organisation", organisation="Invented Society")
    listed, second, other = notice(registry), notice(registry, by=society), notice(registry, "2")
    assert not listed.usable
    assert not usable(registry, listed, FIRST_DAY - timedelta(days=1))
    assert usable(registry, listed)
    assert refuse(registry) == refuse(registry)
    assert [usable(registry, each) for each in (listed, second, other)] == [False, False, True]
    assert events(registry, society) == ["notice.opted-out"]
    with pytest.raises(InvalidInput, match="opted out"):
        notice(registry, territory="FR")
    graph = public_graph(registry)
    assert not any("zyx" in term.lower() for term in graph.all_nodes())
    assert violations(graph, shapes(registry.graph.namespaces)) == ""
    assert faults(registry) == []


def test_an_opt_out_reaches_other_versions_unless_it_is_limited(embedded):
    load_records(embedded, novel(), novel("2", TITLE, PICTURES, year=1960))
    assert work_of(embedded, "1").id != work_of(embedded, "2").id
    illustrated = notice(embedded, "2")
    refuse(embedded, whole_family=False)
    assert usable(embedded, illustrated)
    refuse(embedded)
    assert again(embedded, illustrated).state == "HolderOptedOut"


def test_no_merge_or_split_gets_round_an_opt_out(registry):
    load_records(registry, novel(), novel("1b", year=1955, publisher="Other"), novel("2", SEQUEL))
    refuse(registry, whole_family=False)
    listed = notice(registry, "2")
    merge = decide(registry, "merge", *(thing(registry, "work", number) for number in "12"))
    assert again(registry, listed).state == "HolderOptedOut"
    undo(registry, merge)
    assert again(registry, listed).work.id == work_of(registry, "2").id
    decide(registry, "split", *(thing(registry, tier, "1b") for tier in ("work", "manifestation")))
    assert work_of(registry, "1").id != work_of(registry, "1b").id
    for record in ("1", "1b"):
        with pytest.raises(InvalidInput, match="opted out"):
            notice(registry, record)


def test_a_notice_stops_for_good_when_the_work_is_on_sale_again(registry):
    load_records(registry, novel())
    listed = notice(registry)
    load_feed(registry, product(1, TITLE, TARN))
    assert (again(registry, listed).state, usable(registry, listed)) == ("BackOnSale", False)
    assert events(registry, account(registry, "librarian")) == ["notice.back-on-sale"]
    with pytest.raises(InvalidInput, match="on sale"):
        notice(registry)
    load_feed(registry, product(1, TITLE, TARN, status="07"))
    assert not usable(registry, listed)
    assert usable(registry, notice(registry))


def test_only_its_maker_and_the_responsible_manager_see_or_lift_an_opt_out(embedded):
    load_records(embedded, novel())
    listed, lifting = notice(embedded), (serial(refuse(embedded).id), Ending(reason="Groundless."))
    british = account(embedded, "british", "register-manager", jurisdictions=["GB"])
    european = account(embedded, "european", "register-manager", jurisdictions=["EU"])
    place = work_of(embedded, "1").countries[0]
    assert place == "GB"
    for outsider in (european, account(embedded, "librarian")):
        assert list_opt_outs(embedded, outsider).total == 0
        with pytest.raises(NotFound):
            lift_opt_out(embedded, outsider, *lifting)
    assert [each.holder for each in list_opt_outs(embedded, british).items] == [HOLDER]
    lift_opt_out(embedded, british, *lifting)
    assert events(embedded, heir(embedded)) == ["opt-out.lifted"]
    assert not usable(embedded, listed)
    assert usable(embedded, notice(embedded))


def test_an_opt_out_outlasts_the_erasing_of_its_maker(embedded):
    load_records(embedded, novel())
    refuse(embedded, connection="Zyxgranddaughter")
    with export_own_data(embedded, heir(embedded)) as file, ZipFile(file) as archive:
        assert b"Zyxgranddaughter" in archive.read("licences-and-opt-outs.json")
    erase_own_data(embedded, heir(embedded), Throttle(), PASSWORD)
    manager = account(embedded, "british", "register-manager", jurisdictions=["GB"])
    (kept,) = list_opt_outs(embedded, manager).items
    assert (kept.holder, kept.connection) == ("", "")
    with pytest.raises(InvalidInput, match="opted out"):
        notice(embedded)


def test_notices_are_searched_paged_and_withdrawn(embedded):
    old = novel("old", "Reed cutting", author="Quill, Ada, $d 1820-1890.", year=1880)
    load_records(embedded, novel(), novel("2", SEQUEL), old)
    places = "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IT LT LU LV MT NL".split()
    made = [notice(embedded, territory=place) for place in places] + [notice(embedded, "2")]

    def found(**wanted):
        return [each.id for each in list_notices(embedded, NoticeFilter(**wanted)).items]

    assert sorted(found(q="Tarn") + found(q="tarn", page=2)) == [each.id for each in made]
    assert found() + found(page=2) == [each.id for each in reversed(made)]
    assert found(q="wintér dykes") == found(q="wintre") == [made[-1].id]
    withdrawal = (serial(made[0].id), Ending(reason="A slip."))
    with pytest.raises(Forbidden):
        withdraw_notice(embedded, account(embedded, "other", organisation="Other"), *withdrawal)
    withdraw_notice(embedded, account(embedded, "librarian"), *withdrawal)
    assert found(state="NoticeWithdrawn") == [made[0].id]
    with pytest.raises(Conflict, match="already"):
        notice(embedded, "2")
    with pytest.raises(InvalidInput, match="public domain"):
        notice(embedded, "old")
    with pytest.raises(Forbidden):
        notice(embedded, by=heir(embedded))
