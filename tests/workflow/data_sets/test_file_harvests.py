import os
from base64 import b64encode
from contextlib import ExitStack

import pytest
from pyftpdlib.handlers import FTPHandler

from rightsgraph.ingest.fetching import terms
from rightsgraph.workflow.actors import OPERATOR
from rightsgraph.workflow.integrity.inspection import check_integrity
from support.books import book, saved
from support.harvests import Harvested, changes
from support.marc import iso2709
from support.origins import ftp_server, web_server

LOGIN = {"user": "harbour", "password": "tide-tables"}
WITHOUT_MLSD = {"proto_cmds": {k: v for k, v in FTPHandler.proto_cmds.items() if k != "MLSD"}}


def books(titles):
    return [book(title.lower(), title) for title in titles]


@pytest.fixture
def folder(tmp_path):
    saved(tmp_path / "home" / "out", *books("AB"), name="1.mrc")
    saved(tmp_path / "home" / "out" / "über", *books("C"), name="2 b.mrc")
    return tmp_path / "home" / "out"


@pytest.mark.parametrize("server", [None, {}, WITHOUT_MLSD], ids=["folder", "ftp", "plain ftp"])
def test_only_changed_files_are_read_and_no_link_is_followed(registry, folder, server):
    elsewhere = saved(folder.parent / "other", *books("X"), name="other.mrc")
    (folder / "link.mrc").symlink_to(elsewhere)
    (folder / "linked").symlink_to(elsewhere.parent)
    for name in (".hidden.mrc", "3.mrc.part"):
        saved(folder, *books("Y"), name=name)
    with ExitStack() as stack:
        address = folder
        if server is not None:
            address = stack.enter_context(ftp_server(folder.parent, **server)) + "/out"
        copy = Harvested(registry, address)
        assert (changes(copy.harvest()), copy.titles) == ({"added": 3}, "ABC")
        assert copy.harvest().read == 0
        os.utime(saved(folder, book("a", "Z"), name="1.mrc"), (1e9, 1e9))
        done = copy.harvest()
        assert (changes(done), done.read) == ({"updated": 1}, 1)
        assert (changes(copy.harvest(full=True)), copy.titles) == ({"withdrawn": 1}, "CZ")
    assert check_integrity(registry, OPERATOR, lambda _: None).faults == []


def test_a_complete_folder_withdraws_only_once_all_of_it_is_read(registry, folder):
    (folder / "README").write_text("Invented records.")
    copy = Harvested(registry, folder, complete=True, pattern="*.MRC")
    assert changes(copy.harvest()) == {"added": 3}
    assert copy.harvest().read == 0
    (folder / "1.mrc").write_bytes(iso2709(*books("AB"))[:-40])
    cut = copy.harvest()
    assert (changes(cut), copy.titles) == ({"rejected": 1}, "ABC")
    assert cut.notes[0].startswith("Nothing was withdrawn")
    (folder / "1.mrc").unlink()
    assert (changes(copy.harvest()), copy.titles) == ({"withdrawn": 2}, "C")
    (folder / "über" / "2 b.mrc").unlink()
    assert (changes(copy.harvest()), copy.titles) == ({}, "C")


def test_a_folder_is_not_reached_through_a_link_or_in_the_registry(registry, folder, tmp_path):
    (tmp_path / "approved").mkdir()
    (tmp_path / "approved" / "link").symlink_to(folder)
    copy = Harvested(
        registry, tmp_path / "approved" / "link", approved=[str(tmp_path / "approved")]
    )
    assert "symbolic link" in copy.harvest().error
    copy.change(approved=(str(tmp_path / "approved" / "link"),))
    assert "symbolic link" in copy.harvest().error
    copy.change(address=str(registry.settings.data), approved=(str(tmp_path),))
    assert "the registry's own folder" in copy.harvest().error
    copy.change(address=str(tmp_path / "absent"))
    assert "cannot be listed" in copy.harvest().error
    assert copy.titles == ""


def test_ftp_ignores_the_passive_address_and_names_that_lead_out(registry, folder):
    saved(folder.parent, *books("X"), name="outside.mrc")

    def listing(handler, path):
        names = ("1.mrc", "../outside.mrc", "/outside.mrc")
        lines = [f"type=file; {name}\r\n" for name in names] + ["type=dir; ..\r\n"]
        handler.push_dtp_data("".join(lines).encode(), cmd="MLSD")

    def passive(handler, line):
        """It names a loopback address on which it does not listen."""
        handler.masquerade_address = "127.0.0.2"
        FTPHandler.ftp_PASV(handler, line)

    with ftp_server(folder.parent, ftp_MLSD=listing, ftp_PASV=passive) as url:
        copy = Harvested(registry, f"{url}/out/")
        assert (changes(copy.harvest()), copy.titles) == ({"added": 2}, "AB")


def test_ftp_signs_in_and_fetches_a_short_file_again(registry, folder):
    cuts = [iso2709(*books("A"))]

    def retrieve(handler, path):
        return handler.push_dtp_data(cuts.pop()) if cuts else FTPHandler.ftp_RETR(handler, path)

    with ftp_server(folder, tuple(LOGIN.values()), ftp_RETR=retrieve) as url:
        copy = Harvested(registry, f"{url}/1.mrc", user="harbour", password="wrong")
        assert "530" in copy.harvest().error
        copy.change(**LOGIN)
        done = copy.harvest()
    assert (changes(done), done.failed_requests) == ({"added": 2}, 1)


@pytest.mark.parametrize(
    ("header", "condition"), [("ETag", "If-None-Match"), ("Last-Modified", "If-Modified-Since")]
)
def test_a_web_file_is_fetched_only_when_it_has_changed(registry, header, condition):
    state = {"titles": "AB"}

    def answer(asked):
        stamp = f"Sat, 0{len(state['titles'])} Mar 2001 12:00:00 GMT"
        if asked.headers[condition] == stamp:
            return 304, {}, b""
        return 200, {header: stamp}, iso2709(*books(state["titles"]))

    with web_server(answer) as (url, _):
        copy = Harvested(registry, f"{url}/books.mrc", complete=True)
        assert changes(copy.harvest()) == {"added": 2}
        same = copy.harvest()
        assert (changes(same), same.read, same.notes) == ({}, 0, [])
        state["titles"] = "B"
        assert changes(copy.harvest()) == {"withdrawn": 1}
        assert copy.harvest(full=True).unchanged == 1


def test_a_redirect_needs_approval_and_never_carries_the_password(registry):
    with (
        web_server(lambda asked: iso2709(*books("A"))) as (mirror, mirrored),
        web_server(lambda asked: (302, {"Location": target}, "")) as (url, asked),
    ):
        copy = Harvested(registry, f"{url}/out/books.mrc", approved=[f"{url}/out"], **LOGIN)
        for target in (f"{mirror}/a", f"{url}/outside", f"{url}/out/%2e%2e/a"):  # noqa: B007
            assert "which has not been approved" in copy.harvest().error
        assert (len(asked), mirrored) == (3, [])
        target = f"{url}/out/again"
        assert "redirects more than 5 times" in copy.harvest().error
        target = f"{mirror}/a"
        copy.change(approved=(url, mirror))
        assert changes(copy.harvest()) == {"added": 1}
    assert (
        asked[0].headers["Authorization"] == "Basic " + b64encode(b"harbour:tide-tables").decode()
    )
    assert "Authorization" not in mirrored[0].headers


def test_replies_that_are_too_large_too_slow_or_no_records_fail(registry, monkeypatch):
    body = b"<html><body>Sign in</body></html>"
    with web_server(lambda asked: body) as (url, _):
        copy = Harvested(registry, f"{url}/books.xml")
        assert "No record could be read" in copy.harvest().error
        body = b" " * 1_000_001
        monkeypatch.setattr(terms, "FILE_MEGABYTES", 1)
        assert "limit of 1 MB" in copy.harvest().error
        monkeypatch.setattr(terms, "FILE_SECONDS", -1)
        assert "took longer than the limit" in copy.harvest().error
