"""From registering a data set to a record in the EDM feed, in a browser. All is invented."""

from support.accounts import account, sign_in_as
from support.browser import accessibility_faults, chromium
from support.data_sets import ORGANISATION
from support.exchange import oai, texts, valid, visiting
from support.jobs import work_off
from support.origins import Repository, web_server
from support.server import serving

ROLES = "data-provider enricher ipr-manager validator publisher administrator".split()
TITLE = "Tide tables of Quillmere"


def test_a_harvested_item_is_fixed_reviewed_and_sent_as_edm(registry, corpus, tmp_path):
    for role in ROLES:
        account(registry, f"the-{role}", role, organisation=ORGANISATION)
    with (
        web_server(Repository(TITLE, "Left waiting")) as (origin, _),
        serving(registry) as site,
        visiting(registry) as harvester,
        chromium() as browser,
    ):

        def opened_by(role, path):
            page = browser.new_page(base_url=site)
            page.goto(path)
            sign_in_as(page, f"the-{role}")
            return page

        def press(page, name):
            page.get_by_role("button", name=name, exact=True).click()
            assert not page.get_by_role("alert").count()

        def feed():
            return oai(harvester, verb="ListRecords", metadataPrefix="edm")

        provider = opened_by("data-provider", "/data-sets/new")
        provider.get_by_label("Name", exact=True).fill("Harbour papers")
        provider.get_by_label("Address", exact=True).fill(f"{origin}/oai")
        press(provider, "Register")
        press(opened_by("administrator", "/data-sets/1000"), "Approve this address")
        provider.reload()
        press(provider, "Harvest now")
        work_off(registry)

        enricher = opened_by("enricher", "/items?data_set=1000")
        enricher.get_by_role("link", name=TITLE).click()
        item = enricher.url
        press(enricher, "Move on to enrichment")
        assert "the language of a text" in enricher.locator("main").inner_text()
        enricher.screenshot(path=tmp_path / "item.png", full_page=True)
        enricher.goto(f"{item}/edit")
        enricher.get_by_label("Languages 1", exact=True).fill("English")
        enricher.get_by_label("Subjects 1", exact=True).fill("Tides")
        press(enricher, "Save")
        enricher.screenshot(path=tmp_path / "editor.png", full_page=True)
        enricher.goto(item)
        press(enricher, "Move on to IPR")
        press(opened_by("ipr-manager", item), "Move on to validation")
        press(opened_by("validator", item), "Move on to approval")
        assert texts(feed(), "title") == []

        publisher = opened_by("publisher", item)
        press(publisher, "Publish")
        assert accessibility_faults(publisher) == []
        (record,) = feed().iterfind(".//{*}RDF")
        valid("edm", record)
        assert [texts(record, name) for name in ("title", "subject", "dataProvider")] == [
            [TITLE],
            ["Tides"],
            [ORGANISATION],
        ]
        publisher.goto("/search?q=tide")
        publisher.get_by_role("link", name=TITLE).click()
        assert publisher.locator("h1").inner_text() == TITLE
