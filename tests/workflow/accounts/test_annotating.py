import json
from zipfile import ZipFile

import pytest

from rightsgraph.ontology.entities import Manifestation, Notification
from rightsgraph.ontology.entities.annotations import Annotation, ModerationQueue, Motivation
from rightsgraph.ontology.errors import Conflict, Forbidden, Gone, InvalidInput, NotFound
from rightsgraph.workflow.accounts.throttle import Throttle, TooManyAttempts
from rightsgraph.workflow.actors import OPERATOR, VISITOR
from rightsgraph.workflow.annotations import moderating, reading, terms, writing
from rightsgraph.workflow.annotations import reading_lists as lists
from rightsgraph.workflow.annotations.citing import export_list
from rightsgraph.workflow.annotations.reading_lists import NewEntry
from rightsgraph.workflow.annotations.targets import require_target
from rightsgraph.workflow.annotations.terms import Draft, Verdict
from rightsgraph.workflow.backups import back_up, restore
from rightsgraph.workflow.browsing.reading import PublicReader
from rightsgraph.workflow.personal_data.erasing import erase_own_data
from rightsgraph.workflow.personal_data.exporting import export_own_data
from rightsgraph.workflow.settings import read_settings
from support import command, curation, life_cycle
from support.accounts import PASSWORD, account
from support.annotations import accept, publish, reader, write
from support.books import book, load_records
from support.curation import thing
from support.data_sets import data_set
from support.jobs import all_nodes
from support.marc import BOOK
from support.registries import open_registry, public_triples

PENDING, TO_APPLY = ModerationQueue
DELETED = f"{BOOK[:5]}d{BOOK[6:]}"


@pytest.fixture
def mira(registry):
    curation.stock(registry)
    return reader(registry)


def shown(registry, item):
    target = require_target(PublicReader(registry), item)
    return [each.text for each in reading.public_annotations(registry, target).items]


def queued(registry, queue=PENDING):
    return [case.annotation.text for case in moderating.list_cases(registry, OPERATOR, queue).items]


def told(registry, actor):
    found = registry.session().find(Notification, "account", [actor.account])
    return [each.event for each in found]


def exported(registry, actor, number, suffix):
    return b"".join(export_list(registry, actor, number, suffix).chunks).decode()


def test_only_the_words_that_a_curator_has_read_become_public(registry, mira):
    work = thing(registry, "work", "t1")

    def edit(text, **more):
        draft = Draft(text=text, **{"public": True} | more)
        return writing.edit_annotation(registry, mira, Throttle(), first.number, draft)

    first = write(registry, mira, work, "First")
    second = edit("Second")
    assert (shown(registry, work), queued(registry)) == ([], ["Second"])
    with pytest.raises(Conflict, match="revision 2"):
        accept(registry, first)
    accept(registry, second)
    assert edit("Second").state == "accepted"
    assert (shown(registry, work), queued(registry)) == (["Second"], [])

    signed = edit("Second", public_name="M. T.")
    assert (shown(registry, work), queued(registry)) == ([], ["Second"])
    accept(registry, signed)
    with pytest.raises(InvalidInput, match="reason"):
        moderating.moderate(registry, OPERATOR, first.number, Verdict(revision=3), False)
    moderating.moderate(registry, OPERATOR, first.number, Verdict(revision=3, reason="No."), False)
    assert shown(registry, work) == []
    assert reading.show_annotation(registry, mira, first.number).reason == "No."
    assert told(registry, mira) == ["annotation.accepted"] * 2 + ["annotation.refused"]

    accept(registry, edit("Third"))
    edit("Third", public=False)
    assert (shown(registry, work), queued(registry)) == ([], [])


def test_a_private_annotation_or_a_list_is_absent_for_everyone_else(registry, mira):
    number = write(registry, mira, "work/1000", public=False).number
    listed = lists.create_list(registry, mira, Throttle(), "Mine").number
    other, administrator = reader(registry, "olga"), account(registry, "root", "administrator")
    attempts = [
        lambda actor: reading.show_annotation(registry, actor, number),
        lambda actor: writing.edit_annotation(registry, actor, Throttle(), number, Draft(text="x")),
        lambda actor: writing.delete_annotation(registry, actor, number),
        lambda actor: lists.show_list(registry, actor, listed),
        lambda actor: lists.rename_list(registry, actor, Throttle(), listed, "Theirs"),
        lambda actor: lists.delete_list(registry, actor, listed),
        lambda actor: export_list(registry, actor, listed, "bib"),
    ]
    for actor in (other, administrator):
        for attempt in attempts:
            with pytest.raises(NotFound):
                attempt(actor)
    with pytest.raises(NotFound):
        moderating.show_case(registry, administrator, number)
    with pytest.raises(NotFound):
        moderating.moderate(registry, administrator, number, Verdict(revision=1), True)
    with pytest.raises(Forbidden):
        moderating.list_cases(registry, other, PENDING)


def test_annotations_and_lists_follow_a_merge_and_its_undoing(registry, mira):
    kept, merged = sorted(thing(registry, "manifestation", each) for each in ("h1", "h3"))
    publish(registry, mira, merged, "On the later one")
    number = lists.create_list(registry, mira, Throttle(), "Harbours").number
    for item, note in ((kept, "One"), (merged, "Two")):
        lists.save_entry(registry, mira, Throttle(), number, NewEntry(item=item, note=note))

    def entries():
        return [(each.item, each.note) for each in lists.show_list(registry, mira, number).entries]

    outcome = curation.decide(registry, "merge", kept, merged)
    assert (shown(registry, kept), entries()) == (["On the later one"], [(kept, "One\nTwo")])
    assert not curation.faults(registry)
    curation.undo(registry, outcome)
    assert (shown(registry, kept), shown(registry, merged)) == ([], ["On the later one"])
    assert entries() == [(kept, "One"), (merged, "Two")]


def test_nothing_of_a_withdrawn_item_is_shown_until_it_returns(registry, mira):
    edition = thing(registry, "manifestation", "t1")
    public = publish(registry, mira, edition, "Accepted")
    write(registry, mira, edition, "Waiting")
    number = lists.create_list(registry, mira, Throttle(), "L", NewEntry(item=edition)).number
    assert "clockmaker" in exported(registry, mira, number, "ris")

    load_records(registry, book("t1", leader=DELETED), source="library")
    own = (reading.own_annotations(registry, mira), lists.show_list(registry, mira, number))
    assert "Accepted" in repr(own)
    assert "clockmaker" not in repr(own)
    assert (queued(registry), exported(registry, mira, number, "csl.json")) == ([], "[]")
    with pytest.raises(NotFound):
        reading.show_annotation(registry, VISITOR, public.number)
    with pytest.raises(Gone):
        write(registry, mira, edition)
    assert not curation.faults(registry)

    curation.stock(registry, book("extra", "Another book"))
    assert (shown(registry, edition), queued(registry)) == (["Accepted"], ["Waiting"])


def test_a_provider_hears_of_a_suggestion_and_unpublishing_hides_it(registry):
    source = data_set(registry)
    load_records(registry, book("d1"), source=source.name)
    life_cycle.publish(registry, source)
    enricher = account(registry, "enid", "enricher", organisation=source.provider)
    outsider, work = account(registry, "otto", "enricher"), thing(registry, "work", "d1")
    view = publish(registry, reader(registry), work, motivation=Motivation.CORRECTION)
    assert (told(registry, enricher), told(registry, outsider)) == (["annotation.suggested"], [])

    life_cycle.move(registry, "d1", "unpublish", reason="A complaint.")
    assert queued(registry, TO_APPLY) == []
    with pytest.raises(NotFound):
        reading.show_annotation(registry, VISITOR, view.number)


def test_the_commands_list_and_decide(tmp_path):
    with open_registry(tmp_path / "registry") as registry:
        curation.stock(registry)
        write(registry, reader(registry), "work/1000", "One\ntwo")

    def printed(*arguments):
        return command.run(tmp_path / "registry", "annotations", *arguments).stdout

    assert "1000, revision 1: commenting work/1000" in printed("list")
    assert "is accepted" in printed("accept", "1000", "--revision", "1")


def test_a_private_source_cannot_be_annotated_or_listed(registry, mira):
    load_records(registry, book("p1", "Unannounced memoirs"), source="secret", private=True)
    hidden = thing(registry, "work", "p1")
    with pytest.raises(NotFound):
        write(registry, mira, hidden)
    with pytest.raises(NotFound):
        lists.create_list(registry, mira, Throttle(), "L", NewEntry(item=hidden))
    assert lists.own_lists(registry, mira) == []


def test_an_accepted_subject_reaches_the_catalogue_and_a_correction_waits_for_it(registry, mira):
    work = thing(registry, "work", "t1")
    subject = write(registry, mira, work, "Horology", motivation=Motivation.SUBJECT)
    with pytest.raises(Conflict):
        moderating.apply_subject(registry, OPERATOR, subject.number)
    accept(registry, subject)
    correction = publish(registry, mira, work, "It is from 1951.", motivation=Motivation.CORRECTION)
    publish(registry, mira, work, "Just a comment.")
    assert queued(registry, TO_APPLY) == ["Horology", "It is from 1951."]

    moderating.apply_subject(registry, account(registry, "cora", "curator"), subject.number)
    edition = registry.session().require(Manifestation, thing(registry, "manifestation", "t1"))
    assert "Horology" in edition.description.subjects
    moderating.close_suggestion(registry, OPERATOR, correction.number)
    assert (queued(registry, TO_APPLY), len(shown(registry, work))) == ([], 3)


def test_bad_text_and_too_much_of_it_are_refused(registry, mira, monkeypatch):
    for draft, cause in [
        ({"text": " \n"}, "Write"),
        ({"text": "x" * 5001}, "5,001"),
        ({"text": "a\0b"}, "U\\+0000"),
        ({"text": "\ud800"}, "U\\+D800"),
        ({"text": "x" * 101, "motivation": Motivation.SUBJECT}, "subject"),
        ({"language": 'en" x="'}, "language tag"),
        ({"public_name": "x" * 101}, "name to show"),
    ]:
        with pytest.raises(InvalidInput, match=cause):
            write(registry, mira, "work/1000", **draft)
    assert write(registry, mira, "work/1000", " One\r\ntwo ").text == "One\ntwo"

    monkeypatch.setitem(terms.CHANGES_AN_HOUR, "annotate", 2)
    throttle, draft = Throttle(), Draft(text="Again")
    for _ in range(2):
        number = writing.annotate(registry, mira, throttle, "work/1000", draft).number
        writing.delete_annotation(registry, mira, number)
    with pytest.raises(TooManyAttempts):
        writing.annotate(registry, mira, throttle, "work/1000", draft)
    assert writing.annotate(registry, reader(registry, "olga"), throttle, "work/1000", draft)


def test_a_list_is_kept_in_order_and_cites_a_work_by_its_earliest_edition(registry, mira):
    def change(use_case, *given):
        return use_case(registry, mira, Throttle(), *given)

    number = change(lists.create_list, "Summer").number
    with pytest.raises(Conflict, match="already"):
        change(lists.create_list, " SUMMER ")
    items = [thing(registry, "manifestation", "t2"), thing(registry, "work", "h3"), "work/1001"]
    for item in items:
        change(lists.save_entry, number, NewEntry(item=item, note="Borrow it"))
    change(lists.save_entry, number, NewEntry(item=items[0]))
    change(lists.remove_entry, number, "work/1001")
    view = change(lists.rename_list, number, "Winter")
    assert view.name == "Winter"
    assert [(e.item, e.note) for e in view.entries] == [(item, "Borrow it") for item in items[:2]]
    cited = json.loads(exported(registry, mira, number, "csl.json"))
    assert [each["issued"]["date-parts"] for each in cited] == [[[1955]], [[1920]]]
    assert exported(registry, mira, number, "bib").count("@book{") == 2


def test_they_are_restored_exported_and_erased_with_the_account(registry, mira, tmp_path):
    publish(registry, mira, "work/1000", "zzq public", public_name="zzq name")
    write(registry, mira, "work/1000", "zzq private", public=False)
    lists.create_list(
        registry, mira, Throttle(), "zzq list", NewEntry(item="work/1000", note="zzq")
    )
    publish(registry, reader(registry, "olga"), "work/1000", "Stays")
    assert "zzq" not in str(public_triples(registry))
    back_up(registry, OPERATOR, tmp_path / "backup")
    restore(read_settings(tmp_path / "restored"), OPERATOR, tmp_path / "backup")
    with open_registry(tmp_path / "restored") as restored:
        assert shown(restored, "work/1000") == ["zzq public", "Stays"]
        with export_own_data(restored, mira) as file, ZipFile(file) as archive:
            assert archive.read("annotations.json").count(b"zzq") == 5

    erase_own_data(registry, mira, Throttle(), PASSWORD)
    assert "zzq" not in repr(all_nodes(registry))
    assert [each.text for each in registry.graph.store.scan(Annotation)] == ["Stays"]
    assert not curation.faults(registry)
