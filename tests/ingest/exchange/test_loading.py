import pytest
from lxml import etree

from rightsgraph.ontology.statuses import CopyrightStatus
from rightsgraph.workflow.harvesting.editions import numbered_publication
from rightsgraph.workflow.record_formats.dublin_core import oai_dc, sru_dc
from rightsgraph.workflow.record_formats.edm import edm
from support.books import book, cleared, load_records, placed
from support.exchange_files import article, dc, described, finding_aid, mods, unit
from support.inputs import tags
from support.registries import load

QUILL = "Quill, Ada, 1830-1900"


def loaded(registry, folder, text, source="fen"):
    (path := folder / "file.xml").write_text(text, "utf-8")
    return load(registry, path, source=source)


def harvest(*payloads, status=""):
    header = "<header {}><identifier>oai:fen.example:{}</identifier></header>"
    records = (header.format(status, n) + (p and tags(metadata=p)) for n, p in enumerate(payloads))
    return tags(ListRecords=tags(record=list(records)))


def test_a_later_deletion_withdraws_whatever_came_under_its_header(module_registry, tmp_path):
    numbered = mods(tags(recordInfo=tags(recordIdentifier="m1")), title="Tides")
    payloads = dc(), numbered, article(), finding_aid(unit("Letters", code=1))
    assert loaded(module_registry, tmp_path, harvest(*payloads)).added == 5
    known = {"oai:fen.example:0", "m1", "oai:fen.example:2", "Q1", "Q1/1"}
    assert known <= placed(module_registry, "work").keys()
    deletions = harvest(*[""] * 4, status='status="deleted"')
    assert loaded(module_registry, tmp_path, deletions).withdrawn == 5
    assert known.isdisjoint(placed(module_registry, "work"))


def test_nothing_is_free_for_want_of_a_name_or_on_the_providers_word(module_registry, tmp_path):
    records = {
        "free": dc("Eels", creator=QUILL, date=1930),
        "nameless": dc("Dykes", date=1930, rights="Public domain"),
        "translated": dc("Reeds", creator=QUILL, date=1930, description="Traduit de l'anglais"),
        "others": dc("Salt", creator=[QUILL, "et al."], date=1930),
    }
    text = "".join(each.replace("<dc ", f'<dc id="{n}" ') for n, each in records.items())
    loaded(module_registry, tmp_path, text, "rights")
    statuses = {each: cleared(module_registry, each).copyright.status for each in records}
    assert [n for n in records if statuses[n] is CopyrightStatus.PUBLIC_DOMAIN] == ["free"]


@pytest.mark.parametrize("write", [oai_dc, sru_dc, edm])
def test_our_own_output_reads_back(module_registry, write):
    fields = (
        "240 10 $a Le bac. $l English",
        "041 1_ $a eng $h fre",
        "020 __ $a 0306406152",
        "250 __ $a 2nd ed.",
        "700 1_ $a Doyle, Una Mary, $c Lady, $d 1859-1930, $e illustrator. $0 http://viaf.org/viaf/777",
        "710 2_ $a Reed and Marsh, $e compiler.",
    )
    load_records(module_registry, book("own", "The ferry : $b a tale / $c by Ada Quill.", *fields))
    number = placed(module_registry, "manifestation")["own"].rpartition("/")[2]
    edition = numbered_publication(module_registry, number)
    ours, read = edition.book, described(etree.tostring(write(edition)))
    for field in (
        "full_title responsibility edition year country languages original_languages "
        "original_titles identifiers publishers pages genre material"
    ).split():
        assert getattr(read, field) == getattr(ours, field), field
    people = [[(c.name, c.roles, c.kind, c.life) for c in b.contributors] for b in (read, ours)]
    assert people[0] == people[1]
    assert ("", ("trl",)) in [each[:2] for each in people[0]]
    assert read.contributors[1].identifiers == ("viaf:777",)
