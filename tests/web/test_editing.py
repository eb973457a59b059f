"""The editor through its three doors. The browser runs no JavaScript."""

import json

import pytest

from rightsgraph.ontology.declarations import serial
from support import loopback
from support.accounts import account, key_headers, sign_in_as, signed_in_as
from support.books import book, load_records
from support.browser import PHONE, accessibility_faults, sideways_scroll
from support.command import run
from support.data_sets import ORGANISATION, data_set
from support.editing import (
    PLACES,
    SOURCE,
    dublin_core,
    edit,
    field,
    load_gazetteer,
    load_items,
    sheet,
    stored,
)
from support.jobs import work_off
from support.life_cycle import number_of
from support.registries import open_registry
from support.server import serving
from support.signing_in import browsing

ODD = {
    "title": "Tides </title> & <b>more",
    "creator": "Quill, Ada",
    "date": "03/04/1950",
    "language": "Nederlands",
    "description": "One  line.\n\nAnother.",
    "coverage": "Quillmeer",
}


@pytest.fixture(scope="module")
def registry(tmp_path_factory):
    with open_registry(tmp_path_factory.mktemp("editing") / "registry") as opened:
        data_set(opened, trusted=True)
        load_gazetteer(opened)
        load_items(opened, *(dublin_core(f"a{n}", **ODD) for n in (1, 2)), dublin_core("a3"))
        load_records(opened, book("h1", author="Quill, Eva, $d 1870-1961."), source=SOURCE)
        account(opened, "eli", "enricher", "ipr-manager", organisation=ORGANISATION)
        account(opened, "stranger", "enricher")
        yield opened


@pytest.fixture(scope="module")
def site(registry):
    with serving(registry) as url:
        yield url


@pytest.fixture(scope="module")
def session(site, browser):
    context = browser.new_context(base_url=site, java_script_enabled=False)
    page = context.new_page()
    page.goto("/sign-in")
    sign_in_as(page, "eli")
    yield page
    context.close()


def opened(page, registry, control_number):
    page.goto(f"/items/{number_of(registry, control_number)}/edit")
    return page


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def test_an_item_is_translated_corrected_enriched_and_restored(registry, session):
    page = opened(session, registry, "a1")
    press(page, "Save")
    assert page.get_by_role("status").inner_text() == "You changed nothing."

    page.get_by_label("Dates 1", exact=True).fill("04/03/1950")
    press(page, "Add another to titles")
    page.get_by_label("Titles 2", exact=True).fill("المد والجزر")
    page.get_by_label("Titles 2: Language").fill("Arabic")
    edit(registry, "a1", holder=["Set meanwhile by someone else"])
    page.get_by_label("Titles 2: Language").press("Enter")
    assert "day or the month" in page.locator("#dates-fault").inner_text()
    page.get_by_label("Dates 1", exact=True).fill("3 April 1950")
    press(page, "Save")
    details = stored(registry, "a1").book.details
    assert (details.dates, details.titles[0].language) == (("1950-04-03",), "ar")
    assert details.holder == "Set meanwhile by someone else"
    assert "03/04/1950" in page.locator("#dates .provided").inner_text()
    assert page.locator("[name='titles.2.text']:dir(rtl)").count() == 1

    press(page, "Enrich this item")
    assert page.get_by_label("Places 1: Identifiers").input_value() == "geonames:901"
    load_items(registry, dublin_core("a1", **ODD | {"date": "1951"}))
    page.reload()
    assert "provider has changed an edited field: dates" in page.locator("main").inner_text()
    page.locator("#dates").get_by_label("Take the provider’s value").check()
    press(page, "Save")
    assert stored(registry, "a1").book.year == 1951
    press(page, f"Undo revision {sheet(registry, 'a1').revisions[0].number}")
    assert stored(registry, "a1").book.year == 1950


def test_a_change_that_frees_a_work_is_shown_before_it_is_made(registry, session):
    page = opened(session, registry, "h1")
    page.get_by_label("Contributors 1: Life dates").fill("1870-1931")
    press(page, "Save")
    assert "would be in the public domain in EU" in page.get_by_role("alert").inner_text()
    assert not stored(registry, "h1").edits
    press(page, "Save and make it free")
    assert field(registry, "h1", "contributors").values[0].dates == "1870-1931"


def test_the_pages_are_accessible_and_fit_a_phone(registry, site, session, browser):
    edit(registry, "a2", subjects=[{"text": "بحر", "language": "ar"}])
    state = session.context.storage_state()
    with browser.new_context(base_url=site, storage_state=state, viewport=PHONE) as context:
        page = opened(context.new_page(), registry, "a2")
        assert (accessibility_faults(page), sideways_scroll(page)) == ([], 0)
        page.get_by_role("link", name="download its edits").click()
        assert (accessibility_faults(page), sideways_scroll(page)) == ([], 0)
        with page.expect_download() as download:
            page.get_by_role("link", name="Download CSV").click()
        assert "بحر [ar]" in download.value.path().read_text()


def test_only_the_providers_editors_are_offered_the_editor(registry, site):
    record = stored(registry, "a3")
    editor = f"/items/{serial(record.id)}/edit"
    with signed_in_as(site, "eli") as own, signed_in_as(site, "stranger") as other:
        for path in (f"/{record.id}.html", f"/{record.manifestation}.html"):
            with browsing(site) as visitor:
                assert [editor in c.get(path).text for c in (own, other, visitor)] == [1, 0, 0]
        downloads = f"/data-sets/{serial(record.source)}/enrichments.csv"
        assert [other.get(path).status_code for path in (editor, downloads)] == [404, 404]


def test_rest_edits_undoes_and_enriches(registry, site):
    record = stored(registry, "a3")
    path = f"/api/v1/items/{serial(record.id)}/metadata"
    enrichments = f"/api/v1/data-sets/{serial(record.source)}/enrichments"
    with loopback.Client(base_url=site, headers=key_headers(registry, "eli")) as api:
        asked = {"fields": {"preview": ["https://example.org/3.jpg"]}, "note": "Scanned"}
        assert api.post(f"{path}/preview", json=asked).is_success
        assert api.get(path).json()["revisions"] == []
        assert api.patch(path, json=asked).json()["summary"] == "Changed: address of a preview."
        wrong = api.patch(path, json={"fields": {"colour": ["red"]}})
        assert (wrong.status_code, "no field 'colour'" in wrong.text) == (400, True)
        assert "3.jpg" in str(api.get(f"{enrichments}.json").json())
        (revision,) = api.get(path).json()["revisions"]
        undo = f"{path}/revisions/{revision['number']}/undo"
        assert [api.post(undo, json={}).status_code for _ in range(2)] == [200, 409]
        assert api.post(enrichments, json={}).is_success
        work_off(registry)
        assert api.get(enrichments).json()["jobs"][0]["result"]["items"] == 4


def test_the_commands(tmp_path):
    data = tmp_path / "registry"
    with open_registry(data) as registry:
        load_items(registry, dublin_core("a1", subject="Sea", coverage="Quillmeer"))
    (tmp_path / "XX.txt").write_text("\n".join(PLACES))
    run(data, "metadata", "load-places", tmp_path / "XX.txt")
    run(data, "metadata", "set", "1000", "subjects", "Mer", "--language", "fr", "--add")
    assert "Places: 1." in run(data, "metadata", "enrich", "--data-set", "1000").stdout
    assert "Mer [fr]" in run(data, "metadata", "show", "1000").stdout
    rows = json.loads(run(data, "metadata", "export", "1000", "--format", "json").stdout)
    assert [[each["text"] for each in row["value"]] for row in rows] == [
        ["Sea", "Mer"],
        ["Quillmeer"],
    ]
