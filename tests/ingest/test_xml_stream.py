import socket
from xml.sax.saxutils import escape

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rightsgraph.ingest import limits
from rightsgraph.ingest.formats import read_file
from rightsgraph.ontology.errors import InvalidInput
from support.inputs import collection, marc_xml, numbers, read, reasons, tags


def oai(*records):
    return f'<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">{"".join(records)}</OAI-PMH>'


def harvested(number, payload="", status=""):
    header = f"<header {status}><identifier>oai:library.example:{number}</identifier></header>"
    return tags(record=header + (payload and tags(metadata=payload)))


def sru(*payloads):
    records = [tags(recordSchema="marcxml", recordData=each) for each in payloads]
    return tags(searchRetrieveResponse=tags(records=tags(record=records)))


@pytest.mark.parametrize(
    "text",
    [
        sru(marc_xml(1), marc_xml(2)),
        f"1\t{marc_xml(1)}\n2\t{marc_xml(2)}\n",
        sru(escape(marc_xml(1)), f"<![CDATA[{marc_xml(2)}]]>"),
        oai(harvested(1, marc_xml(1)), harvested(2, collection(marc_xml(2)))),
        tags(hits=tags(record=[tags(score=9, data=marc_xml(n)) for n in (1, 2)])),
        f'<?xml version="1.0"?>{marc_xml(1)}\n<?xml version="1.0"?>{marc_xml(2)}',
        collection(marc_xml(1), f"<!-- {marc_xml(9)} -->", marc_xml(2, "<![CDATA[</record>]]>")),
        collection(marc_xml(1), marc_xml(2))
        .replace("<", "<m:")
        .replace("<m:/", "</m:")
        .replace("xmlns", "xmlns:m"),
    ],
)
def test_records_are_found_in_any_wrapper(text):
    assert numbers(read(text)) == ["1", "2"]


@pytest.mark.parametrize(
    ("name", "count"),
    [
        ("marc21/dnb-sru-samuelson.xml", 10),
        ("oai/german-libraries/ListRecords-marcxml.xml", 10),
        ("oai/alma-doaj/alma-ListRecords-marc21.xml", 100),
    ],
)
def test_real_replies(corpus, name, count):
    outcomes = list(read_file(corpus / name))
    assert (len(outcomes), reasons(outcomes)) == (count, [])


def test_deleted_headers_are_deletions_with_or_without_metadata():
    deleted = 'status="deleted"'
    outcomes = read(
        oai(
            harvested(1, "", deleted), harvested(2, marc_xml(2), deleted), harvested(3, marc_xml(3))
        )
    )
    assert numbers(outcomes) == ["1", "2", "3"]
    assert [each.deleted for each in outcomes] == [True, True, False]


def test_a_deletion_is_not_guessed_where_identifiers_are_not_control_numbers():
    outcomes = read(oai(harvested(7, marc_xml(8)), harvested(8, "", 'status="deleted"')))
    assert numbers(outcomes) == ["8", "oai:library.example:8"]
    assert [each.oai_identifier[-1] for each in outcomes] == ["7", "8"]


def test_a_payload_in_another_format_is_named():
    assert "<diagnostic>" in reasons(read(sru(marc_xml(1), tags(diagnostic="gone"))))[0]
    with pytest.raises(InvalidInput, match="<dc>"):
        read(oai(harvested(1, tags(dc="x"))))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("</subfield>", "", "ill-formed XML at line 3"),
        ("Zelená", "a < b", "(record 2)"),
        ("Zelená", "<![CDATA[", "ill-formed XML"),
        ("</record>", "", "not closed"),
        ("<record>", "<recrd>", "</record> does not close"),
        ("<record>", "", "</record> does not close"),
    ],
)
def test_an_ill_formed_record_costs_only_itself(old, new, cause):
    last = marc_xml(3, "<![CDATA[Louka]]>")
    outcomes = read(collection(marc_xml(1), marc_xml(2).replace(old, new), last))
    assert numbers(outcomes) == ["1", None, "3"]
    assert outcomes[1].reason.startswith("line 3: ")
    assert cause in outcomes[1].reason


@given(st.integers(0, len(marc_xml(2)) - 1), st.integers(0, 30), st.text('<>/&"= a\0', max_size=4))
def test_damage_inside_one_record_spares_its_neighbours_and_is_never_silent(place, lost, debris):
    middle = marc_xml(2)[:place] + debris + marc_xml(2)[place + lost :]
    found = numbers(read(collection(marc_xml(1), middle, marc_xml(3))))
    assert (found[0], len(found) > 2, "3" in found) == ("1", True, True)


@pytest.mark.parametrize(
    ("written", "title"),
    [
        ("Caf&eacute; &ndash; &Scaron;", "Café – Š"),
        ("Salt & pepper", "Salt & pepper"),
        ("One\x0btwo&#11;three", "One two three"),
        ("&eacute;<![CDATA[ &eacute; x]]>", "é &eacute; x"),
    ],
)
def test_text_that_strict_xml_refuses(written, title):
    assert read(marc_xml(1, written))[0].description.title == title


def test_nothing_outside_the_file_is_read_or_fetched(tmp_path):
    private = tmp_path / "private.txt"
    private.write_text("private")
    with socket.create_server(("127.0.0.1", 0)) as server:
        address = f"http://127.0.0.1:{server.getsockname()[1]}/a.dtd"
        subset = f'<!ENTITY a SYSTEM "{private.as_uri()}"><!ENTITY % b SYSTEM "{address}">%b;'
        [record] = read(f'<!DOCTYPE record SYSTEM "{address}" [{subset}]>{marc_xml(1, "A &a; b")}')
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()
    assert record.description.title == "A &a; b"
    assert record.repairs


def test_declared_entities_are_plain_text_of_limited_size():
    longest = "x" * limits.ENTITY_CHARACTERS
    subset = f'<!ENTITY a "Ann"><!ENTITY b "&a;&a;"><!ENTITY c "{longest}"><!ENTITY d "{longest}x">'
    records = marc_xml(1, "&a; &b; &d; z"), marc_xml(2, "&c;" * 20_000)
    first, second = read(f"<!DOCTYPE collection [{subset}]>{collection(*records)}")
    assert first.description.title == "Ann &a;&a; &d; z"
    assert "limit of 16 MiB" in second.reason
