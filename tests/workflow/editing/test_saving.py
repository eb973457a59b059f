import pytest

from rightsgraph.graph.session import transact
from rightsgraph.ontology.declarations import serial
from rightsgraph.ontology.errors import Conflict, Forbidden, NotFound
from rightsgraph.ontology.item_details import Text
from rightsgraph.ontology.statuses import CopyrightStatus
from rightsgraph.reasoning.quality import assess
from rightsgraph.workflow.actors import OPERATOR
from rightsgraph.workflow.backups import back_up, restore
from rightsgraph.workflow.editing import saving
from rightsgraph.workflow.editing.terms import OvertakenFields, Unconfirmed, WrongFields
from rightsgraph.workflow.life_cycle import locks
from rightsgraph.workflow.mappings.keeping import save_mapping
from rightsgraph.workflow.mappings.rerunning import queue_remapping
from rightsgraph.workflow.settings import read_settings
from support.books import book, load_records
from support.curation import copyright_of, decide, faults, thing, work_of
from support.data_sets import data_set, staff
from support.editing import SOURCE, changes, dublin_core, edit, field, load_items, sheet, stored
from support.jobs import work_off
from support.life_cycle import number_of, publish
from support.mappings import TOML, museum, museum_object
from support.registries import load, open_registry, public_triples

ENRICHER = staff("enricher", name="eli")
QUILL = {"text": "Quill, Ada", "roles": ["aut"], "dates": "1870-1931"}
TITLES = [
    {"text": "Gezeiten", "language": "de"},
    {"text": "المد والجزر", "language": "ar"},
    {"text": "潮汐", "language": "zh-Hant"},
]


def undo_last(registry, control_number, actor=OPERATOR, seen=""):
    found = sheet(registry, control_number)
    last = next(each for each in found.revisions if not each.undone)
    return saving.undo(registry, actor, found.item, last.number, seen)


def is_free(registry, number):
    return copyright_of(registry, number).status is CopyrightStatus.PUBLIC_DOMAIN


def test_an_edit_lies_over_the_record_outlasts_its_update_and_can_be_undone(registry):
    data_set(registry, trusted=True)
    load_items(registry, dublin_core("a1", title="Gezieten", subject=["Sea", "Typo"]))
    original = stored(registry, "a1").description
    edit(
        registry, "a1", ENRICHER, titles=TITLES, subjects=["Sea", {"text": "Mer", "language": "fr"}]
    )
    record = stored(registry, "a1")
    assert record.description == original
    assert [each.language for each in record.book.details.titles] == ["de", "ar", "zh-Hant"]
    assert work_of(registry, "a1").title == "Gezeiten"
    assert field(registry, "a1", "titles").edited_by == "eli"
    assert field(registry, "a1", "titles").formerly is None
    assert not any("eli" in triple.split('"') for triple in public_triples(registry))

    load_items(registry, dublin_core("a1", title="Ebbe", subject=["Sea", "Typo", "Moon"]))
    assert work_of(registry, "a1").title == "Gezeiten"
    assert stored(registry, "a1").book.subjects == ("Sea", "Mer", "Moon")
    titles = field(registry, "a1", "titles")
    assert (titles.formerly[0].text, titles.provided[0].text) == ("Gezieten", "Ebbe")

    edit(registry, "a1", titles=TITLES)
    assert field(registry, "a1", "titles").formerly is None
    first = sheet(registry, "a1").revisions[-1].number
    with pytest.raises(Conflict, match="Undo that first"):
        saving.undo(registry, OPERATOR, number_of(registry, "a1"), first)
    undo_last(registry, "a1")
    undo_last(registry, "a1", ENRICHER)
    assert (stored(registry, "a1").corrected, work_of(registry, "a1").title) == (None, "Ebbe")
    assert [each.undone_by for each in sheet(registry, "a1").revisions] == ["operator", "eli"]
    assert faults(registry) == []


def test_an_edit_holds_though_the_provider_agrees_for_a_while(registry):
    load_items(registry, dublin_core("a1", title="Tydes"))
    edit(registry, "a1", titles=["Tides"])
    for title in ("Tides", "Tydes again"):
        load_items(registry, dublin_core("a1", title=title))
    assert work_of(registry, "a1").title == "Tides"
    edit(registry, "a1", titles=None)
    assert work_of(registry, "a1").title == "Tydes again"


def test_removing_a_translator_or_an_illustrator_frees_nothing(registry):
    for number, role in (("t1", "trl"), ("i1", "ill")):
        added = f"700 1_ $a Late, Lee, $d 1890-1990. $4 {role}"
        load_records(registry, book(number, f"Voyage {number} of {role}", added), source="library")
        edit(registry, number, contributors=[QUILL])
        assert not is_free(registry, number)
        credits = stored(registry, number).book.contributors
        assert [(each.name, each.roles) for each in credits][1:] == [("", (role,))]


def test_a_contributor_whom_the_provider_adds_later_is_not_hidden_by_an_edit(registry):
    load_records(registry, book("h1", author="Quil, Ada, $d 1870-1931."), source="library")
    edit(registry, "h1", contributors=[QUILL])
    assert is_free(registry, "h1")
    added = "700 1_ $a Late, Lee, $d 1890-1990. $4 trl"
    updated = book("h1", "The harbour lights", added, author="Quil, Ada, $d 1870-1931.")
    load_records(registry, updated, source="library")
    assert [c.name for c in stored(registry, "h1").book.contributors] == ["Quill, Ada", "Late, Lee"]
    assert not is_free(registry, "h1")


def test_making_a_work_free_takes_an_ipr_manager_who_has_seen_it(registry):
    data_set(registry, trusted=True)
    load_records(registry, book("h1", author="Quill, Ada, $d 1870-1961."), source=SOURCE)
    manager = staff("enricher", "ipr-manager")
    with pytest.raises(Unconfirmed) as asked:
        edit(registry, "h1", manager, contributors=[QUILL])
    seen = asked.value.preview.seen
    with pytest.raises(Forbidden, match="ipr-manager"):
        edit(registry, "h1", ENRICHER, seen, contributors=[QUILL])
    assert (is_free(registry, "h1"), sheet(registry, "h1").revisions) == (False, [])
    edit(registry, "h1", manager, seen, contributors=[QUILL])
    assert is_free(registry, "h1")

    edit(
        registry, "h1", ENRICHER, contributors=[QUILL, {"text": "Late, Lee", "dates": "1890-1990"}]
    )
    with pytest.raises(Unconfirmed):
        undo_last(registry, "h1", manager)


def test_freeing_a_work_only_abroad_is_noticed_too(registry):
    load_records(registry, book("h1", author="Quill, Ada, $d 1870-1999."))
    with pytest.raises(Unconfirmed) as asked:
        edit(registry, "h1", contributors=[QUILL | {"dates": "1870-1965"}])
    places = {change.jurisdiction for change in asked.value.preview.changes if change.frees}
    assert "NZ" in places
    assert "EU" not in places


def test_a_confidential_work_is_not_freed_unseen(registry):
    load_records(registry, book("h1", author="Quill, Ada, $d 1870-1961."), private=True)
    with pytest.raises(Unconfirmed):
        edit(registry, "h1", contributors=[QUILL])


def test_an_unpublished_item_is_edited_in_private_and_guarded_all_the_same(registry):
    source = data_set(registry)
    load_records(registry, book("h1", author="Quill, Ada, $d 1870-1961."), source=SOURCE)
    before = public_triples(registry)
    with pytest.raises(Unconfirmed):
        edit(registry, "h1", ENRICHER, contributors=[QUILL])
    edit(registry, "h1", ENRICHER, titles=["Secret tides"])
    assert public_triples(registry) == before
    publish(registry, source)
    assert work_of(registry, "h1").title == "Secret tides"
    with pytest.raises(Forbidden, match="validator"):
        edit(registry, "h1", ENRICHER, titles=["Unreviewed"])


def test_others_items_locks_and_newer_edits_are_respected(registry):
    data_set(registry, trusted=True)
    load_items(registry, dublin_core("a1"))
    with pytest.raises(NotFound):
        edit(registry, "a1", staff("enricher", organisation="Other"), holder=["X"])
    with pytest.raises(WrongFields, match=r"Dates: .*day or the month.* Address of its page"):
        edit(registry, "a1", dates=["03/04/1850"], shown_at=["here"], holder=["X"])
    stale = changes(
        {"holder": ["Mine"]}, versions={"holder": field(registry, "a1", "holder").version}
    )
    edit(registry, "a1", holder=["Theirs"])
    with pytest.raises(OvertakenFields):
        saving.save(registry, ENRICHER, number_of(registry, "a1"), stale)
    transact(registry.graph.store, lambda s: locks.take(s, ENRICHER, stored(registry, "a1")))
    with pytest.raises(Conflict, match="eli has locked"):
        edit(registry, "a1", staff("validator"), holder=["X"])
    edit(registry, "a1", ENRICHER, holder=["Mine"])
    assert len(sheet(registry, "a1").revisions) == 2


def test_an_edited_catalogue_record_still_meets_europeanas_demands(registry):
    load_records(registry, book("h1"))
    edit(registry, "h1", dates=["1921"])
    edition = stored(registry, "h1").book
    assert (edition.year, assess(edition).mandatory) == (1921, ())


def test_a_curators_correction_outranks_an_edit_and_the_editor_says_so(registry):
    load_records(registry, book("h1"))
    decide(registry, "correct", thing(registry, "manifestation", "h1"), fact="title", value="Ours")
    edit(registry, "h1", titles=["Mine"])
    assert stored(registry, "h1").book.title == "Ours"
    assert field(registry, "h1", "titles").overruled[0].text == "Ours"


def test_a_suggested_subject_is_added_once_under_the_moderators_name(registry):
    load_items(registry, dublin_core("a1", subject="Sea"))
    for text in ("Marées", "marees"):
        subject = Text(text=text, language="fr")
        saving.add_suggested_subject(registry, staff("curator"), stored(registry, "a1").id, subject)
    assert work_of(registry, "a1").description.subjects == ("Sea", "Marées")
    assert [each.made_by for each in sheet(registry, "a1").revisions] == ["pat"]


def test_edits_outlast_a_new_mapping_and_a_backup(registry, tmp_path):
    number = serial(data_set(registry, trusted=True).id)
    save_mapping(registry, OPERATOR, number, TOML)
    (tmp_path / "museum.xml").write_bytes(museum(museum_object("m1")))
    load(registry, tmp_path / "museum.xml", source=SOURCE)
    edit(registry, "m1", places=[{"text": "Vell", "latitude": 45.5, "longitude": 3}])
    save_mapping(registry, OPERATOR, number, TOML.replace("Quillmere Museum", "Vell Museum"))
    queue_remapping(registry, OPERATOR, number)
    work_off(registry)
    details = stored(registry, "m1").book.details
    assert (details.holder, details.places[0].latitude) == ("Vell Museum", 45.5)
    back_up(registry, OPERATOR, tmp_path / "backup.gz")
    restore(read_settings(tmp_path / "there"), OPERATOR, tmp_path / "backup.gz", None)
    with open_registry(tmp_path / "there") as there:
        assert sheet(there, "m1") == sheet(registry, "m1")
