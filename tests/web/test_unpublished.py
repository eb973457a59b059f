"""An item is on no public surface before it is published, or after it is unpublished."""

import gzip
import re

from rightsgraph.ontology.staff_roles import StaffRole
from support import loopback
from support.access import about, routes_of
from support.accounts import account, key_headers, signed_in_as
from support.books import book, cleared, load_records
from support.curation import decide
from support.data_sets import data_set
from support.evidence import isbn
from support.jobs import all_nodes, work_off
from support.life_cycle import faults, move, move_many, number_of, publish
from support.markers import MARK
from support.orphans import orphaned
from support.server import serving

SET = "Harbour papers"
ISBN = isbn(77)
SECRETS = re.compile(rf"{MARK}\w*|{ISBN}")
OAI = "/oai?verb=ListRecords&metadataPrefix="
SEARCHES = [
    *(f"{root}/{what}?q=" for root in ("", "/api/v1") for what in ("search", "orphans")),
    *("/search.atom?q=", "/orphans.atom?q=", "/reconcile/suggest/entity?prefix="),
    "/sru?operation=searchRetrieve&version=1.2&query=",
]
SURFACES = [
    "/sparql?query=SELECT * { ?s ?p ?o }",
    "/dumps/rightsgraph.nt.gz",
    "/api/v1/orphans/changes",
    *(f"/api/v1/{what}" for what in ("works", "manifestations", "agents")),
    *(OAI + form for form in ("oai_dc", "marcxml")),
    *(search + "lighthouse" for search in SEARCHES),
    "/work/1001.html",
    "/work/1001/history",
    "/work/1001/past?step=0",
    "/record/1001.html",
]
"""Each must show the item while it is published, which proves that it was really read."""
OTHERS = [OAI + "edm", "/sitemap-1.xml.gz", "/changes?limit=1000", "/work/1000/past?step=1"]
COUNTED = ["/api/v1/statistics", "/source/1001.nt", "/changes?limit=1000", "/sitemap.xml"]


def lighthouse(title=f"The {MARK}title lighthouse"):
    more = (f"020 __ $a {ISBN}", f"650 _0 $a {MARK}subject")
    author = f"{MARK}author, Ivo, $d 1900-1990."
    return book(f"{MARK}1", title, *more, author=author, publisher=f"{MARK}press", year=1950)


def another_edition():
    """Of a work that the library has made public."""
    return book(f"{MARK}2", publisher=f"{MARK}reprints", year=1975, pages=300)


def read(reader, path, **options):
    reply = reader.get(path, follow_redirects=True, **options)
    assert reply.status_code < 500, path
    packed = reply.content.startswith(b"\x1f\x8b")
    return (gzip.decompress(reply.content) if packed else reply.content).decode(errors="replace")


def secrets_shown(registry, client, key):
    """By path: to a visitor, and to another organisation's staff."""
    registry.graph.catch_up()
    nodes = [node for node in all_nodes(registry).values() if node.rdf_class and "#" not in node.id]
    paths = [f"/{node.id}.{form}" for node in nodes for form in ("html", "nt")]
    reading = [path for method, path in routes_of(registry) if method == "GET"]
    routes = list(dict.fromkeys(about(path, n) for path in reading for n in (1000, 1001)))
    routes += [f"{root}/items?data_set=1001" for root in ("", "/api/v1")]
    said = {path: read(client, path) for path in [*paths, *routes, *SURFACES, *OTHERS]}
    with signed_in_as(str(client.base_url), "stranger") as browser:
        for path in routes:
            by_key = path.startswith("/api/")
            text = read(client, path, headers=key) if by_key else read(browser, path)
            said[f"{path} signed in"] = text
    found = {place: set(SECRETS.findall(text.lower())) for place, text in said.items()}
    return {place: secrets for place, secrets in found.items() if secrets}


def searched_for(registry, client, key):
    """What another library learns when it asks about the same book."""
    asked = {"title": "The lighthouse", "isbns": [ISBN], "year": 1950}
    made = client.post("/api/v1/submissions", json={"book": asked}, headers=key)
    client.post(
        f"{made.raise_for_status().headers['location']}/confirm", headers=key
    ).raise_for_status()
    work_off(registry)
    search = client.get("/api/v1/searches", headers=key).json()["items"][0]
    return client.get(f"/api/v1/searches/{search['number']}", headers=key).text


def test_an_item_is_seen_only_while_it_is_published(registry):
    load_records(registry, book("b1"), source="library")
    source = data_set(registry, SET)
    others = set(StaffRole) - {StaffRole.ADMINISTRATOR, StaffRole.CURATOR}
    account(registry, "stranger", *others, organisation="Elsewhere", jurisdictions=["EU"])
    key = key_headers(registry, "stranger")
    with serving(registry) as site, loopback.Client(base_url=site) as client:
        counted = [read(client, path) for path in COUNTED]
        load_records(registry, lighthouse(), another_edition(), source=SET)
        assert [read(client, path) for path in COUNTED] == counted
        assert secrets_shown(registry, client, key) == {}
        assert client.get("/record/1001").status_code == 404
        assert faults(registry) == []

        publish(registry, source)
        decide(registry, "correct", "work/1001", fact="title", value=f"{MARK}fix lighthouse")
        orphaned(registry, f"{MARK}1")
        search = f"/{cleared(registry, f'{MARK}1').transaction}.nt"
        assert MARK in read(client, search).lower()
        assert [path for path in SURFACES if MARK not in read(client, path).lower()] == []
        assert f"{MARK}reprints" in read(client, "/work/1000/past?step=1")
        assert client.get(f"/lookup/isbn/{ISBN}", follow_redirects=True).is_success
        assert faults(registry) == []

        load_records(registry, lighthouse("An unreviewed lighthouse"), source=SET)
        assert [path for path in SURFACES if "unreviewed" in read(client, path).lower()] == []
        load_records(registry, lighthouse(), source=SET)

        both = [number_of(registry, f"{MARK}{n}") for n in (1, 2)]
        assert move_many(registry, source, "unpublish", both, reason=f"{MARK}why").moved == 2
        assert secrets_shown(registry, client, key) == {}
        gone = ["/record/1001", "/manifestation/1001", "/work/1001", "/agent/1001"]
        assert [client.get(path).status_code for path in gone] == [410] * 4
        assert not client.get(f"/lookup/isbn/{ISBN}", follow_redirects=True).is_success
        assert read(client, OAI + "oai_dc").count('status="deleted"') == 2
        assert "1950" not in read(client, "/api/v1/statistics")
        assert faults(registry) == []

        for number in (1, 2):
            move(registry, f"{MARK}{number}", "publish")
        assert [client.get(path).status_code for path in gone] == [303] * 4
        assert MARK in read(client, search).lower()
        assert 'status="deleted"' not in read(client, OAI + "oai_dc")
        assert f"{MARK}title" in read(client, "/work/1001/past?step=0")
        assert f"{MARK}fix" in read(client, "/api/v1/orphans/1001")
        assert faults(registry) == []


def test_other_libraries_searches_do_not_meet_an_unpublished_item(registry):
    source = data_set(registry, SET)
    load_records(registry, lighthouse("The lighthouse"), source=SET)
    account(registry, "stranger", organisation="Elsewhere")
    key = key_headers(registry, "stranger")
    with serving(registry) as site, loopback.Client(base_url=site) as client:
        assert MARK not in searched_for(registry, client, key).lower()
        publish(registry, source)
        assert MARK in searched_for(registry, client, key).lower()
        move(registry, f"{MARK}1", "unpublish", reason="It was published by mistake.")
        assert MARK not in searched_for(registry, client, key).lower()
