"""Items on their way through review, and what their providers send meanwhile."""

import random

import pytest
from msgspec.structs import replace

from rightsgraph.graph.session import transact
from rightsgraph.ontology.declarations import serial
from rightsgraph.ontology.entities import DigitalObject, Source
from rightsgraph.ontology.entities.life_cycle import Item, ItemLock, Withheld
from rightsgraph.ontology.errors import Conflict, Forbidden, InvalidInput, NotFound
from rightsgraph.workflow.actors import OPERATOR
from rightsgraph.workflow.life_cycle.access import editable_record
from rightsgraph.workflow.life_cycle.actions import lock_item, unlock_item
from rightsgraph.workflow.life_cycle.queues import QueueFilter, list_items, list_sets
from support import claims, ipr
from support.accounts import LIBRARY
from support.books import book, exported, load_records
from support.data_sets import data_set, staff
from support.evidence import load_feed, product
from support.jobs import all_nodes
from support.life_cycle import faults, item, move, number_of, publish
from support.registries import public_triples

SET = "Harbour papers"
DELETED = "00000dam a2200000 a 4500"
ENRICHER, MANAGER, VALIDATOR, PUBLISHER = (
    staff(role, name=role) for role in ("enricher", "ipr-manager", "validator", "publisher")
)
FREE = "http://creativecommons.org/publicdomain/mark/1.0/"


def send(registry, title="Tides", number="b1", **details):
    return load_records(registry, book(number, title, **details), source=SET)


def public_titles(registry):
    return [row["title"] for row in exported(registry)]


def trust(registry, source, trusted):
    def write(session):
        session.put(replace(session.require(Source, source.id), trusted=trusted))

    transact(registry.graph.store, write)


@pytest.fixture
def source(registry):
    made = data_set(registry, SET)
    send(registry)
    return made


def test_each_role_takes_its_own_step_and_the_log_tells_of_it(registry, source):
    for keeper in (ENRICHER, ENRICHER, MANAGER, VALIDATOR, PUBLISHER):
        assert public_titles(registry) == []
        for other in {ENRICHER, MANAGER, VALIDATOR, PUBLISHER} - {keeper}:
            with pytest.raises(Forbidden):
                move(registry, "b1", "advance", other)
        move(registry, "b1", "advance", keeper)
    assert public_titles(registry) == ["Tides"]
    assert [(entry.state, entry.by) for entry in item(registry, "b1").log] == [
        ("Uploaded", ""),
        ("UnderEnrichment", "enricher"),
        ("UnderIpr", "enricher"),
        ("UnderValidation", "ipr-manager"),
        ("UnderApproval", "validator"),
        ("Published", "publisher"),
    ]


def test_no_step_is_skipped_and_sending_back_needs_a_reason(registry, source):
    with pytest.raises(Forbidden, match="enricher"):
        move(registry, "b1", "publish", PUBLISHER)
    move(registry, "b1", "advance", to="UnderValidation")
    with pytest.raises(InvalidInput, match="reason"):
        move(registry, "b1", "send-back", VALIDATOR, reason=" ")
    with pytest.raises(Conflict):
        move(registry, "b1", "send-back", VALIDATOR, reason="No", to="Published")
    with pytest.raises(Forbidden, match="validator"):
        editable_record(registry.session(), ENRICHER, number_of(registry, "b1"))
    move(registry, "b1", "send-back", VALIDATOR, reason="It has no subject.", to="UnderEnrichment")
    queue = list_items(registry, ENRICHER, QueueFilter(data_set=serial(source.id)))
    assert [(row.state, row.sent_back) for row in queue.items.items] == [
        ("UnderEnrichment", "It has no subject.")
    ]
    assert editable_record(registry.session(), ENRICHER, number_of(registry, "b1"))


def test_another_organisation_finds_nothing(registry, source):
    stranger = staff("enricher", organisation="Elsewhere")
    assert list_sets(registry, stranger) == []
    with pytest.raises(NotFound):
        item(registry, "b1", stranger)
    with pytest.raises(NotFound):
        move(registry, "b1", "advance", stranger)


def test_a_trusted_set_writes_no_nodes_of_the_life_cycle_and_can_be_unpublished(registry):
    source = data_set(registry, SET, trusted=True)
    send(registry)
    send(registry, "Tides and currents")
    assert not any(
        isinstance(node, Item | ItemLock | Withheld) for node in all_nodes(registry).values()
    )
    queue = list_items(registry, PUBLISHER, QueueFilter(data_set=serial(source.id), find="tides"))
    assert [(row.title, row.state) for row in queue.items.items] == [
        ("Tides and currents", "Published")
    ]
    move(registry, "b1", "unpublish", PUBLISHER, reason="A complaint")
    send(registry, "Tides again")
    assert public_titles(registry) == []
    move(registry, "b1", "publish", PUBLISHER)
    assert public_titles(registry) == ["Tides again"]


def test_an_update_waits_for_review_while_the_published_version_stays(registry, source):
    publish(registry, source)
    before = public_triples(registry)
    assert send(registry, "Tides, revised").updated == 1
    assert public_triples(registry) == before
    shown = item(registry, "b1")
    assert (shown.state, shown.title, shown.published.title) == (
        "Uploaded",
        "Tides, revised",
        "Tides",
    )
    assert list(shown.data_set.counts.values()) == [1, 0, 0, 0, 0, 0]
    move(registry, "b1", "advance", to="UnderApproval")
    options = {"source": SET, "read_again": True}
    assert load_records(registry, book("b1", "Tides, revised"), **options).unchanged == 1
    assert item(registry, "b1").state == "UnderApproval"

    send(registry, "Tides, revised twice")
    with pytest.raises(Conflict, match="newer version"):
        move(registry, "b1", "publish", revision=shown.revision)
    with pytest.raises(Forbidden):
        move(registry, "b1", "publish", PUBLISHER)
    publish(registry, source)
    assert public_titles(registry) == ["Tides, revised twice"]


def test_going_back_to_the_published_text_needs_no_review(registry, source):
    publish(registry, source)
    send(registry, "Tides, revised")
    send(registry)
    assert item(registry, "b1").state == "Published"


def test_a_deletion_holds_at_once_and_a_return_is_reviewed(registry, source):
    publish(registry, source)
    assert send(registry, leader=DELETED).withdrawn == 1
    assert public_titles(registry) == []
    with pytest.raises(Conflict, match="deleted"):
        move(registry, "b1", "unpublish", reason="Too late")
    send(registry, "Tides return")
    assert public_titles(registry) == []
    publish(registry, source)
    assert [(row["title"], row["manifestation"]) for row in exported(registry)] == [
        ("Tides return", "manifestation/1000")
    ]


def test_a_change_of_trust_moves_nothing_and_rules_what_comes_next(registry, source):
    trust(registry, source, True)
    send(registry, "Cliffs", "b2")
    assert public_titles(registry) == ["Cliffs"]
    trust(registry, source, False)
    send(registry, "Cliffs, revised", "b2")
    assert public_titles(registry) == ["Cliffs"]
    assert list(list_sets(registry, ENRICHER)[0].counts.values()) == [2, 0, 0, 0, 0, 0]


def test_a_model_that_frees_a_protected_item_stops_it_and_another_governs_its_copies(registry):
    data_set(registry, SET, provider=LIBRARY)
    send(registry, author="Tarn, Ivo, $d 1900-1990.", year=1950)
    everything = ipr.tick("Download-HD-PC")
    ipr.model(registry, everything, id="Free", rights=FREE)
    ipr.model(registry, ipr.tick())
    move(registry, "b1", "advance", to="UnderIpr")
    shown = item(registry, "b1")
    assert shown.rights[0].copyright.status == "Copyright"
    assert "is in copyright" in shown.models[0].warnings[0]
    with pytest.raises(Conflict, match="is in copyright"):
        move(registry, "b1", "advance", model="free")
    move(registry, "b1", "publish", model="reading")
    send(registry, "Tides, revised", author="Tarn, Ivo, $d 1900-1990.", year=1950)
    move(registry, "b1", "publish")
    held = registry.session().require(
        DigitalObject, f"object/{ipr.copy(registry, manifestation='1000')}"
    )
    assert held.model == "ipr-model/1001"


def test_the_only_record_of_a_claimed_work_stays_and_so_does_a_trade_feed_s(registry):
    claims.orphan(registry)
    claims.claim(registry)
    with pytest.raises(Conflict, match="claim"):
        move(registry, "t1", "unpublish", reason="Why not")
    load_feed(registry, product(1, "Cliffs", "Tarn, Ivo"))
    with pytest.raises(InvalidInput, match="out of print"):
        move(registry, "p1", "unpublish", reason="Why not")


def test_a_provider_cannot_make_evidence_of_sale(registry, source):
    with pytest.raises(InvalidInput, match="administrator gives it that kind"):
        load_feed(registry, product(1, "Cliffs", "Tarn, Ivo"), source=SET)


def test_whatever_happens_only_published_text_is_public_and_none_is_lost(registry, source):
    chance, sent, approved, locked = random.Random(10), "Tides", None, False
    for turn in range(60):
        match chance.choice(["send", "send", "delete", "publish", "unpublish", "lock"]):
            case "send":
                send(registry, sent := f"Tides {chance.randrange(4)}")
            case "delete":
                send(registry, leader=DELETED, pages=turn)
                sent = approved = None
                locked = False
            case "lock" if sent:
                (unlock_item if locked else lock_item)(registry, OPERATOR, 1000)
                locked = not locked
            case "publish" if sent and (shown := item(registry, "b1")).state != "Published":
                move(registry, "b1", "publish")
                approved, locked = shown.title, False
            case "unpublish" if approved:
                move(registry, "b1", "unpublish", reason="A complaint")
                approved, locked = None, False
        assert public_titles(registry) == [approved] * bool(approved)
        assert locked or not sent or item(registry, "b1").title == sent
    assert faults(registry) == []
