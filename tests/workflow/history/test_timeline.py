from types import SimpleNamespace

import pytest
from msgspec import json

from rightsgraph.graph.session import transact
from rightsgraph.ingest import loader
from rightsgraph.ingest.transactions import extend_transaction
from rightsgraph.ontology.descriptions import HolderOutcome
from rightsgraph.ontology.entities import FormerState, HistoryEntry, TransactionKind
from rightsgraph.ontology.errors import InvalidInput, NotFound
from rightsgraph.workflow import evidence
from rightsgraph.workflow.actors import OPERATOR
from rightsgraph.workflow.backups import back_up, restore
from rightsgraph.workflow.settings import read_settings
from support.books import book, load_records
from support.curation import decide, faults, thing, undo
from support.evidence import by_hand, declare, search
from support.history import past, timeline, told
from support.registries import open_registry, public_triples

WORK = "work/1000"
MADE = ["Entered in the registry."]
LATE = "Quill, Ada, $d 1870-1961."
OTHER = book("2", "The clockmaker of Vell", author="Tarn, Ivo, $d 1900-1990.", year=1950)


def kept(registry):
    store = registry.graph.store
    return SimpleNamespace(
        states=list(store.scan(FormerState)), entries=list(store.scan(HistoryEntry))
    )


def editions(numbers):
    return [book(f"e{n}", year=1920 + n, publisher=f"House {n}", pages=99 + 9 * n) for n in numbers]


def test_a_corrected_death_leaves_the_old_free_status_in_the_past(registry, clock, tmp_path):
    load_records(registry, book("1"), source="Library")
    clock.advance(days=10)
    load_records(registry, book("1", author=LATE), source="Library")
    latest, first = timeline(registry, WORK).events.items
    assert (first.changed, first.step, first.organisation) == (("creation",), 0, "Library")
    assert (latest.changed, latest.at, latest.kind) == (
        ("status", "description"),
        clock.time,
        "Load",
    )
    assert latest.transaction != first.transaction
    assert latest.sentences[0].startswith("“Public domain, free from 2002-01-01” became “In copy")
    assert latest.sentences[-1].endswith("1870-1931) became Ada Quill (author, 1870-1961).")

    before, old, new = (past(registry, WORK, f"2024-{day}") for day in ("02-29", "03-10", "03-11"))
    assert (before.standing, before.then, before.until) == ("NotYetRegistered", None, first.at)
    assert (old.then.former_rights.copyright.status, old.statuses_differ) == (
        "InPublicDomain",
        True,
    )
    assert "1931" in " ".join(old.then.former_rights.copyright.reasons)
    assert (old.since, old.until) == (first.at, latest.at)
    assert (new.then.former_rights.copyright.status, new.statuses_differ) == ("Copyright", False)
    assert past(registry, WORK, step=0, jurisdiction="US").then.former_rights is None

    back_up(registry, OPERATOR, tmp_path / "backup.gz")
    restore(read_settings(tmp_path / "copy"), OPERATOR, tmp_path / "backup.gz", None)
    with open_registry(tmp_path / "copy") as copy:
        assert past(copy, WORK, "2024-03-10") == old
        assert timeline(copy, WORK) == timeline(registry, WORK)
        assert faults(copy) == []


def test_a_first_load_records_nothing_and_a_later_one_a_single_delta(embedded, clock, monkeypatch):
    monkeypatch.setattr(loader, "BATCH_RECORDS", 7)
    load_records(embedded, *editions(range(25)), source="Library")
    assert kept(embedded).states == kept(embedded).entries == []
    load_records(embedded, *editions(range(40)), source="Library")
    (state,), (entry,) = kept(embedded).states, kept(embedded).entries
    assert list(state.replaced.values()) == [None] * 15
    assert entry.summary.startswith("15 editions added: House 25 1945;")
    assert entry.summary.endswith("; and 12 more.")
    assert past(embedded, WORK, step=0).then.editions.total == 25
    assert len(past(embedded, WORK, step=0, page=2).then.editions.items) == 5

    head = embedded.graph.store.head()
    load_records(embedded, *editions(range(40)), source="Library")
    assert embedded.graph.store.head() == head
    load_records(embedded, *editions(range(40))[::-1], source="Library")
    assert kept(embedded).states == [state]


def test_a_load_that_runs_past_midnight_leaves_each_day_exact(embedded, clock, monkeypatch):
    monkeypatch.setattr(loader, "BATCH_RECORDS", 1)
    file_batch = loader.FileLoad._file

    def slowly(*arguments):
        clock.advance(hours=8)
        return file_batch(*arguments)

    monkeypatch.setattr(loader.FileLoad, "_file", slowly)
    load_records(embedded, *editions(range(5)))
    days = [past(embedded, WORK, f"2024-03-0{day}").then.editions.total for day in (1, 2, 3)]
    assert days == [1, 4, 5]


def test_merged_split_and_withdrawn_works_keep_their_own_history(embedded, clock):
    load_records(embedded, book("1"), OTHER, source="Library")
    younger = thing(embedded, "work", "2")
    clock.advance(days=1)
    merge = decide(embedded, "merge", WORK, younger)
    assert timeline(embedded, younger).merged_into == WORK
    clock.advance(days=1)
    undo(embedded, merge)
    clock.advance(days=1)
    load_records(embedded, book("1"), source="Library", complete=True)

    made, merged, back, gone = told(embedded, younger)
    assert (made, merged[1:]) == (MADE, [f"Merged into {WORK}."])
    assert "undid" in back[0]
    assert gone == ["Withdrawn, as no edition of it was left."]
    _, grown, shrunk = told(embedded, WORK)
    assert grown[-1] == f"Merged into this one: {younger}."
    assert shrunk[-1] == f"Split from this one: {younger}."
    standings = [past(embedded, younger, f"2024-03-0{day}").standing for day in (1, 2, 3, 4)]
    assert standings == ["Registered", "Merged", "Registered", "Withdrawn"]
    assert timeline(embedded, younger).title == "The clockmaker of Vell"


def test_private_records_leave_no_trace_even_when_only_they_are_left(embedded, clock):
    load_records(embedded, book("1"), OTHER, source="Library")
    secret = book("s", year=1930, publisher="Zzhusk", pages=400)
    load_records(embedded, secret, source="Zzhusk", private=True)
    assert (told(embedded, WORK), kept(embedded).states) == ([MADE], [])

    load_records(embedded, book("1"), *editions([3]), source="Library")
    load_records(embedded, OTHER, source="Library", complete=True)
    with pytest.raises(NotFound):
        timeline(embedded, WORK)
    assert not [line for line in public_triples(embedded) if WORK in line]
    assert faults(embedded) == []

    load_records(embedded, book("1"), source="Library")
    assert [event[0][:9] for event in told(embedded, WORK)] == [
        "Entered i",
        "An editio",
        "Withdrawn",
        "It is a w",
    ]
    assert b"Zzhusk" not in json.encode(vars(kept(embedded)))


def test_a_change_of_reasons_alone_is_kept_but_not_told(embedded, clock):
    load_records(embedded, OTHER)
    declare(embedded, "2", agency="Zzhusk")
    assert told(embedded, WORK) == [MADE]
    first, second = (past(embedded, WORK, step=step).then.former_rights.orphan for step in (0, 1))
    assert first.status == second.status
    assert first.reasons != second.reasons
    search(embedded, "2")
    declare(embedded, "2", "NotLocated", "Tarn, Ivo")
    assert "“Not found” became “Known, but not located”" in told(embedded, WORK)[-1][0]


def test_steps_in_one_commit_are_one_change_for_each_transaction(embedded, clock):
    load_records(embedded, OTHER)

    def find_and_lose(session):
        first, second = (extend_transaction(session, "", TransactionKind.DECLARATION) for _ in "12")
        about = {"work": WORK, "contributor": "", "agency": "Invented Society"}
        evidence.declare(
            session, embedded, outcome=HolderOutcome("NotFound"), transaction=first, **about
        )
        evidence.record_search(session, embedded, work=WORK, transaction=first, consulted=by_hand())
        evidence.declare(
            session, embedded, outcome=HolderOutcome.LOCATED, transaction=second, **about
        )

    transact(embedded.graph.store, find_and_lose)
    statuses = [past(embedded, WORK, step=n).then.former_rights.orphan.status for n in range(3)]
    assert statuses == ["Unspecified", "ProbablyOrphan", "NotOrphan"]
    assert len(kept(embedded).states) == 2
    assert timeline(embedded, WORK).events.items[0].organisation is None


def test_questions_that_have_no_answer_are_refused(embedded, clock):
    load_records(embedded, OTHER)
    for asked, message in (
        ({}, "either a date"),
        ({"at": "2024-03-01", "step": 0}, "either a date"),
        ({"at": "01/03/2024"}, "not a date"),
        ({"at": "0001-01-01T00:00+05:00"}, "not a date"),
        ({"at": "2999-01-01"}, "has not come yet"),
    ):
        with pytest.raises(InvalidInput, match=message):
            past(embedded, WORK, **asked)
    for step in (-1, 1):
        with pytest.raises(NotFound, match="steps 0 to 0"):
            past(embedded, WORK, step=step)
