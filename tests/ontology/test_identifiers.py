import pytest
from hypothesis import given
from hypothesis import strategies as st

from rightsgraph.ontology.identifiers import SCHEMES, identifier, label_for, recognise, uri_for

VALID = [
    ("isbn", "0-306-40615-2 (pbk.) : $12.00", "isbn:9780306406157"),
    ("isbn", "ISBN-13: 978 0 306 40615 7", "isbn:9780306406157"),
    ("isbn", "0306406152 12.00", "isbn:9780306406157"),
    ("ISBN", "\u200e９７８\u20110306406157", "isbn:9780306406157"),
    ("isbn", "080442957x", "isbn:9780804429573"),
    ("isbn", "340 01381 8", "isbn:9780340013816"),
    ("ean", "9780306406157", "isbn:9780306406157"),
    ("ean", "036000291452", "ean:0036000291452"),
    ("ismn", "M-2306-7118-7", "ismn:9790230671187"),
    ("issn", "03178471 ;", "issn:0317-8471"),
    ("lccn", "   85-2 ", "lccn:85000002"),
    ("lccn", " 79139101 /AC/r932", "lccn:79139101"),
    ("oclc", "ocm04870997", "oclc:4870997"),
    ("doi", "https://doi.org/10.1000/ABC%23d", "doi:10.1000/abc#d"),
    ("istc", "0A9-2002-12B4A105-7", "istc:0A9200212B4A1057"),
    ("viaf", "https://viaf.org/en/viaf/50566653/", "viaf:50566653"),
    ("isni", "0000 0000 7720 9145", "isni:0000000077209145"),
    ("orcid", "0000000218250097", "orcid:0000-0002-1825-0097"),
    ("wikidata", "q37030", "wikidata:Q37030"),
    ("lcnaf", "n  79021164 ", "lcnaf:n79021164"),
    ("gnd", "118624822", "gnd:118624822"),
    ("gnd", "19336-7", "gnd:19336-7"),
    ("idref", "02714805x", "idref:02714805X"),
    ("bnf", "cb13491530p", "bnf:13491530"),
    ("bnf", "FRBNF134915305", "bnf:13491530"),
    ("rero", "vtls000008533", "rero:A000008533"),
    ("local", " 9001 ", "local:9001"),
]


@pytest.mark.parametrize(("scheme", "value", "expected"), VALID)
def test_an_identifier_has_one_spelling(scheme, value, expected):
    assert identifier(scheme, value) == expected


@pytest.mark.parametrize(
    ("scheme", "value"),
    [
        ("isbn", "0306406153"),
        ("isbn", "97803064061571"),
        ("isbn", "0000000000"),
        ("isbn", "9999999999"),
        ("isbn", "0123456789"),
        ("isbn", "9790230671187"),
        ("ean", "9780000000002"),
        ("issn", "0000-0000"),
        ("lccn", "unknown"),
        ("oclc", "0"),
        ("isni", "0000000077209146"),
        ("gnd", "118624823"),
        ("idref", "027148051"),
        ("bnf", "cb13491530q"),
        ("lcnaf", "sh85076841"),
        ("wikidata", "Mark_Twain"),
        ("viaf", "https://orcid.org/0000-0002-1825-0097"),
        ("local", "0"),
        ("local", ""),
        ("asin", "B000000000"),
    ],
)
def test_invalid_numbers_and_placeholders_are_not_keys(scheme, value):
    assert identifier(scheme, value) is None


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(OCoLC)ocn687843159", "oclc:687843159"),
        ("(DLC)n  79021164", "lcnaf:n79021164"),
        ("(DLC)  2001012345", "lccn:2001012345"),
        ("(DE-588)118624822", "gnd:118624822"),
        ("(uri) http://id.loc.gov/rwo/agents/n79021164.", "lcnaf:n79021164"),
        ("LC|n  79021164", "lcnaf:n79021164"),
        ("DNB|118624822", "gnd:118624822"),
        ("BNF@http://catalogue.bnf.fr/ark:/12148/cb13491530p", "bnf:13491530"),
        ("SUDOC|188652647", "idref:188652647"),
        ("DNB|040993523", None),
        ("(OCoLC)fst00888809", None),
        ("(UPRA)tmp13550932", None),
        ("http://id.loc.gov/authorities/subjects/sh85076841", None),
        ("http://example.org/viaf.org/viaf/1234", None),
        ("50566653", None),
    ],
)
def test_recognise(text, expected):
    assert recognise(text) == expected


@pytest.mark.parametrize("key", sorted({key for _, _, key in VALID if uri_for(key)}))
def test_a_uri_leads_back_to_its_identifier(key):
    assert recognise(uri_for(key)) == key


def test_labels_and_schemes_without_a_uri():
    assert label_for("viaf:50566653") == ("VIAF", "50566653")
    assert label_for("isni:0000000077209145") == ("ISNI", "0000 0000 7720 9145")
    assert uri_for("local:9001") is None


@given(st.sampled_from(sorted(SCHEMES)), st.text() | st.text("0123456789Xnq- ./", max_size=18))
def test_cleaning_never_fails_and_is_stable(scheme, text):
    for key in filter(None, (identifier(scheme, text), recognise(f"({scheme}){text}"))):
        assert identifier(*key.split(":", 1)) == key


@given(st.integers(0, 12), st.integers(1, 9))
def test_an_isbn_with_one_wrong_digit_is_refused(place, shift):
    digits = list("9780306406157")
    digits[place] = str((int(digits[place]) + shift) % 10)
    assert identifier("isbn", "".join(digits)) is None


@pytest.mark.parametrize(
    ("expected", "spellings"),
    [
        ("zbl:0853.32024", ["Zbl 0853.32024", "https://zbmath.org/?q=an%3A0853.32024"]),
        ("zbl:5176602", ["http://www.zentralblatt-math.org/zmath/en/advanced/?q=an:pre05176602"]),
        ("mr:892051", ["MR0892051", "http://www.ams.org/mathscinet-getitem?mr=892051"]),
        ("arxiv:1207.1019", ["arXiv:1207.1019v2 [cs.LG]", "https://arxiv.org/pdf/1207.1019.pdf"]),
        ("arxiv:math/0312227", ["arXiv:math.AG/0312227v1", "oai:arXiv.org:math/0312227"]),
        ("pubmed:1234567", ["PMID: 1234567", "https://www.ncbi.nlm.nih.gov/pubmed/1234567"]),
        ("pmc:PMC12345", ["pmc12345"]),
        ("eudml:10238", ["urn:eudml:doc:10238", "http://eudml.org/doc/10238"]),
        ("numdam:AIF_2007__57_3_703_0", ["http://www.numdam.org/item?id=AIF_2007__57_3_703_0"]),
        ("handle:1765/308", ["hdl:1765/308", "http://hdl.handle.net/1765/308"]),
        ("doi:10.1000/a", ["https://hdl.handle.net/10.1000/A"]),
        ("nbn:si:doc-AB12", ["URN:NBN:SI:DOC-AB12"]),
    ],
)
def test_the_numbers_of_articles_have_one_spelling(expected, spellings):
    assert {recognise(each) for each in [*spellings, uri_for(expected)]} == {expected}


def test_the_handle_prefix_that_repositories_are_installed_with_identifies_nothing():
    assert recognise("http://hdl.handle.net/123456789/7") is None
