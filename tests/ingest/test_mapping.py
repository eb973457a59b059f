import csv
import gzip
import io
import re
from contextlib import closing
from xml.sax.saxutils import escape

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rightsgraph.ingest.formats import read_stream
from rightsgraph.ingest.mapping import sandbox
from rightsgraph.ingest.mapping.reader import MappedReader
from rightsgraph.ingest.mapping.rules import TERMS, Mapping
from rightsgraph.ingest.records import Rejection
from rightsgraph.ontology.errors import InvalidInput
from rightsgraph.ontology.item_details import Genre, Text
from support.mappings import ROWS, TABLE_TOML, TOML, mapped, museum, museum_object, stylesheet
from support.packing import workbook, zipped

ONE = museum(museum_object("A1"))


def test_xml_is_mapped_and_kept_as_it_came():
    (record,) = mapped(TOML, ONE)
    book, details = record.description, record.description.details
    assert (record.control_number, book.title) == ("A1", "Boats at low tide")
    assert [who.name for who in book.contributors] == ["Quill, Ada", "Reed, Jo"]
    assert (book.genre, details.types, details.dates) == (Genre.OBJECT, ("photograph",), ("1931",))
    assert details.abstracts == (
        Text(text="Boote", language="de"),
        Text(text="Boats", language="en"),
    )
    assert (details.holder, details.shown_at) == ("Quillmere Museum", "https://museum.example/A1")
    assert b"<donor>zzhush</donor>" in record.content
    assert "zzhush" not in repr(book)


@pytest.mark.parametrize("kind", ["book", "article"])
def test_every_field_reaches_the_description(kind):
    numbers = {"isbn": "9780306406157", "issn": "0378-5955", "doi": "10.1000/zz"}
    values = {name: f"Zz{name.replace('_', '')}" for name in TERMS} | numbers
    values |= {name: f"https://a.example/{name}" for name in ("shown_at", "shown_by", "preview")}
    values |= {"date": "1901", "issued": "1902", "created": "1900", "language": "fin"}
    values |= {"identifier": "arxiv:2101.00001", "first_page": "711", "last_page": "719"}
    values |= {"type": kind, "volume": "77", "issue": "88"}
    of_articles = ("journal", "issn", "volume", "issue", "first_page", "last_page")
    for name in ("pages", *(of_articles if kind == "book" else ["collection"])):
        del values[name]
    lines = [f'{name} = {{ value = "{value}" }}' for name, value in values.items()]
    (record,) = mapped("\n".join(['record="object"', 'id="@inv"', "[fields]", *lines]), ONE)
    assert [name for name, value in values.items() if value not in repr(record.description)] == []


def test_an_address_survives_spaces_and_marks():
    data = museum(museum_object("A 1#2", more="<img>https://museum.example/a b.jpg</img>"))
    (record,) = mapped(TOML.replace("[fields]", '[fields]\nshown_by = "img"'), data)
    assert record.description.details.shown_at == "https://museum.example/A%201%232"
    assert record.description.details.shown_by == "https://museum.example/a%20b.jpg"


def test_namespaces_count_once_they_are_declared():
    declared = 'record="m:object"\nid="@inv"\nnamespaces={m="urn:museum"}\n[fields]\n'
    assert mapped(declared + 'title="m:name"', ONE)[0].description.title == "Boats at low tide"
    with pytest.raises(InvalidInput, match="it gets no title"):
        mapped(declared + 'title="name"', ONE)


def table(rows=ROWS, separator=",", encoding="utf-8"):
    csv.writer(text := io.StringIO(), delimiter=separator).writerows(rows)
    return text.getvalue().encode(encoding)


TITLED = [["Bestand 2020"], [], [name.upper() for name in ROWS[0]], *ROWS[1:], [""] * 7]


@pytest.mark.parametrize(
    "data",
    [
        table(),
        table(TITLED, ";", "cp1252"),
        table(separator="\t", encoding="utf-16"),
        gzip.compress(table(encoding="utf-8-sig")),
        workbook([["Read me"]], TITLED),
        zipped({"list.xlsx": workbook([row[::-1] for row in ROWS])}),
    ],
    ids="plain excel unicode gzip workbook zipped".split(),
)
def test_a_table_reads_alike_however_it_was_saved(data):
    first, second = mapped(TABLE_TOML, data)
    book = first.description
    assert (first.control_number, book.title, book.year) == ("7", "Fähre im Nebel", 1931)
    assert (book.contributors[0].name, book.subjects) == ("Müller, Jo", ("Fähren", "Nebel"))
    assert (second.description.title, second.description.contributors) == ("Kran, alt", ())
    assert b"zzhush" in first.content


@pytest.mark.parametrize(
    ("mapping", "data", "words"),
    [
        (TABLE_TOML, table([row[:5] for row in ROWS]), "fields.date needs a column “Jahr”"),
        (TABLE_TOML, b"a,b\n1,2\n", "no header with the mapping's columns (Bezeichnung, Name"),
        (TABLE_TOML, ONE, "it is XML, but the mapping names no `record`"),
        (TOML, table(), "it is not XML, but the mapping is for <object>"),
        (TOML, b"<shelf><book/></shelf>", "the mapping reads <object>"),
        (TOML, museum("<object/>"), "line 2: the mapping fails on it: id: “@inv” gives nothing"),
        (stylesheet("<xsl:value-of select='$absent'/>"), ONE, "line 6 of the stylesheet"),
        (stylesheet("<x/>"), ONE, "the mapping fails on it"),
    ],
)
def test_a_file_that_does_not_fit_is_refused_with_the_cause(mapping, data, words):
    with pytest.raises(InvalidInput, match=re.escape(words)):
        mapped(mapping, data)


def test_envelopes_keep_their_identifiers_and_deletions():
    page = f"""<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>
    <record><header status="deleted"><identifier>oai:m:0</identifier></header></record>
    <record><header><identifier>oai:m:1</identifier></header>
      <metadata>{museum_object("A1")}</metadata></record></ListRecords></OAI-PMH>"""
    for mapping, data in [
        (TOML, page),
        (TOML.replace('"object"', '"record"'), re.sub(r"(</?)object", r"\1record", page)),
    ]:
        gone, live = mapped(mapping, data.encode())
        assert (gone.oai_identifier, gone.deleted) == ("oai:m:0", True)
        assert (live.oai_identifier, live.description.title) == ("oai:m:1", "Boats at low tide")


@pytest.mark.parametrize(
    ("mapping", "words"),
    [
        ("[fields]\ntitle = name", "line 2"),
        ('title = "name"', "needs a section [fields]"),
        ('[fields]\ntitel = "name"', "fields.titel: there is no such field. Did you mean title?"),
        ('[fields]\ntitle = {form = "name"}', "fields.title: Object contains unknown field `form`"),
        ('[fields]\ntitle = {from = "a", value = "b"}', "either `from` or `value`"),
        ('[fields]\ntitle = {from = "a", table = "t"}', "no section [tables.t]"),
        ('record = "a/b"\n[fields]\ntitle = "a"', "not a path"),
        ('record = "a"\n[fields]\ntitle = "name["', "fields.title: the XPath “name[” fails"),
        ('record = "a"\n[fields]\ntitle = "x:name"', "Undefined namespace prefix"),
        ("#" * 500_001, "limit of 500,000"),
        ("<a>", "ill-formed"),
        (stylesheet().replace('"1.0"', '"2.0"'), "write XSLT 1.0"),
        (stylesheet().replace('name="record"', 'name="r"'), "name the element of one record"),
        (stylesheet("<xsl:value-of select='1 +'/>"), "line 6 of the stylesheet"),
        (stylesheet(top='<xsl:include href="other.xsl"/>'), "line 4: <include> would reach"),
        (stylesheet(top='<xsl:import href="other.xsl"/>'), "line 4: <import> would reach"),
        (stylesheet("<xsl:copy-of select=\"document('a.xml')\"/>"), "line 6: document() would"),
        (stylesheet('<exsl:document href="out.txt"/>'), "line 6: <document> would reach"),
        ('<!DOCTYPE a [<!ENTITY e SYSTEM "a.txt">]>' + stylesheet("&e;"), "no DOCTYPE"),
    ],
    ids=lambda value: value[-25:],
)
def test_a_faulty_mapping_is_refused_with_the_place(mapping, words):
    with pytest.raises(InvalidInput, match=re.escape(words)):
        MappedReader(mapping)


def test_the_process_reaches_no_file_even_without_those_checks(tmp_path):
    own, written = tmp_path / "own.xsl", tmp_path / "written.txt"
    own.write_text(stylesheet())
    for text in (
        stylesheet(top=f'<xsl:import href="{own}"/>'),
        stylesheet(f"<xsl:copy-of select=\"document('{own}')\"/>"),
        stylesheet(f'<exsl:document href="{written}">a</exsl:document>'),
    ):
        confined = sandbox.Sandbox(
            Mapping(record="object", namespaces={"m": "urn:museum"}, stylesheet=text)
        )
        with closing(confined), pytest.raises(InvalidInput, match="the stylesheet: "):
            confined.apply(ONE.decode())
    assert not written.exists()


SLOW = "count(//*[count(//*[count(//*[count(//*[count(//*)])])])])"
GROWING = """<xsl:template name="grow"><xsl:param name="t" select="'ab'"/>
<xsl:call-template name="grow"><xsl:with-param name="t" select="concat($t, $t)"/>
</xsl:call-template></xsl:template>"""


@pytest.mark.parametrize(
    ("mapping", "words"),
    [
        (TOML.replace('"where"', f'"self::*[x][{SLOW}]"'), "limit of 0.5 seconds"),
        (
            stylesheet(
                '<title>A</title><xsl:if test="m:x"><xsl:call-template name="grow"/></xsl:if>',
                GROWING,
            ),
            "the mapping fails on it",
        ),
    ],
    ids=["time", "memory"],
)
def test_a_record_that_passes_a_limit_costs_only_itself(monkeypatch, mapping, words):
    monkeypatch.setattr(sandbox, "SECONDS", 0.5)
    monkeypatch.setattr(sandbox, "MEBIBYTES", 200)
    costly = museum_object("A1", more="<x/>" * 300)
    lost, kept = mapped(mapping, museum(costly, museum_object("A2")))
    assert words in lost.reason
    assert kept.control_number == "A2"


def test_a_mapping_that_is_always_too_slow_ends_the_file(monkeypatch):
    monkeypatch.setattr(sandbox, "SECONDS", 0.2)
    costly = [museum_object(n, more="<x/>" * 300) for n in range(9)]
    mapping = TOML.replace('"where"', f'"self::*[x][{SLOW}]"')
    *_, last = outcomes = mapped(mapping, museum(museum_object("A"), *costly))
    assert (len(outcomes), last.fatal) == (5, True)


def test_xslt_may_give_any_format_that_is_read():
    mods = """<mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>
      <xsl:value-of select="m:name"/></title></titleInfo></mods>"""
    for text in (stylesheet(), stylesheet("@@").replace("<dc>@@</dc>", mods)):
        (record,) = mapped(text, ONE)
        assert (record.control_number, record.description.title) == ("A1", "Boats at low tide")


@pytest.fixture(scope="module")
def reader():
    with closing(MappedReader(TOML)) as opened:
        yield opened


@settings(max_examples=60)
@given(st.text("ab&<>]\"'{}é語\n", max_size=20))
def test_a_value_stays_in_its_field_and_a_stored_record_reads_the_same(reader, text):
    data = museum(museum_object("A1", f"T{escape(text)}"))
    (record,) = read_stream(io.BytesIO(data), name="sample", own=reader)
    assert not isinstance(record, Rejection)
    assert record.description.details.holder == "Quillmere Museum"
    assert reader.read_again(record).description == record.description


ARXIV = """record = "arXiv"
id = "id"
[fields]
title = "title"
creator = { each = "authors/author", from = ["keyname", "forenames"], join = ", " }
description = { from = "abstract", language = "en" }
subject = { from = "categories", split = " " }
identifier = { from = "id", template = "arXiv:{}" }
doi = { from = "doi", split = " " }
date = "created"
type = { value = "preprint" }
"""


def test_arxivs_own_format(corpus):
    files = [path for path in (corpus / "oai").rglob("*.xml") if b"<arXiv " in path.read_bytes()]
    records = [each for path in files for each in mapped(ARXIV, path.read_bytes())]
    assert len(records) > 40
    for record in (each for each in records if not each.deleted):
        book = record.description
        assert record.oai_identifier == f"oai:arXiv.org:{record.control_number}"
        assert (book.genre, bool(book.year and book.subjects)) == (Genre.ARTICLE, True)
        surnames = re.findall("<keyname>(.*?)<", record.content.decode())
        assert all(name in repr(book.contributors) for name in surnames)
