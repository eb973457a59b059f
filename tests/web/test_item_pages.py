"""The life cycle through its three doors: pages, REST and commands."""

import json

from support import loopback
from support.accounts import account, key_headers, sign_in_as
from support.books import book, exported, load_records
from support.browser import PHONE, accessibility_faults, sideways_scroll
from support.command import run
from support.data_sets import ORGANISATION, data_set
from support.registries import open_registry
from support.server import serving

SET = "Harbour <papers>"
ROLES = ("enricher", "ipr-manager", "validator", "publisher")


def stock(registry):
    data_set(registry, SET)
    load_records(registry, book("b1", "Tides <b>& co</b>"), book("b2", "Cliffs"), source=SET)
    account(registry, "chief", *ROLES, organisation=ORGANISATION)


def test_staff_take_items_to_publication_in_a_browser(browser, tmp_path):
    with open_registry(tmp_path / "registry") as registry, serving(registry) as site:
        stock(registry)
        page = browser.new_page(viewport=PHONE)

        def press(name):
            page.get_by_role("button", name=name, exact=True).click()

        def is_sound():
            return (accessibility_faults(page), sideways_scroll(page)) == ([], 0)

        page.goto(f"{site}/items")
        sign_in_as(page, "chief")
        page.get_by_role("link", name=SET).click()
        assert is_sound()
        press("Move on to enrichment")
        assert "Choose some items" in page.get_by_role("alert").inner_text()
        page.get_by_label("Choose Tides").check()
        press("Move on to enrichment")
        assert "1 item moved" in page.get_by_role("status").inner_text()

        page.get_by_role("link", name="Under enrichment").click()
        page.get_by_role("link", name="Tides <b>& co</b>").click()
        press("Lock for 30 minutes")
        assert page.get_by_text("chief has locked it").is_visible()
        assert page.get_by_role("heading", name="To add").is_visible()
        press("Move on to IPR")
        press("Send back")
        assert "Give a reason" in page.get_by_role("alert").inner_text()
        assert is_sound()
        page.get_by_label("Reason or note").fill("Looks fine after all.")
        press("Publish")
        assert page.get_by_role("cell", name="Cleared with no IPR model").is_visible()
        page.get_by_role("link", name="Public page").click()
        assert "Tides" in page.get_by_role("heading", level=1).inner_text()

        page.goto(f"{site}/items?data_set=1000")
        page.get_by_label("Which").select_option("all")
        press("Publish")
        assert len(exported(registry)) == 2


def test_programs_move_and_lock_items(registry):
    stock(registry)
    with serving(registry) as site:
        headers = key_headers(registry, "chief")
        with loopback.Client(base_url=f"{site}/api/v1", headers=headers) as client:
            assert client.post("/items/1000/lock").json()["own_lock"]
            moved = client.post("/items/1000/moves", json={"action": "advance"}).json()
            assert (moved["state"], moved["lock"]) == ("UnderEnrichment", "")
            stale = {"action": "publish", "state": "Uploaded"}
            assert client.post("/items/1000/moves", json=stale).status_code == 409
            everything = {"data_set": 1000, "move": stale, "all": True}
            assert client.post("/items/moves", json=everything).json()["moved"] == 1
            queue = client.get("/items", params={"data_set": 1000, "state": "Published"}).json()
            assert [row["title"] for row in queue["items"]["items"]] == ["Cliffs"]
            assert client.get("/items/counts").json()[0]["counts"]["UnderEnrichment"] == 1


def test_the_operator_moves_items_by_command(tmp_path):
    with open_registry(tmp_path / "registry") as registry:
        stock(registry)

    def items(*arguments, status=0):
        return run(tmp_path / "registry", "items", *arguments, status=status)

    assert "Cliffs" in items("list", "1000").stdout
    assert "2 moved" in items("publish", "1000", "--all", "Uploaded").stdout
    refused = items("unpublish", "1000", "1001", "7", "--reason", "A complaint", status=3)
    assert "Item 7: The data set has no such item." in refused.stderr
    assert "A complaint" in items("show", "1001").stdout
    assert json.loads(items("counts", "--json").stdout)[0]["counts"]["Published"] == 1
