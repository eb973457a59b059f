import gzip
import json
from hashlib import sha256

import pytest
from rdflib import DCTERMS, RDF, VOID, Graph, Namespace, URIRef

from rightsgraph.graph.dumps import DumpWriter
from rightsgraph.ontology.errors import InvalidInput
from rightsgraph.workflow.open_data import releases, shelf
from support import loopback
from support.accounts import account, key_headers
from support.books import book, load_records, saved
from support.command import run
from support.linked_data import BASE, DUMP_PATH, Harvester, dump_of, unzipped
from support.published import SECRET, published_registry, put, work
from support.queries import eventually
from support.registries import open_registry
from support.server import OPERATOR_TOKEN, serving
from support.signing_in import form_token, signed_in

DCAT = Namespace("http://www.w3.org/ns/dcat#")
OPEN, STRICT = "https://example.org/invented-open", "https://example.org/invented-strict"


def test_the_dump_is_what_sparql_sees_and_none_holds_anything_private(published_server, visitor):
    everything = visitor.get("/sparql", params={"query": "CONSTRUCT WHERE { ?s ?p ?o }"}).text
    dump = dump_of(published_server)
    assert set(dump) == set(Graph().parse(data=everything))
    assert len(dump) > 50
    index = visitor.get("/dumps")
    texts = [
        gzip.decompress(visitor.get(f["path"]).content).decode() for f in index.json()["dumps"]
    ]
    texts += [index.text, visitor.get("/.well-known/void").text, visitor.get("/dumps.html").text]
    for trace in (SECRET, "urn:rg:", "/1001", "source-1001"):
        assert trace not in "".join(texts)
    assert visitor.get("/dumps/source-1001.nt.gz").text == visitor.get("/dumps/x.nt.gz").text


def test_each_file_is_as_the_list_says(visitor):
    index, graphs = visitor.get("/dumps").json(), {}
    checksums = visitor.get(index["checksums"]).text.splitlines()
    for file in index["dumps"]:
        reply = visitor.get(file["release_path"])
        digest = sha256(reply.content).hexdigest()
        assert (len(reply.content), digest) == (file["size"], file["sha256"])
        assert f"{digest}  {file['path'].rpartition('/')[2]}" in checksums
        graph = set(unzipped(reply, file["media_type"]))
        assert len(graph) == file["triples"]
        assert graphs.setdefault(file["dataset"], graph) == graph
    assert list(graphs) == ["rightsgraph", "orphans", "source-1000"]
    assert graphs["orphans"] | graphs["source-1000"] < graphs["rightsgraph"]


def test_the_registers_dump_has_its_works_and_no_others(tmp_path):
    with published_registry(tmp_path) as registry, serving(registry) as site:
        put(registry, work(2000, "No orphan"))
        orphans, whole = unzipped(loopback.get(f"{site}/dumps/orphans.nt.gz")), dump_of(site)
    subjects = {each.removeprefix(f"{BASE}/") for each in orphans.subjects()}
    wanted = "orphan work manifestation agent claim licence out-of-commerce transaction".split()
    assert {f"{prefix}/1000" for prefix in wanted} < subjects
    assert {"work/1000#copyright-EU", "licence/1000#licensee"} < subjects
    assert "work/2000" not in subjects
    assert set(orphans) == {t for t in whole if t[0].removeprefix(f"{BASE}/") in subjects}


def test_a_download_can_be_resumed_after_a_newer_release(tmp_path):
    with (
        published_registry(tmp_path) as registry,
        serving(registry) as site,
        loopback.Client(base_url=site) as client,
    ):
        file = client.get("/dumps").json()["dumps"][0]
        start = client.get(DUMP_PATH, headers={"Range": "bytes=0-99"})
        held = {"If-None-Match": start.headers["etag"]}
        resuming = {"Range": "bytes=100-", "If-Range": start.headers["etag"]}
        assert (start.status_code, client.get(DUMP_PATH, headers=held).status_code) == (206, 304)
        assert int(client.head(DUMP_PATH).headers["content-length"]) == file["size"]
        assert client.get(DUMP_PATH, headers={"Range": "bytes=999999-"}).status_code == 416

        put(registry, work(2000, "Invented"))
        newer = unzipped(client.get(DUMP_PATH, headers=resuming))
        assert (URIRef(f"{BASE}/work/2000"), None, None) in newer
        rest = client.get(file["release_path"], headers=resuming)
        assert sha256(start.content + rest.content).hexdigest() == file["sha256"]

        put(registry, work(2001, "Invented"))
        client.head(DUMP_PATH)
        assert client.get(file["release_path"]).status_code == 410
        assert len(list(tmp_path.glob("dumps/*/"))) == shelf.KEPT


def test_a_commit_while_writing_is_in_no_file_and_comes_by_the_feed(tmp_path, monkeypatch):
    with published_registry(tmp_path) as registry, serving(registry) as site:

        def interrupted(writer: DumpWriter, *rest):
            monkeypatch.undo()
            put(registry, work(2000, "Late"))
            return releases.write_release(writer, *rest)

        monkeypatch.setattr(shelf, "write_release", interrupted)
        with loopback.Client(base_url=site) as client:
            harvester = Harvester(client)
            assert (URIRef(f"{BASE}/work/2000"), None, None) not in harvester.graph
            assert harvester.catch_up() == set(dump_of(site))


@pytest.mark.parametrize("hours", [0, 24])
def test_no_request_waits_for_a_large_registrys_dumps(tmp_path, monkeypatch, hours):
    monkeypatch.setattr(shelf, "SMALL", -1)
    with published_registry(tmp_path, dump_hours=hours) as registry, serving(registry) as site:
        first = loopback.get(f"{site}/dumps")
        assert (first.status_code, "retry-after" in first.headers) == (503, True)

        def release():
            return loopback.get(f"{site}/dumps").json().get("release")

        old = eventually(release)
        put(registry, work(2000, "Invented"))
        eventually(lambda: not registry.dumps._background.is_alive())
        assert release() == old
        if hours:
            assert not registry.dumps._background.is_alive()
            registry.dumps.renew()
        eventually(lambda: release() != old)


def test_a_dump_that_cannot_be_written_says_so_and_leaves_nothing(tmp_path, monkeypatch):
    def full(*_):
        raise OSError(28, "No space left on device")

    with published_registry(tmp_path) as registry, serving(registry) as site:
        monkeypatch.setattr(DumpWriter, "part", full)
        reply = loopback.get(site + DUMP_PATH)
        assert (reply.status_code, "No space" in reply.json()["detail"]) == (503, True)
        assert not list(tmp_path.glob("dumps/*/"))
        monkeypatch.undo()
        assert len(dump_of(site)) > 50


def test_licences_are_those_stated_and_no_others(tmp_path):
    with open_registry(tmp_path / "data") as registry, serving(registry) as site:
        load_records(registry, book("a"), source="A", licence=OPEN)
        load_records(registry, book("a"), book("a2", year=1930), source="A")
        load_records(registry, book("b", "Eel catching", author="Fenn, Jo."), source="B")
        with pytest.raises(InvalidInput, match="not the address of a licence"):
            load_records(registry, book("c"), licence="javascript:alert(1)")

        def stated():
            graph = Graph().parse(f"{site}/.well-known/void")
            found = graph.subject_objects(DCTERMS.license)
            return {s.split("#")[-1].removeprefix(BASE): str(o) for s, o in found if ".gz" not in s}

        assert stated() == {"/source/1000": OPEN, "source-1000": OPEN}
        titles = unzipped(loopback.get(f"{site}/dumps/source-1001.ttl.gz"), "ttl").objects(
            None, DCTERMS.title
        )
        assert set(map(str, titles)) == {"B", "Eel catching"}

        def state(licence, headers):
            url = f"{site}/api/v1/sources/1001/licence"
            return loopback.put(url, json={"licence": licence}, headers=headers).status_code

        operator = {"Authorization": f"Bearer {OPERATOR_TOKEN}"}
        account(registry, "curator", "curator")
        assert state(STRICT, {}) == 401
        assert state(STRICT, key_headers(registry, "curator")) == 403
        assert (state("CC BY", operator), state(STRICT, operator)) == (400, 200)
        assert stated()["source-1001"] == STRICT

        load_records(registry, book("b2"), source="B")
        assert stated() == {"/source/1000": OPEN, "/source/1001": STRICT}
        with signed_in(site, token=OPERATOR_TOKEN) as browser:
            form = {"licence": ""} | form_token(browser, "/source/1001.html")
            assert browser.post("/admin/sources/1001/licence", data=form).status_code == 303
        assert stated() == {"/source/1000": OPEN}


def test_the_description_agrees_with_the_files(tmp_path):
    with published_registry(tmp_path, data_licence=OPEN) as registry, serving(registry) as site:
        graph, dump = Graph().parse(f"{site}/.well-known/void"), dump_of(site)
        for suffix in ("jsonld", "nt", "rdf"):
            assert set(Graph().parse(f"{site}/.well-known/void.{suffix}")) == set(graph)
        size = len(loopback.get(site + DUMP_PATH).content)
    whole = graph.value(None, VOID.sparqlEndpoint, URIRef(f"{BASE}/sparql"))
    assert graph.value(whole, VOID.triples).value == len(dump)
    assert graph.value(whole, DCTERMS.license) == URIRef(OPEN)
    assert graph.value(URIRef(f"{BASE}/source/1000"), DCTERMS.license) is None
    assert size in [n.value for n in graph.objects(whole, DCAT.distribution / DCAT.byteSize)]
    partitions = list(graph.objects(whole, VOID.classPartition))
    assert len(partitions) > 10
    for partition in partitions:
        members = dump.subjects(RDF.type, graph.value(partition, VOID["class"]))
        assert graph.value(partition, VOID.entities).value == len(list(members))


def test_the_commands(tmp_path):
    data, out = tmp_path / "data", tmp_path / "out"
    run(data, "load", saved(tmp_path, book("a")), "--source", "A", "--licence", STRICT)
    run(data, "source-licence", "A", OPEN)
    index = json.loads(run(data, "dump", out, "--json").stdout)
    assert index["sources"] == [{"id": "source/1000", "name": "A", "licence": OPEN}]
    lines = (out / "SHA256SUMS").read_text().splitlines()
    assert len(lines) == 6
    for digest, name in map(str.split, lines):
        assert sha256((out / name).read_bytes()).hexdigest() == digest
    assert "cannot be written" in run(data, "dump", out / "SHA256SUMS", status=1).stderr
