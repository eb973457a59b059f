"""Packed states, finding through triples, and stores of format 1. All data is invented."""

import pytest
from msgspec.structs import replace

from rightsgraph.graph import store as store_module
from rightsgraph.graph.embedded.packing import LEARN_FROM, PACKED
from rightsgraph.graph.session import transact
from rightsgraph.ontology.entities import Manifestation, Record, Work
from rightsgraph.ontology.errors import Conflict, Unavailable
from support.published import edition, put, work
from support.registries import open_registry

MANY = [work(n, f"Tides, part {n * n}", family=f"family/{n % 7}") for n in range(LEARN_FROM)]


def change(registry, node_id, **fields):
    def edit(session):
        session.put(replace(session.nodes([node_id])[node_id], **fields))

    transact(registry.graph.store, edit)


@pytest.mark.parametrize(("version", "packed"), [(1, False), (2, True)])
def test_each_format_opens_whole_and_stays_what_it_is(tmp_path, monkeypatch, version, packed):
    with monkeypatch.context() as release:
        release.setattr(store_module, "FORMAT_VERSION", version)
        with open_registry(tmp_path) as registry:
            put(registry, *MANY)
    with open_registry(tmp_path) as registry:
        store = registry.graph.store
        assert store.identity.format_version == version
        assert set(store.scan(Work)) == {replace(each, version=1) for each in MANY}
        change(registry, "work/7", family="family/x")
        assert store._states.literal("work/7").startswith(PACKED) is packed
        assert store.find(Work, "family", ["family/x"]) == {"work/7"}
        assert store.find(Work, "family", ["family/0"]) == {w.id for w in MANY[::7]} - {"work/7"}


def test_a_dictionary_from_a_failed_commit_is_not_used(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError("No space left on device")

    with open_registry(tmp_path) as registry:
        with monkeypatch.context() as failing:
            failing.setattr(registry.graph.store, "_save_pending", full_disk)
            with pytest.raises(Unavailable, match="No space"):
                put(registry, *MANY)
        put(registry, work(1, "Alone"))
    with open_registry(tmp_path) as registry:
        assert [each.title for each in registry.graph.store.scan(Work)] == ["Alone"]


def test_a_node_is_found_whether_or_not_it_is_public(registry):
    put(registry, edition(1, "Tides"))
    for private in (True, False, True):
        change(registry, "manifestation/1", private=private)
        assert registry.graph.store.find(Manifestation, "work", ["work/1000"]) == {
            "manifestation/1"
        }
    change(registry, "manifestation/1", work="work/2", private=False)
    assert registry.graph.store.find(Manifestation, "work", ["work/1000", "not an <id>"]) == set()


def test_a_term_that_two_classes_use_finds_only_the_one_asked_for(registry):
    record = Record(id="record/1", source="source/1", number="lccn:5", digest="")
    put(registry, record, edition(1, "Tides", identifiers=("lccn:5",)))
    assert registry.graph.store.find(Record, "number", ["lccn:5"]) == {"record/1"}


def test_a_counter_that_is_behind_overwrites_nothing(registry):
    put(registry, work(1000, "Already here"))
    with pytest.raises(Conflict):
        transact(registry.graph.store, lambda s: s.put(replace(work(0, "New"), id=s.mint(Work))))
    assert [each.title for each in registry.graph.store.scan(Work)] == ["Already here"]
