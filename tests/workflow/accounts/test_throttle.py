from contextlib import suppress

import pytest

from rightsgraph.workflow.accounts import proof, throttle
from rightsgraph.workflow.accounts.proof import Caller, WrongCredentials, prove_password
from rightsgraph.workflow.accounts.throttle import Throttle, TooManyAttempts, network_of
from support.accounts import PASSWORD, account
from support.registries import open_registry


class Door:
    """Sign-ins on a clock that the test moves. Addresses are only names of counts."""

    def __init__(self, registry):
        self.registry, self.time = registry, 0
        self.throttle = Throttle(lambda: self.time)

    def enter(self, address, name="lena", password=PASSWORD, mark=""):
        return prove_password(self.registry, Caller(self.throttle, address, mark), name, password)

    def guess(self, address, name="lena", mark=""):
        with suppress(WrongCredentials, TooManyAttempts):
            self.enter(address, name, "wrong", mark)


@pytest.fixture
def door(tmp_path):
    with open_registry(tmp_path) as registry:
        account(registry, "lena")
        yield Door(registry)


def test_one_outsider_cannot_lock_a_name(door):
    for _ in range(proof.TRIES_FOR_A_NAME * 2):
        door.guess("outside")
    with pytest.raises(TooManyAttempts):
        door.enter("outside")
    assert door.enter("home").name == "lena"


@pytest.mark.parametrize("name", ["lena", "nobody"])
def test_many_outsiders_lock_a_name_for_minutes_and_never_a_known_browser(door, name):
    mark = proof.browser_mark(door.enter("home"))
    for place in range(proof.TRIES_FOR_A_NAME):
        door.guess(f"place {place}", name.upper(), mark=f"{place}.forged")
    door.time = 100
    with pytest.raises(TooManyAttempts) as refusal:
        door.enter("home", name)
    assert refusal.value.retry_after == proof.WINDOW_SECONDS - 100
    assert door.enter("home", mark=mark)
    door.time = proof.WINDOW_SECONDS
    assert door.enter("home")


def test_one_address_cannot_try_name_after_name_even_with_its_own_mark(door):
    account(door.registry, "leo")
    mark = proof.browser_mark(door.enter("outside", "leo"))
    for number in range(proof.TRIES_FROM_AN_ADDRESS):
        door.guess("outside", f"name{number}", mark)
    with pytest.raises(TooManyAttempts):
        door.enter("outside", mark=mark)


def test_a_guess_counts_while_it_runs_and_not_once_it_proves_right():
    counts = Throttle()

    def overlapped():
        with pytest.raises(TooManyAttempts):
            counts.attempt({"a": 1}, 60, lambda: True)
        return True

    assert all(counts.attempt({"a": 1}, 60, overlapped) for _ in range(2))


def test_the_oldest_counts_are_forgotten_when_there_are_too_many(monkeypatch):
    monkeypatch.setattr(throttle, "REMEMBERED", 2)
    counts = Throttle()
    for name in "abc":
        counts.record({name: 1}, 60, right=False)
    assert counts.record({"a": 1}, 60, right=True)
    with pytest.raises(TooManyAttempts):
        counts.record({"c": 1}, 60, right=True)


def test_an_ipv6_subscriber_is_one_address():
    assert network_of("2001:db8::1") == network_of("2001:db8::2") != network_of("2001:db8:0:1::1")
    assert network_of("::ffff:192.0.2.1") == "192.0.2.1"
