import gzip
import tracemalloc

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rightsgraph.ingest import limits
from rightsgraph.ingest.formats import read_file
from rightsgraph.ingest.records import SourceRecord
from rightsgraph.ontology.errors import InvalidInput
from support.inputs import collection, marc_json, marc_xml, numbers, read, reasons
from support.needs import ROOT, corpus_path

XML = collection(*map(marc_xml, (1, 2, 3)))
LINES = "\n".join(map(marc_json, (1, 2, 3)))
ARRAY = "[" + ",\n".join(marc_json(n, indent=1) for n in (1, 2, 3)) + "]"


@pytest.mark.parametrize(
    ("data", "found"),
    [
        (b"", "it is empty"),
        (b"\xef\xbb\xbf\r\n\r\n", "it is empty"),
        (gzip.compress(b""), "it is empty"),
        (b"%PDF-1.7\n%\xe2\xe3", "a PDF document"),
        (b"PK\x03\x04\x14\0 245001200000\x1e", "a zip archive"),
        (b"<!DOCTYPE html><html><title>502 Bad Gateway</title>", "HTML page titled “502 Bad Gat"),
        (b'<?xml version="1.0"?>\n<html><body>No</body></html>', "an HTML page"),
        (b"Dear colleague,\nplease find", "text beginning “Dear colleague,”"),
        (b"\0\1\2\3", "binary data beginning 00 01"),
        (b"<rss><item/></rss>", "root <rss>"),
        (b"<collection/>", "root <collection>"),
        (b'<OAI-PMH><error code="badVerb">No such verb</error></OAI-PMH>', "badVerb No such verb"),
        (b"[]", "empty list"),
        (b'{"error": "quota", "status": 429}', "keys error, status"),
        (b"\x1f\x8b\x08", "gzip data breaks off"),
    ],
)
def test_a_file_without_records_is_refused_with_what_was_found(tmp_path, data, found):
    path = tmp_path / "upload.mrc"
    path.write_bytes(data)
    with pytest.raises(InvalidInput, match=f"^books.mrc: .*{found}"):
        next(read_file(path, name="books.mrc"))


def test_a_missing_file_is_refused_by_name(tmp_path):
    with pytest.raises(InvalidInput, match=r"absent\.xml: it cannot be opened"):
        next(read_file(tmp_path / "absent.xml"))


@pytest.mark.parametrize("text", [XML, LINES, ARRAY], ids=["xml", "lines", "array"])
@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-16-be"),
        lambda text: text.encode("utf-32"),
        lambda text: text.encode("cp1252"),
        lambda text: f"\r\n\r\n  {text}\r\n\x1a".encode(),
        lambda text: text.replace("\n", "\r").encode(),
        lambda text: gzip.compress(gzip.compress(text.encode("utf-16"))),
    ],
)
def test_however_it_was_saved_a_file_gives_the_same_records(text, save):
    assert [each.content for each in read(save(text))] == [each.content for each in read(text)]


@pytest.mark.parametrize(
    ("label", "written", "title", "repaired"),
    [
        ("ISO-8859-1", "utf-8", "Zelená", True),
        ("UTF-8", "cp1252", "Zelená’s", True),
        ("UTF-16", "utf-8", "Zelená", True),
        ("ISO-8859-1", "cp1252", "Zelená’s", False),
        ("ISO-8859-1", "utf-16", "Zelená", False),
        ("windows-1251", "cp1251", "Зелёный луг", False),
    ],
)
def test_a_label_is_believed_only_where_it_fits(label, written, title, repaired):
    text = f'<?xml version="1.0" encoding="{label}"?>{marc_xml(1, title)}'
    [record] = read(text.encode(written))
    assert (record.description.title, bool(record.repairs)) == (title, repaired)


def test_the_users_encoding_overrides_the_label():
    data = f'<?xml version="1.0" encoding="latin1"?>{marc_xml(1, "Łąka")}'.encode("cp1250")
    assert read(data, encoding="cp1250")[0].description.title == "Łąka"
    with pytest.raises(InvalidInput, match="encoding “klingon”"):
        read(data, encoding="klingon")


def test_progress_counts_the_bytes_on_disk(corpus):
    path, seen = corpus / "authorities/viaf/john-jewel-search.xml.gz", []
    assert len(list(read_file(path, on_progress=seen.append))) == 10
    assert seen == sorted(seen)
    assert seen[0] < seen[-1] == path.stat().st_size


@pytest.mark.parametrize("text", [XML, LINES], ids=["xml", "lines"])
def test_gzip_that_breaks_off_between_records_is_still_reported(text):
    outcomes = read(gzip.compress(text.encode())[:-6])
    assert numbers(outcomes) == ["1", "2", "3", None]
    assert "gzip data breaks off" in outcomes[-1].reason


def test_decompression_is_limited():
    outcomes = read(gzip.compress(LINES.encode() + b"\n" * (limits.EXPANSION_ALLOWANCE + 1)))
    assert numbers(outcomes) == ["1", "2", "3", None]
    assert "more than 200 times its size" in outcomes[-1].reason


def test_layers_of_compression_are_limited():
    data = XML.encode()
    for _ in range(limits.PACKING_LAYERS):
        data = gzip.compress(data)
    assert len(read(data)) == 3
    with pytest.raises(InvalidInput, match="compressed more than 3 times"):
        read(gzip.compress(data))


@pytest.mark.parametrize("excess", [1, 1_000_000])
@pytest.mark.parametrize(
    ("record", "join"), [(marc_xml, collection), (marc_json, lambda *lines: "\n".join(lines))]
)
def test_an_oversized_record_costs_only_itself(record, join, excess):
    title = "a" * (limits.RECORD_BYTES + excess - len(record(2, "")))
    outcomes = read(join(record(0), record(1), record(2, title), record(3)))
    assert numbers(outcomes) == ["0", "1", None, "3"]
    assert "limit of 16 MiB" in outcomes[2].reason


def test_an_oversized_object_ends_a_json_array():
    outcomes = read(f"[{marc_json(1)},{marc_json(2, 'a' * 2 * limits.RECORD_BYTES)}]")
    assert numbers(outcomes) == ["1", None]
    assert "limit of 16 MiB" in outcomes[1].reason


@pytest.mark.parametrize("depth", [limits.NESTING + 1, 50_000])
@pytest.mark.parametrize(
    "nest",
    [
        lambda n: collection(marc_xml(1), marc_xml(2, "<i>" * n + "x" + "</i>" * n)),
        lambda n: collection(marc_xml(1), "<set>" * n + marc_xml(2) + "</set>" * n),
        lambda n: f'{marc_json(1)}\n{{"a":{"[" * n}{"]" * n}}}',
        lambda n: f"[{marc_json(1)},{'[' * n}{']' * n}]",
    ],
)
def test_nesting_is_limited(nest, depth):
    outcomes = read(nest(depth))
    assert numbers(outcomes) == ["1", None]
    assert "limit of 100 levels" in reasons(outcomes)[0]


def test_a_long_run_of_bad_records_at_the_start_refuses_the_file():
    bad = ['{"id": 1}'] * limits.LEADING_REJECTIONS
    assert numbers(read("\n".join([*bad[1:], marc_json(1)])))[-2:] == [None, "1"]
    with pytest.raises(InvalidInput, match="none of its first 1000 records"):
        read("\n".join([*bad, marc_json(1)]))


@pytest.mark.parametrize(
    "write",
    [
        lambda padding, n: collection(*[f"<!--{padding}-->{marc_xml(1)}"] * n),
        lambda padding, n: "[" + f",{padding}".join([marc_json(1)] * n) + "]",
        lambda padding, n: f"{padding}\n".join([marc_json(1)] * n),
    ],
)
def test_memory_does_not_grow_with_the_file(tmp_path, write):
    path = tmp_path / "large"
    path.write_text(write(" " * 40_000, 200))
    read(write("", 2))
    tracemalloc.start()
    count = sum(isinstance(each, SourceRecord) for each in read_file(path))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert count == 200
    assert peak < path.stat().st_size / 8


def test_the_manual_states_the_limits():
    manual = (ROOT / "docs/formats.md").read_text()
    for statement in (
        f"{limits.RECORD_BYTES // limits.MEBIBYTE} MiB",
        f"{limits.NESTING} levels",
        f"{limits.EXPANSION_RATIO} times",
        f"{limits.EXPANSION_ALLOWANCE // limits.MEBIBYTE} MiB",
        f"{limits.PACKING_LAYERS} layers",
        f"{limits.ENTITY_CHARACTERS:,} characters",
        f"{limits.LEADING_REJECTIONS:,} records",
        f"{limits.ARCHIVE_MEMBERS:,} members",
        f"{limits.FINDING_AID_UNITS:,} units",
        f"{limits.CLUSTER_LINKS:,} links",
        f"{limits.LINE_CHARACTERS:,} characters",
        f"{limits.ROW_LINES:,} lines",
        f"{limits.ROWS_ABOVE_HEADER} rows",
        f"{limits.WORKBOOK_BYTES // limits.MEBIBYTE} MiB",
        f"{limits.WORKBOOK_MEMORY // limits.MEBIBYTE:,} MiB",
        f"{limits.WORKBOOK_SECONDS} seconds",
    ):
        assert statement in manual


@given(st.sampled_from([XML, ARRAY]), st.data())
def test_a_truncated_file_never_passes_for_whole(text, data):
    whole = text.encode()
    cut = whole[: data.draw(st.integers(0, len(whole) - 1))]
    try:
        outcomes = read(cut)
    except InvalidInput:
        assert len(cut) < len(whole) / 2
    else:
        assert outcomes[:-1] == read(whole)[: len(outcomes) - 1]
        assert numbers(outcomes)[-1] is None


SAMPLES = [
    "onix/jonix/Onix3.1-single-short.xml",
    "onix/australian-trade/two_products.xml",
    "onix/australian-trade/utf_16.xml",
    "authorities/viaf/amy-levin-search.xml.gz",
    "authorities/marc21/gnd-oai-139205527.xml",
    "marc21/lc-multiscript-30.ndjson",
]
DEBRIS = st.binary(max_size=4) | st.sampled_from(
    b'< > </ & &#0; &#xD800; " <!-- <![CDATA[ <? <!DOCTYPE { } [ ] \\ \0 \xff xmlns:a=""'.split()
)


@settings(max_examples=300)
@given(st.sampled_from(SAMPLES), st.booleans(), st.data())
def test_damage_gives_a_report_or_a_refusal(name, unpack, data):
    content = corpus_path(name).read_bytes()
    content = (gzip.decompress(content) if unpack and name.endswith(".gz") else content)[:20_000]
    for _ in range(data.draw(st.integers(1, 5))):
        place = data.draw(st.integers(0, len(content)))
        content = (
            content[:place] + data.draw(DEBRIS) + content[place + data.draw(st.integers(0, 9)) :]
        )
    try:
        outcomes = read(content)
    except InvalidInput as error:
        outcomes = str(error)
    if isinstance(outcomes, str):
        assert outcomes.startswith("sample: ")
    else:
        assert [each.position for each in outcomes] == list(range(1, len(outcomes) + 1))
        assert all(reasons(outcomes))
