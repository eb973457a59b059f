import csv
import io
import json
from contextlib import nullcontext

import openpyxl
import pytest

from support import loopback
from support.books import book, saved
from support.command import run, server_process
from support.marc import iso2709

TITLES = "SELECT ?title { ?work a bf:Work; dct:title ?title } ORDER BY ?title"
AWKWARD = "@Zelená [bold]lamp"


@pytest.fixture(scope="module", params=["alone", "while a server runs"])
def data(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("commands")
    saved(folder, book("b1"), book("b2", AWKWARD, author="Marsh, Ivo, $d 1901-1977."), name="a.mrc")
    with nullcontext() if request.param == "alone" else server_process(folder / "data"):
        report = json.loads(run("data", "load", "a.mrc", "--json", cwd=folder).stdout)
        counts = {"read": 2, "added": 2, "updated": 0, "unchanged": 0, "withdrawn": 0}
        assert report.items() >= (counts | {"rejected": []}).items()
        yield folder / "data"


def test_clearance_in_each_format(data):
    asked = ["clearance", "--record", "b1", "--record", "b2", "--jurisdiction", "DE"]
    asked += ["--as-of", "2026-12-21"]
    free, protected = json.loads(run(data, *asked, "--format", "json").stdout)
    assert free.keys() >= {"record", "transaction", "state", "match", "work", "title", "orphan"}
    assert (free["copyright"]["status"], free["publishing"]["status"]) == (
        "InPublicDomain",
        "Uncertain",
    )
    assert protected["copyright"]["free_from"] == "2048-01-01"
    table = run(data, *asked).stdout
    assert "2048-01-01" in table
    assert "[bold]" in table
    rows = list(csv.DictReader(io.StringIO(run(data, *asked, "--format", "csv").stdout)))
    assert rows[1]["title"].startswith("'@Zelená")
    workbook = run(data, *asked, "--format", "xlsx", text=False).stdout
    assert openpyxl.load_workbook(io.BytesIO(workbook)).active["A3"].value == "b2"


def test_clearance_of_a_file(data):
    done = run("data", "clearance", "a.mrc", "--format", "json", cwd=data.parent)
    assert [result["match"] for result in json.loads(done.stdout)] == ["exact", "exact"]


def test_export(data):
    header, first, _ = run(data, "export", "records", "--format", "csv").stdout.split("\n", 2)
    assert header == "source,record,manifestation,work,family,title,contributors,year,language,isbn"
    assert first == (
        "a.mrc,b1,manifestation/1000,work/1000,family/1000,"
        'The harbour lights of Quillmere,"Quill, Ada",1920,eng,'
    )


def test_query(data):
    results = json.loads(run(data, "query", TITLES, "--format", "json").stdout)["results"]
    assert results["bindings"][1]["title"]["value"] == "The harbour lights of Quillmere"
    assert run(data, "query", "-", "--format", "csv", input=TITLES).stdout.startswith("title\n'@")
    assert "Quillmere" in run(data, "query", TITLES).stdout


def test_a_day_is_read_as_people_write_it(data):
    asked = ["clearance", "--record", "b1", "--format", "json", "--as-of"]
    assert json.loads(run(data, *asked, "21.12.2026").stdout)[0]["as_of"] == "2026-12-21"
    assert "could be" in run(data, *asked, "01/02/2026", status=2).stderr


@pytest.mark.parametrize("group", [(), ("export",)])
def test_help_gives_each_summary_whole(tmp_path, group):
    listed = run(tmp_path, *group, "--help").stdout.partition("Show this message and exit.")[2]
    assert "..." not in listed
    assert listed.rstrip().endswith(".")


def test_exit_statuses(data):
    assert "BR" in run(data, "clearance", "--record", "b1", "--jurisdiction", "BR", status=2).stderr
    assert "absent.mrc" in run(data, "load", "absent.mrc", status=1).stderr
    run(data, "query", "DROP ALL", status=1)
    run(data, "clearance", status=2)
    run(data, "load", "a.mrc", "--kind", "cookbook", status=2)
    damaged = data.parent / "damaged.mrc"
    damaged.write_bytes(iso2709(book("b1")) + b"00030 nothing like a record\x1d")
    done = run(data, "load", damaged, "--source", "a.mrc", status=3)
    assert f"{damaged}, record 2" in done.stderr


def test_only_a_load_creates_the_data_folder(tmp_path):
    assert "no registry" in run(tmp_path / "typo", "query", TITLES, status=1).stderr
    assert not (tmp_path / "typo").exists()


def test_a_first_command_that_fails_leaves_no_folder_and_a_later_one_loses_nothing(tmp_path):
    data = tmp_path / "data"
    (tmp_path / "noise.bin").write_bytes(b"\0\1\2")
    run(data, "load", tmp_path / "noise.bin", status=1)
    assert not data.exists()
    saved(tmp_path, book("b1"), name="a.mrc")
    run(data, "load", tmp_path / "a.mrc", tmp_path / "noise.bin", status=3)
    run(data, "load", tmp_path / "noise.bin", status=1)
    assert "b1" in run(data, "export", "records").stdout


def test_commands_need_the_servers_token_and_outlive_a_killed_server(tmp_path):
    with server_process(tmp_path) as (process, url):
        asked = {"folder": "/", "arguments": {}}
        assert loopback.post(f"{url}/commands/export-records", json=asked).status_code == 401
        assert (tmp_path / "server.json").stat().st_mode & 0o077 == 0
        assert "already" in run(tmp_path, "serve", "--port", "0", status=1).stderr
        process.kill()
    assert "1 added" in run(tmp_path, "load", saved(tmp_path, book("b1"))).stdout
