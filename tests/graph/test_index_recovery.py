"""A text index that is deleted, or whose writer was killed. All data is invented."""

import json
import shutil

from rightsgraph.ontology.entities import Work
from support.books import book, load_records, placed
from support.command import run
from support.objects import faults
from support.registries import open_registry


def index_folder(registry):
    return next(registry.settings.data.rglob("text-index"))


def test_deletions_that_a_killed_writer_left_do_not_block_the_next(registry):
    load_records(registry, book("b1", "Tides"))
    folder = index_folder(registry)
    meta = json.loads((folder / "meta.json").read_text())
    for segment in meta["segments"]:
        for later in range(meta["opstamp"] + 1, meta["opstamp"] + 50):
            (folder / f"{segment['segment_id'].replace('-', '')}.{later}.del").touch()
    load_records(registry, book("b2", "Cliffs"))
    assert faults(registry) == []


def test_an_index_that_is_deleted_while_open_is_built_again(registry):
    load_records(registry, book("b1", "Tides"))
    shutil.rmtree(index_folder(registry))
    assert registry.graph.text.search(Work, ["tides"]).total == 1
    load_records(registry, book("b2", "Tides"))
    assert len(set(placed(registry, "work").values())) == 1
    assert faults(registry) == []


def test_an_index_that_another_process_has_begun_again_is_filled(tmp_path, neo4j):
    with open_registry(tmp_path / "data", **neo4j.settings) as registry:
        load_records(registry, book("b1", "Tides"))
        shutil.rmtree(index_folder(registry))
        open_registry(tmp_path / "data", **neo4j.settings).close()
        load_records(registry, book("b2", "Cliffs"))
        assert faults(registry) == []


def test_a_command_answers_in_full_after_the_index_is_deleted(tmp_path):
    with open_registry(tmp_path / "data") as registry:
        load_records(registry, book("b1", "Tides of Vell"))
    shutil.rmtree(index_folder(registry))
    assert "Tides of Vell" in run(tmp_path / "data", "search", "tides").stdout
