"""Annotations over the W3C protocol, and as a reader and a curator meet them in a browser."""

import json

import pytest
from playwright.sync_api import expect

from rightsgraph.workflow.accounts.keys import issue_key
from support import curation, loopback
from support.accounts import PASSWORD, account, key_headers, sign_in_as
from support.annotations import publish, reader
from support.browser import accessibility_faults, sideways_scroll
from support.curation import thing
from support.delivery import deposited, model, ticks
from support.server import serving
from support.signing_in import form_token, signed_in

ACCESS = "schema:conditionsOfAccess"
MARKUP = "<script>alert(1)</script> & “so on”"


@pytest.fixture(scope="module")
def client(module_registry):
    curation.stock(module_registry)
    account(module_registry, "cora", "curator")
    with serving(module_registry) as site, loopback.Client(base_url=site) as opened:
        yield opened


@pytest.fixture(scope="module")
def mira(module_registry):
    return reader(module_registry)


@pytest.fixture(scope="module")
def key(module_registry, mira):
    return {"Authorization": f"Bearer {issue_key(module_registry, mira, mira.name, 'k').key}"}


def path_of(registry, iri):
    return iri.removeprefix(registry.graph.namespaces.base_url)


def post(client, key, item, **fields):
    sent = {"@context": "http://www.w3.org/ns/anno.jsonld", "type": "Annotation", "target": item}
    headers = key | {"Content-Type": 'application/ld+json; profile="x"'}
    return client.post(
        f"/api/v1/annotations/{item}/", content=json.dumps(sent | fields), headers=headers
    )


def test_an_annotation_is_created_moderated_replaced_and_deleted(module_registry, client, key):
    work = thing(module_registry, "work", "t1")
    uri, container = module_registry.graph.namespaces.thing(work), f"/api/v1/annotations/{work}/"
    body = {"type": "TextualBody", "value": "Clocks", "language": "en", "purpose": "tagging"}
    creator = {"name": "Mira Tarn", "email": "mailto:mira@readers.example"}
    made = post(client, key, work, target={"source": uri}, body=[body], creator=creator)
    assert made.status_code == 201
    document, path = made.json(), path_of(module_registry, made.headers["location"])
    assert (document["motivation"], document["target"]) == ("tagging", uri)
    assert (document[ACCESS], path.rpartition("/")[0]) == ("private", container[:-1])
    assert "mira" not in made.text.lower()
    assert client.get(path, headers=key).headers["cache-control"] == "no-store"

    as_read = key | {"If-Match": made.headers["etag"]}
    offered = client.put(path, json=document | {ACCESS: "public"}, headers=as_read)
    assert offered.json()["schema:creativeWorkStatus"] == "pending"
    assert client.put(path, json=document, headers=as_read).status_code == 412
    assert client.delete(path, headers=as_read).status_code == 412
    assert (client.get(path).status_code, client.get(container).json()["total"]) == (404, 0)

    curator, number = key_headers(module_registry, "cora"), path.rpartition("/")[2]
    accepting = f"/api/v1/moderation/{number}/accept"
    client.post(accepting, json={"revision": 2}, headers=curator).raise_for_status()
    public = client.get(path)
    assert public.headers["content-type"].startswith('application/ld+json; profile="http')
    assert 'ldp#Resource>; rel="type"' in public.headers["link"]
    assert client.head(path).headers["etag"] == public.headers["etag"]
    assert client.get(path, headers={"If-None-Match": public.headers["etag"]}).status_code == 304
    assert client.get(container).json()["first"]["items"][0]["body"]["value"] == "Clocks"
    assert client.delete(path, headers=curator).status_code == 404
    assert client.delete(path, headers=key).status_code == 204
    assert client.get(path, headers=key).status_code == 404


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"bodyValue": "x", "target": "work/1001"}, "target must be"),
        ({"bodyValue": "x", "target": "https://elsewhere.example/work/1000"}, "target must be"),
        ({"bodyValue": "x", "target": {"source": "work/1000", "selector": {"a": 1}}}, "selector"),
        ({"bodyValue": "x", "motivation": "bookmarking"}, "motivation"),
        ({"body": {"value": "<b>x</b>", "format": "text/html"}}, "format"),
        ({"body": [{"value": "a"}, {"value": "b"}]}, "body"),
        ({}, "text"),
    ],
)
def test_what_cannot_be_kept_as_sent_is_refused(client, key, fields, cause):
    reply = post(client, key, "work/1000", **fields)
    assert (reply.status_code, cause in reply.json()["detail"]) == (400, True)


def test_a_container_is_read_page_by_page(module_registry, client, mira):
    edition = thing(module_registry, "manifestation", "t2")
    written = [publish(module_registry, mira, edition, f"Note {n}").uri for n in range(21)]
    minimal = 'return=representation;include="http://www.w3.org/ns/ldp#PreferMinimalContainer '
    prefer = {"Prefer": minimal + 'http://www.w3.org/ns/oa#PreferContainedIRIs"'}
    reply = client.get(f"/api/v1/annotations/{edition}/", headers=prefer)
    assert {link["url"].rpartition("/")[2] for link in reply.links.values()} >= {
        "ldp#BasicContainer"
    }
    container, pages = reply.json(), []
    onward = container["first"]
    while onward:
        pages.append(client.get(path_of(module_registry, onward)).json())
        onward = pages[-1].get("next")
    assert [iri for page in pages for iri in page["items"]] == written
    assert (pages[1]["id"], pages[1]["prev"]) == (container["last"], container["first"])
    assert (pages[1]["startIndex"], pages[1]["partOf"]["total"]) == (20, 21)
    assert "Note 20" in client.get(f"/annotations/{edition}?page=2").text


def test_a_page_with_private_content_is_for_its_author_alone(module_registry, client, key):
    work, site = thing(module_registry, "work", "u1"), str(client.base_url)
    post(client, key, work, bodyValue="zzq private").raise_for_status()
    post(client, key, work, bodyValue="zzq waiting", **{ACCESS: "public"}).raise_for_status()
    with signed_in(site, name="mira@readers.example", password=PASSWORD) as browser:
        own = browser.get(f"/{work}.html")
        assert (own.text.count("zzq"), own.headers["cache-control"]) == (2, "no-store")
        typed = form_token(browser) | {"item": work, "text": "Kept as typed", "language": "?"}
        refused = browser.post("/annotations", data=typed)
        assert (refused.status_code, "Kept as typed" in refused.text) == (400, True)
    other = client.get(f"/{work}.html", headers={"If-None-Match": own.headers["etag"]})
    assert (other.status_code, "zzq" in other.text) == (200, False)
    with signed_in(site, name="cora", password=PASSWORD) as browser:
        assert "zzq" not in browser.get(f"/{work}.html").text


def test_a_reading_list_over_rest(client, key):
    def send(method, path, body=None):
        reply = client.request(method, f"/api/v1/reading-lists{path}", json=body, headers=key)
        return reply.raise_for_status()

    at = f"/{send('POST', '', {'name': 'One'}).json()['number']}"
    send("POST", f"{at}/items", {"item": "work/1000", "note": "Soon"})
    assert send("PUT", at, {"name": "Two"}).json()["entries"][0]["note"] == "Soon"
    assert send("GET", f"{at}/export?format=ris").text.startswith("TY  - BOOK")
    assert send("DELETE", f"{at}/items/work/1000").json()["entries"] == []
    send("DELETE", at)
    assert send("GET", "").json() == []


def test_a_visitor_joins_annotates_and_lists_and_a_curator_accepts(
    module_registry, client, browser
):
    site, work = str(client.base_url).rstrip("/"), thing(module_registry, "work", "f1")
    model(module_registry, "Open", ticks("Play"))
    deposited(module_registry, {"a.txt": f"Les feux {MARKUP}".encode()}, model="Open", work=work)
    page, desk = (browser.new_page(viewport={"width": 360, "height": 800}) for _ in range(2))

    def press(name, on=page):
        on.get_by_role("button", name=name, exact=True).click()

    def is_usable(shown):
        assert (accessibility_faults(shown), sideways_scroll(shown)) == ([], 0)

    page.goto(f"{site}/search?q=feux")
    page.get_by_role("link", name="Full text").click()
    expect(page.locator(".as-typed")).to_have_text(f"Les feux {MARKUP}")
    is_usable(page)
    page.get_by_role("link", name="The work").click()
    page.get_by_role("link", name="create an account").click()
    expect(page.get_by_label("A reader")).to_be_checked()
    page.get_by_label("Your full name").fill("Noor Vell")
    page.get_by_label("E-mail address").fill("noor@readers.example")
    page.get_by_label("Password").fill(PASSWORD)
    press("Create the account")

    page.get_by_text("Comment, correct or suggest a subject").click()
    page.get_by_label("Text", exact=True).fill(MARKUP)
    page.get_by_label("Who sees it").select_option("public")
    page.get_by_label("Name to show").fill("N. V.")
    press("Save the annotation")
    expect(page.locator("#annotations")).to_contain_text("Waiting for a curator")
    page.get_by_text("Add to a reading list").click()
    is_usable(page)
    press("Add to the list")
    expect(page.get_by_role("heading", name="Les feux du port")).to_be_visible()
    is_usable(page)

    desk.goto(f"{site}/moderation")
    sign_in_as(desk, "cora")
    is_usable(desk)
    press("Accept", desk.get_by_role("listitem").filter(has_text="N. V."))
    expect(desk.get_by_role("status")).to_contain_text("accepted")
    public = client.get(f"/{work}.html").text
    assert "&lt;script&gt;alert(1)" in public
    assert ("N. V." in public, "noor" in public.lower(), "claimer-" in public) == (
        True,
        False,
        False,
    )

    page.goto(f"{site}/inbox")
    expect(page.get_by_text("Your annotation was accepted")).to_be_visible()
    page.goto(f"{site}/annotations")
    page.get_by_role("link", name="Edit or delete").click()
    press("Delete the annotation")
    expect(page.get_by_role("status")).to_contain_text("deleted")
    assert "N. V." not in client.get(f"/{work}.html").text
