import pyshacl
import pytest
import rdflib

from rightsgraph.graph.harvest.items import Standing
from rightsgraph.ontology.entities import Manifestation
from rightsgraph.ontology.statuses import CopyrightStatus
from rightsgraph.workflow.record_formats.statements import statement_for_europeana
from support.books import placed
from support.data_sets import ORGANISATION, data_set
from support.exchange import forget_index, oai, pages, standing_of, texts, valid, visiting
from support.registries import load

FULL = """<dc:title xml:lang="de">Fähre</dc:title><dc:title xml:lang="en">Ferry</dc:title>
<dc:title xml:lang="en">The ferry</dc:title><dc:description xml:lang="de">Im Nebel</dc:description>
<dc:subject xml:lang="en">Boats</dc:subject><dc:type>photograph</dc:type><dc:date>1931</dc:date>
<dc:creator>Quill, Ada, 1900-1990</dc:creator><dcterms:spatial>Quillmere</dcterms:spatial>
<dcterms:isPartOf>Harbour views</dcterms:isPartOf>
<edm:dataProvider>Invented Museum</edm:dataProvider>
<edm:isShownAt>https://museum.example/fähre</edm:isShownAt>
<edm:isShownBy>https://museum.example/1.jpg</edm:isShownBy>
<dc:rights>https://creativecommons.org/publicdomain/mark/1.0/</dc:rights>"""


def deliver(registry, folder, **records):
    namespaces = (
        'xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" '
        'xmlns:edm="http://www.europeana.eu/schemas/edm/"'
    )
    body = "".join(f'<dc id="{number}">{fields}</dc>' for number, fields in records.items())
    (file := folder / "records.xml").write_text(f"<all {namespaces}>{body}</all>")
    load(registry, file, source="museum")
    return placed(registry, "manifestation")


def text_of(title, language="<dc:language>en</dc:language>"):
    return f"<dc:title>{title}</dc:title><dc:type>book</dc:type>{language}"


def test_the_details_go_out_as_europeana_wants_them(registry, tmp_path, corpus):
    edition = deliver(registry, tmp_path, full=FULL)["full"]
    with visiting(registry) as client:
        root = valid("edm", document := client.get(f"/{edition}.edm.xml").content)
    folder = corpus / "schemas/edm/shacl"
    data = rdflib.Graph().parse(folder / "edm_ext_class_definitions.ttl")
    shapes = rdflib.Graph().parse(folder / "edm_ext_shacl_shapes.ttl")
    data.parse(data=document, format="xml")
    conforms, _, report = pyshacl.validate(data, shacl_graph=shapes, advanced=True)
    assert conforms, report
    said = {
        (each.tag.partition("}")[2], *each.values(), each.text) for each in root.iterfind("*/*")
    }
    assert said >= {
        ("title", "de", "Fähre"),
        ("title", "en", "Ferry"),
        ("alternative", "en", "The ferry"),
        ("description", "de", "Im Nebel"),
        ("subject", "en", "Boats"),
        ("type", "photograph"),
        ("type", "IMAGE"),
        ("spatial", "Quillmere"),
        ("isPartOf", "Harbour views"),
        ("dataProvider", "Invented Museum"),
        ("isShownAt", "https://museum.example/f%C3%A4hre", None),
        ("isShownBy", "https://museum.example/1.jpg", None),
        ("rights", "http://rightsstatements.org/vocab/InC/1.0/", None),
    }


def test_an_archival_unit_links_to_the_one_above(registry, tmp_path):
    (file := tmp_path / "aid.xml").write_text(
        """<ead><eadheader><eadid>Q</eadid></eadheader><archdesc level="fonds"><did>
        <unittitle>Quill papers</unittitle><langmaterial><language langcode="eng"/></langmaterial>
        </did><dsc><c01 level="file"><did><unittitle>Letters</unittitle><unitid>Q/1</unitid>
        </did></c01></dsc></archdesc></ead>"""
    )
    load(registry, file, source=data_set(registry, trusted=True).name)
    ids = {each.description.title: each.id for each in registry.graph.store.scan(Manifestation)}
    with visiting(registry) as client:
        root = valid("edm", client.get(f"/{ids['Letters']}.edm.xml").content)
    above = root.xpath("//*[local-name()='isPartOf']/@*")
    assert above == [registry.graph.namespaces.thing(ids["Quill papers"])]
    assert "Q/1" in texts(root, "identifier")
    assert texts(root, "dataProvider") == [ORGANISATION]


def test_the_feed_follows_what_meets_the_mandatory_fields(registry, tmp_path):
    fit = {name: text_of(name) for name in ("Alder", "Birch", "Cedar")}
    ids = deliver(registry, tmp_path, never=text_of("Oak", ""), late=text_of("Elm", ""), **fit)
    uris = {name: registry.graph.namespaces.thing(i) for name, i in ids.items()}

    def feed():
        found = list(pages(client, metadataPrefix="edm"))
        listed = [header for page in found for header in page.iter("{*}header")]
        assert found[0].find(".//{*}resumptionToken").get("completeListSize") == str(len(listed))
        assert {spec for page in found for spec in texts(page, "setSpec")} == {"source-1000"}
        return {header[0].text: header.get("status") for header in listed}

    with visiting(registry) as client:
        assert feed() == dict.fromkeys(uris[name] for name in fit)
        asked = {"identifier": uris["never"]}
        refusal = oai(client, verb="GetRecord", metadataPrefix="edm", **asked)
        assert refusal[2].get("code") == "cannotDisseminateFormat"
        offered = texts(oai(client, verb="ListMetadataFormats", **asked), "metadataPrefix")
        assert offered == ["oai_dc", "marcxml"]
        reply = client.get(f"/{ids['never']}.edm.xml")
        assert (reply.status_code, "the language of a text" in reply.text) == (404, True)
        assert ".edm.xml" not in client.get(f"/{ids['never']}.html").text

        deliver(registry, tmp_path, late=text_of("Elm"), Alder=text_of("Alder", ""))
        expected = dict.fromkeys(uris[name] for name in ("late", "Birch", "Cedar"))
        assert feed() == expected | {uris["Alder"]: "deleted"}
        forget_index(registry)
        assert feed() == expected | {uris["Alder"]: "deleted"}
        assert sum(len(texts(page, "metadata")) for page in pages(client)) == 5


BY = "https://creativecommons.org/licenses/by/4.0/"
FREE = standing_of({"EU": CopyrightStatus.PUBLIC_DOMAIN})
PROTECTED = standing_of({"EU": CopyrightStatus.COPYRIGHT})


@pytest.mark.parametrize(
    ("standing", "stated", "sent"),
    [
        (PROTECTED, [BY], "InC"),
        (PROTECTED, ["http://creativecommons.org/publicdomain/zero/1.0/"], "InC"),
        (Standing(), ["http://creativecommons.org/publicdomain/mark/1.0/"], "CNE"),
        (Standing(), [BY], "CNE"),
        (Standing(), ["http://www.europeana.eu/rights/rr-f/"], "InC"),
        (FREE, ["http://rightsstatements.org/vocab/InC-EDU/1.0/", BY], "InC"),
        (FREE, [BY], "by"),
        (FREE, ["http://rightsstatements.org/vocab/NoC-CR/1.0/"], "CNE"),
        (FREE, ["Ask at the desk", "Not in copyright", "No rights reserved"], "mark"),
        (FREE, ["© 2019 Invented Press"], "CNE"),
        (FREE, ["Alle Rechte vorbehalten"], "CNE"),
        (FREE, [BY, "In Copyright"], "CNE"),
        (FREE, ["See https://rightsstatements.org/page/InC/1.0/ for more"], "CNE"),
    ],
)
def test_a_provider_can_only_make_the_statement_stricter(standing, stated, sent):
    assert statement_for_europeana(standing, stated).uri.split("/")[-3] == sent
