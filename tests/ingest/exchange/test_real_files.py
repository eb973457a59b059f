import re
from functools import cache

import msgspec
import pytest

from rightsgraph.ingest.formats import read_file
from rightsgraph.ontology.descriptions import Material
from rightsgraph.ontology.errors import InvalidInput
from rightsgraph.ontology.item_details import Container, Genre, Place
from support.exchange_files import credits
from support.inputs import reasons
from support.needs import corpus_path

FOLDERS = ("oai", "ead", "mods", "mets", "edm", "jats")
CAUSES = {
    "arxiv-ListRecords.xml": "holds <arXiv>, which is not a format that is read without a mapping",
    "inspire-ListRecords-marcxml.xml": "it has no title (245)",
    "doaj-ListRecords.xml": "holds <doajArticle>",
    "zbmath-oai_zb_preview.xml": "the root <zbmath>",
    "iisg-manifest.xml": "no descriptive section",
    "hathitrust-mets1.xml": "only points to its description",
    "requests.tsv": "a table with no header that names a title",
}


@cache
def records(name):
    return list(read_file(corpus_path() / name))


def book(name, at=0):
    return records(name)[at].description


def expected_cause(path, text):
    if error := re.search(r"<error code=[\"'](\w+)", text):
        return f"reports an error: {error[1]}"
    verb = re.search("<(Identify|ListSets|ListMetadataFormats|ListIdentifiers)>", text)
    return f"reply to {verb[1]};" if verb else CAUSES.get(path.name)


@pytest.mark.parametrize("folder", FOLDERS)
def test_every_file_is_read_in_full_or_refused_with_its_cause(corpus, folder):
    paths = [path for path in (corpus / folder).rglob("*") if path.is_file()]
    assert len(paths) >= 10
    for path in paths:
        text, name = path.read_text("utf-8"), str(path.relative_to(corpus))
        if cause := expected_cause(path, text):
            with pytest.raises(InvalidInput, match=re.escape(cause)):
                records(name)
            continue
        outcomes = records(name)
        assert reasons(outcomes) == [], name
        assert all(each.description or each.deleted for each in outcomes), name
        said = msgspec.json.encode([each.description for each in outcomes]).decode()
        assert not re.findall(r"[\w.]+@[\w-]+\.\w+", said), name
        if folder == "oai":
            assert len(outcomes) == len(re.findall("<header[ >]", text)), name
            assert all(each.oai_identifier for each in outcomes), name
        if folder == "ead":
            units = re.findall(r"<(?:ead:)?c(?:\d\d)?[\s>]", re.sub("(?s)<!--.*?-->", "", text))
            assert len({each.control_number for each in outcomes}) == len(units) + 1, name


def test_a_repositorys_deposits_are_not_publications():
    by_number = {
        each.control_number: each for each in records("oai/erasmus-dspace/ListRecords.xml")
    }
    lecture = by_number["hdl:1765/308"].description
    assert (lecture.published, lecture.details.dates) == (None, ("2003-04-15T10:18:51Z",))
    assert lecture.identifiers == ("isbn:9789058920362", "handle:1765/308")
    paper = book("oai/erasmus-dspace/ListRecords-with-deleted.xml")
    assert (paper.year, credits(paper)) == (
        2001,
        [("Jong, G. de", "aut"), ("Nooteboom, B.", "aut")],
    )


def test_an_article_in_simple_dublin_core():
    paper = book("oai/zenodo/ListRecords-19.xml", 1)
    assert (paper.genre, paper.year) == (Genre.ARTICLE, 2025)
    assert paper.identifiers == ("doi:10.58614/jahsm593",)
    assert paper.contributors[0].name == "Prasadi Zoysa, Kanakarathnage Kavindya"
    assert paper.details.abstracts[0].text.startswith("Abstract Hemophilia A is")
    assert paper.details.container == Container(
        title="Journal of Applied Health Sciences and Medicine",
        identifiers=("issn:2583-1887",),
        volume="5",
        issue="9",
        first_page="16",
        last_page="23",
    )


def test_books_in_mods():
    west, monaco = book("mods/loc-2010045158.xml"), book("mods/czech/rdczmods.xml")
    assert (west.year, west.country, west.publishers) == (2011, "US", ("Morgan Kaufmann",))
    assert (west.pages, west.illustrated, west.contributors[0].life.text) == (389, True, "1953-")
    assert west.identifiers == ("isbn:9780123751065", "lccn:2010045158", "oclc:665135773")
    assert credits(monaco)[:2] == [("Monaco, James", "aut"), ("Janeček, Vít", "trl")]
    assert (monaco.languages, monaco.original_languages) == (("cze",), ("eng",))


@pytest.mark.parametrize(
    ("name", "material", "date"),
    [
        ("mods/stanford/hp566jq8781.xml", Material.MANUSCRIPT, "1400?/1499?"),
        ("mods/florida-state-collection.xml", Material.IMAGE, "1966-12-08"),
        ("edm/internal/newman-letter.xml", Material.MANUSCRIPT, "190X"),
        ("edm/internal/dutch-texts.xml", Material.MANUSCRIPT, "[ca. 1942]"),
        ("edm/internal/bolton.xml", Material.IMAGE, "1937-1938"),
        ("ead/iisg/ARCH03414.xml", Material.MANUSCRIPT, "1968-1970"),
    ],
)
def test_a_date_of_making_is_not_a_publication(name, material, date):
    thing = book(name)
    assert (thing.material, thing.published, thing.original_year) == (material, None, None)
    assert date in thing.details.dates


def test_digitised_books_in_mets():
    views = book("mets/zvdd-GetRecord.xml")
    assert (views.year, views.publishers, views.edition) == (1908, (), "")
    assert (views.illustrated, views.details.holder) == (True, "Universitätsbibliothek Paderborn")
    songs, first, _ = records("mets/berlin/PPN773555676.xml")
    assert (songs.description.year, credits(songs.description)) == (1619, [("", "trl")])
    assert first.description.details.placing.parent == songs.control_number == "PPN773555676"
    assert book("mets/berlin/PPN1727545451.xml").material is Material.SERIAL
    deposit = book("mets/board-examples/dspace-sword-mets1.xml")
    assert (deposit.genre, deposit.published, len(deposit.contributors)) == (Genre.ARTICLE, None, 3)


def test_a_finding_aid_keeps_its_hierarchy():
    top, series, _, letters = records("ead/ead3/C1571.EAD3.xml")[:4]
    assert top.description.contributors[0].identifiers == ("viaf:46888277",)
    assert series.description.details.placing.parent == top.control_number == "C1571"
    details = letters.description.details
    assert (details.placing.parent, details.placing.level) == ("C1571#C1571_c2", "file")
    assert (details.dates, details.collections) == (("1945-1950",), ("Clarence Brown Papers",))
    assert details.holder.startswith("Princeton University. Library.")
    assert credits(letters.description) == [("Brown, Clarence", "ctb")]
    johnson = book("ead/ead3/mc00062.xml").contributors[0]
    assert (johnson.name, johnson.life.text) == ("Johnson, William H.", "1932-")


def test_edm_follows_its_links_and_leaves_out_europeanas_guesses():
    letter = book("edm/internal/newman-letter.xml")
    newman, _ = letter.contributors
    assert (newman.life.died.exact, newman.identifiers[0]) == (1890, "viaf:17227308")
    assert book("edm/internal/czas-1923.xml").details.holder == "Małopolska Biblioteka Cyfrowa"
    assert book("edm/external/historic-scotland.xml").details.places == (
        Place(name="Skara Brae", latitude=59.04861, longitude=-3.343056),
    )
    prayers = book("edm/external/nuk-1.xml")
    assert (prayers.year, prayers.identifiers) == (1826, ("nbn:si:doc-35SZSOCF",))


def test_an_article_from_eudml():
    paper = book("jats/eudml-AIF_2007__57_3_703_0.xml")
    assert {"eudml:10238", "mr:2336826", "zbl:5176602"} < set(paper.identifiers)
    assert paper.details.container.identifiers == ("issn:0373-0956", "issn:1777-5310")
    assert (paper.year, paper.translation_signs) == (2007, ())
    assert "le prolongement \\(L^2\\) à poids" in paper.details.abstracts[1].text
    assert "<mml:msup>" in paper.details.formulae[0].mathml
    cited = paper.details.references[4]
    assert cited.title == "On large values of \\(L^2\\) holomorphic functions"
    assert (cited.authors, cited.year, cited.container.volume) == (("McNeal, J. D.",), 1996, "3")
    assert cited.identifiers == ("mr:1386844", "zbl:0865.32009")


@pytest.mark.parametrize(
    ("name", "references", "tex"),
    [
        ("ams-arxiv-0312227.xml", 32, "p"),
        ("publishers/jats_springer_JHEP_JHEP07_2023_200.xml", 78, "\\sqrt{s}"),
        ("publishers/jats_apj_967_1_35.xml", 61, "{\\alpha }_{13}={0.023}_{-0.038}^{+0.071}"),
    ],
)
def test_each_publishers_way_with_tex(name, references, tex):
    details = book(f"jats/{name}").details
    assert (len(details.references), details.formulae[0].tex) == (references, tex)


def test_a_journals_own_editors_are_not_credited():
    paper = book("jats/publishers/mdpi_symmetry-15-00939.xml")
    assert [each.roles for each in paper.contributors] == [("aut",)] * 5
    assert paper.contributors[1].identifiers == ("orcid:0000-0001-5287-4656",)
