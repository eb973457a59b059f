"""A large commit is a bulk load and then an update, and the process may die between steps."""

import signal
import subprocess
import sys

import pytest

from rightsgraph.graph.embedded.store import BULK_FROM
from rightsgraph.graph.session import transact
from rightsgraph.ontology.entities import Family
from rightsgraph.ontology.errors import Unavailable
from support.published import put
from support.registries import open_registry, public_triples

DYING = """
import os, signal, sys
from pathlib import Path
from rightsgraph.graph.embedded.store import BULK_FROM, EmbeddedStore
from rightsgraph.graph.store import ChangeSet
from rightsgraph.ontology.entities import Family

store = EmbeddedStore(Path(sys.argv[1]), "")
save = store._save_pending

def die(*_):
    os.kill(os.getpid(), signal.SIGKILL)

if sys.argv[2] == "after":
    store._update = die
else:
    store._save_pending = lambda update: die(save(update))
new = [Family(id=f"family/{n + 1}") for n in range(BULK_FROM)]
store.commit(ChangeSet(puts=[Family(id="family/0", title="New", version=1), *new]))
"""


@pytest.mark.parametrize(
    ("moment", "head", "title", "families"),
    [("before", 1, "Old", 1), ("after", 2, "New", BULK_FROM + 1)],
)
def test_a_kill_around_the_bulk_load_leaves_all_or_nothing(tmp_path, moment, head, title, families):
    with open_registry(tmp_path) as registry:
        put(registry, Family(id="family/0", title="Old"))
    killed = subprocess.run([sys.executable, "-c", DYING, tmp_path / "store", moment])
    assert killed.returncode == -signal.SIGKILL
    with open_registry(tmp_path) as registry:
        store = registry.graph.store
        assert (store.head(), len(list(store.scan(Family)))) == (head, families)
        assert store.get(["family/0"])["family/0"].title == title
        assert [t.split()[-1] for t in public_triples(registry) if "/title>" in t] == [f'"{title}"']


def test_what_a_killed_bulk_load_left_is_deleted(tmp_path):
    open_registry(tmp_path).close()
    (left := tmp_path / "store" / "bulk-1234.sst").write_bytes(b"half a table")
    open_registry(tmp_path).close()
    assert not left.exists()


def test_nothing_is_built_on_half_a_commit(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError("No space left on device")

    def enlarge(session):
        session.overwrite(Family(id="family/0", title="New"))
        for number in range(BULK_FROM):
            session.put(Family(id=f"family/{number + 1}"))

    def copy_title(session):
        return session.put(Family(id="family/x", title=session.get(Family, "family/0").title))

    with open_registry(tmp_path) as registry:
        put(registry, Family(id="family/0", title="Old"))
        with monkeypatch.context() as failing:
            failing.setattr(registry.graph.store, "_update", full_disk)
            with pytest.raises(Unavailable, match="whole or not at all"):
                transact(registry.graph.store, enlarge)
        assert transact(registry.graph.store, copy_title).title == "New"
