from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest

from rightsgraph.graph.store import now
from rightsgraph.ontology.entities import Account, MailedCode
from rightsgraph.ontology.errors import Conflict, Forbidden, InvalidInput
from rightsgraph.workflow.accounts import codes, passwords
from rightsgraph.workflow.accounts.addresses import (
    change_address,
    confirm_address,
    resend_confirmation,
)
from rightsgraph.workflow.accounts.administration import Amendment, amend_account
from rightsgraph.workflow.accounts.codes import MAILS_AN_HOUR, WrongCode
from rightsgraph.workflow.accounts.directory import show_account
from rightsgraph.workflow.accounts.keys import actor_with_key, issue_key
from rightsgraph.workflow.accounts.listing import browse_accounts, search_accounts
from rightsgraph.workflow.accounts.naming import email_address, jurisdictions_named
from rightsgraph.workflow.accounts.proof import (
    TRIES_FROM_ONE_PLACE,
    Caller,
    WrongCredentials,
    browser_mark,
    change_password,
    prove_password,
)
from rightsgraph.workflow.accounts.recovery import finish_reset, request_reset
from rightsgraph.workflow.accounts.registration import SIGN_UPS_AN_HOUR, Faults
from rightsgraph.workflow.accounts.sessions import Sessions
from rightsgraph.workflow.accounts.throttle import Throttle, TooManyAttempts
from rightsgraph.workflow.actors import OPERATOR, VISITOR
from support.accounts import LIBRARY, PASSWORD, account
from support.registries import open_registry
from support.signing_up import ADDRESS, letters, mailed_code, mailed_link, new_caller, registered

OTHER = "quite another password"


@pytest.fixture
def embedded(tmp_path):
    with open_registry(tmp_path, base_url="https://rights.example") as opened:
        yield opened


def opens(registry, name=ADDRESS, password=PASSWORD, caller=None):
    return prove_password(registry, caller or new_caller(), name, password)


def confirm(registry, actor, code=None, password=""):
    return confirm_address(registry, actor, Throttle(), code or mailed_code(registry), password)


def reset_code(registry, address=ADDRESS):
    request_reset(registry, new_caller(), address)()
    return mailed_code(registry, address)


def test_a_claimer_registers_confirms_and_recovers(registry):
    mira = registered(registry, email=" Mira@Heirs.Example ")
    assert (mira.name, mira.roles) == ("claimer-1000", {"claimer"})
    sessions = Sessions(registry, "token")
    earlier = sessions.start(opens(registry, "MIRA@heirs.example"), "")
    code = mailed_code(registry)
    assert code not in repr(list(registry.graph.store.scan(MailedCode)))
    assert confirm(registry, mira).email_confirmed
    with pytest.raises(WrongCode):
        confirm(registry, mira, code)
    code = reset_code(registry)
    with pytest.raises(InvalidInput, match="12 to 256"):
        finish_reset(registry, code, "short")
    finish_reset(registry, code, OTHER)
    assert opens(registry, password=OTHER).id == mira.account
    assert sessions.actor(earlier) == VISITOR
    with pytest.raises(WrongCode):
        finish_reset(registry, code, PASSWORD)


def test_a_form_sent_twice_at_once_makes_one_account(registry):
    with ThreadPoolExecutor(3) as pool:
        assert len(set(pool.map(lambda _: registered(registry), range(3)))) == 1


def test_a_typed_firm_is_no_organisation_and_no_staff_role_can_be_chosen(embedded):
    account(embedded, "lena")
    agent = registered(embedded, capacity="agent", firm=LIBRARY)
    assert (agent.organisation, agent.roles, agent.is_operator) == ("", {"claims-agent"}, False)
    with pytest.raises(Faults) as refused:
        registered(embedded, capacity="administrator", full_name=" ", email="mira", password="a")
    assert set(refused.value.by_field) == {"capacity", "full_name", "email", "password"}
    with pytest.raises(Faults, match="publishing house"):
        registered(embedded, capacity="publisher")


def test_a_pseudonym_is_no_way_in_and_cannot_be_taken(embedded):
    with pytest.raises(WrongCredentials):
        opens(embedded, registered(embedded).name)
    with pytest.raises(InvalidInput, match="reserved"):
        account(embedded, "Claimer-1001")


def test_registering_with_a_taken_address_tells_only_its_owner(embedded, monkeypatch):
    mira = registered(embedded)
    confirm(embedded, mira)
    second = registered(embedded, password=OTHER)
    assert second.account != mira.account
    assert letters(embedded)[-1].subject == "You already have an account"
    assert "#" not in letters(embedded)[-1].text
    change_password(embedded, second, Throttle(), OTHER, OTHER + "!")
    hashes, encode = [], passwords._as_typed_anywhere
    monkeypatch.setattr(passwords, "_as_typed_anywhere", lambda p: hashes.append(p) or encode(p))
    assert opens(embedded).id == mira.account
    assert opens(embedded, password=OTHER + "!").id == second.account
    assert len(hashes) == 2
    assert finish_reset(embedded, reset_code(embedded), "a third long password").id == mira.account


def test_the_first_to_confirm_an_address_owns_it(embedded):
    early, early_code = registered(embedded, password=OTHER), mailed_code(embedded)
    mira = registered(embedded)
    for asker in (VISITOR, mira):
        with pytest.raises(WrongCredentials):
            confirm(embedded, asker, early_code, PASSWORD)
    assert confirm(embedded, VISITOR, mailed_link(embedded), PASSWORD).id == mira.account
    with pytest.raises(Conflict, match="already confirmed"):
        confirm(embedded, early, early_code)


def test_sharing_an_address_earns_a_browser_no_more_tries(embedded):
    registered(embedded)
    registered(embedded, password=OTHER)
    second, throttle = opens(embedded, password=OTHER), Throttle()
    for tried in range(TRIES_FROM_ONE_PLACE + 1):
        with pytest.raises(WrongCredentials if tried < TRIES_FROM_ONE_PLACE else TooManyAttempts):
            opens(embedded, password="wrong", caller=Caller(throttle, "", browser_mark(second)))


def test_a_code_serves_one_purpose_and_one_address_for_a_while(embedded, monkeypatch):
    mira = registered(embedded)
    assert mailed_link(embedded).startswith("https://rights.example/confirm-address#")
    replaced = mailed_code(embedded)
    resend_confirmation(embedded, mira, Throttle())
    confirming, resetting = mailed_code(embedded), reset_code(embedded)
    for wrong in (replaced, resetting, "\ud800"):
        with pytest.raises(WrongCode):
            confirm(embedded, mira, wrong)
    with monkeypatch.context() as later:
        later.setattr(codes, "now", lambda: now() + timedelta(minutes=61))
        for wrong in (confirming, resetting):
            with pytest.raises(WrongCode):
                finish_reset(embedded, wrong, OTHER)
    with pytest.raises(WrongCredentials):
        change_address(embedded, mira, Throttle(), "new@heirs.example", "wrong")
    change_address(embedded, mira, Throttle(), "new@heirs.example", PASSWORD)
    with pytest.raises(WrongCode):
        confirm(embedded, mira, confirming)
    with pytest.raises(WrongCode):
        finish_reset(embedded, resetting, OTHER)
    assert confirm(embedded, mira, mailed_code(embedded, "new@heirs.example")).email_confirmed


def test_a_reset_that_first_proves_the_address_revokes_earlier_keys(embedded):
    first = registered(embedded)
    key = issue_key(embedded, first, first.name, "script").key
    assert finish_reset(embedded, reset_code(embedded), OTHER).email_confirmed
    assert actor_with_key(embedded, key) is None


def test_staff_recover_only_through_a_confirmed_address(embedded):
    lena = account(embedded, "lena", email="lena@library.example")
    assert (
        finish_reset(embedded, reset_code(embedded, "lena@library.example"), OTHER).name == "lena"
    )
    change_address(embedded, lena, Throttle(), "typo@library.example", OTHER)
    head = embedded.graph.store.head()
    for address in ("typo@library.example", "nobody@library.example"):
        request_reset(embedded, new_caller(), address)()
    assert embedded.graph.store.head() == head


def test_sign_ups_and_mail_are_limited_and_lists_come_in_pages(embedded):
    caller, ada = new_caller(), account(embedded, "ada", "administrator")
    for n in range(SIGN_UPS_AN_HOUR):
        registered(embedded, caller, email=f"{n}@heirs.example")
    with pytest.raises(TooManyAttempts):
        registered(embedded, caller)
    for _ in range(MAILS_AN_HOUR + 2):
        request_reset(embedded, caller, "0@heirs.example")()
    assert len(letters(embedded, "0@heirs.example")) == 1 + MAILS_AN_HOUR

    def names(group, page=1):
        return [each.name for each in browse_accounts(embedded, ada, group, page).items]

    assert names("")[:2] == ["ada", "claimer-1020"]
    assert names("", 2) == ["claimer-1001"]
    assert names("staff") == names("administrator") == ["ada"]
    assert len(names("claimers")) == SIGN_UPS_AN_HOUR


def test_an_administrator_can_help_a_claimer_without_seeing_their_details(embedded):
    ada, mira = account(embedded, "ada", "administrator"), registered(embedded, firm="Tarn Books")
    assert search_accounts(embedded, ada, "mira") == []
    (found,) = search_accounts(embedded, ada, ADDRESS.upper())
    helped = amend_account(embedded, ada, ADDRESS, Amendment(email_confirmed=True))
    assert helped.email_confirmed
    shown = repr([found, helped, show_account(embedded, ada, mira.name)]).lower()
    assert "mira" not in shown
    assert "tarn" not in shown
    assert show_account(embedded, mira, mira.name).email == ADDRESS
    with pytest.raises(Forbidden):
        issue_key(embedded, ada, mira.name, "to read her claims")
    with pytest.raises(Forbidden):
        amend_account(embedded, ada, mira.name, Amendment(email="ada@library.example"))


def test_territorial_roles_get_their_jurisdictions(registry):
    assert account(registry, "home", "register-manager").jurisdictions == {"EU"}
    agency = account(registry, "far", "search-agency", jurisdictions=["jp"])
    amend_account(registry, OPERATOR, "far", Amendment(jurisdictions=["New Zealand, uk"]))
    assert registry.session().require(Account, agency.account).jurisdictions == ("GB", "NZ")


def test_jurisdictions_and_addresses_as_people_type_them():
    assert jurisdictions_named(["de at", "eu; France,", " ", "DE"]) == ("AT", "DE", "EU", "FR")
    with pytest.raises(InvalidInput, match="“XX” is not a jurisdiction"):
        jurisdictions_named(["DE, XX"])
    for typed in ("Mira Tarn <MIRA@heirs.example>", "mailto:mira@heirs.example"):
        assert email_address(typed) == ADDRESS
    assert email_address("o'neil+a@bücher.example") == "o'neil+a@bücher.example"
    for wrong in (
        "",
        "a@b",
        "a@b.example, c@d.example",
        "a@b.example\nBcc: c@d.example",
        "a b@c.de",
    ):
        with pytest.raises(InvalidInput):
            email_address(wrong)
