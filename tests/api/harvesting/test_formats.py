import re
from datetime import date
from io import BytesIO
from itertools import product

import bibtexparser
import pymarc
import pyshacl
import pytest
import rdflib
import rispy
from lxml import etree

from rightsgraph.ontology.entities import Manifestation
from rightsgraph.ontology.statuses import CopyrightStatus
from rightsgraph.reasoning.ipr.statements import PUBLIC_DOMAIN_MARK, TERMS
from rightsgraph.workflow.harvesting.editions import numbered_publication
from rightsgraph.workflow.record_formats.downloads import DOWNLOADS
from rightsgraph.workflow.record_formats.statements import (
    rights_in_words,
    statement_for,
    statement_for_europeana,
)
from support import loopback, marc
from support.books import load_records
from support.exchange import standing_of, texts, valid
from support.registries import load, open_registry
from support.server import serving
from support.shelf import HEBREW, ISBN, SECRET

VALIDATED = {"marc.xml": "marc", "onix.xml": "onix", "edm.xml": "edm", "dc.xml": "oai"}


def check_files(client, edition):
    for suffix, schema in VALIDATED.items():
        root = valid(schema, client.get(f"/{edition}.{suffix}").content)
        if schema == "marc":
            assert len(root.findtext("{*}controlfield[@tag='008']")) == 40
    bibliography = bibtexparser.parse_string(client.get(f"/{edition}.bib").text)
    assert (len(bibliography.entries), bibliography.failed_blocks) == (1, [])
    assert len(rispy.loads(client.get(f"/{edition}.ris").text)) == 1


@pytest.mark.parametrize("number", ["odd", "markup", "hebrew", "long", "lost"])
def test_files_are_valid_whatever_a_title_holds(client, editions, number):
    check_files(client, editions[number])


def test_real_records_make_valid_files(tmp_path, corpus):
    files = ["marc21/dnb-sru-samuelson.xml", "marc21/lc-sru-samuelson.xml"]
    with open_registry(tmp_path) as registry, serving(registry) as url:
        load(registry, *(corpus / name for name in files))
        editions = [edition.id for edition in registry.graph.store.scan(Manifestation)]
        assert len(editions) > 10
        with loopback.Client(base_url=url) as client:
            for edition in editions:
                check_files(client, edition)


def test_citations_give_the_edition(client, editions):
    path = f"/{editions['harbour']}"
    (entry,) = bibtexparser.parse_string(client.get(f"{path}.bib").text).entries
    assert (entry.entry_type, entry["author"], entry["isbn"]) == ("book", "Quill, Ada", ISBN)
    (reference,) = rispy.loads(client.get(f"{path}.ris").text)
    assert (reference["title"], reference["year"]) == ("Harbour lights", "1920")
    (item,) = client.get(f"{path}.csl.json").json()
    assert item["author"] == [{"family": "Quill", "given": "Ada"}]
    assert (item["issued"], item["publisher-place"]) == ({"date-parts": [[1920]]}, "London")


def test_a_title_stays_text(client, editions):
    path = f"/{editions['odd']}"
    (entry,) = bibtexparser.parse_string(client.get(f"{path}.bib").text).entries
    assert r"\textbraceleft{}50\% \textbackslash{}of \#1\_\$" in entry["title"]
    assert entry["translator"] == "Reed, Jo"
    assert rispy.loads(client.get(f"{path}.ris").text)[0]["year"] == "1920"
    title = texts(etree.fromstring(client.get(f"{path}.dc.xml").content), "title")[0]
    assert title.startswith('Odd <b>&amp; "co"</b> ]]> \ufffd\ufffd{')


@pytest.mark.parametrize("number", ["harbour", "hebrew", "new"])
def test_marc_reads_back_as_the_same_book(client, library, editions, number):
    (parsed,) = pymarc.parse_xml_to_array(
        BytesIO(client.get(f"/{editions[number]}.marc.xml").content)
    )
    (record,) = marc.read(parsed.as_marc())
    ours = library.session().require(Manifestation, editions[number]).description
    read = record.description
    for field in "title year country languages original_languages publishers identifiers".split():
        assert getattr(read, field) == getattr(ours, field)
    assert (read.original_script_title == HEBREW) == (number == "hebrew")
    assert [(c.name, c.roles, c.life) for c in read.contributors] == [
        (c.name, c.roles, c.life) for c in ours.contributors
    ]


def test_edm_meets_europeanas_shapes(client, editions, corpus):
    folder = corpus / "schemas/edm/shacl"
    data = rdflib.Graph().parse(folder / "edm_ext_class_definitions.ttl")
    for number in ("odd", "long"):
        data.parse(data=client.get(f"/{editions[number]}.edm.xml").content, format="xml")
    shapes = rdflib.Graph().parse(folder / "edm_ext_shacl_shapes.ttl")
    conforms, _, report = pyshacl.validate(data, shacl_graph=shapes, advanced=True)
    assert conforms, report


@pytest.mark.parametrize(
    ("number", "statement", "in_edm", "words"),
    [
        ("old", "mark", "mark", "It may be protected elsewhere."),
        ("late", "mark", "mark", "European Union (baseline): public domain, as of 20"),
        ("new", "InC", "InC", "2061-01-01"),
        ("lost", "InC-OW-EU", "InC-OW-EU", "Orphan Works for European Union (baseline) since 20"),
        ("unknown", "UND", "CNE", "copyright undetermined"),
    ],
)
def test_the_rights_statement_agrees_with_the_assertions(
    client, editions, number, statement, in_edm, words
):
    for suffix, expected in {"edm.xml": in_edm, "dc.xml": statement, "marc.xml": statement}.items():
        record = client.get(f"/{editions[number]}.{suffix}").text
        assert re.findall(r"\.org/(?:vocab|publicdomain)/([\w-]+)/1\.0/", record) == [expected]
        assert words in record


@pytest.mark.parametrize(
    ("place", "statement", "words"),
    [
        ("sp ", TERMS["InC"], "Spain, a country of publication: in copyright"),
        ("enk", PUBLIC_DOMAIN_MARK, "United Kingdom, a country of publication: public domain"),
    ],
)
def test_protection_where_a_work_came_out_withholds_the_mark(tmp_path, place, statement, words):
    """Spain gives eighty years where the EU gives seventy."""
    died = date.today().year - 72
    written = marc.record(
        "001 1",
        marc.fixed("s1940    ", country=place),
        f"100 1_ $a Vega, Ana, $d 1880-{died}.",
        "245 10 $a Salinas.",
    )
    with open_registry(tmp_path) as registry:
        load_records(registry, written)
        standing = numbered_publication(registry, "1000").item.standing
    assert "public-domain" in standing.sets
    assert statement_for_europeana(standing) == statement
    assert words in " ".join(rights_in_words(standing))


@pytest.mark.parametrize(
    ("statuses", "statement", "free_in"),
    [
        ({}, TERMS["CNE"], []),
        ({"US": "InPublicDomain", "DE": "Copyright"}, TERMS["InC"], ["-US"]),
        ({"US": "InPublicDomain", "DE": "Unspecified"}, TERMS["UND"], ["-US"]),
        ({"FR": "Unspecified", "DE": "Copyright"}, TERMS["InC"], []),
        ({"FR": "InPublicDomain", "DE": "InPublicDomain"}, PUBLIC_DOMAIN_MARK, ["", "-DE", "-FR"]),
    ],
)
def test_no_jurisdiction_speaks_for_another(statuses, statement, free_in):
    standing = standing_of(statuses)
    assert statement_for(standing) == statement
    assert standing.sets == {f"public-domain{place}" for place in free_in}


@pytest.mark.parametrize(
    ("place", "partial", "statement"),
    [("DE", False, "InC-OW-EU"), ("DE", True, "InC"), ("GB", False, "InC-RUU")],
)
def test_only_a_whole_orphan_in_the_eu_is_an_eu_orphan(place, partial, statement):
    listing = {"orphan_since": date(2026, 1, 1), "orphan_in": (place,), "partial_orphan": partial}
    assert statement_for(standing_of({place: "Copyright"}, **listing)) == TERMS[statement]


def test_europeana_accepts_every_statement_and_only_the_free_are_marked(corpus):
    schema = etree.parse(corpus / "schemas/edm/xsd/EDM-EXTERNAL-MAIN.xsd")
    accepted = schema.xpath("//*[@name='license_patterns']/*/@value")
    for here, there, orphan_in in product(CopyrightStatus, CopyrightStatus, ("", "DE", "GB")):
        listing = {"orphan_since": date(2026, 1, 1), "orphan_in": (orphan_in,)} if orphan_in else {}
        statement = statement_for_europeana(standing_of({"DE": here, "GB": there}, **listing))
        assert any(re.match(pattern, statement.uri) for pattern in accepted)
        free = here is there is CopyrightStatus.PUBLIC_DOMAIN and not orphan_in
        assert (statement == PUBLIC_DOMAIN_MARK) == free


def test_the_page_links_to_every_file_and_private_editions_have_none(client, editions):
    page = client.get(f"/{editions['harbour']}.html").text
    for suffix in DOWNLOADS:
        assert f'href="/{editions["harbour"]}.{suffix}"' in page
        assert SECRET not in client.get(f"/{editions['harbour']}.{suffix}").text
        assert client.get(f"/{editions[f'{SECRET}-2']}.{suffix}").status_code == 404
