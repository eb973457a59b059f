import pytest

from rightsgraph.ingest.formats import read_file
from rightsgraph.ontology.item_details import Container, Genre


def read(tmp_path, text, encoding="utf-8"):
    (tmp_path / "list.csv").write_text(text, encoding)
    return list(read_file(tmp_path / "list.csv"))


def test_a_row_gives_the_article_and_its_place(tmp_path):
    (record,) = read(
        tmp_path,
        "Article title;Authors;Journal;Year;Volume;Number;Pages;DOI;PMID;ISSN;Abstract;Keywords\n"
        '"Dr&#246;ge &amp; <i>drift</i>";Varga, Ilona;Shores;1998;12.0;3;1123–45;'
        "https://doi.org/10.5555/Drift;1234567;0317-8471;It moves.;tides|sand\n",
    )
    found = record.description
    assert (record.format, record.control_number, record.repairs) == (
        "spreadsheet/articles",
        "",
        (),
    )
    assert (found.genre, found.full_title, found.year) == (Genre.ARTICLE, "Dröge & drift", 1998)
    assert found.identifiers == ("doi:10.5555/drift", "pubmed:1234567")
    assert found.subjects == ("tides", "sand")
    assert found.details.abstracts[0].text == "It moves."
    assert found.details.container == Container(
        title="Shores",
        identifiers=("issn:0317-8471",),
        volume="12",
        issue="3",
        first_page="1123",
        last_page="1145",
    )


@pytest.mark.parametrize(
    ("cell", "names"),
    [
        ("Xiang Lu, Kevin James", ["Xiang Lu", "Kevin James"]),
        ("Wei Lu 0002, Ada Quill, Jr., and Bo Li", ["Wei Lu", "Ada Quill Jr.", "Bo Li"]),
        ("Suresha, Ada Quill, Bo Li", ["Suresha", "Ada Quill", "Bo Li"]),
        ("Quill AM, van Dam B, et al.", ["Quill, A. M.", "van Dam, B.", ""]),
        ("Quill A.M.; Li B.", ["Quill, A. M.", "Li, B."]),
        ("Quill, A. M., Li, B.", ["Quill, A. M.", "Li, B."]),
        ("Quill, Ada Mary and Li, Bo", ["Quill, Ada Mary", "Li, Bo"]),
        ("van Dam, Jan Willem", ["van Dam, Jan Willem"]),
        ("Ada Quill, Office of Tides and Currents", ["Ada Quill", "Office of Tides and Currents"]),
    ],
)
def test_authors(tmp_path, cell, names):
    (record,) = read(tmp_path, f'title,authors,venue\nDrift,"{cell}",Shores\n')
    assert [each.name for each in record.description.contributors] == names


def test_books_stay_books(tmp_path):
    mixed = "title,journal,publisher,type\nA,Shores,Finch,\nB,,,\nC,,Finch,\nD,,,book\n"
    listed = "title,volume,doi,pages\nE,2,10.5555/e,312\n"
    records = read(tmp_path, mixed) + read(tmp_path, listed)
    assert [r.description.title for r in records if r.description.genre is Genre.ARTICLE] == [*"AB"]


def test_what_cannot_be_read_is_reported(tmp_path):
    (record,) = read(tmp_path, "title,venue,pages,doi\nMean±SD,Shores,12 March,x\n", "latin-1")
    assert record.description.title == "Mean±SD"
    assert "the pages cannot be read; write them as 12-34" in record.repairs
    assert "the DOI number is not valid and is not used" in record.repairs
