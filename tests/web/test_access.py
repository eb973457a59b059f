"""Every role against every route of the application. The table is in support/access.py."""

import re
from contextlib import ExitStack
from types import SimpleNamespace

import pytest

from rightsgraph.ontology.staff_roles import TERRITORIAL_ROLES, StaffRole
from rightsgraph.workflow.accounts.administration import Amendment, amend_account
from rightsgraph.workflow.actors import OPERATOR
from rightsgraph.workflow.claims.terms import Attachment
from support import claims
from support.access import (
    ANY_ACCOUNT,
    ANYONE,
    NO_ACCOUNT,
    ROLE_TABLE,
    about,
    audience_of,
    filled,
    routes_of,
    rows_for,
)
from support.accounts import account, key_headers, signed_in_as
from support.licences import NEXT_YEAR
from support.server import serving
from support.signing_in import browsing, form_token

ONLY_READ_BY_POST = {"/sparql", "/query", "/oai", "/sru", "/reconcile", "/api/v1/copyright"}
FOR_VISITORS = {
    f"/api/v1/{each}"
    for each in ("sign-up", "confirm-address", "forgotten-password", "reset-password")
}
NO_ROLE, ABROAD = "no-role", "officer-abroad"
ABSENT, PRESENT = 7777, 1000
NEEDED = {"id1": ABSENT, "id2": ABSENT}
REASON = {"reason": "An invented reason."}
TERMS = {"licensee": "Invented", "uses": ["print"], "territory": "GB", "ends": str(NEXT_YEAR)}
WELL_FORMED = {
    "/api/v1/register/claims/N/accept": REASON,
    "/api/v1/register/claims/N/refuse": REASON,
    "/api/v1/register/acceptances/N/reverse": REASON,
    "/api/v1/register/works/N/declarations": REASON | {"outcome": "Located"},
    "/api/v1/register/works/N/declarations/N/retract": REASON,
    "/api/v1/licences": TERMS | {"work": PRESENT},
    "/api/v1/licences/N/end": REASON,
    "/register/claims/N": REASON | {"decision": "accept"},
    "/register/works/N/declare": REASON | {"outcome": "Located"},
    "/register/works/N/correct": {"mistake": f"declaration-{PRESENT}", "why": "Invented."},
    "/licences/new": TERMS,
    "/licences/N/end": REASON,
}
"""What each of the officers' posts takes, so that only the jurisdiction stands in its way."""


@pytest.fixture(scope="module")
def world(module_registry):
    """A British orphan with a claim and a licence, and officers for Britain and for the EU."""
    registry = module_registry
    with ExitStack() as stack:
        site = stack.enter_context(serving(registry))
        for role in StaffRole:
            account(registry, role, role, jurisdictions=["GB"] * (role in TERRITORIAL_ROLES))
        account(registry, ABROAD, *TERRITORIAL_ROLES, jurisdictions=["EU"])
        account(registry, NO_ROLE)
        amend_account(registry, OPERATOR, NO_ROLE, Amendment(roles=[]))
        claims.orphan(registry)
        claims.claim(registry, attachments=(Attachment("will.txt", b"Invented"),))
        claims.licensed(registry, account(registry, "clearing-centre"))
        names = [*StaffRole, ABROAD, NO_ROLE]
        browsers = {name: stack.enter_context(signed_in_as(site, name)) for name in names}
        yield SimpleNamespace(
            store=registry.graph.store,
            routes=routes_of(registry),
            visitor=stack.enter_context(browsing(site)),
            browsers=browsers,
            forms={name: form_token(browser) for name, browser in browsers.items()},
            keys={name: key_headers(registry, name) for name in names},
        )


def refuses(reply):
    asks_to_sign_in = reply.headers.get("location", "").startswith("/sign-in")
    return reply.status_code in (401, 403) or asks_to_sign_in


def send(world, name, method, path, fields, query=None):
    """As well as the account can: with its key, or its session and that session's form token."""
    if path.startswith(("/api/", "/metrics")):
        headers = world.keys[name]
        return world.visitor.request(method, path, params=query, headers=headers, json=fields)
    return world.browsers[name].request(method, path, params=query, data=world.forms[name] | fields)


def ask(world, name, method, path):
    """About a thing that is not there, so that nothing changes."""
    fields = {"label": "a"} if path.endswith("/keys") else {}
    if path.endswith("/accounts"):
        fields = {"name": "", "roles": []}
    query = NEEDED if path.endswith("/compare") else None
    return send(world, name, method, filled(path, ABSENT), fields, query)


def routes_for(world, audience):
    return [route for route in world.routes if audience_of(*route) == audience]


def test_each_route_has_one_row_in_the_table_and_each_row_a_route(world):
    rows = {route: rows_for(*route) for route in world.routes}
    assert {route: found for route, found in rows.items() if len(found) != 1} == {}
    assert {row for (row,) in rows.values()} == set(ROLE_TABLE)


def test_a_visitor_reads_the_public_routes_and_no_others(world):
    reading = [path for method, path in world.routes if method == "GET"]
    replies = {path: world.visitor.get(filled(path, ABSENT), params=NEEDED) for path in reading}
    admitted = {path for path, reply in replies.items() if not refuses(reply)}
    assert admitted == {path for method, path in routes_for(world, ANYONE) if method == "GET"}


def test_every_route_that_writes_refuses_a_visitor_and_a_cookie_without_its_token(world):
    writing = [(m, path) for m, path in world.routes if m != "GET"]
    assert {("POST", "/admin"), ("POST", "/sign-in"), ("POST", "/api/v1/loads")} < set(writing)
    head, administrator = world.store.head(), world.browsers["administrator"]
    askers = [(world.visitor, {}), (administrator, {}), (administrator, world.forms["curator"])]
    admitted = {
        path
        for method, path in writing
        for client, form in askers
        if not refuses(client.request(method, filled(path, ABSENT), data=form))
    }
    assert admitted == ONLY_READ_BY_POST | FOR_VISITORS
    assert world.store.head() == head


def test_any_account_reads_its_own_pages_and_none_passes_for_a_command_or_provider(world):
    for name in world.browsers:
        for method, path in routes_for(world, ANY_ACCOUNT):
            assert method != "GET" or ask(world, name, method, path).is_success, (name, path)
    for method, path in routes_for(world, NO_ACCOUNT):
        assert refuses(ask(world, "administrator", method, path)), path


@pytest.mark.parametrize("row", [row for row, who in ROLE_TABLE.items() if isinstance(who, set)])
def test_each_role_reaches_its_own_routes_and_no_others(world, row):
    for method, path in (route for route in world.routes if row in rows_for(*route)):
        statuses = {n: ask(world, n, method, path).status_code for n in [*StaffRole, NO_ROLE]}
        admitted = {role for role, status in statuses.items() if status != 403}
        assert admitted == ROLE_TABLE[row] | {"administrator"}, (method, path, statuses)
        assert 500 not in statuses.values(), (method, path)


def test_an_officer_is_refused_everything_about_another_jurisdictions_work(world):
    head = world.store.head()
    territorial = [
        (method, path)
        for method, path in world.routes
        if isinstance(who := audience_of(method, path), set)
        and who
        and who <= set(TERRITORIAL_ROLES)
    ]
    assert len(territorial) > len(WELL_FORMED)
    for method, path in territorial:
        fields = WELL_FORMED[filled(path, "N")] if method == "POST" else {}
        query = {"work": PRESENT, "territory": "GB"} if path.endswith("/new") else None
        target = about(path, PRESENT)
        reply = send(world, ABROAD, method, target, fields, query)
        if target != path or query or fields:
            assert reply.status_code == 403, (method, path)
            assert "jurisdiction" in reply.text, (method, path)
        else:
            assert reply.is_success, path
            # A centre's colleagues share its list of licences, whatever their jurisdictions.
            assert claims.TITLE not in reply.text or path.endswith("/issued"), path
    assert world.store.head() == head


def test_looking_at_pages_writes_nothing(world):
    head = world.store.head()
    for method, path in world.routes:
        if method == "GET":
            ask(world, "administrator", method, path)
    assert world.store.head() == head


@pytest.mark.parametrize("name", [*StaffRole, NO_ROLE])
def test_the_navigation_offers_a_role_exactly_the_pages_that_it_may_use(world, name):
    def offered(to):
        bar = re.search(r'aria-label="Your work".*?</nav>', world.browsers[to].get("/").text, re.S)
        return set(re.findall(r'href="(.*?)"', bar[0]))

    replies = {path: world.browsers[name].get(path) for path in offered("administrator")}
    assert offered(name) == {path for path, reply in replies.items() if reply.is_success}
    for reply in replies.values():
        assert reply.is_success or "<h1>You are not allowed to do that</h1>" in reply.text
