"""Through additions, changes and deletions, and a SIGKILL in the middle of a commit."""

import json

from rightsgraph.ontology.entities import Manifestation, Record
from rightsgraph.workflow.actors import OPERATOR
from rightsgraph.workflow.integrity.inspection import check_integrity
from support.books import book, load_records
from support.command import run
from support.jobs import expire_leases, killed
from support.registries import open_registry
from support.server import serving

SUBJECTS = "Tides Cliffs Lanterns Orchards Glaciers Bridges Meadows Comets Looms Foxes".split()


def shelf(subjects, pages=100):
    return [
        book(subject, f"{subject} of Quillmere", year=1900 + len(subject), pages=pages)
        for subject in subjects
    ]


def editions(registry):
    held = registry.graph.store.scan(Manifestation)
    return sorted((each.title, each.year, each.publishers, each.extent) for each in held)


def test_a_killed_harvest_resumes_and_ends_equal(tmp_path):
    data = tmp_path / "copy"
    with open_registry(tmp_path / "origin", harvest_page=3) as origin, serving(origin) as url:

        def harvested():
            report = json.loads(run(data, "data-sets", "harvest", "1000", "--json").stdout)
            with open_registry(data) as copy:
                assert editions(copy) == editions(origin)
                assert check_integrity(copy, OPERATOR, lambda _: None).faults == []
            return [report[name] for name in ("number", "added", "updated", "withdrawn")]

        def killed_half_way():
            killed(data, "data-sets", "harvest", "1000", writing="Record", after=2)
            with open_registry(data) as copy:
                assert editions(copy) != editions(origin)
                expire_leases(copy)
                return len(list(copy.graph.store.scan(Record)))

        load_records(origin, *shelf(SUBJECTS[:8]), source="Shelf")
        options = ("--provider", "Harbour Archive", "--prefix", "marcxml", "--trusted")
        run(data, "data-sets", "register", "Mirror", f"{url}/oai", *options)
        assert killed_half_way() == 3
        assert harvested() == [1, 8, 0, 0]

        changed = [*shelf(SUBJECTS[2:5], pages=200), *shelf(SUBJECTS[5:])]
        load_records(origin, *changed, source="Shelf", complete=True)
        killed_half_way()
        assert harvested() == [2, 2, 3, 2]
        assert len(editions(origin)) == 8
