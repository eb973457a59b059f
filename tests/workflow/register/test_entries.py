from datetime import date

import pytest

from rightsgraph.graph.session import transact
from rightsgraph.ingest.derivation import register
from rightsgraph.ingest.transactions import extend_transaction
from rightsgraph.ontology.declarations import serial
from rightsgraph.ontology.descriptions import HolderOutcome
from rightsgraph.ontology.entities import TransactionKind
from rightsgraph.ontology.provider_messages import HolderStatement, RightsAnswer, Verdict
from rightsgraph.workflow import evidence
from rightsgraph.workflow.register.changes import register_changes
from rightsgraph.workflow.register.showing import view_orphan
from rightsgraph.workflow.register.wording import sought_words
from rightsgraph.workflow.searches.desk import answer_request, declare_holder, endorse_search
from support.books import book, load_records
from support.curation import decide, faults, undo, work_of
from support.evidence import by_hand, declare, load_list, row, search
from support.orphans import found, orphaned, record_of, titles
from support.registries import open_registry, public_triples
from support.searching import (
    CLERK,
    DESKS,
    MARSH,
    REEDS,
    begun,
    consult_the_rest,
    protected,
    settled,
)

PICTURES = "700 1_ $a Tarn, Una, $d 1920-2005, $e illustrator."


def reason(registry, work):
    assert faults(registry) == []
    return record_of(registry, work).left.reason


def test_a_work_enters_leaves_and_keeps_its_entry(registry):
    load_records(registry, protected("r1", REEDS, PICTURES))
    work = work_of(registry, "r1").id
    declare(registry, "r1")
    assert record_of(registry, work) is None
    search(registry, "r1", by_hand(name="A secret source", note="A secret note"))
    entered = record_of(registry, work)
    assert (entered.partial, entered.jurisdictions) == (False, ("EU",))
    assert entered.searches[0].consulted == tuple(evidence.AnnexKind)
    assert "secret" not in repr(entered)

    declare(registry, "r1", "Located", MARSH)
    assert record_of(registry, work).partial
    assert record_of(registry, work).entered == entered.entered
    declare(registry, "r1", "Located", "Tarn, Una")
    assert reason(registry, work) == "HolderLocated"
    assert (titles(registry), found(registry).left) == ([], 1)
    assert titles(registry, state="left") == [REEDS]
    assert view_orphan(registry, str(serial(work))).claim is None
    assert any("#leftBecause>" in t and "#HolderLocated>" in t for t in public_triples(registry))


def test_a_withdrawn_declaration_and_a_return(embedded):
    load_records(embedded, protected("r1"))
    missing, other = row(MARSH, dates="1901-1999"), row("Nobody, Nan")
    load_list(embedded, other, missing)
    search(embedded, "r1")
    work = work_of(embedded, "r1").id
    load_list(embedded, other)
    assert reason(embedded, work) == "DeclarationWithdrawn"
    load_list(embedded, other, missing)
    assert titles(embedded) == [REEDS]


@pytest.mark.parametrize(
    ("more", "why"), [((), "TermEnded"), ((PICTURES,), "MissingHoldersTermEnded")]
)
def test_a_term_runs_out(embedded, monkeypatch, more, why):
    class Later(date):
        @classmethod
        def today(cls):
            return date(2071, 1, 1)

    load_records(embedded, protected("r1", REEDS, *more))
    work = orphaned(embedded, "r1", MARSH)
    monkeypatch.setattr(register, "date", Later)
    search(embedded, "r1")
    assert reason(embedded, work) == why


@pytest.mark.parametrize("kept_in_confidence", [False, True])
def test_a_withdrawn_work_does_not_tell_whether_a_private_record_remains(
    embedded, kept_in_confidence
):
    other = protected("r2", "Eel catching", author="Fenn, Jo.")
    load_records(embedded, protected("r1"), other, source="library")
    work = orphaned(embedded, "r1")
    if kept_in_confidence:
        secret = protected("p1", publisher="Secret House", year=1960)
        load_records(embedded, secret, source="vault", private=True)
        assert "Secret" not in repr(record_of(embedded, work))
    load_records(embedded, other, source="library", complete=True)
    entry = view_orphan(embedded, str(serial(work)))
    assert (entry.record.left.reason, entry.work) == ("WorkWithdrawn", None)
    assert "Secret" not in repr(entry)
    assert titles(embedded) == []


def test_a_merge_and_its_undoing(registry):
    load_records(registry, protected("r1"), protected("r2", "Reed cutting", year=1955))
    older, newer = work_of(registry, "r1").id, orphaned(registry, "r2")
    merge = decide(registry, "merge", older, newer)
    assert reason(registry, newer) == "WorkMerged"
    assert view_orphan(registry, str(serial(newer))).successor == f"/orphans/{serial(older)}"
    assert len(titles(registry)) == 1
    undo(registry, merge)
    assert reason(registry, older) == "WorkSplit"
    assert titles(registry) == ["Reed cutting"]


def test_a_status_that_passes_within_one_commit_leaves_no_entry(embedded):
    load_records(embedded, protected("r1"))
    declare(embedded, "r1")
    work = work_of(embedded, "r1").id

    def search_and_locate(session):
        made_by = extend_transaction(session, "", TransactionKind.REASSESSMENT)
        about = {"work": work, "transaction": made_by}
        evidence.record_search(session, embedded, consulted=by_hand(), **about)
        located = {"outcome": HolderOutcome.LOCATED, "agency": "Invented Society"}
        evidence.declare(session, embedded, contributor="", **located, **about)

    transact(embedded.graph.store, search_and_locate)
    assert record_of(embedded, work) is None


def test_a_work_that_is_free_at_home_is_listed_for_the_place_that_was_searched_for(tmp_path):
    old = book("m1", author="Quill, Ada, $d 1880-1950.", year=1935)
    with open_registry(tmp_path / "registry", desks=DESKS) as registry:
        load_records(registry, old)
        (number,) = begun(registry, old, jurisdiction="MX")
        settled(registry, number)
        consult_the_rest(registry, number)
        endorse_search(registry, CLERK, 1000)
        settled(registry, number)
        assert record_of(registry, work_of(registry, "m1").id).jurisdictions == ("MX",)
        assert (len(titles(registry)), titles(registry, jurisdiction="EU")) == (1, [])


def test_a_body_is_named_as_it_stands(embedded):
    load_records(embedded, protected("r1", REEDS, "710 2_ $a Invented Guides, inc."))
    sought = sought_words(record_of(embedded, orphaned(embedded, "r1")))
    assert sought.startswith("Ivo Marsh (author) and Invented Guides, inc")


def test_any_home_jurisdiction_counts(tmp_path):
    with open_registry(tmp_path / "registry", jurisdictions=["DE", "MX"]) as registry:
        load_records(registry, book("m1", author="Quill, Ada, $d 1880-1950.", year=1935))
        assert record_of(registry, orphaned(registry, "m1")).jurisdictions == ("MX",)


def test_the_feed_has_each_entry_once_and_only_real_changes(registry):
    load_records(registry, protected("r1"), protected("r2", "Eel catching", author="Fenn, Jo."))
    assert register_changes(registry).changes == []
    orphaned(registry, "r1")
    orphaned(registry, "r2")
    first = register_changes(registry, limit=1)
    second = register_changes(registry, first.next, limit=1)
    assert [p.changes[0].record.title for p in (first, second)] == [REEDS, "Eel catching"]
    assert first.next < second.next == second.head

    load_records(registry, protected("r3", "Another book by the same hand"))
    declare(registry, "r1")
    assert register_changes(registry, second.next).changes == []
    declare(registry, "r1", "Located")
    (change,) = register_changes(registry, second.next).changes
    assert change.record.left
    assert [c.record.title for c in register_changes(registry).changes] == ["Eel catching", REEDS]


def test_a_desks_later_declarations_list_a_work_and_take_it_out(tmp_path):
    with open_registry(tmp_path / "registry", desks=DESKS) as registry:
        load_records(registry, protected("t1"))
        (number,) = begun(registry, protected("t1"))
        settled(registry, number)
        consult_the_rest(registry, number)
        answer_request(registry, CLERK, 1000, RightsAnswer(verdict=Verdict.ADVICE, note="Wait."))
        settled(registry, number)
        listed = [len(titles(registry))]
        for outcome in (HolderOutcome.NOT_FOUND, HolderOutcome.LOCATED):
            declare_holder(registry, CLERK, 1000, HolderStatement(contributor="", outcome=outcome))
            listed.append(len(titles(registry)))
        assert listed == [0, 1, 0]
        assert reason(registry, work_of(registry, "t1").id) == "HolderLocated"
