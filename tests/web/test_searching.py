import csv
from io import StringIO

import pytest
from playwright.sync_api import expect

from support.accounts import account, sign_in_as, signed_in_as
from support.books import book, load_records, saved
from support.browser import PHONE, assert_usable
from support.jobs import work_off
from support.registries import open_registry
from support.searching import (
    DESKS,
    LICENSEE,
    REEDS,
    SOCIETY,
    begun,
    consult_the_rest,
    drafted,
    protected,
    searched,
    settled,
)
from support.server import serving
from support.signing_in import browsing, form_token

MARKUP = "<b>Tides</b> & ebbs"
HARBOUR = "The harbour lights of Quillmere"
PARTS = ("", "/work", "/editions", "/related", "/record")


@pytest.fixture(scope="module")
def registry(tmp_path_factory):
    with open_registry(tmp_path_factory.mktemp("searching") / "registry", desks=DESKS) as opened:
        translator = "700 1_ $a Fink, Oda, $d 1900-1985, $e translator."
        original = f"240 10 $a {HARBOUR}. $l German"
        german = book("3", "Hafenlichter", original, translator, language="ger", year=1955)
        load_records(opened, book("1"), protected("2"), german)
        account(opened, "lena")
        account(opened, "rolf", organisation="Other Invented Library")
        account(opened, "cleo", "rights-organisation", organisation=SOCIETY)
        yield opened


@pytest.fixture(scope="module")
def site(registry):
    with serving(registry) as url:
        yield url


@pytest.fixture(scope="module")
def lena(site):
    with signed_in_as(site, "lena") as client:
        yield client


@pytest.fixture(scope="module")
def cleo(site):
    with signed_in_as(site, "cleo") as client:
        yield client


def post(client, path, files=None, **fields):
    return client.post(path, data=form_token(client) | fields, files=files)


def request_for(cleo, title):
    (request,) = (
        line.split('"')[1]
        for line in cleo.get("/desk", params={"find": title}).text.splitlines()
        if '<h3><a href="/desk/' in line
    )
    return request


def press(page, name, role="button"):
    page.get_by_role(role, name=name).click()


def test_a_list_goes_from_upload_to_report(browser, site, registry, tmp_path):
    reprint = book("reprint", year=1928, publisher="Erfundener Verlag", pages=180)
    page, desk = browser.new_page(viewport=PHONE), browser.new_page(viewport=PHONE)
    page.goto(f"{site}/submissions/new")
    sign_in_as(page, "lena")
    page.get_by_label("File").set_input_files(saved(tmp_path, reprint, protected("wanted")))
    page.get_by_label("Publish online").check()
    page.get_by_label("Licensee").fill(LICENSEE)
    assert_usable(page)
    press(page, "Continue to review")
    expect(page.get_by_text("2 books ready")).to_be_visible()
    assert_usable(page)
    press(page, "Confirm and search")
    expect(page.locator("#tally")).to_have_text("0 of 2 searches completed")
    submission = page.url

    work_off(registry)
    # Nothing reloads the page: the link arrives with its live status.
    press(page, "Decide now", "link")
    assert_usable(page)
    press(page, "This is my book : candidate 1")
    expect(page.get_by_text("Your choice is saved")).to_be_visible()

    desk.goto(f"{site}/desk")
    sign_in_as(desk, "cleo")
    press(desk, REEDS, "link")
    expect(desk.locator("main")).to_contain_text(LICENSEE)
    desk.get_by_label("Licence offered").check()
    desk.get_by_label("Note to the library").fill("Five years, without a fee.")
    desk.get_by_label("Rightsholder", exact=True).select_option("Located")
    assert_usable(desk)
    press(desk, "Send the answer")
    expect(desk.get_by_text("Your answer is saved")).to_be_visible()

    work_off(registry)
    page.goto(submission)
    expect(page.locator("#tally")).to_have_text("2 of 2 searches completed")
    assert_usable(page)
    with page.expect_download() as download:
        press(page, "Report as CSV", "link")
    rows = csv.DictReader(StringIO(download.value.path().read_text("utf-8-sig")))
    assert [(r["record"], r["copyright"], r["orphan"], r["licence"]) for r in rows] == [
        ("reprint", "InPublicDomain", "NotRelevant", ""),
        ("wanted", "Copyright", "NotOrphan", "Offered"),
    ]

    press(page, HARBOUR, "link")
    expect(page.locator(".meaning")).to_contain_text("out of copyright")
    assert_usable(page)
    press(page, "Related works", "link")
    expect(page.get_by_role("listitem").filter(has_text="Hafenlichter")).to_contain_text(
        "In copyright"
    )
    press(page, "Results", "link")
    press(page, "Record of the search", "link")
    assert_usable(page)
    page.emulate_media(media="print")
    expect(page.get_by_text("Signed for the library")).to_be_visible()
    expect(page.get_by_role("button")).to_have_count(0)


def test_one_book_is_typed_in_and_its_faults_are_named(lena, registry):
    fields = {"title": MARKUP, "name-0": "Quill, Ada", "dates-0": "1870-1931", "year": "1925"}
    refused = post(lena, "/submissions/new/book", **fields | {"isbn": "123", "year": "MCM"})
    assert refused.status_code == 400
    assert all(words in refused.text for words in ("valid ISBN", "four figures", "1870-1931"))
    draft = post(lena, "/submissions/new/book", **fields).headers["location"]
    assert post(lena, f"{draft}/terms", jurisdiction="Atlantis").status_code == 400
    post(lena, f"{draft}/terms", jurisdiction="MX")
    post(lena, f"{draft}/confirm")
    work_off(registry)
    found = lena.get("/searches", params={"find": "ebbs", "copyright": "Unspecified"}).text
    assert "No match in the registry" in found
    assert "&lt;b&gt;Tides" in found
    assert MARKUP not in found + lena.get(draft).text


def test_a_file_that_cannot_be_read_is_named_and_the_terms_are_kept(lena):
    files = {"file": ("notes.bin", b"\0\1")}
    refused = post(lena, "/submissions/new", files, licensee="Kept Licensee")
    assert refused.status_code == 400
    assert "notes.bin" in refused.text
    assert "Kept Licensee" in refused.text


def test_a_draft_loses_a_book_and_is_discarded(lena, registry):
    draft = f"/submissions/{drafted(registry, book('a'), protected('b'))}"
    post(lena, f"{draft}/remove", position="2")
    assert "1 book ready" in lena.get(draft).text
    assert lena.get(f"{draft}/report.csv").status_code == 409
    post(lena, f"{draft}/discard")
    assert lena.get(draft).status_code == 404


def test_exact_matches_are_accepted_in_bulk_and_a_cluster_is_reviewed(lena, registry):
    (number,) = begun(registry, book("a"), accept_exact=False, review_clusters=True)
    submission = f"/submissions/{settled(registry, number).submission}"
    assert "Accept all exact matches" in lena.get(submission).text
    post(lena, f"{submission}/accept-exact")
    (related,) = settled(registry, number).related
    assert "Hafenlichter" in lena.get(f"{submission}/next", follow_redirects=True).text
    post(lena, f"/searches/{number}/cluster", excluded=related.id)
    search = settled(registry, number)
    assert (search.state, search.excluded) == ("Completed", (related.id,))


def test_a_submission_goes_on_without_choosing(lena, registry):
    search = searched(registry, book("reprint", year=1928, pages=99))
    submission = f"/submissions/{search.submission}"
    assert "Go on without choosing" in lena.get(submission).text
    post(lena, f"{submission}/leave-unconfirmed")
    work_off(registry)
    assert "none is confirmed" in lena.get(f"/searches/{search.number}/record").text


def test_an_organisation_without_a_desk_is_told_so(site, cleo, registry):
    account(registry, "otto", "rights-organisation", organisation="Other Invented Society")
    with signed_in_as(site, "otto") as otto:
        assert ["<code>desks" in each.get("/desk").text for each in (otto, cleo)] == [True, False]


def test_the_record_lists_the_sources_consulted_and_those_not(lena, registry):
    path = f"/searches/{searched(registry, book('a')).number}"
    assert lena.get(f"{path}/record").text.count("Not consulted") == 4
    assert post(lena, f"{path}/consulted", kind="Associations").status_code == 400
    post(lena, f"{path}/consulted", kind="Associations", name="Invented Guild", day="2020-05-17")
    late = lena.get(f"{path}/record").text
    assert late.count("Not consulted") == 4
    assert "Recorded after the search ended" in late
    again = post(lena, f"{path}/again").headers["location"]
    work_off(registry)
    record = lena.get(f"{again}/record").text
    assert record.count("Not consulted") == 3
    assert all(words in record for words in ("Invented Guild", "17 May 2020", "art. 1(1)"))
    assert "has been run again" in lena.get(f"{path}/record").text


def test_the_record_of_an_unfinished_search_has_no_findings(lena, registry):
    path = f"/searches/{searched(registry, book('reprint', year=1928, pages=99)).number}"
    for _ in ("waiting", "cancelled"):
        assert {lena.get(path + part).status_code for part in PARTS} == {200}
        record = lena.get(f"{path}/record").text
        assert "has no findings" in record
        assert "public domain" not in record.lower()
        post(lena, f"{path}/cancel")
    assert "was cancelled" in lena.get(path).text


def test_a_desk_endorses_a_full_search(lena, cleo, registry):
    title = "Salt roads of the fen"
    (number,) = begun(registry, protected("a", title, author="Lode, Una, $d 1910-1990."))
    consult_the_rest(registry, number)
    work_off(registry)
    request = request_for(cleo, title)
    assert "An invented directory" in cleo.get(request).text
    assert "Give the terms" in post(cleo, f"{request}/answer", verdict="Offered").text
    post(cleo, f"{request}/endorse", finding="NotLocated")
    work_off(registry)
    assert "An orphan works scheme may allow" in lena.get(f"/searches/{number}/record").text


def test_only_its_library_sees_a_search(site, lena, cleo, registry):
    search = searched(registry, book("a"))
    submission = f"/submissions/{search.submission}"
    paths = [submission, f"{submission}/report.json"]
    paths += [f"/searches/{search.number}{part}" for part in PARTS]
    with signed_in_as(site, "rolf") as rolf, browsing(site) as visitor:
        for client, status in ((lena, 200), (rolf, 404), (cleo, 403), (visitor, 303)):
            assert {client.get(path).status_code for path in paths} == {status}
        assert post(rolf, f"/searches/{search.number}/again").status_code == 404
        assert HARBOUR not in rolf.get("/searches").text
    assert lena.post(f"/searches/{search.number}/again").status_code == 403
