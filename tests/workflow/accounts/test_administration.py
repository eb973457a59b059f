from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rightsgraph.ontology.errors import Conflict, Forbidden, InvalidInput
from rightsgraph.workflow.accounts.administration import Amendment, add_account, amend_account
from rightsgraph.workflow.accounts.directory import show_account
from rightsgraph.workflow.accounts.keys import actor_with_key, issue_key, list_keys, revoke_key
from rightsgraph.workflow.accounts.listing import list_accounts
from rightsgraph.workflow.accounts.naming import account_name, folded, roles_named
from rightsgraph.workflow.accounts.passwords import generated_password, require_acceptable
from rightsgraph.workflow.actors import OPERATOR
from support.accounts import LIBRARY, account
from support.registries import open_registry


@pytest.fixture
def servers(registry, store_settings, tmp_path):
    """On Neo4j, two that share only the database."""
    with ExitStack() as stack:
        other = store_settings and open_registry(tmp_path / "other", **store_settings)
        yield [registry, stack.enter_context(other) if other else registry]


def at_once(work, servers, names):
    def attempt(position):
        with suppress(Conflict):
            return work(servers[position % 2], names[position])

    with ThreadPoolExecutor(len(names)) as pool:
        return [result for result in pool.map(attempt, range(len(names))) if result]


def test_a_name_is_given_once_however_it_is_spelt_and_however_many_ask(servers):
    names = ["Zoë", "ZOË", "zoe\u0308", " zoë ", "Ｚoë", "zoË"]
    made = at_once(lambda r, name: add_account(r, OPERATOR, name, "", ["curator"]), servers, names)
    assert len(made) == 1
    assert list_accounts(servers[1], OPERATOR) == [made[0].account]


def test_of_two_administrators_disabled_at_once_one_stays(servers):
    for name in ("ada", "abe"):
        account(servers[0], name, "administrator")
    disabling = Amendment(disabled=True)
    done = at_once(lambda r, n: amend_account(r, OPERATOR, n, disabling), servers, ["ada", "abe"])
    assert len(done) == 1


def test_the_last_administrator_goes_only_on_purpose(registry):
    ada = account(registry, "ada", "administrator")
    with pytest.raises(Conflict, match="last administrator"):
        amend_account(registry, ada, "ada", Amendment(roles=["curator"]))
    assert amend_account(registry, ada, "ada", Amendment(disabled=True, even_if_last=True)).disabled


def test_an_organisation_keeps_one_spelling_and_a_librarian_needs_one(registry):
    account(registry, "lena")
    assert account(registry, "leo", organisation=" invented  LIBRARY").organisation == LIBRARY
    with pytest.raises(InvalidInput, match="organisation"):
        amend_account(registry, OPERATOR, "leo", Amendment(organisation=" "))


def test_a_key_follows_its_account_on_every_server_until_it_is_revoked(servers):
    registry, other = servers
    lena = account(registry, "lena")
    key = issue_key(registry, lena, "lena", "Catalogue").key
    assert actor_with_key(other, key) == lena
    assert actor_with_key(other, key + "x") is None
    amend_account(registry, OPERATOR, "lena", Amendment(roles=["curator"]))
    assert actor_with_key(other, key).roles == {"curator"}
    amend_account(registry, OPERATOR, "lena", Amendment(disabled=True))
    assert actor_with_key(other, key) is None
    amend_account(registry, OPERATOR, "lena", Amendment(disabled=False))
    assert actor_with_key(other, key)
    revoke_key(registry, lena, "lena", "catalogue")
    assert actor_with_key(other, key) is None


def test_a_colleague_cannot_see_use_or_even_detect_an_account(registry):
    account(registry, "lena")
    leo, key = account(registry, "leo"), issue_key(registry, OPERATOR, "lena", "a")
    refusals = set()
    for name in ("lena", "nobody"):
        for use, more in ((show_account, ()), (list_keys, ()), (issue_key, "b"), (revoke_key, "a")):
            with pytest.raises(Forbidden) as refusal:
                use(registry, leo, name, *more)
            refusals.add(str(refusal.value))
    assert len(refusals) == 1
    with pytest.raises(Forbidden):
        amend_account(registry, leo, "leo", Amendment(roles=["administrator"]))
    assert actor_with_key(registry, key.key)


@pytest.mark.parametrize(
    "name", ["", "a", "Operator", "ＶISITOR", "a b", "<b>", "-x", "a\u202eb", "a\ud800", "a" * 101]
)
def test_unusable_names_are_refused(name):
    with pytest.raises(InvalidInput):
        account_name(name)


@given(st.text(max_size=12))
def test_an_accepted_name_is_found_as_typed_and_as_shown(typed):
    with suppress(InvalidInput):
        assert folded(account_name(typed)) == folded(typed) == folded(folded(typed))


def test_roles_are_read_as_people_write_them():
    assert roles_named(["Curator", "Rights organization"]) == ("rights-organisation", "curator")
    with pytest.raises(InvalidInput, match="librarian, rights-organisation"):
        roles_named(["admin"])


@pytest.mark.parametrize(
    "password", ["", "elevenchars", "abcde" * 52, "ab" * 9, "LenaLenaLena1", "two\nlines of text"]
)
def test_weak_and_untypable_passwords_are_refused(password):
    require_acceptable(generated_password(), "lena")
    with pytest.raises(InvalidInput):
        require_acceptable(password, "lena")
