"""Nothing but a recorded reversal makes a claimed share an orphan again."""

import pytest

from rightsgraph.ontology.entities import AttachmentPiece, ClaimDetails
from rightsgraph.workflow.actors import OPERATOR
from rightsgraph.workflow.claims.deciding import accept_claim, reverse_acceptance
from rightsgraph.workflow.claims.terms import Attachment, Ruling
from rightsgraph.workflow.claims.views import claim_file, my_claim
from rightsgraph.workflow.personal_data.erasing import erase_account
from support.books import book, load_records
from support.claims import (
    ARTIST,
    AUTHOR,
    PROVEN,
    TITLE,
    accepted,
    claim,
    claimer,
    clockmaker,
    holders,
    make_orphan,
    officer,
    orphan,
)
from support.curation import decide, faults, undo, work_of
from support.evidence import load_list, row, status_of
from support.searching import searched

OTHER = book("x1", "Salt marsh ballads")


def replace_all(registry, *records):
    load_records(registry, OTHER, *records, source="library", complete=True)


def reload(registry):
    replace_all(registry, clockmaker(pages=214))


def withdraw_and_return(registry):
    replace_all(registry)
    replace_all(registry, clockmaker())


def return_from_another_source(registry):
    replace_all(registry)
    load_records(registry, clockmaker(), source="another library")


def rename(registry):
    replace_all(registry, clockmaker(author="Vell, Osric, $d 1899-1988."))


def merge_into_an_older_work(registry):
    older = work_of(registry, "x1").id
    decide(registry, "merge", older, work_of(registry, "t1").id)
    assert work_of(registry, "t1").id == older


def merge_and_undo(registry):
    undo(registry, decide(registry, "merge", *(work_of(registry, n).id for n in ("x1", "t1"))))


def list_as_missing(registry):
    load_list(registry, row(AUTHOR, dates="1900-1990", title=TITLE), row(AUTHOR, "not located"))


def search_again(registry):
    found = searched(registry, clockmaker()).rights.orphan
    assert {h.name: h.state for h in found.holders}[AUTHOR] == "Claimed"


CHANGES = [
    reload,
    withdraw_and_return,
    return_from_another_source,
    rename,
    merge_into_an_older_work,
    merge_and_undo,
    list_as_missing,
    search_again,
]


def authors_state(registry):
    states = holders(registry)
    return states.get(AUTHOR) or states["Vell, Osric"]


@pytest.mark.parametrize("erased", [False, True])
@pytest.mark.parametrize("change", CHANGES)
def test_a_claimed_share_stays_claimed(embedded, change, erased):
    orphan(embedded, OTHER, clockmaker())
    accepted(embedded)
    if erased:
        erase_account(embedded, OPERATOR, "heir")
    change(embedded)
    expected = "PerhapsClaimed" if change is rename else "Claimed"
    assert authors_state(embedded) == expected

    make_orphan(embedded)
    assert (authors_state(embedded), holders(embedded)[ARTIST]) == (expected, "NotFound")
    assert status_of(embedded, "t1", "orphan").partial
    assert not faults(embedded)


@pytest.mark.parametrize(
    ("source", "author", "expected"),
    [
        ("library", None, {"aut": "Claimed"}),
        ("another library", None, {"aut": "PerhapsClaimed"}),
        ("library", "Vell, Osric, $d 1899-1988.", {"Vell, Osric": "PerhapsClaimed"}),
    ],
)
def test_an_unnamed_authors_claim_outlasts_new_records(embedded, source, author, expected):
    unsigned = book("t1", TITLE, year=1990)
    unsigned.remove_fields("100")
    orphan(embedded, unsigned)
    accepted(embedded, "author")
    replace_all(embedded)
    back = book("t1", TITLE, year=1990, author=author) if author else unsigned
    load_records(embedded, back, source=source, read_again=True)
    make_orphan(embedded)
    assert holders(embedded) == expected


def test_a_claim_is_accepted_while_its_work_is_withdrawn_or_renamed(embedded):
    orphan(embedded)
    text, pictures = claim(embedded), claim(embedded, share=ARTIST)
    replace_all(embedded)
    assert accept_claim(embedded, officer(embedded), pictures, PROVEN).work is None
    rename(embedded)
    assert claim_file(embedded, officer(embedded), text).claim.share_now == "Vell, Osric (author)"
    accept_claim(embedded, officer(embedded), text, PROVEN)
    assert set(holders(embedded).values()) == {"Claimed"}


def test_a_claim_holds_for_the_persons_other_works_until_it_is_reversed(registry):
    orphan(registry, clockmaker(), clockmaker("t2", "A winter among the dykes"))
    make_orphan(registry, "t2")
    number = accepted(registry)
    assert holders(registry, "t2") == {AUTHOR: "Claimed", ARTIST: "NotFound"}

    agency = officer(registry, "agency", "search-agency")
    view = reverse_acceptance(registry, agency, number, Ruling(reason="The will was forged."))
    assert (view.state, view.details) == ("Reversed", None)
    assert [holders(registry, n)[AUTHOR] for n in ("t1", "t2")] == ["NotFound", "NotFound"]
    details = my_claim(registry, claimer(registry), number).details
    assert (details.reason, details.reversal_reason) == (PROVEN.reason, "The will was forged.")


def test_erasing_keeps_decisions_withdraws_what_is_pending_and_leaves_nothing_personal(registry):
    orphan(registry)
    decided = accepted(registry)
    pending = claim(registry, share=ARTIST, attachments=(Attachment("will.pdf", b"secret"),))
    erase_account(registry, OPERATOR, "heir")

    views = [claim_file(registry, officer(registry), n).claim for n in (decided, pending)]
    assert [(v.state, v.details.erased) for v in views] == [("Accepted", True), ("Withdrawn", True)]
    store = registry.graph.store
    assert not list(store.scan(AttachmentPiece))
    for left in store.scan(ClaimDetails):
        assert left == ClaimDetails(
            id=left.id, version=left.version, private=True, claim=left.claim
        )
