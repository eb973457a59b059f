"""Markers in every private field, put there by use and by declaration, come out nowhere."""

import gzip
import logging
import re
from base64 import b64encode

import pytest

from rightsgraph.ontology import entities
from rightsgraph.ontology.staff_roles import StaffRole
from support import loopback
from support.access import about, routes_of
from support.accounts import account, key_headers, signed_in_as
from support.books import load_records
from support.claims import ARTIST, AUTHOR, TITLE, clockmaker
from support.evidence import load_list, row
from support.jobs import all_nodes, work_off
from support.licences import NEXT_YEAR
from support.mail import mail_server, reconfigure
from support.markers import MARK, plant_everywhere
from support.server import serving
from support.signing_up import mailed_code

STAFF = "librarian rights-organisation register-manager search-agency clearing-centre".split()
UNNAMED = ("librarian", "rights-organisation", "search-agency")
"""Their organisations are private too. A manager's, a centre's and a notifier's are published."""
SIGNING_IN = (entities.Account, entities.ApiKey, entities.SignIn)
ADDRESS = f"{MARK}@heirs.example"
REASON = {"reason": f"{MARK} reason"}
SEEN = "of Vell"
"""The part of the title that no search highlights."""
OAI = "/oai?verb=ListRecords&metadataPrefix="
SRU = "/sru?operation=searchRetrieve&version=1.2&query="
SEARCHES = [
    *(f"{root}/{what}?q=" for root in ("", "/api/v1") for what in ("search", "orphans")),
    *(f"/api/v1/{what}?q=" for what in ("licences", "out-of-commerce")),
    *("/search.atom?q=", "/orphans.atom?q=", "/reconcile/suggest/entity?prefix=", SRU),
]
WITH_THE_WORK = [
    "/sparql?query=SELECT * { ?s ?p ?o }",
    "/dumps/rightsgraph.nt.gz",
    "/api/v1/orphans/changes",
    "/work/1000/past?step=0",
    *(OAI + form for form in ("oai_dc", "marcxml", "edm")),
    *(search + "clockmaker" for search in SEARCHES),
]
"""Each of these must show the work, which proves that it was really read."""


def use_everything(registry, client):
    """A search, a declaration, licences, notices, an opt-out, a scan and claims, through REST."""
    load_records(registry, clockmaker(), source="library")
    listed = row(AUTHOR, "not located", rightsholder=f"{MARK} heir", email=ADDRESS, id=MARK)
    load_list(registry, listed, source=f"{MARK} list")
    keys = {}
    for role in [*STAFF, "notifier"]:
        body = f"{MARK} {role}" if role in UNNAMED else "Invented Office"
        name, granted = f"{MARK}-{role}", role.replace("notifier", "librarian")
        places = ["GB"] * (role in STAFF[2:])
        address = f"{name}@staff.example"
        account(registry, name, granted, organisation=body, jurisdictions=places, email=address)
        keys[role] = key_headers(registry, name, MARK)

    def send(who, path, body=None, method="POST"):
        reply = client.request(method, f"/api/v1/{path}", json=body, headers=keys.get(who))
        assert reply.is_success, reply.text
        return reply.json()

    person = {"full_name": f"{MARK} Tarn", "firm": f"{MARK} & Co", "email": ADDRESS}
    made = send("", "sign-up", person | {"capacity": "agent", "password": f"{MARK} is my secret"})
    keys["agent"] = {"Authorization": f"Bearer {made['key']['key']}"}
    send("agent", "confirm-address", {"code": mailed_code(registry, ADDRESS)})
    send("agent", "watch-list", {"names": [f"{MARK}, Client", AUTHOR]}, "PUT")
    send("agent", "webhooks", {"url": str(client.base_url.join(MARK))})

    book = {"title": TITLE, "year": 1950, "country": "GB", "contributors": [{"name": AUTHOR}]}
    terms = {"licensee": f"{MARK} press", "purpose": f"{MARK} purpose"}
    send("librarian", "submissions", {"book": book, "terms": terms})
    send("librarian", "submissions/1000/confirm")
    work_off(registry)
    (search,) = send("librarian", "searches", method="GET")["items"]
    searching = f"searches/{search['number']}"
    source = {"kind": "Associations", "name": f"{MARK} guild", "note": f"{MARK} note"}
    send("librarian", f"{searching}/consultations", source)
    send("librarian", f"{searching}/match", {"manifestation": "manifestation/1000"})
    work_off(registry)
    holder = {"contributor": "", "outcome": "NotLocated", "holder": MARK, "contact": MARK}
    answer = {"verdict": "Advice", "note": f"{MARK} advice", "holders": [holder]}
    send("rights-organisation", "desk/requests/1000/answer", answer)
    work_off(registry)
    consulted = dict.fromkeys(entities.holders.AnnexKind, f"{MARK} source")
    finding = REASON | {"outcome": "NotFound", "consulted": consulted}
    send("search-agency", "register/works/1000/declarations", finding)

    terms = {"work": 1000, "uses": ["print"], "territory": "GB", "ends": str(NEXT_YEAR)}
    for licensee in ("first", "second"):
        particulars = {"licensee": f"{MARK} {licensee}", "contact": MARK, "note": MARK}
        send("clearing-centre", "licences", terms | particulars)
    send("clearing-centre", "licences/1000/end", REASON)
    send("notifier", "out-of-commerce", {"work": 1000, "territory": "EU", "checks": MARK})
    send("agent", "opt-outs", {"work": 1000, "holder": MARK, "connection": MARK})
    send("agent", "opt-outs/1000/lift", REASON)

    keeping = ("depositor", "ipr-manager")
    account(registry, f"{MARK}-keeper", *keeping, organisation="Invented Office")
    keys["keeper"] = key_headers(registry, f"{MARK}-keeper", MARK)
    reading = {"location": "other", "kind": "Document", "right": "Play", "user": "PublicUser"}
    send("keeper", "ipr/models", {"id": "Reading", "permissions": [reading]})
    send("keeper", "groups/members", {"account": f"{MARK}-librarian"})
    scan = {"name": f"{MARK}.txt", "work": 1000, "model": "Reading", "collection": "Scans"}
    path = "/api/v1/repository/objects"
    client.post(path, params=scan, content=MARK, headers=keys["keeper"]).raise_for_status()

    for access in ("private", "public"):
        note = {"target": "work/1000", "bodyValue": MARK, "creator": {"nickname": MARK}}
        send("agent", "annotations/work/1000/", note | {"schema:conditionsOfAccess": access})
    send("agent", "reading-lists", {"name": MARK})
    send("agent", "reading-lists/1000/items", {"item": "work/1000", "note": MARK})

    will = {"name": f"{MARK}.txt", "content": b64encode(MARK.encode()).decode()}
    said = {"relation": "Heir", "evidence": MARK, "contact": MARK, "attachments": [will]}
    for number, share in enumerate([AUTHOR, ARTIST, ARTIST, ARTIST]):
        whose = {"work": 1000, "share": share, "rightsholder": f"{MARK} {number}"}
        send("agent", "claims", said | whose)
    for path in ("claims/1000/accept", "claims/1001/refuse", "claims/1002/accept"):
        send("register-manager", f"register/{path}", REASON)
    send("register-manager", "register/acceptances/1002/reverse", REASON)
    work_off(registry)


def everything_said(registry, client, paths):
    """What a visitor and a member of other organisations, abroad, can read, by path."""

    def read(reader, path, **options):
        reply = reader.get(path, follow_redirects=True, **options)
        assert reply.status_code < 500, path
        packed = reply.content.startswith(b"\x1f\x8b")
        body = gzip.decompress(reply.content) if packed else reply.content
        return f"{reply.url} {reply.headers} {body.decode(errors='replace')}"

    said = {path: read(client, path) for path in [*paths, *WITH_THE_WORK]}
    assert [path for path in WITH_THE_WORK if SEEN not in said[path]] == []
    assert [path for path in SEARCHES if SEEN in read(client, path + MARK)] == []
    key = key_headers(registry, "stranger", f"key {registry.graph.store.head()}")
    with signed_in_as(str(client.base_url), "stranger") as browser:
        for path in paths:
            by_key = path.startswith("/api/")
            text = read(client, path, headers=key) if by_key else read(browser, path)
            said[f"{path} signed in"] = text
    return said | {"the change log": repr(registry.graph.store.changes(0, 10_000))}


def leaks(said):
    found = {place: set(re.findall(rf"{MARK}\w*", text.lower())) for place, text in said.items()}
    return {place: markers for place, markers in found.items() if markers}


@pytest.fixture
def smtp():
    with mail_server() as server:
        yield server


def test_no_marker_is_published_found_or_logged(registry, smtp, caplog, capfd):
    caplog.set_level(logging.INFO)
    with serving(registry) as site, loopback.Client(base_url=site) as client:
        desk = {"organisation": f"{MARK} rights-organisation", "countries": ["GB"]}
        reconfigure(registry, desks=[desk], webhook_urls=[site], **smtp.settings)
        others = set(StaffRole) - {StaffRole.ADMINISTRATOR, StaffRole.CURATOR}
        account(registry, "stranger", *others, organisation="Elsewhere", jurisdictions=["EU"])
        use_everything(registry, client)
        assert any(ADDRESS in message.recipients for message in smtp.messages)

        nodes = all_nodes(registry).values()
        reached = {type(node).__name__ for node in nodes if MARK in repr(node)}
        assert reached >= set(
            "Account ApiKey AttachmentPiece Claim ClaimDetails CompletedSearch Declaration OptOut "
            "Particulars RightsRequest Search StatusUpdate Submission WatchList Webhook "
            "DigitalObject Annotation ReadingList".split()
        )
        things = [node.id for node in nodes if node.public and "#" not in node.id]
        paths = [f"/{thing}.{form}" for thing in things for form in ("html", "nt")]
        reading = [path for method, path in routes_of(registry) if method == "GET"]
        paths += [about(path, 1000) for path in reading]
        paths += [f"/api/v1/annotations/work/1000/{key}" for key in ("", 1000, 1001)]
        paths += ["/work/1000/history.nt", "/work/1000.jsonld", "/work/1000.rdf"]
        assert leaks(everything_said(registry, client, paths)) == {}

        plant_everywhere(registry, keeping=SIGNING_IN)
        assert leaks(everything_said(registry, client, paths)) == {}
    # The test's own client logs its searches for the marker, and its mail server each address.
    own = [r for r in caplog.records if r.name != "mail.log" and f"={MARK}" not in r.getMessage()]
    assert (
        leaks({"logs": str([r.getMessage() for r in own]), "output": str(capfd.readouterr())}) == {}
    )
