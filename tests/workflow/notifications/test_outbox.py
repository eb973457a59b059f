"""Mail and webhooks, against real servers on loopback."""

import json
import logging
import socket
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Event

import pytest
import standardwebhooks
from msgspec.structs import replace

from rightsgraph.graph.session import transact
from rightsgraph.graph.store import now
from rightsgraph.ontology.entities import Account, Letter, Outgoing
from rightsgraph.ontology.errors import Conflict, InvalidInput, LimitExceeded, NotFound
from rightsgraph.workflow.actors import OPERATOR
from rightsgraph.workflow.jobs import kinds
from rightsgraph.workflow.jobs.queue import add_job
from rightsgraph.workflow.jobs.worker import Worker
from rightsgraph.workflow.notifications import dispatch, outbox, rounds, webhooks
from rightsgraph.workflow.notifications.addresses import is_allowed
from rightsgraph.workflow.notifications.sending import mail, notify
from rightsgraph.workflow.personal_data.erasing import erase_account
from rightsgraph.workflow.settings import read_settings
from rightsgraph.workflow.watching.names import save_names
from support.accounts import account
from support.jobs import all_nodes, work_off
from support.mail import give_address, inbox_of, mail_server, reconfigure
from support.remote import service

ADDRESS = "ines@example.org"


@pytest.fixture
def smtp():
    with mail_server() as server:
        yield server


def ines(registry, address=ADDRESS, name="ines", **options):
    return give_address(registry, account(registry, name, "claims-agent"), address, **options)


def tell(registry, *actors, subject="Zelená", text="Secret words\n.\nof two lines"):
    news = {"event": "claim.accepted", "subject": subject, "text": text, "link": "/claim/1000"}
    to = [actor.account for actor in actors]
    transact(registry.graph.store, lambda session: notify(session, registry, to, **news))


def messages(registry):
    return outbox.list_outbox(registry, OPERATOR).messages.items[::-1]


def states(registry):
    return [message.state for message in messages(registry)]


def alter_all(registry, **changes):
    for message in list(registry.graph.store.scan(Outgoing)):
        transact(registry.graph.store, lambda s, m=message: s.overwrite(replace(m, **changes)))


def test_mail_waits_for_a_server_and_then_goes_once_with_several_workers(registry, smtp):
    actor = ines(registry)
    for number in range(5):
        tell(registry, actor, actor, subject=f"Zelená {number}")
    assert work_off(registry) == []
    waiting = outbox.open_message(registry, OPERATOR, messages(registry)[0].id)
    assert (waiting.state, waiting.address, waiting.text) == ("waiting", "", "")

    reconfigure(registry, **smtp.settings, mail_from="register@example.org")
    with ThreadPoolExecutor(3) as pool:
        list(pool.map(work_off, [registry] * 3))
    assert [m["Subject"] for m in smtp.messages] == [f"Zelená {n}" for n in range(5)]
    first = smtp.messages[0]
    assert (first.recipients, first["From"]) == ([ADDRESS], "Rightsgraph <register@example.org>")
    lines = ["Secret words", ".", "of two lines", "", "http://localhost:8000/claim/1000"]
    assert first.get_content().splitlines()[:5] == lines
    assert states(registry) == ["sent"] * 5
    assert not list(registry.graph.store.scan(Letter))
    with pytest.raises(Conflict, match="cannot be sent again"):
        outbox.retry_message(registry, OPERATOR, waiting.id)


def test_only_account_mail_goes_to_an_address_that_is_not_confirmed(embedded, smtp):
    reconfigure(embedded, **smtp.settings)
    moved, new = ines(embedded), ines(embedded, "new@example.org", "newcomer", confirmed=False)
    tell(embedded, moved, new)
    give_address(embedded, moved, "elsewhere@example.org", confirmed=False)
    transact(
        embedded.graph.store,
        lambda s: mail(s, embedded, s.require(Account, new.account), subject="Confirm", text="Do."),
    )
    work_off(embedded)
    assert [(m["Subject"], m["To"]) for m in smtp.messages] == [("Confirm", "new@example.org")]
    assert len(inbox_of(embedded, new, "claim")) == 1


@pytest.mark.parametrize("configured", [True, False])
def test_stale_mail_is_dropped_with_its_words_and_later_forgotten(
    embedded, smtp, monkeypatch, configured
):
    tell(embedded, ines(embedded))
    alter_all(embedded, stale=now())
    if configured:
        reconfigure(embedded, **smtp.settings)
        monkeypatch.setattr(rounds, "clear_out", lambda store: None)
    work_off(embedded)
    assert (states(embedded), smtp.messages) == (["dropped"], [])
    assert not list(embedded.graph.store.scan(Letter))
    monkeypatch.undo()
    monkeypatch.setattr(rounds, "KEPT", timedelta(seconds=-2))
    work_off(embedded)
    assert states(embedded) == []


@pytest.mark.parametrize("security", ["starttls", "tls"])
def test_tls_needs_a_trusted_certificate_and_the_right_password(embedded, tmp_path, security):
    tell(embedded, ines(embedded))
    with mail_server(security, tmp_path) as smtp:
        for wrong, cause in [({"smtp_ca_file": None}, "trusted"), ({"smtp_password": "x"}, "user")]:
            reconfigure(embedded, **smtp.settings | wrong)
            work_off(embedded)
            assert cause in messages(embedded)[0].error
            assert outbox.retry_all(embedded, OPERATOR).requeued == 1
        assert smtp.messages == []
        reconfigure(embedded, **smtp.settings)
        work_off(embedded)
        assert len(smtp.messages) == 1


def test_a_server_without_starttls_gets_nothing_in_the_clear(embedded, smtp):
    reconfigure(embedded, **smtp.settings | {"smtp_security": "starttls"})
    tell(embedded, ines(embedded))
    work_off(embedded)
    assert (states(embedded), smtp.messages) == (["retrying"], [])


def test_refusals_back_off_or_fail_and_logs_hold_no_address(embedded, smtp, caplog):
    caplog.set_level(logging.INFO)
    caplog.set_level(logging.ERROR, "mail.log")  # The test server's own.
    caplog.handler.setLevel(logging.INFO)
    reconfigure(embedded, **smtp.settings)
    smtp.refusals |= {"busy@example.org": 451, "gone@example.org": 550}
    tell(embedded, *(ines(embedded, f"{n}@example.org", n) for n in ("busy", "gone", "here")))
    jobs = work_off(embedded)
    assert states(embedded) == ["retrying", "failed", "sent"]
    assert work_off(embedded) == jobs
    pauses = []
    while (busy := messages(embedded)[0]).state == "retrying":
        pauses.append(round((busy.retry_at - now()) / timedelta(minutes=1)))
        alter_all(embedded, retry_at=now())
        work_off(embedded)
    assert pauses == [1, 3, 9, 27, 81, 243, *[720] * 5]
    assert (busy.state, busy.failures) == ("failed", dispatch.MOST_ATTEMPTS)
    told = f"{caplog.text} {messages(embedded)} {jobs}"
    assert "(451)" in caplog.text
    assert "example.org" not in told
    assert "Secret" not in told
    smtp.refusals.clear()
    outbox.retry_message(embedded, OPERATOR, busy.id)
    work_off(embedded)
    assert states(embedded) == ["sent", "failed", "sent"]


@pytest.mark.parametrize(
    "subject",
    [
        "A\r\nBcc: x@example.org",
        "=?utf-8?q?A=0D=0ABcc:_x@example.org?=",
        "A\u2028Bcc: x",
        "é" * 999,
    ],
)
def test_a_title_in_the_subject_stays_text(embedded, smtp, subject):
    reconfigure(embedded, **smtp.settings)
    tell(embedded, ines(embedded), subject=subject)
    work_off(embedded)
    (message,) = smtp.messages
    assert (message.recipients, message["Bcc"]) == ([ADDRESS], None)
    assert message["Subject"][0] == subject[0]
    assert message["Subject"].isprintable()


def test_an_address_is_one_mailbox_in_any_script(embedded, smtp):
    reconfigure(embedded, **smtp.settings)
    given = ["a@example.org, b@example.org", "a@example.org\nBcc: b", "zoë@bücher.example"]
    tell(embedded, *(ines(embedded, address, f"user{n}") for n, address in enumerate(given)))
    work_off(embedded)
    assert states(embedded) == ["failed", "failed", "sent"]
    assert smtp.messages[0].recipients == ["zoë@xn--bcher-kva.example"]


def test_mail_goes_out_while_the_worker_is_busy_with_a_long_job(embedded, smtp, monkeypatch):
    reconfigure(embedded, **smtp.settings)
    actor, sent, arguments = ines(embedded), Event(), dispatch.DispatchArguments(channel="mail")

    def long_job(*_):
        tell(embedded, actor)
        sent.wait(30)

    def dispatching(*given):
        dispatch.run_dispatch(*given)
        sent.set()

    monkeypatch.setitem(kinds.KINDS, "long", kinds.JobKind(type(arguments), long_job))
    monkeypatch.setitem(kinds.KINDS, "dispatch", kinds.JobKind(type(arguments), dispatching))
    transact(
        embedded.graph.store, lambda s: add_job(s, "long", arguments, title="", requested_by="")
    )
    with Worker(embedded).in_background():
        assert sent.wait(20)
    assert len(smtp.messages) == 1


def test_a_webhook_is_signed_retried_under_one_id_and_never_redirected(registry, caplog):
    caplog.set_level(logging.INFO)
    replies = [(204, {}, ""), (307, {"Location": "/hooks/elsewhere"}, ""), (500, {}, "")]
    with service(lambda _: replies.pop()) as receiver:
        reconfigure(registry, webhook_urls=f"{receiver.url}/hooks")
        actor = ines(registry, "")
        added = webhooks.add_webhook(registry, actor, f"{receiver.url}/hooks/ines")
        tell(registry, actor)
        for state in ("retrying", "retrying", "sent"):
            work_off(registry)
            assert webhooks.list_webhooks(registry, actor)[0].last_state == state
            alter_all(registry, retry_at=now())
    assert [request.path for request in receiver.requests] == ["/hooks/ines"] * 3
    assert len({request.headers["webhook-id"] for request in receiver.requests}) == 1
    last = receiver.requests[-1]
    event = standardwebhooks.Webhook(added.secret).verify(last.body, dict(last.headers))
    assert event == {
        "type": "claim.accepted",
        "timestamp": f"{messages(registry)[0].created:%Y-%m-%dT%H:%M:%SZ}",
        "data": {"link": "http://localhost:8000/claim/1000"},
    }
    assert "/hooks" not in caplog.text


def test_a_webhook_is_called_only_while_it_exists_and_is_allowed(embedded):
    with service(lambda _: (200, {}, "")) as receiver:
        actor, other = ines(embedded, ""), account(embedded, "other")
        with pytest.raises(InvalidInput, match="webhook_urls"):
            webhooks.add_webhook(embedded, actor, receiver.url)
        reconfigure(embedded, webhook_urls=[receiver.url])
        added = [webhooks.add_webhook(embedded, actor, f"{receiver.url}/{n}") for n in range(5)]
        with pytest.raises(LimitExceeded):
            webhooks.add_webhook(embedded, actor, f"{receiver.url}/5")
        with pytest.raises(NotFound):
            webhooks.remove_webhook(embedded, other, added[0].id)
        for each in (added[0], *added[:3]):
            webhooks.try_webhook(embedded, actor, each.id)
        webhooks.remove_webhook(embedded, actor, added[0].id)
        reconfigure(embedded, webhook_urls=[f"{receiver.url}/{n}" for n in (0, 2)])
        work_off(embedded)
    assert states(embedded) == ["dropped", "failed", "sent"]
    assert [(r.path, json.loads(r.body)["type"]) for r in receiver.requests] == [
        ("/2", "webhook.test")
    ]


def test_servers_that_are_down_are_tried_again_later(embedded):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        port = closed.getsockname()[1]
        url = f"http://127.0.0.1:{port}"
        reconfigure(embedded, smtp_host="127.0.0.1", smtp_port=port, webhook_urls=url)
        webhooks.add_webhook(embedded, actor := ines(embedded), url)
        tell(embedded, actor)
        tell(embedded, actor)
        assert {job.state for job in work_off(embedded)} == {"Completed"}
    assert states(embedded) == ["retrying"] * 4


@pytest.mark.parametrize(
    ("url", "allowed"),
    [
        ("https://hooks.example/a", True),
        ("HTTPS://Hooks.Example:443/a/b?key=1", True),
        *(
            (url, False)
            for url in [
                "http://hooks.example/a",
                "https://hooks.example/ab",
                "https://hooks.example/a/../b",
                "https://hooks.example/a/%2e%2e/b",
                "https://hooks.example:444/a",
                "https://hooks.example:99999/a",
                "https://hooks.example.other.example/a",
                "https://hooks.example@other.example/a",
                "https://hooks.example/a\n",
                "https://hooks.example",
            ]
        ),
    ],
)
def test_which_addresses_a_place_allows(url, allowed):
    assert is_allowed(url, ["https://hooks.example/a/"]) is allowed


@pytest.mark.parametrize(
    "settings",
    [
        {"smtp_security": "none", "smtp_user": "a"},
        {"mail_from": "a@example.org\nBcc: b@example.org"},
        {"smtp_ca_file": "absent.pem"},
        {"webhook_urls": "hooks.example"},
    ],
)
def test_a_wrong_setting_is_named(tmp_path, settings):
    with pytest.raises(InvalidInput, match=list(settings)[-1]):
        read_settings(tmp_path, **settings)


def test_erasing_an_account_leaves_nothing_of_its_messages(registry):
    reconfigure(registry, webhook_urls="https://hooks.example")
    actor, other = ines(registry), account(registry, "other")
    webhooks.add_webhook(registry, actor, "https://hooks.example/marker")
    save_names(registry, actor, ["Ada marker"])
    tell(registry, actor, subject="marker", text="marker")
    tell(registry, other)
    erase_account(registry, OPERATOR, "ines")
    assert "marker" not in repr(all_nodes(registry))
    assert (messages(registry), len(inbox_of(registry, other))) == ([], 1)
