"""One commit is worked out while the one before is still being written. All data is invented."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from threading import Event

import pytest
from msgspec.structs import replace

from rightsgraph.graph.conveyor import Conveyor
from rightsgraph.graph.session import transact
from rightsgraph.graph.store import ChangeSet
from rightsgraph.ontology.entities import Work
from rightsgraph.ontology.errors import Unavailable
from support.published import put, work
from support.registries import open_registry


@pytest.fixture
def registry(tmp_path):
    with open_registry(tmp_path) as opened:
        put(opened, work(1, "Old", family="family/1", keys=("old",)), work(2, "Doomed"))
        opened.graph.catch_up()
        yield opened


@pytest.fixture
def conveyor(registry):
    with closing(Conveyor(registry.graph.store, registry.graph.text)) as opened:
        yield opened


def revise(session):
    session.put(replace(session.get(Work, "work/1"), family="family/2", keys=("new",)))
    session.remove("work/2")


def seen_through(store, index):
    return (
        sorted(store.get(["work/1", "work/2"])),
        [store.find(Work, "family", [each]) for each in ("family/1", "family/2")],
        [index.sharing_keys(Work, [each]) for each in ("old", "new")],
    )


def test_only_its_user_sees_a_commit_that_is_on_its_way(registry, conveyor, monkeypatch):
    graph, may_write, update = registry.graph, Event(), registry.graph.store._update
    before, after = seen_through(graph.store, graph.text), (["work/1"], *[[set(), {"work/1"}]] * 2)
    monkeypatch.setattr(graph.store, "_update", lambda text: may_write.wait(60) and update(text))
    transact(conveyor, revise)
    seen = seen_through(conveyor, conveyor), seen_through(graph.store, graph.text)
    may_write.set()
    assert seen == (after, before)
    conveyor.rest()
    assert seen_through(graph.store, graph.text) == after
    assert graph.text.position == graph.store.head()


def test_a_failed_write_is_reported_and_leaves_no_trace(registry, conveyor, monkeypatch):
    def full_disk(_):
        raise OSError("No space left on device")

    graph = registry.graph
    before = seen_through(graph.store, graph.text)
    with monkeypatch.context() as failing:
        failing.setattr(graph.store, "_update", full_disk)
        transact(conveyor, revise)
        with pytest.raises(Unavailable, match="No space"):
            transact(conveyor, lambda session: session.put(work(3, "Built on it")))
    conveyor.rest()
    put(registry, work(4, "Later"))
    graph.catch_up()
    assert seen_through(graph.store, graph.text) == before
    assert not graph.store.get(["work/3"])


def test_another_writer_gets_its_turn(registry, conveyor):
    transact(conveyor, revise)
    with ThreadPoolExecutor(1) as other:
        written = other.submit(put, registry, work(3, "Meanwhile"))
        while not (registry.graph.store.exclusive().awaited or written.done()):
            pass
        transact(conveyor, lambda session: session.put(work(4, "Next")))
        written.result(60)
    assert sorted(conveyor.get(["work/3", "work/4"])) == ["work/3", "work/4"]


def test_the_index_follows_a_commit_that_a_heartbeat_overtook(registry, conveyor, monkeypatch):
    graph, start_following = registry.graph, registry.graph.text.start_following

    def overtaken(*given):
        graph.store.commit(ChangeSet(puts=[work(3, "Heartbeat")]))
        return start_following(*given)

    monkeypatch.setattr(graph.text, "start_following", overtaken)
    transact(conveyor, revise)
    conveyor.head()
    assert conveyor.sharing_keys(Work, ["new"]) == {"work/1"}
