from xml.sax.saxutils import escape

from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from rightsgraph.ingest.fetching.oai_replies import read_reply
from support.origins import Repository

OAI = "{http://www.openarchives.org/OAI/2.0/}"
DECOYS = [
    None,
    "<record><header><identifier>inner</identifier></header></record>",
    "<a><![CDATA[</metadata><resumptionToken>no</resumptionToken>]]></a>",
    '<a><error code="x"/><metadata><b/></metadata></a>',
    "<a>R&D \x0b<unclosed></a>",
]


@given(st.lists(st.sampled_from(DECOYS), max_size=5), st.text("ab&<|=é", max_size=9), st.data())
def test_nothing_inside_an_item_is_taken_for_the_envelope(payloads, token, data):
    origin = Repository()
    for number, payload in enumerate(payloads):
        origin.put(number, payload)
    body = origin.page(origin.items, escape(token), 7).encode()
    reply = read_reply(body)
    assert [(item.identifier, item.deleted) for item in reply.items] == [
        (f"oai:invented:{number}", payload is None) for number, payload in enumerate(payloads)
    ]
    assert (reply.token, reply.expected, reply.errors, reply.whole) == (token, 7, {}, True)
    assert reply.with_only(reply.items) == body.replace(b"?>\n", b"?>")
    cut = read_reply(body[: data.draw(st.integers(0, len(body) - 1))])
    assert cut is None or not cut.whole


def test_real_lists_are_cut_as_a_parser_reads_them(corpus):
    compared = 0
    for file in sorted((corpus / "oai").glob("*/*ListRecords*.xml")):
        root, reply = etree.parse(file).getroot(), read_reply(file.read_bytes())
        headers = root.findall(f"{OAI}ListRecords/{OAI}record/{OAI}header")
        assert [(item.identifier, item.deleted) for item in reply.items] == [
            (each.findtext(f"{OAI}identifier").strip(), each.get("status") == "deleted")
            for each in headers
        ], file
        assert reply.token == (root.findtext(f"*/{OAI}resumptionToken") or "").strip(), file
        assert (reply.whole, bool(reply.date)) == (
            True,
            root.find(f"{OAI}responseDate") is not None,
        )
        compared += len(headers)
    assert compared > 500
