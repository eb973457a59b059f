import gzip
import json
from base64 import b64encode
from contextlib import suppress
from random import Random
from zipfile import ZipFile

import pytest

from rightsgraph.ontology.entities import ENTITIES, Account, Claim
from rightsgraph.ontology.errors import Conflict, Forbidden
from rightsgraph.workflow.accounts.addresses import change_address
from rightsgraph.workflow.accounts.administration import Amendment, amend_account, reset_password
from rightsgraph.workflow.accounts.keys import actor_with_key, issue_key
from rightsgraph.workflow.accounts.proof import WrongCredentials, prove_password
from rightsgraph.workflow.accounts.throttle import Throttle
from rightsgraph.workflow.actors import OPERATOR
from rightsgraph.workflow.annotations.reading_lists import NewEntry, create_list
from rightsgraph.workflow.backups import back_up, restore
from rightsgraph.workflow.claims.deciding import accept_claim
from rightsgraph.workflow.claims.terms import Attachment, Ruling
from rightsgraph.workflow.integrity.inspection import check_integrity
from rightsgraph.workflow.personal_data.erasing import erase_account, erase_own_data
from rightsgraph.workflow.personal_data.exporting import export_own_data
from rightsgraph.workflow.settings import read_settings
from rightsgraph.workflow.watching.names import save_names
from support.accounts import PASSWORD, account
from support.annotations import publish
from support.claims import ARTIST, claim, holders, officer, orphan
from support.registries import open_registry, public_triples
from support.signing_up import new_caller, registered

# RocksDB compresses by pointing back at repeats. Random text has none, so it stays readable.
_random = Random(7)
FIELDS = "name firm old_address address key holder evidence contact file content reason watched"
FIELDS += " annotation public_name list note"
MARK = {f: "".join(_random.choices("abcdefghijklmnopqrstuvwxyz", k=36)) for f in FIELDS.split()}
ADDRESS = f"{MARK['address']}@heirs.example"


def marked_claimer(registry):
    """With one accepted claim, one pending, and a marker in everything that they can type."""
    orphan(registry)
    manager = officer(registry)
    old = f"{MARK['old_address']}@heirs.example"
    agent = registered(
        registry, capacity="agent", full_name=MARK["name"], firm=MARK["firm"], email=old
    )
    change_address(registry, agent, Throttle(), ADDRESS, PASSWORD)
    amend_account(registry, OPERATOR, agent.name, Amendment(email_confirmed=True))
    key = issue_key(registry, agent, agent.name, MARK["key"]).key
    save_names(registry, agent, [MARK["watched"]])
    publish(registry, agent, "work/1000", MARK["annotation"], public_name=MARK["public_name"])
    entry = NewEntry(item="work/1000", note=MARK["note"])
    create_list(registry, agent, Throttle(), MARK["list"], entry)
    will = Attachment(f"{MARK['file']}.txt", MARK["content"].encode())
    details = {"rightsholder": MARK["holder"], "evidence": MARK["evidence"]}
    number = claim(registry, agent, contact=MARK["contact"], attachments=(will,), **details)
    accept_claim(registry, manager, number, Ruling(reason=MARK["reason"]))
    claim(registry, agent, share=ARTIST, **details)
    return agent, key


def marks_in(content):
    """A third of a marker is enough, as it is or in Base64."""

    def pieces(mark):
        thirds = [mark[at : at + 12].encode() for at in (0, 12, 24)]
        return thirds + [b64encode(third) for third in thirds]

    return {field for field, mark in MARK.items() if any(p in content for p in pieces(mark))}


def marks_under(folder):
    """Read again if RocksDB merged its files meanwhile."""
    while True:
        paths = set(folder.rglob("*"))
        with suppress(FileNotFoundError):
            content = b"".join(bytes(p) + (b"" if p.is_dir() else p.read_bytes()) for p in paths)
            if paths == set(folder.rglob("*")):
                return marks_in(content)


@pytest.mark.parametrize("kept_apart", [True, False])
def test_erasure_leaves_no_byte_in_the_data_folder(tmp_path, monkeypatch, kept_apart):
    """The second run shows that the search finds what Oxigraph would have kept."""
    for kind in () if kept_apart else ENTITIES:
        monkeypatch.setattr(kind, "personal", False)
    with open_registry(tmp_path) as registry:
        agent, _ = marked_claimer(registry)
        registry.graph.catch_up()
        with registry.queries.snapshots.current():
            assert marks_under(tmp_path) == set(MARK)
            erase_own_data(registry, agent, Throttle(), PASSWORD)
            assert marks_under(tmp_path) == (set() if kept_apart else set(MARK))


def test_erasure_keeps_the_decision_and_nothing_of_the_person(registry, tmp_path):
    agent, key = marked_claimer(registry)
    before = holders(registry)
    with pytest.raises(WrongCredentials):
        erase_own_data(registry, agent, Throttle(), "wrong")
    erase_own_data(registry, agent, Throttle(), PASSWORD)
    assert sorted(c.state for c in registry.graph.store.scan(Claim)) == ["Accepted", "Withdrawn"]
    assert holders(registry) == before
    assert any("Accepted" in triple for triple in public_triples(registry))
    back_up(registry, OPERATOR, tmp_path / "backup")
    assert marks_in(gzip.decompress((tmp_path / "backup").read_bytes())) == set()
    assert not check_integrity(registry, OPERATOR).faults
    assert actor_with_key(registry, key) is None
    with pytest.raises(WrongCredentials):
        prove_password(registry, new_caller(), ADDRESS, PASSWORD)
    with pytest.raises(Conflict, match="erased"):
        reset_password(registry, OPERATOR, agent.name)
    assert registered(registry, email=ADDRESS).account != agent.account


def test_a_restored_registry_exports_and_erases_as_well(registry, tmp_path):
    agent, _ = marked_claimer(registry)
    other = registered(registry)
    back_up(registry, OPERATOR, tmp_path / "backup")
    restore(read_settings(tmp_path / "restored"), OPERATOR, tmp_path / "backup")
    with open_registry(tmp_path / "restored") as restored:
        with export_own_data(restored, agent) as file, ZipFile(file) as archive:
            everything = b"".join(map(archive.read, archive.namelist()))
            assert marks_in(everything) == set(MARK) - {"old_address"}
            assert b"argon2" not in everything
            assert b"confirm-address" not in everything
            (path,) = json.loads(archive.read("claims.json"))[0]["files"]
            assert archive.read(path) == MARK["content"].encode()
        with export_own_data(restored, other) as file, ZipFile(file) as archive:
            assert marks_in(b"".join(map(archive.read, archive.namelist()))) == set()
        with pytest.raises(Forbidden):
            erase_account(restored, other, agent.name)
        erase_account(restored, account(restored, "ada", "administrator"), ADDRESS)
    assert marks_under(tmp_path / "restored") == set()


def test_staff_keep_their_name_and_a_claimer_never_acted_under_theirs(tmp_path):
    with open_registry(tmp_path) as registry:
        ada = account(registry, "ada", "administrator")
        lena = account(registry, "lena", email=ADDRESS)
        heir = account(registry, MARK["name"], "claimer", organisation=MARK["firm"])
        assert heir.name == "claimer-1002"
        for name in ("lena", MARK["name"]):
            erase_account(registry, ada, name)
        assert registry.session().require(Account, lena.account).name == "lena"
        assert marks_under(tmp_path) == set()
        with pytest.raises(Conflict, match="last administrator"):
            erase_own_data(registry, ada, Throttle(), PASSWORD)
