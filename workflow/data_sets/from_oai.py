"""Harvesting an OAI-PMH repository, a page at a time."""

from contextlib import closing
from datetime import datetime, timedelta

from msgspec.structs import replace

from ...graph.store import now
from ...ingest.fetching.oai import Repository
from ...ingest.fetching.oai_replies import Reply
from ...ingest.remote.service import ServiceFault
from ...ontology.entities.data_sets import Position
from ...ontology.errors import InvalidInput
from ..objects.providers import key_of
from .oai_items import Page
from .run import Run

MOST_RESTARTS = 3
MOST_EMPTY_PAGES = 1000
MOST_UNREAD = 1000
_DAY = len("2030-01-31")
_NOTHING = "noRecordsMatch"
_RESUMED = "this harvest went on where an earlier one had stopped"


def harvest_repository(run: Run) -> None:
    with closing(Repository(run.errand)) as repository:
        if not run.has_begun:
            run.advance(_start(run, repository))
        while not run.position.finished:
            _next_page(run, repository)
            if run.position.finished or run.stored.rejected >= MOST_UNREAD:
                _require_something_read(run)
            if not run.position.finished:
                run.give_way()


def _start(run: Run, repository: Repository) -> Position:
    job, data_set = run.holding.job.id, run.data_set
    if run.position.after and not run.stored.full:
        doubt = _RESUMED if run.position.full else ""
        return replace(run.position, job=job, full=bool(doubt), doubt=doubt, restarts=0)
    about = repository.ask("Identify")
    _require_no_error(about)
    since, began, last_full = data_set.since, about.date, data_set.last_full
    forgets = about.values.get("deletedRecord", "").lower() != "persistent"
    overdue = not last_full or now() - last_full >= timedelta(days=data_set.full_days)
    if run.stored.full or not since or not began or (forgets and data_set.full_days and overdue):
        # With `until`, an item that changed meanwhile would leave the list, and be withdrawn.
        return Position(job=job, full=True, began=began)
    since = min(since, began)
    if "hh" in about.values.get("granularity", "").lower():
        first, last = _stamp(since - timedelta(seconds=1)), _stamp(began)
    else:
        # The overlap of a day allows for datestamps in the server's local time.
        first, last = _stamp(since - timedelta(days=1))[:_DAY], _stamp(began)[:_DAY]
    return Position(job=job, since=first, until=last, began=began)


def _next_page(run: Run, repository: Repository) -> None:
    at, origin = run.position, run.data_set.origin
    first = {"metadataPrefix": origin.metadata_prefix, "set": origin.set_spec}
    first |= {"from": at.since, "until": at.until}
    try:
        reply = repository.ask(
            "ListRecords", **{"resumptionToken": at.after} if at.after else first
        )
    except ServiceFault as fault:
        # An expired token may get a bare 404 or, again and again, a 500.
        hopeless = not fault.passing or (run.stored.failures_in_a_row >= 3 and not fault.wait)
        if at.after and hopeless and fault.status in (400, 404, 410, 422, 500):
            return _restart(run, str(fault))
        raise
    if at.after and reply.errors and (set(reply.errors) != {_NOTHING} or at.met < at.expected):
        return _restart(run, _error_of(reply))
    if "badArgument" in reply.errors and len(at.since) > _DAY:
        since = _stamp(datetime.fromisoformat(at.since) - timedelta(days=1))[:_DAY]
        note = "The server refused dates with seconds, so it was asked by days."
        return run.advance(replace(at, since=since, until=at.until[:_DAY]), note=note)
    _require_no_error(reply)
    following, page = _after(run, reply), Page(run, reply)
    page.load(f"page {following.pages}")
    if page.unnamed:
        following = replace(following, doubt="an item had no identifier that could be read")
    return run.advance(following, page.keep_the_unread)


def _after(run: Run, reply: Reply) -> Position:
    at = run.position
    # Some servers keep one token for a whole list, and some never give the same one twice.
    mark = key_of(*(item.identifier for item in reply.items) if reply.items else [reply.token])[:13]
    empty_pages = 0 if reply.items else at.empty_pages + 1
    if reply.token and (mark in at.marks or empty_pages > MOST_EMPTY_PAGES):
        run.advance(replace(at, after=""))
        raise ServiceFault("its resumption tokens go round in a circle")
    # The last page's mark is kept, and those of pages 1, 2, 4, 8 and so on.
    marks = at.marks if at.pages.bit_count() == 1 else at.marks[:-1]
    # A list may be dated back, to before the changes that it lacks.
    began = min(at.began, reply.date) if at.began and reply.date else at.began
    at = replace(
        at,
        after=reply.token,
        finished=not reply.token,
        began=began,
        pages=at.pages + 1,
        empty_pages=empty_pages,
        marks=(*marks, mark),
        met=at.met + (0 if mark in at.marks else len(reply.items)),
        expected=reply.expected or at.expected,
    )
    if at.finished and at.met < at.expected:
        doubt = f"the list ended after {at.met:,} of the {at.expected:,} items that it announced"
        return replace(at, doubt=doubt, broken=True)
    if reply.errors and at.pages > 1 and not at.expected:
        return replace(at, doubt=f"the list ended with {_NOTHING}", broken=True)
    return at


def _restart(run: Run, cause: str) -> None:
    """From the list's start, since nothing says that it is in order of date."""
    at = run.position
    again = Position(
        job=at.job,
        full=not at.since,
        since=at.since,
        until=at.until,
        began=at.began,
        restarts=at.restarts + 1,
    )
    run.advance(
        again, note=f"A resumption token was refused ({cause}), so the list was begun again."
    )
    if again.restarts > MOST_RESTARTS:
        raise ServiceFault(f"it refused its own resumption tokens {again.restarts} times")


def _require_no_error(reply: Reply) -> None:
    if set(reply.errors) - {_NOTHING}:
        raise ServiceFault(_error_of(reply))


def _require_something_read(run: Run) -> None:
    """Otherwise the next harvest would pass over all that a mapping could yet make readable."""
    counts = run.stored
    if not run.position.since and counts.rejected and counts.rejected >= counts.read:
        run.advance(replace(run.position, after="", finished=False))
        raise InvalidInput(f"No record could be read. The first: {counts.rejections[0]}")


def _error_of(reply: Reply) -> str:
    said = "; ".join(": ".join(filter(None, error)) for error in reply.errors.items())
    return f"it answered {said.rstrip('.')}"


def _stamp(moment: datetime) -> str:
    return f"{moment:%Y-%m-%dT%H:%M:%SZ}"
