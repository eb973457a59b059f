"""A work with a claim, licence or declaration is merged or split only through review."""

import pytest

from rightsgraph.ontology.declarations import serial
from rightsgraph.ontology.entities import Doubt
from rightsgraph.workflow.actors import OPERATOR
from rightsgraph.workflow.curation import deciding, review
from rightsgraph.workflow.curation.terms import Confirmation
from support.books import load_records, placed
from support.claims import AUTHOR, accepted, claim, clockmaker, holders, licensed, make_orphan
from support.curation import faults, undo
from support.evidence import load_list, row, search
from support.licences import centre

ELSEWHERE = {"year": 1958, "publisher": "Other House", "pages": 300}
DYKES = "A winter among the dykes"
CASES = {
    "editions merge": (clockmaker("t2", DYKES), clockmaker("t2"), Doubt.HELD_MERGE),
    "works merge": (
        clockmaker("t2", DYKES, **ELSEWHERE),
        clockmaker("t2", **ELSEWHERE),
        Doubt.HELD_MERGE,
    ),
    "an edition splits": (clockmaker("t2"), clockmaker("t2", DYKES), Doubt.HELD_SPLIT),
    "a work splits": (
        clockmaker("t2", **ELSEWHERE),
        clockmaker("t2", DYKES, **ELSEWHERE),
        Doubt.HELD_SPLIT,
    ),
}


def update(registry, *records):
    load_records(registry, *records, source="library", read_again=True)


def together(registry):
    works = placed(registry, "work")
    return works["t1"] == works["t2"]


def waiting(registry, doubt):
    return review.list_queue(registry, OPERATOR, doubt).entries.items


def answer(registry, doubt, label):
    (entry,) = waiting(registry, doubt)
    item = review.show_item(registry, OPERATOR, serial(entry.id))
    (choice,) = (each for each in item.choices if each.label == label)
    seen = Confirmation(seen=choice.preview.seen)
    return deciding.decide(registry, OPERATOR, choice.proposal, seen)


@pytest.mark.parametrize("label", ["Same", "Different"])
@pytest.mark.parametrize("case", CASES)
def test_the_work_stays_as_it_is_until_a_curator_answers(embedded, case, label):
    before, after, doubt = CASES[case]
    update(embedded, clockmaker(), before)
    accepted(embedded)
    works = placed(embedded, "work")
    update(embedded, after)
    assert placed(embedded, "work") == works

    answer(embedded, doubt, label)
    update(embedded, clockmaker(pages=213))
    assert together(embedded) == (label == "Same")
    assert not waiting(embedded, doubt)
    assert holders(embedded)[AUTHOR] == holders(embedded, "t2")[AUTHOR] == "Claimed"
    assert not faults(embedded)


@pytest.mark.parametrize("case", CASES)
def test_a_work_with_nothing_at_stake_is_regrouped_at_once(embedded, case):
    before, after, doubt = CASES[case]
    update(embedded, clockmaker(), before, clockmaker("c1", "Reed cutting"))
    claim(embedded, record="c1")
    update(embedded, after)
    assert together(embedded) == (doubt is Doubt.HELD_MERGE)
    assert not waiting(embedded, doubt)


def test_a_declaration_holds_too_and_the_question_lapses_with_its_cause(registry):
    before, after, doubt = CASES["a work splits"]
    update(registry, clockmaker(), before)
    make_orphan(registry)
    update(registry, after)
    assert together(registry)
    assert waiting(registry, doubt)
    update(registry, before)
    assert not waiting(registry, doubt)

    update(registry, after)
    undo(registry, answer(registry, doubt, "Same"))
    assert not together(registry)


def test_undoing_different_asks_again_and_does_not_merge(embedded):
    before, after, doubt = CASES["works merge"]
    update(embedded, clockmaker(), before)
    claim(embedded)
    update(embedded, after)
    undo(embedded, answer(embedded, doubt, "Different"))
    assert not together(embedded)
    assert waiting(embedded, doubt)


@pytest.mark.parametrize("has_licence", [True, False])
@pytest.mark.parametrize("case", ["works merge", "a work splits"])
def test_a_licence_alone_holds_a_work(embedded, case, has_licence):
    before, after, doubt = CASES[case]
    update(embedded, clockmaker(), before)
    load_list(embedded, row(AUTHOR, dates="1900-1990"))
    search(embedded, "t1")
    if has_licence:
        licensed(embedded, centre(embedded))
    was_together = together(embedded)
    update(embedded, after)
    assert (together(embedded) == was_together) == bool(waiting(embedded, doubt)) == has_licence
