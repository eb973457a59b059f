"""Beyond roles: every route that names someone's thing, asked about one that is really there."""

import re
from contextlib import ExitStack
from types import SimpleNamespace

import pytest
from lxml import html

from rightsgraph.graph.session import transact
from rightsgraph.ontology.entities import ENTITIES, Derivative, Lease, LooseFile
from rightsgraph.ontology.staff_roles import StaffRole
from rightsgraph.workflow.actors import OPERATOR
from rightsgraph.workflow.backups import back_up, restore
from rightsgraph.workflow.settings import read_settings
from support import annotations, loopback
from support.access import ANYONE, about, audience_of, filled, routes_of
from support.accounts import account, key_headers, signed_in_as
from support.editing import dublin_core, load_items
from support.everything import PASSWORD, REASON, aggregate, use_everything
from support.jobs import all_nodes
from support.mail import mail_server, reconfigure
from support.markers import MARK, least
from support.registries import open_registry
from support.server import serving
from support.signing_in import form_token

HOSTILE = "<zzhostile a=\"'>"
OWNED = re.compile(
    r"(/api/v1)?/(accounts|claims|submissions|searches|desk(/requests)?|licences|out-of-commerce"
    r"|opt-outs|repository/objects|ipr/\w+|object|data-sets|items|reading-lists"
    r"|annotations(/work/1000)?)/\{(number|key)[^/]*\}(/.+)?"
)
JSON = {
    "end|withdraw|lift": REASON,
    "answer": {"verdict": "Advice", "note": "Invented"},
    "endorse": {"outcome": "NotFound"},
    "requests/N/declarations": {"contributor": "", "outcome": "NotLocated"},
    "match": {"manifestation": "manifestation/1000"},
    "consultations": {"kind": "Associations", "name": "Invented"},
    "ipr/models/N": {"id": "Taken", "permissions": []},
    "ipr/(objects|collections)/N": {"model": ""},
    "keys": {"label": "Taken"},
    "mapping": {"text": ""},
    "moves": {"action": "advance"},
    "metadata|metadata/preview": {"fields": {"titles": ["Taken"]}},
    "reading-lists/N": {"name": "Taken"},
    "reading-lists/N/items": {"item": "work/1000"},
    "annotations/work/1000/N": {"target": "work/1000", "bodyValue": "Taken"},
}
"""By the end of the path, what a route takes, so that only ownership stands in its way."""
FORM = REASON | {"action": "advance", "text": "Taken", "name": "Taken", "item": "work/1000"}
FORM |= {"reason-1000": "Invented", "position": "1", "manifestation": "manifestation/1000"}
CHECK = "?kind=Document&right=Play&user=PublicUser&location=other"
NOT_PLANTED = {Derivative, LooseFile, Lease}
"""Two need a real file, and a worker's lease is left out of backups."""


@pytest.fixture(scope="module")
def world(tmp_path_factory):
    with ExitStack() as stack:
        registry = stack.enter_context(open_registry(tmp_path_factory.mktemp("owned") / "data"))
        site = stack.enter_context(serving(registry))
        client = stack.enter_context(loopback.Client(base_url=site))
        desk = {"organisation": f"{MARK} rights-organisation", "countries": ["GB"]}
        smtp = stack.enter_context(mail_server())
        reconfigure(registry, desks=[desk], webhook_urls=[site], **smtp.settings)
        use_everything(registry, client)
        data_set, item = aggregate(registry, client)
        # Managers of the register rightly act on others' claims and opt-outs.
        roles = set(StaffRole) - {StaffRole.ADMINISTRATOR, StaffRole.REGISTER_MANAGER}
        account(registry, "stranger", *roles, organisation="Elsewhere", jurisdictions=["GB", "EU"])
        account(registry, "reader", "claimer", organisation="Invented Office")
        account(registry, "administrator", "administrator")
        names = ("stranger", "reader", "administrator")
        browsers = {name: stack.enter_context(signed_in_as(site, name)) for name in names}
        (search,) = (i for i in all_nodes(registry) if i.endswith("#search"))
        yield SimpleNamespace(
            registry=registry,
            client=client,
            routes=[
                (method, path.replace("{kind}/{number}", "work/1000").replace("{kind}", "work"))
                for method, path in routes_of(registry)
            ],
            numbers={"data-sets": data_set, "items": item, "searches": re.sub(r"\D", "", search)},
            browsers=browsers,
            forms={name: form_token(browser) | FORM for name, browser in browsers.items()},
            keys={name: key_headers(registry, name) for name in names},
        )


def send(world, name, method, path):
    number = world.numbers.get(path.removeprefix("/api/v1").split("/")[1], 1000)
    named = re.sub(r"\{(run|position|part)\b.*?\}", "1", path.replace("{revision}", "1000"))
    target = about(named.replace("{form}", "csv"), number) + CHECK * path.endswith("/check")
    if not path.startswith("/api/"):
        form = None if method == "GET" else world.forms[name]
        return world.browsers[name].request(method, target, data=form)
    fitting = (body for end, body in JSON.items() if re.search(f"/({end})$", filled(path, "N")))
    content = {"json": None if method == "GET" else next(fitting, {})}
    if path.endswith(("/uploads", "/mapping/preview")):
        content = {"files": {"file": ("taken.xml", dublin_core("taken"))}}
    return world.client.request(method, target, headers=world.keys[name], **content)


@pytest.mark.parametrize("name", ["stranger", "reader"])
def test_nobody_reads_or_changes_what_is_anothers(world, name):
    """The stranger has the roles but not the organisation, and the reader the reverse."""
    owned = [r for r in world.routes if OWNED.fullmatch(r[1]) and audience_of(*r) != ANYONE]
    owned = [route for route in owned if route != ("GET", "/api/v1/annotations/work/1000/{key}")]
    assert len(owned) > 120
    head = world.registry.graph.store.head()
    replies = {route: send(world, name, *route) for route in owned}
    assert {k: r.status_code for k, r in replies.items() if r.status_code not in (403, 404)} == {}
    assert [route for route, reply in replies.items() if MARK in reply.text] == []
    assert world.registry.graph.store.head() == head


def test_reading_writes_nothing_shows_no_login_and_runs_no_markup(world):
    registry, terms = world.registry, "title creator subject description publisher rights source"
    hostile = dict.fromkeys(terms.split(), HOSTILE.replace("<", "&lt;") + HOSTILE + " $x$")
    given = dublin_core("javascript:alert(1)", type="Article", **hostile)
    load_items(registry, given, source=HOSTILE)
    annotations.publish(registry, annotations.reader(registry), "work/1000", HOSTILE)
    registry.graph.catch_up()
    paths = [path for method, path in world.routes if method == "GET"]
    paths += [f"/{n.id}.html" for n in all_nodes(registry).values() if n.public and "#" not in n.id]
    paths += [f"/{page}?q={HOSTILE}" for page in ("search", "full-text", "subjects", "orphans")]
    wrote, escaped = set(), set()
    for path in paths:
        head = registry.graph.store.head()
        reply = send(world, "administrator", "GET", path)
        wrote |= {path} if registry.graph.store.head() != head else set()
        assert reply.status_code < 500, path
        assert PASSWORD not in f"{reply.headers} {reply.text}", path
        policy = reply.headers["content-security-policy"]
        assert policy.startswith("default-src 'none'"), path
        if reply.headers.get("content-type", "").startswith("text/html"):
            assert not re.search(r"unsafe|\*", policy), path
            page = html.fromstring(reply.text)
            assert not page.xpath("//zzhostile | //@*[starts-with(., 'javascript:')]"), path
            escaped |= {path} if HOSTILE in page.text_content() else set()
    assert escaped > {"/work/1000.html", "/work/1001.html", "/items", f"/search?q={HOSTILE}"}
    # Looking at the review queue brings it up to date, in the same way whoever looks.
    assert wrote == {"/api/v1/review"}


def test_a_backup_keeps_every_kind_of_node(world, tmp_path):
    def copy_of(registry, name):
        back_up(registry, OPERATOR, tmp_path / "backup")
        restore(read_settings(tmp_path / name), OPERATOR, tmp_path / "backup")
        return open_registry(tmp_path / name)

    used = all_nodes(world.registry)
    lacking = set(ENTITIES) - set(map(type, used.values())) - NOT_PLANTED
    with copy_of(world.registry, "first") as first:
        assert all_nodes(first) == used
        made = [least(kind, id=f"{kind.prefix or 'part'}/{n}") for n, kind in enumerate(lacking)]
        transact(first.graph.store, lambda session: list(map(session.overwrite, made)))
        with copy_of(first, "second") as second:
            assert all_nodes(second) == used | {node.id: node for node in made}
