"""A registry in which every part has been used, with a marker in all that is private."""

from base64 import b64encode

from rightsgraph.ontology import entities
from support.accounts import account, key_headers
from support.books import load_records
from support.claims import ARTIST, AUTHOR, TITLE, clockmaker
from support.editing import dublin_core
from support.evidence import load_list, row
from support.jobs import work_off
from support.licences import NEXT_YEAR
from support.mappings import TOML
from support.markers import MARK
from support.signing_up import mailed_code

STAFF = "librarian rights-organisation register-manager search-agency clearing-centre".split()
UNNAMED = ("librarian", "rights-organisation", "search-agency")
"""Their organisations are private too. A manager's, a centre's and a notifier's are published."""
ADDRESS = f"{MARK}@heirs.example"
PASSWORD = f"{MARK}opensesame"
REASON = {"reason": f"{MARK} reason"}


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


def aggregate(registry, client):
    """A data set with a login, a run, an edited and locked item that waits, and a mapping."""
    roles = ("data-provider", "enricher", "validator")
    account(registry, f"{MARK}-provider", *roles, organisation="Invented Office")
    key = key_headers(registry, f"{MARK}-provider", MARK)

    def send(method, path, **content):
        reply = client.request(method, f"/api/v1/{path}", headers=key, **content)
        assert reply.is_success, reply.text
        return reply.json()

    origin = {"address": f"{client.base_url.join('oai')}?key={PASSWORD}", "password": PASSWORD}
    number = send("POST", "data-sets", json=origin | {"name": "Papers", "user": MARK})["number"]
    file = (f"{MARK}.xml", dublin_core(MARK, title=MARK))
    send("POST", f"data-sets/{number}/uploads", files={"file": file})
    work_off(registry)
    (item,) = send("GET", f"items?data_set={number}")["items"]["items"]
    edit = {"fields": {"titles": [f"{MARK} edited"]}, "note": MARK}
    send("PATCH", f"items/{item['number']}/metadata", json=edit)
    send("POST", f"items/{item['number']}/lock")
    send("PUT", f"data-sets/{number}/mapping", json={"text": f"# {MARK}\n{TOML}"})
    return number, item["number"]
