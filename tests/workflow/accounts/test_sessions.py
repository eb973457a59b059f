from concurrent.futures import ThreadPoolExecutor

import pytest
from argon2 import PasswordHasher

from rightsgraph.ontology.entities import Account, SignIn
from rightsgraph.workflow.accounts import passwords, sessions
from rightsgraph.workflow.accounts.administration import Amendment, amend_account, reset_password
from rightsgraph.workflow.accounts.keys import actor_with_key, issue_key
from rightsgraph.workflow.accounts.proof import (
    Caller,
    WrongCredentials,
    change_password,
    prove_password,
)
from rightsgraph.workflow.accounts.sessions import Sessions
from rightsgraph.workflow.accounts.throttle import Throttle
from rightsgraph.workflow.actors import OPERATOR, VISITOR
from rightsgraph.workflow.backups import back_up, restore
from rightsgraph.workflow.integrity.inspection import check_integrity
from rightsgraph.workflow.settings import read_settings
from support.accounts import PASSWORD, account
from support.registries import open_registry


@pytest.fixture
def lena(registry):
    return account(registry, "lena")


def prove(registry, name="lena", password=PASSWORD):
    return prove_password(registry, Caller(Throttle(), ""), name, password)


def sign_in(registry):
    return Sessions(registry, "token").start(prove(registry), "")


def actor(registry, secret, token="token"):
    return Sessions(registry, token).actor(secret)


def disable_for_a_while(registry, _):
    for disabled in (True, False):
        amend_account(registry, OPERATOR, "lena", Amendment(disabled=disabled))


@pytest.mark.parametrize(
    "change",
    [
        disable_for_a_while,
        lambda registry, _: reset_password(registry, OPERATOR, "lena"),
        lambda registry, lena: change_password(registry, lena, Throttle(), PASSWORD, PASSWORD * 2),
    ],
)
def test_a_change_ends_sessions_even_one_that_is_just_starting(registry, lena, change):
    earlier, proven = sign_in(registry), prove(registry)
    assert actor(registry, earlier) == lena
    change(registry, lena)
    late = Sessions(registry, "token").start(proven, "")
    assert actor(registry, earlier) == actor(registry, late) == VISITOR


def test_a_new_token_signs_out_only_the_operator(registry, lena):
    hers, operators = sign_in(registry), Sessions(registry, "token").start(None, "")
    assert actor(registry, operators) == OPERATOR
    assert (actor(registry, operators, "new"), actor(registry, hers, "new")) == (VISITOR, lena)


def test_sessions_do_not_pile_up(registry, lena, monkeypatch):
    monkeypatch.setattr(sessions, "MOST_SESSIONS", 2)
    *_, last = (sign_in(registry) for _ in range(4))
    assert len(list(registry.graph.store.scan(SignIn))) == 2
    assert actor(registry, last) == lena


def test_signing_in_does_not_wait_for_the_writers_turn(registry, lena):
    with ThreadPoolExecutor(1) as pool, registry.graph.store.exclusive():
        assert actor(registry, pool.submit(sign_in, registry).result(60)) == lena


def test_outside_the_tests_a_hash_is_costly(real_hasher):
    assert real_hasher.hash(PASSWORD).startswith("$argon2id$v=19$m=65536,t=3,")


def test_an_old_hash_is_renewed_without_ending_sessions(registry, lena, monkeypatch):
    earlier = sign_in(registry)
    monkeypatch.setattr(passwords, "HASHER", PasswordHasher(2, 16, 1))
    sign_in(registry)
    stored = registry.session().require(Account, lena.account).password_hash
    assert stored.startswith("$argon2id$v=19$m=16,t=2,")
    assert actor(registry, earlier) == actor(registry, sign_in(registry)) == lena


def test_every_refusal_costs_one_hash_and_says_the_same(registry, lena, monkeypatch):
    account(registry, "gone")
    amend_account(registry, OPERATOR, "gone", Amendment(disabled=True))
    hashes, encode = [], passwords._as_typed_anywhere
    monkeypatch.setattr(passwords, "_as_typed_anywhere", lambda p: hashes.append(p) or encode(p))
    tries = [("lena", "wrong"), ("nobody", PASSWORD), ("gone", PASSWORD), ("\ud800\0", "\ud800")]
    for name, password in tries:
        with pytest.raises(WrongCredentials, match=r"^The name or the password is wrong\.$"):
            prove(registry, name, password)
    assert hashes == [password for _, password in tries]


def test_an_accent_may_be_typed_either_way(registry, lena):
    reset_password(registry, OPERATOR, "lena", "crème brûlée à deux")
    assert prove(registry, password="cre\u0300me bru\u0302le\u0301e a\u0300 deux").name == "lena"


def test_accounts_and_keys_survive_a_restore_and_sessions_do_not(registry, lena, tmp_path):
    key, session = issue_key(registry, lena, "lena", "tests").key, sign_in(registry)
    back_up(registry, OPERATOR, tmp_path / "backup")
    restore(read_settings(tmp_path / "restored"), OPERATOR, tmp_path / "backup")
    with open_registry(tmp_path / "restored") as restored:
        assert actor_with_key(restored, key) == actor(restored, sign_in(restored)) == lena
        assert actor(restored, session) == VISITOR
        assert account(restored, "leo").account != lena.account
        assert not check_integrity(restored, OPERATOR).faults
