import json

import pytest
from msgspec.structs import replace

from rightsgraph.graph.session import transact
from rightsgraph.ingest.mapping import remapping
from rightsgraph.ontology.declarations import serial
from rightsgraph.ontology.entities import Record, Source
from rightsgraph.ontology.entities.life_cycle import Item
from rightsgraph.ontology.errors import Forbidden, InvalidInput, NotFound
from rightsgraph.workflow.actors import OPERATOR
from rightsgraph.workflow.integrity.inspection import check_integrity
from rightsgraph.workflow.jobs.holding import Holding, Interrupted
from rightsgraph.workflow.jobs.worker import Worker
from rightsgraph.workflow.mappings.keeping import save_mapping, show_mapping
from rightsgraph.workflow.mappings.previewing import preview
from rightsgraph.workflow.mappings.rerunning import queue_remapping
from rightsgraph.workflow.record_history import version_content
from support.command import run
from support.data_sets import data_set, staff
from support.jobs import work_off
from support.mappings import TOML, museum, museum_object
from support.registries import load

NAME = "Harbour papers"
BETTER = TOML.replace('"@inv"\n', '"@inv[../kind]"\n')
BETTER = BETTER.replace('"name"', '{ from = "name", template = "{} (print)" }')


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "museum.xml"
    odd = museum_object("A3", "Crane").replace("<kind>ph</kind>", "")
    path.write_bytes(museum(museum_object("A1", "Ferry"), museum_object("A2", "Quay"), odd))
    return path


def titles(registry):
    return sorted(record.book.title for record in registry.graph.store.scan(Record))


def filled(registry, file, **details):
    number = serial(data_set(registry, NAME, **details).id)
    save_mapping(registry, staff(), number, TOML)
    assert load(registry, file, source=NAME).added == 3
    return number


def test_a_source_keeps_its_mapping_and_each_version(registry, file):
    assert load(registry, file, source=NAME, mapping=TOML, dry_run=True).added == 3
    assert load(registry, file, source=NAME, mapping=TOML).added == 3
    assert load(registry, file, source=NAME).unchanged == 3
    assert load(registry, file, source=NAME, mapping=BETTER).updated == 2
    (source,) = registry.graph.store.scan(Source)
    number = serial(source.id)
    assert save_mapping(registry, OPERATOR, number, BETTER.replace("\n", "\r\n")).version == 2
    assert show_mapping(registry, OPERATOR, number, 1).text == TOML
    assert save_mapping(registry, OPERATOR, number, " ").versions[0].ended
    with pytest.raises(InvalidInput, match="no record in a format that is read"):
        load(registry, file, source=NAME)
    assert check_integrity(registry, OPERATOR, lambda _: None).faults == []


def test_running_it_again_resumes_and_spares_what_it_fails_on(registry, file, monkeypatch):
    number = filled(registry, file, trusted=True)
    content = version_content(registry, OPERATOR, "A1", 1)
    save_mapping(registry, staff(), number, BETTER)
    job = queue_remapping(registry, staff(), number)
    assert queue_remapping(registry, staff(), number).number == job.number
    monkeypatch.setattr(remapping, "RECORDS_PER_COMMIT", 1)

    def stop_at_the_second(_, progress):
        if (progress.activity, progress.done) == ("Mapping again", 1):
            raise Interrupted

    with monkeypatch.context() as patch:
        patch.setattr(Holding, "progress", stop_at_the_second)
        while "Ferry" in titles(registry):
            assert Worker(registry).run_one()
    assert titles(registry) == ["Crane", "Ferry (print)", "Quay"]
    work_off(registry)
    assert titles(registry) == ["Crane", "Ferry (print)", "Quay (print)"]
    done = show_mapping(registry, staff(), number).last_run.result
    assert (done["updated"], done["unchanged"], done["failed"]) == (2, 0, 1)
    assert done["failures"][0]["number"] == "A3"
    assert version_content(registry, OPERATOR, "A1", 2) == content


def test_in_an_untrusted_data_set_the_result_awaits_review(registry, file):
    number = filled(registry, file, trusted=True)
    source = f"source/{number}"
    transact(
        registry.graph.store, lambda s: s.put(replace(s.require(Source, source), trusted=False))
    )
    save_mapping(registry, staff(), number, BETTER)
    queue_remapping(registry, staff(), number)
    work_off(registry)
    assert titles(registry) == ["Crane", "Ferry", "Quay"]
    waiting = {item.update.title for item in registry.graph.store.scan(Item) if item.update}
    assert waiting == {"Ferry (print)", "Quay (print)"}


def test_a_preview_stores_nothing_and_is_for_the_provider_alone(registry, file):
    number = filled(registry, file)
    head = registry.graph.store.head()
    first, _, third = preview(registry, staff(), number, BETTER)
    assert (first.fields["Title"], first.quality.mandatory) == (["Ferry (print)"], ())
    assert "gives nothing" in third.error
    assert registry.graph.store.head() == head
    for actor, refusal in [(staff(organisation="Other"), NotFound), (staff("enricher"), Forbidden)]:
        for use, *more in [(preview,), (show_mapping,), (queue_remapping,), (save_mapping, TOML)]:
            with pytest.raises(refusal):
                use(registry, actor, number, *more)


def test_the_commands(tmp_path, file):
    data, mapping = tmp_path / "data", tmp_path / "museum.toml"
    mapping.write_text(TOML.replace("title", "titel"))
    refused = run(data, "load", file, "--mapping", mapping, status=1)
    assert "museum.toml: fields.titel" in refused.stderr
    mapping.write_text(TOML, "utf-16")
    shown = run(data, "mappings", "preview", file, "--mapping", mapping).stdout
    assert "By: Quill, Ada (author); Reed, Jo (author)" in shown
    assert "3 added" in run(data, "load", file, "--mapping", mapping, "--source", NAME).stdout
    assert json.loads(run(data, "mappings", "show", NAME, "--json").stdout)["text"] == TOML
