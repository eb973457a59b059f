"""Records that came under an OAI-PMH header go with it."""

from support.books import exported
from support.registries import load

UNIT = "<c><did><unitid>{0}</unitid><unittitle>{0} letters</unittitle></did></c>"
AID = (
    '<metadata><ead xmlns="urn:isbn:1-931666-22-9"><eadheader><eadid>{}</eadid></eadheader>'
    '<archdesc level="fonds"><did><unittitle>{} papers</unittitle></did><dsc>{}</dsc></archdesc>'
    "</ead></metadata>"
)


def harvested(registry, tmp_path, identifier, name="", *units):
    """A finding aid or, without a name, a deletion."""
    status = "" if name else ' status="deleted"'
    aid = AID.format(name, name, "".join(map(UNIT.format, units))) if name else ""
    path = tmp_path / "page.xml"
    path.write_text(
        '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords><record>'
        f"<header{status}><identifier>{identifier}</identifier></header>{aid}"
        "</record></ListRecords></OAI-PMH>"
    )
    return load(registry, path, source="archive")


def test_a_header_takes_all_its_records_and_no_others(registry, tmp_path):
    assert harvested(registry, tmp_path, "oai:a.example:1", "Quill", "Early", "Late").added == 3
    assert harvested(registry, tmp_path, "oai:b.example:1", "Tarn").added == 1
    assert harvested(registry, tmp_path, "oai:a.example:1", "Quill", "Early").withdrawn == 1
    assert harvested(registry, tmp_path, "oai:c.example:Tarn").withdrawn == 0
    assert harvested(registry, tmp_path, "oai:a.example:1").withdrawn == 2
    assert [row["title"] for row in exported(registry)] == ["Tarn papers"]
