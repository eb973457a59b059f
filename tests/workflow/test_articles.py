import pytest

from rightsgraph.ontology.entities import Action, Doubt
from rightsgraph.ontology.errors import InvalidInput
from rightsgraph.workflow.actors import OPERATOR
from rightsgraph.workflow.comparing import compare_records
from rightsgraph.workflow.curation import review
from rightsgraph.workflow.loading import load_files
from rightsgraph.workflow.records import export_records
from support.articles import JOURNAL, TITLE
from support.command import run
from support.curation import decide, faults

HEADER = "id,title,authors,venue,year,doi,arxiv\n"
FILES = {
    "a.csv": f"""{HEADER}a1,{TITLE},Ilona Varga,{JOURNAL},1998,10.5555/drift,1901.00001
a2,Erratum: {TITLE},Ilona Varga,{JOURNAL},1998,,
a3,Marram grass binds young dunes,Ilona Varga,{JOURNAL},1998,,
""",
    "b.csv": f"""{HEADER}b1,{TITLE},I. Varga,J. Coast. Geol.,1998,,
b2,{TITLE},I. Varga,arXiv,1997,,1901.00001
b3,Marram grass binds young dunes,I. Varga,Dune Studies,1998,,
""",
    "c.csv": f"id,title,authors,publisher,year\nc1,{TITLE},Ilona Varga,Finch,1998\n",
}


def saved(folder):
    for name, text in FILES.items():
        (folder / name).write_text(text)
    return [folder / name for name in FILES]


def joined(registry, column):
    groups = {}
    for row in (row for batch in export_records(registry, OPERATOR) for row in batch):
        groups.setdefault(row[column], set()).add(row[1])
    return [group for group in groups.values() if len(group) > 1]


@pytest.mark.parametrize("step", [1, -1])
def test_duplicates_and_versions_are_joined_in_any_order(registry, tmp_path, step):
    for path in saved(tmp_path)[::step]:
        load_files(registry, OPERATOR, [path])
    assert joined(registry, 2) == [{"a1", "b1"}]
    assert joined(registry, 3) == joined(registry, 4) == [{"a1", "b1", "b2"}]
    assert not faults(registry)


def test_a_curator_is_asked_about_a_doubt_but_cannot_join_genres(registry, tmp_path):
    load_files(registry, OPERATOR, saved(tmp_path))
    (entry,) = review.list_queue(registry, OPERATOR, Doubt.EDITIONS).entries.items
    shown = review.show_item(registry, OPERATOR, int(entry.id.partition("/")[2])).comparison
    assert "Published in" in [field.label for field in shown.fields if field.differs]
    decide(registry, Action.MERGE, *entry.things)
    assert {"a3", "b3"} in joined(registry, 2)

    found = compare_records(registry, OPERATOR, "a1", "c1")
    assert found.probability == 0
    article, book = found.records
    for action, first in ((Action.MERGE, article.manifestation), (Action.LINK, article.record)):
        with pytest.raises(InvalidInput, match="another is an article"):
            decide(registry, action, first, book.manifestation)


def test_pairs_may_give_the_numbers_of_rows(tmp_path):
    run(tmp_path / "data", "load", *saved(tmp_path))
    (tmp_path / "pairs.csv").write_text("ltable_id,rtable_id,label\n0,0,1\n1,0,0\n0,3,0\n")
    command = ("compare", "--pairs", "pairs.csv", "--tables", "a.csv", "b.csv")
    done = run(tmp_path / "data", *command, status=3, cwd=tmp_path)
    same, erratum, missing = (line.split(",")[2] for line in done.stdout.splitlines()[1:])
    assert float(erratum) < 0.1 < 0.9 < float(same)
    assert not missing
    assert "pairs.csv, line 4: b.csv has no readable row '3'" in done.stderr
