"""Markers in every private field, put there by use and by declaration, come out nowhere."""

import gzip
import logging
import re

import pytest

from rightsgraph.ontology import entities
from rightsgraph.ontology.staff_roles import StaffRole
from support import loopback
from support.access import about, routes_of
from support.accounts import account, key_headers, signed_in_as
from support.everything import ADDRESS, aggregate, use_everything
from support.jobs import all_nodes
from support.mail import mail_server, reconfigure
from support.markers import MARK, plant_everywhere
from support.server import serving

SIGNING_IN = (entities.Account, entities.ApiKey, entities.SignIn)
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
        numbers = aggregate(registry, client)
        assert any(ADDRESS in message.recipients for message in smtp.messages)

        nodes = all_nodes(registry).values()
        reached = {type(node).__name__ for node in nodes if MARK in repr(node)}
        assert reached >= set(
            "Account ApiKey AttachmentPiece Claim ClaimDetails CompletedSearch Declaration OptOut "
            "Particulars RightsRequest Search StatusUpdate Submission WatchList Webhook "
            "DigitalObject Annotation ReadingList OriginLogin Item Revision MappingVersion".split()
        )
        things = [node.id for node in nodes if node.public and "#" not in node.id]
        paths = [f"/{thing}.{form}" for thing in things for form in ("html", "nt")]
        reading = [path for method, path in routes_of(registry) if method == "GET"]
        paths += [about(path, 1000) for path in reading]
        provided = [path for path in reading if re.search("/(data-sets|items)/", path)]
        paths += [about(path, number) for path in provided for number in numbers]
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
