"""The shortcut for a known person's next book gives what regrouping gives. All is invented."""

from random import Random

import pytest

from rightsgraph.ingest import loader
from rightsgraph.ingest.derivation import pipeline
from support.books import book, load_records
from support.life_cycle import faults
from support.registries import agent_groups, open_registry

AUTHORS = [
    *["Quill, Ada, $d 1870-1931."] * 4,
    *["Quill, Ada."] * 4,
    *["Quill, Amos."] * 3,
    "Quill, A.",
    "Quill, Ada, $d 1901-1988.",
    "Quill, Ada, $d 1870-",
    "Quill, Amos, $d 1850-1925.",
    "Quiller, Ada.",
]
TITLES = [f"The {a} {b}" for a in "red old far wide last".split() for b in "tide moor mill".split()]


@pytest.mark.parametrize("seed", range(3))
def test_it_changes_no_agent(tmp_path, monkeypatch, seed):
    pick, shortcut, skipped = Random(seed).choice, pipeline.attach_repeats, []
    books = [book(f"b{n}", pick(TITLES), author=pick(AUTHORS), publisher=n) for n in range(48)]

    def counted(session, index, changed, profiles):
        rest = shortcut(session, index, changed, profiles)
        skipped.append(len(changed) - len(rest))
        return rest

    monkeypatch.setattr(loader, "BATCH_RECORDS", 4)
    results = []
    for name, way in (("short", counted), ("long", lambda _, __, changed, ___: changed)):
        monkeypatch.setattr(pipeline, "attach_repeats", way)
        with open_registry(tmp_path / name) as registry:
            load_records(registry, *books[:36], source="first")
            load_records(registry, *books[36:], source="second")
            assert faults(registry) == []
            results.append(agent_groups(registry))
    assert sum(skipped) > 0
    assert results[0] == results[1]
