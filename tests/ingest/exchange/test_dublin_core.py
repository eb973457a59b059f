from xml.sax.saxutils import escape

import pytest

from rightsgraph.ontology.item_details import Container, Genre
from support.exchange_files import credits, dc, described, within
from support.inputs import marc_xml, numbers, read, tags


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("Quill, Ada; Marsh, Ben", [("Quill, Ada", "aut"), ("Marsh, Ben", "aut")]),
        ("Quill, Ada et al.", [("Quill, Ada", "aut"), ("", "aut")]),
        ("Quill, Ada (1850-1920). Traducteur", [("Quill, Ada", "trl")]),
        ("Quill, Ada (1850-1920). Imprimeur", []),
        ("Ada Quill (ada@example.org)", [("Ada Quill", "aut")]),
        ("Quill de Fenn, Numa Ada, 1830-1889", [("Quill de Fenn, Numa Ada", "aut")]),
        ("Fenn, Laure, duchesse de", [("Fenn, Laure, duchesse de", "aut")]),
        ("Quill, Ada, translator", [("Quill, Ada", "trl")]),
        ("Mary Quill, John Marsh, 1850-1920", [("Mary Quill", "aut"), ("John Marsh", "aut")]),
        ("Quill, Ada, Marsh, Ben, 1850-1920", [("Quill, Ada", "aut"), ("Marsh, Ben", "aut")]),
        ("Onbekend", [("", "aut")]),
        ("http://example.org/people/7", [("", "aut")]),
    ],
)
def test_creators(written, expected):
    assert credits(described(dc(creator=written))) == expected


@pytest.mark.parametrize(
    "sign",
    [
        {"description": "Translated from the French."},
        {"description": "A tale of the sea. " * 30 + "Aus dem Russischen."},
        {"description": "Translator: not named"},
        {"description": "Titre original : Le bac"},
        {"relation": "Translation of: Le bac"},
        {"type": "Translation"},
        {"title": "The ferry, done into English"},
    ],
)
def test_a_sign_of_translation_implies_a_translator(sign):
    assert ("", "trl") in credits(described(dc(creator="Quill, Ada", **sign)))


def test_an_article_about_translation_is_not_one():
    paper = described(dc(type="article", description="We study machine translation of verse."))
    assert paper.contributors == ()


@pytest.mark.parametrize(
    ("terms", "year"),
    [
        ({"date": ["2009-03-04T10:00:00Z", "2009-03-04"]}, None),
        ({"date": ["2009-03-04", "1890"]}, 1890),
        ({"date": ["Digitized 2009", "1890-11"]}, 1890),
        ({"date": ["2012-03-28", "2011-01-23"]}, 2011),
        ({"dcterms_available": "2009", "dcterms_created": "1890"}, None),
        ({"dcterms_issued": "1901", "dcterms_created": "1890"}, 1901),
        ({"dcterms_issued": "2009", "dcterms_created": "1890", "type": "StillImage"}, None),
        ({"date": "1890", "type": ["Text", "Letter"], "publisher": "Fen Library"}, None),
        ({"date": "1930", "type": "Thesis"}, None),
    ],
)
def test_only_a_publication_is_dated_as_one(terms, year):
    published = described(dc(**terms)).published
    assert (published and published.exact) == year


def test_qualified_terms_with_prism():
    paper = described(
        dc(
            "On $L^2$ tides, at $5 or $6",
            marcrel_trl="Marsh, Ben",
            marcrel_prt="Fen Press",
            identifier=["doi:10.1000/A", "ISBN 978-0-306-40615-7"],
            prism_publicationName="Tidal Notes",
            prism_issn="0373-0956",
            prism_volume="4",
            prism_pageRange="7–19",
            edm_isShownAt="javascript:alert(1)",
        )
    )
    assert (paper.genre, paper.title) == (Genre.ARTICLE, "On \\(L^2\\) tides, at $5 or $6")
    assert (credits(paper), paper.identifiers) == ([("Marsh, Ben", "trl")], ("doi:10.1000/a",))
    assert paper.details.shown_at == ""
    assert paper.details.container == Container(
        title="Tidal Notes",
        identifiers=("isbn:9780306406157", "issn:0373-0956"),
        volume="4",
        first_page="7",
        last_page="19",
    )


@pytest.mark.parametrize(
    "contact",
    [
        "E-mail: ada@example.org",
        "ada [at] example [dot] org",
        "Tel. +44 20 7946 0000",
        "{a,b}@example.org",
    ],
)
def test_contact_details_are_left_out(contact):
    book = described(dc(description=f"Of tides. {contact}", rights=f"Ask {contact}"))
    assert (book.details.abstracts[0].text, book.details.rights) == ("Of tides.", ("Ask",))


def test_nor_do_links_or_a_repositorys_log_give_them_away():
    log = "Submitted by Jo Reed (jo@example.org) on 2009-03-04T10:00:00Z No. of bitstreams: 1"
    link = '<dc:rights rdf:resource="mailto:jo@example.org"/></dc>'
    text = dc(description=log, identifier="http://example.org/?to=jo@example.org")
    details = described(text.replace("</dc>", link)).details
    assert (details.abstracts, details.rights) == ((), ())
    assert "jo@" not in details.shown_at


def test_records_are_found_in_any_wrapper_and_remarks_on_them_are_not_records():
    first, second = dc(identifier="a1"), dc(identifier=["ISSN 0373-0956", "a2"])
    sru = tags(records=tags(record=[tags(recordData=each) for each in (first, escape(second))]))
    assert numbers(read(sru)) == ["a1", "a2"]
    own = within("items", tags(item=tags(**{"dc:title": "Eels", "dc:identifier": "a3"})))
    assert numbers(read(own)) == ["a3"]
    assert numbers(read(within("feed", "<dc:title>New</dc:title>", marc_xml(7)))) == ["7"]
    header = tags(header=tags(identifier="oai:fen.example:9"))
    harvested = tags(record=header + tags(metadata=first, about=second))
    assert numbers(read(harvested)) == ["oai:fen.example:9"]
