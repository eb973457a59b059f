import json

import pytest

from support import loopback
from support.accounts import account, key_headers, sign_in_as, signed_in_as
from support.books import book
from support.browser import PHONE, accessibility_faults, chromium, sideways_scroll
from support.command import run
from support.data_sets import ORGANISATION
from support.jobs import work_off
from support.marc import iso2709
from support.origins import Repository, web_server
from support.server import serving
from support.signing_in import form_token, signed_in


@pytest.fixture
def site(registry):
    account(registry, "pat", "data-provider", organisation=ORGANISATION)
    with serving(registry) as url:
        yield url


def test_a_provider_registers_waits_for_approval_and_harvests(registry, site):
    origin = Repository(*"ABC")
    origin.put("<b>", "<unknown/>")
    with web_server(origin) as (url, log), chromium() as browser, signed_in(site) as operator:
        page = browser.new_page(viewport=PHONE)

        def is_sound():
            return (accessibility_faults(page), sideways_scroll(page)) == ([], 0)

        page.goto(f"{site}/data-sets/new")
        sign_in_as(page, "pat")
        page.get_by_label("Name", exact=True).fill("Harbour <papers>")
        page.get_by_label("Address", exact=True).fill(f"{url}/oai?verb=Identify")
        page.get_by_role("button", name="Register").click()
        assert "base address" in page.get_by_role("alert").inner_text()
        assert is_sound()
        page.get_by_label("Address", exact=True).fill(f"{url}/oai")
        page.get_by_label("User", exact=True).fill("harbour")
        page.get_by_label("Password", exact=True).fill("tide-tables")
        page.get_by_role("button", name="Register").click()
        assert page.locator("h1").inner_text() == "Harbour <papers>"
        assert not page.get_by_role("button", name="Harvest now").count()

        approval = form_token(operator) | {"place": f"{url}/oai"}
        assert operator.post("/data-sets/1000/approve", data=approval).status_code == 303
        page.get_by_role("link", name="Settings").click()
        assert "tide-tables" not in page.content()
        page.get_by_role("button", name="Save").click()
        page.get_by_role("button", name="Harvest now").click()
        page.get_by_role("button", name="Stop the harvest").wait_for()
        work_off(registry)
        page.get_by_role("link", name="1 rejected").wait_for()
        assert is_sound()
        assert log[0].headers["Authorization"]
        page.get_by_role("link", name="1 rejected").click()
        assert "no identifier that can be read" in page.locator("#outcome").inner_text()
        page.goto(f"{site}/data-sets")
        row = page.get_by_role("row").last.inner_text().replace("\xa0", " ")
        assert all(words in row for words in ("3 under review", "Completed", "3 added", " ms"))
        assert is_sound()


def test_a_provider_uploads_to_their_own_data_set_alone(registry, site):
    account(registry, "rival", "data-provider", organisation="Rival Museum")
    file = {"file": ("shelf.mrc", iso2709(book("b1"), book("b2", "Cliffs")))}
    with loopback.Client(base_url=f"{site}/api/v1", headers=key_headers(registry, "pat")) as api:
        assert api.post("/data-sets", json={"name": "Shelf", "trusted": True}).status_code == 403
        assert api.post("/data-sets", json={"name": "Shelf"}).json()["provider"] == ORGANISATION
        assert api.post("/data-sets/1000/harvest").status_code == 409
        rival = key_headers(registry, "rival")
        assert api.post("/data-sets/1000/uploads", files=file, headers=rival).status_code == 403
        assert api.post("/data-sets/1000/uploads", files=file).json()["state"] == "Waiting"
        with signed_in_as(site, "pat") as pages:
            form = form_token(pages) | {"complete": "true"}
            less = {"file": ("less.mrc", iso2709(book("b1")))}
            assert pages.post("/data-sets/1000/uploads", data=form, files=less).status_code == 303
        work_off(registry)
        shown = api.get("/data-sets/1000").json()
    runs = [(each["file"], each["added"], each["withdrawn"]) for each in shown["runs"]]
    assert runs == [("less.mrc", 0, 1), ("shelf.mrc", 2, 0)]
    assert (shown["published"], shown["under_review"]) == (0, 1)


def test_the_command_reads_the_password_from_standard_input_and_reports_a_failure(tmp_path):
    with web_server(lambda asked: (401, {}, "")) as (url, log):
        options = ("--provider", ORGANISATION, "--user", "me", "--json")
        made = run(
            tmp_path, "data-sets", "register", "Shelf", f"{url}/a.xml", *options, input="pw\n"
        )
        assert json.loads(made.stdout)["protocol"] == "http"
        assert "status 401" in run(tmp_path, "data-sets", "harvest", "1000", status=1).stderr
    assert log[0].headers["Authorization"] == "Basic bWU6cHc="
    assert "Failed" in run(tmp_path, "data-sets", "list").stdout
