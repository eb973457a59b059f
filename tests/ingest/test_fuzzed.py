"""The first cases of `make fuzz`, what it once found, and its quick trials of limits."""

import sys
from itertools import islice
from pathlib import Path

import pytest

from rightsgraph.ingest import limits
from rightsgraph.reasoning.matching.titles import parse_title
from support.inputs import read

sys.path.append(str(Path(__file__).parents[2]))
from benchmarks.fuzzing.limits import TRIALS, said_past
from benchmarks.fuzzing.run import cases, fault_in
from benchmarks.fuzzing.targets import Target, small_parsers

QUICK = "edm-objects ead-depth row-lines cell header entity links mapping-length cql-masks"


def test_damaged_input_raises_only_the_products_errors():
    targets = small_parsers()
    del targets["mapping-runs"], targets["workbooks"]  # Each case starts a process.
    short = ((t, c) for t in targets.values() for c in islice(cases(t, 1), 60) if len(c) < 9000)
    assert [(fault, case) for target, case in short if (fault := fault_in(target, case))] == []
    assert fault_in(Target(int, []), "x").startswith("ValueError")


@pytest.mark.parametrize("name", QUICK.split())
def test_input_past_a_limit_is_told_the_limit(name):
    assert TRIALS[name][0] in said_past(name)


def test_long_runs_of_separators_in_a_title_are_read():
    """A quadratic pattern would take an hour."""
    title = parse_title(f"Tides{' ' * 300_000}and{'. ' * 150_000}ebbs, vol. 2")
    assert title == parse_title("Tides and ebbs, vol. 2")


def test_a_units_parts_do_not_count_towards_its_size(monkeypatch):
    monkeypatch.setattr(limits, "RECORD_BYTES", 1000)
    parts = "<c><did><unittitle>Letter</unittitle></did></c>" * 100
    aid = (
        f"<ead><archdesc><did><unittitle>Tides</unittitle></did><dsc>{parts}</dsc></archdesc></ead>"
    )
    assert [each.description.title for each in read(aid.encode())] == ["Tides", *["Letter"] * 100]
