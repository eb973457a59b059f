import pytest

from rightsgraph.ontology.declarations import serial
from support import loopback
from support.accounts import account, key_headers, sign_in_as
from support.browser import PHONE, accessibility_faults, sideways_scroll
from support.data_sets import ORGANISATION, data_set
from support.jobs import work_off
from support.mappings import TOML, museum, museum_object
from support.registries import load, open_registry
from support.server import serving

SAMPLE = museum(museum_object("A1", "Ferry &amp; &lt;quay"), "<object/>")


@pytest.fixture
def provider(tmp_path):
    with open_registry(tmp_path / "registry") as registry, serving(registry) as site:
        account(registry, "pat", "data-provider", organisation=ORGANISATION)
        yield registry, site, f"/data-sets/{serial(data_set(registry).id)}/mapping"


def test_from_a_faulty_mapping_to_a_run(browser, provider, tmp_path):
    registry, site, path = provider
    (file := tmp_path / "museum.xml").write_bytes(SAMPLE)
    page = browser.new_page()
    page.goto(site + path)
    sign_in_as(page, "pat")
    for text, words in [("[fields]\ntitel='a'", "Did you mean title?"), (TOML, "Ferry & <quay")]:
        page.get_by_label("TOML or XSLT").fill(text)
        page.get_by_label("Sample records").set_input_files(file)
        page.get_by_role("button", name="Preview").click()
        page.get_by_text(words).wait_for()
    assert "Line 3: the mapping fails on it" in page.inner_text("#preview")
    assert accessibility_faults(page) == []
    page.screenshot(path=tmp_path / "preview.png", full_page=True)
    page.get_by_role("button", name="Save").click()
    page.get_by_text("read through version 1").wait_for()
    assert load(registry, file, source="Harbour papers").added == 1
    page.get_by_role("button", name="Run version 1").click()
    page.get_by_text("being mapped again").wait_for()
    work_off(registry)
    page.get_by_role("link", name="Look again").click()
    page.get_by_text("1 unchanged").wait_for()
    page.set_viewport_size(PHONE)
    page.screenshot(path=tmp_path / "run.png", full_page=True)
    assert (sideways_scroll(page) <= 0, accessibility_faults(page)) == (True, [])


def test_rest(provider):
    registry, site, path = provider
    with loopback.Client(base_url=site, headers=key_headers(registry, "pat")) as client:
        path = f"/api/v1{path}"
        assert client.post(f"{path}/run").status_code == 400
        assert client.put(path, json={"text": "<a/>"}).status_code == 400
        tried = client.post(f"{path}/preview", files={"text": TOML.encode(), "file": SAMPLE})
        good, bad = tried.json()
        assert (good["number"], good["quality"]["consistency"]) == ("A1", 100)
        assert bad["error"].startswith("line 3")
        assert client.put(path, json={"text": TOML}).json()["version"] == 1
        job = client.post(f"{path}/run").json()
        assert client.get(path).json()["last_run"]["number"] == job["number"]
