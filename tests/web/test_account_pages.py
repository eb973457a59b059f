import pytest
from playwright.sync_api import expect

from support import loopback
from support.accounts import PASSWORD, account, sign_in_as, signed_in_as
from support.browser import PHONE, assert_usable
from support.registries import open_registry
from support.server import serving
from support.signing_in import form_token

MARKUP = "<b>Invented</b> Library"


@pytest.fixture
def site(tmp_path):
    with open_registry(tmp_path) as registry, serving(registry) as url:
        account(registry, "ada", "administrator")
        yield url


def press(page, name):
    page.get_by_role("button", name=name).click()


def test_an_administrator_admits_a_librarian_who_makes_a_key(browser, site):
    admin, hers = browser.new_page(viewport=PHONE), browser.new_page(viewport=PHONE)
    admin.goto(f"{site}/admin")
    sign_in_as(admin, "ada", "not the password")
    expect(admin.get_by_role("alert")).to_contain_text("The name or the password is wrong")
    assert_usable(admin)
    sign_in_as(admin, "ada")
    admin.get_by_label("Name", exact=True).fill("lena@library.example")
    admin.get_by_label("Librarian").check()
    press(admin, "Create the account")
    expect(admin.get_by_role("alert")).to_contain_text("Name the organisation")
    assert_usable(admin)
    admin.get_by_label("Organisation", exact=True).fill(MARKUP)
    press(admin, "Create the account")
    password = admin.locator(".secret").inner_text()
    assert_usable(admin)

    hers.goto(f"{site}/account")
    sign_in_as(hers, "Lena@Library.example", password)
    expect(hers.locator(".lead")).to_have_text(f"Librarian at {MARKUP}")
    hers.get_by_label("Label for a new key").fill("Catalogue")
    press(hers, "Make a key")
    key = hers.locator(".secret").inner_text()
    assert_usable(hers)
    hers.goto(f"{site}/account")
    assert key not in hers.content()

    def status():
        headers = {"Authorization": f"Bearer {key}"}
        return loopback.get(f"{site}/api/v1/account", headers=headers).status_code

    assert status() == 200
    assert hers.goto(f"{site}/admin").status == 403
    assert_usable(hers)
    admin.get_by_label("Curator").check()
    press(admin, "Save")
    expect(admin.get_by_role("status")).to_contain_text("saved")
    hers.reload()
    expect(hers.get_by_role("link", name="Review")).to_be_visible()
    press(admin, "Revoke Catalogue")
    expect(admin.get_by_role("status")).to_contain_text("revoked")
    assert status() == 401
    press(admin, "Disable the account")
    expect(admin.get_by_role("button", name="Enable the account")).to_be_visible()
    hers.reload()
    expect(hers.get_by_role("heading", level=1)).to_have_text("Sign in")


def test_changing_ones_password_keeps_this_browser_and_no_other_signed_in(site):
    with signed_in_as(site, "ada") as here, signed_in_as(site, "ada") as elsewhere:

        def change(current=PASSWORD, new="another long password", again=None):
            fields = {"current": current, "new": new, "again": again or new}
            return here.post("/account/password", data=form_token(here) | fields)

        assert "not your present password" in change(current="wrong").text
        assert "differ" in change(again="something else").text
        assert "12 to 256" in change(new="short").text
        assert elsewhere.get("/account").status_code == 200
        assert change().status_code == 303
        assert [each.get("/account").status_code for each in (here, elsewhere)] == [200, 303]


def test_the_last_administrator_is_stopped_from_stepping_down(site):
    with signed_in_as(site, "ada") as client:
        for path, fields in (("", {"roles": "curator"}), ("/access", {"disabled": "yes"})):
            reply = client.post(f"/admin/accounts/1000{path}", data=form_token(client) | fields)
            assert reply.status_code == 409
            assert "last administrator" in reply.text
