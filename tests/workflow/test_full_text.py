import shutil
from datetime import date, timedelta
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rightsgraph.graph.store import now
from rightsgraph.ontology.entities.delivery import Level
from rightsgraph.ontology.errors import InvalidInput
from rightsgraph.ontology.ipr_terms import Basis
from rightsgraph.workflow.actors import OPERATOR, VISITOR
from rightsgraph.workflow.delivery.admission import Asker
from rightsgraph.workflow.delivery.files import Wanted
from rightsgraph.workflow.delivery.serving import Permit
from rightsgraph.workflow.full_text import searching
from rightsgraph.workflow.full_text.passages import words_in
from rightsgraph.workflow.full_text.searching import phrases_in, search_full_text
from rightsgraph.workflow.full_text.snippets import excerpt
from rightsgraph.workflow.ipr.models import change_model
from rightsgraph.workflow.ipr.terms import Draft
from rightsgraph.workflow.objects.depositing import delete_object
from support import claims, command
from support.accounts import LIBRARY
from support.books import book, load_records
from support.curation import thing
from support.delivery import client_of, deposited, member, model, ticks
from support.jobs import work_off
from support.marc import BOOK
from support.media import pdf
from support.orphans import orphaned
from support.registries import open_registry
from support.server import serving

HERE, ELSEWHERE = "192.0.2.7", "198.51.100.7"
TOMORROW = date.today() + timedelta(days=1)


def text(registry, words, under="Open", **details):
    content = words if isinstance(words, bytes) else words.encode()
    return deposited(registry, {"notes.txt": content}, model=under, **details)


def hits(registry, query, actor=VISITOR, address=HERE):
    found = search_full_text(registry, Asker(actor, address), query).hits
    assert found.total == len(found.items)
    return found.items


def numbers(*arguments, **asker):
    return sorted(int(hit.object.removeprefix("object/")) for hit in hits(*arguments, **asker))


@pytest.fixture
def library(registry):
    model(registry, "Open", ticks("Play"))
    return registry


def test_a_pdf_is_found_by_page_once_it_is_converted(library):
    pages = pdf("The tide came in", "A heron stood in the reeds", "Reeds and a heron again")
    number = deposited(library, {"a.txt": b"Cover", "b.pdf": pages}, model="Open")
    assert hits(library, "heron") == []
    work_off(library)
    (hit,) = hits(library, "REEDS héron")
    assert (hit.object, hit.passages) == (f"object/{number}", 2)
    assert [(each.part, each.page) for each in hit.snippets] == [(2, 2), (2, 3)]
    first = hit.snippets[0]
    assert [first.text[start:end] for start, end in first.spans] == ["heron", "reeds"]
    assert [each.page for each in hits(library, "“heron stood”")[0].snippets] == [2]
    assert hits(library, '"stood heron"') == hits(library, "tide heron") == []


def test_text_is_found_however_it_was_saved(library):
    said = "Le cœur du phare, l’été.\r\nThe light-\r\nhouse 灯台の光"
    forms = [said.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32")]
    whole = [text(library, each) for each in forms]
    western = text(library, said[:-4].encode("cp1252"))
    long = text(library, "Filler words. " * 3000 + "The last kittiwake.")
    assert numbers(library, '"le coeur du phare" ete lighthouse') == [*whole, western]
    assert (numbers(library, "灯台"), numbers(library, "台灯")) == (whole, [])
    assert numbers(library, '"last kittiwake"') == [long]
    assert hits(library, '* : ( "" \\') == []
    with pytest.raises(InvalidInput):
        hits(library, "word " * 1000)


def test_each_asker_finds_and_counts_only_what_they_may_read(library):
    terms = {
        "Group": ticks("Play", "CPGroupUser"),
        "Room": ticks("Play", location="192.0.2.0/24"),
        "Embargo": ticks("Play", first=TOMORROW),
        "Counted": ticks("Download-HD-PC", uses=1),
    }
    for name, granted in terms.items():
        model(library, name, granted)
    # One file under several models is stored, and indexed, once.
    made = {name: text(library, "A curlew calls.", name) for name in ("", *terms, "Open")}

    def found(**asker):
        chosen = numbers(library, "curlew", **asker)
        return {name for name, number in made.items() if number in chosen}

    assert found() == {"Open", "Room", "Counted"}
    assert found(address=ELSEWHERE) == {"Open", "Counted"}
    assert found(actor=OPERATOR) == set(made)
    silent = [hit.object for hit in hits(library, "curlew") if not hit.snippets]
    assert silent == [f"object/{made['Counted']}"]

    key = member(library, "gwen", "group")
    with serving(library) as site, client_of(site) as client:
        for path, headers, groups in [
            ("/api/v1/full-text", key, True),
            ("/api/v1/full-text", {}, False),
            ("/full-text", {}, False),
        ]:
            reply = client.get(path, params={"q": "curlew"}, headers=headers)
            assert "no-store" in reply.headers["cache-control"]
            assert f"object/{made['Open']}" in reply.text
            assert (f"object/{made['Group']}" in reply.text) is groups


def test_changes_of_terms_items_and_files_take_effect_at_once(library):
    load_records(library, book("h1"), source="library")
    edition = thing(library, "manifestation", "h1")
    linked = text(library, "Plover one", manifestation=edition)
    replaced, deleted = text(library, "Plover two"), text(library, "Plover three")
    closing = model(library, "Closing", ticks("Play"))
    closed = text(library, "Plover four", "Closing")
    assert numbers(library, "plover") == [linked, replaced, deleted, closed]

    load_records(library, book("h1", leader=f"{BOOK[:5]}d{BOOK[6:]}"), source="library")
    text(library, "Dunlin", replacing=replaced)
    delete_object(library, OPERATOR, deleted)
    narrower = Draft(name="Closing", provider=LIBRARY, ticks=ticks("Play", "EduResUser"))
    change_model(library, OPERATOR, closing, narrower)
    assert (numbers(library, "plover"), numbers(library, "dunlin")) == ([], [replaced])
    assert len(library.texts.files_with([["plover"]])) == 2


def test_a_suspension_and_a_used_up_allowance_hide_only_their_own_object(library):
    claims.orphan(library)
    load_records(library, book("h1", author="Fenn, Jo, $d 1900-1985.", year=1950), source="other")
    orphaned(library, "h1")
    model(library, "Orphans", ticks("Play"), basis=Basis.ORPHAN)
    model(library, "Once", ticks("Download-HD-PC", uses=1))
    suspended = text(library, "Snipe", "Orphans", work=str(claims.work_number(library)))
    unaffected = text(library, "Snipe", "Orphans", work=thing(library, "work", "h1"))
    used, unused = text(library, "Snipe", "Once"), text(library, "Snipe", "Once")
    assert numbers(library, "snipe") == [suspended, unaffected, used, unused]

    claims.accepted(library, claims.AUTHOR)
    whole = Wanted(level=Level.MASTER)
    list(Permit(library, Asker(VISITOR, HERE), used, whole).read(0, 5))
    with patch("rightsgraph.workflow.delivery.uses.now", lambda: now() + timedelta(hours=2)):
        assert numbers(library, "snipe") == [unaffected, unused]


def test_files_that_the_asker_may_not_read_do_not_crowd_out_or_hint(library, monkeypatch):
    monkeypatch.setattr(searching, "MOST_HITS", 2)
    for n in range(3):
        text(library, f"Avocet {n}\favocet", under="")
    text(library, "Avocet")
    results = [search_full_text(library, Asker(who), "avocet") for who in (VISITOR, OPERATOR)]
    assert [(each.hits.total, each.more) for each in results] == [(1, False), (2, True)]


@pytest.mark.parametrize("lost", ["everything", "meta.json", "position"])
def test_the_index_is_built_for_earlier_deposits_and_after_damage(tmp_path, lost):
    folder = tmp_path / "full-text-index"
    with open_registry(tmp_path) as registry:
        number = text(registry, "A bittern booms.", under="")
        assert not folder.exists()
        assert numbers(registry, "bittern", actor=OPERATOR) == [number]
    shutil.rmtree(folder) if lost == "everything" else (folder / lost).write_text("{")
    with open_registry(tmp_path) as registry:
        assert numbers(registry, "bittern", actor=OPERATOR) == [number]


def test_the_command_takes_a_quoted_argument_as_a_phrase(tmp_path):
    with open_registry(tmp_path) as registry:
        text(registry, "A bittern booms.", under="")
        text(registry, "Booms a bittern?", under="")
    printed = command.run(tmp_path, "full-text", "bittern booms").stdout
    assert "A bittern booms.\n1 found." in printed


@given(st.text(), st.text())
def test_a_snippet_is_short_and_marks_the_word_wherever_it_stands(before, after):
    shown, spans = excerpt(f"{before * 9} Héron {after * 9}", [["heron"]])
    assert len(shown) <= 324
    assert ["heron"] in [words_in(shown[start:end]) for start, end in spans]
    assert all(phrases_in(before[:200]))
