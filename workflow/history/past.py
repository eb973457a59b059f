"""A work as the registry showed it at some time."""

from collections.abc import Sequence
from datetime import UTC, date, datetime, time
from enum import StrEnum

from msgspec import convert
from msgspec.structs import asdict, replace

from ...graph.store import now
from ...ingest.derivation.portraits import CREDITS, NAMING, RETIREMENT, Portrait
from ...ontology.declarations import Node, serial
from ...ontology.entities.history import (
    Credits,
    Naming,
    Retirement,
    ShownCredit,
    ShownEdition,
)
from ...ontology.errors import Gone, InvalidInput, NotFound
from ...ontology.statuses import Rights
from ...reasoning.copyright import jurisdiction_code
from ..browsing.paging import Page, page_of
from ..browsing.reading import PublicReader
from ..browsing.summaries import View
from ..registry import Registry
from .lives import Life

WARNING = (
    "This is a record of the past, not the work’s present status. It may have been corrected "
    "since, so do not rely on it to use the work."
)
_LAST_SECOND = time(23, 59, 59, tzinfo=UTC)


class StandingThen(StrEnum):
    NOT_YET = "NotYetRegistered"
    REGISTERED = "Registered"
    MERGED = "Merged"
    WITHDRAWN = "Withdrawn"


class PastCredit(View, frozen=True, kw_only=True):
    """`agent` is null where nobody was named, or where they have no page now."""

    agent: str | None
    name: str
    roles: tuple[str, ...]
    life_dates: tuple[str, ...]


class PastEdition(View, frozen=True, kw_only=True):
    """`id` is null where the edition has no page now."""

    id: str | None
    title: str
    edition: str
    publishers: tuple[str, ...]
    country: str
    year: int | None
    languages: tuple[str, ...]
    extent: str
    carrier: str
    isbns: tuple[str, ...]


class FormerWork(View, frozen=True, kw_only=True):
    """`former_rights` are those stored then, for one of `jurisdictions`."""

    title: str
    script_title: str
    languages: tuple[str, ...]
    earliest_year: int | None
    credits: list[PastCredit]
    editions: Page[PastEdition]
    jurisdictions: list[str]
    former_rights: Rights | None


class PastView(View, frozen=True, kw_only=True):
    """It stood so from `since` to `until`, which is null if nothing has changed since.

    `then` is null unless it was registered. `statuses_differ` compares it with the present.
    """

    id: str
    warning: str = WARNING
    at: datetime
    standing: StandingThen
    step: int | None = None
    since: datetime | None = None
    until: datetime | None = None
    merged_into: str | None = None
    statuses_differ: bool = False
    then: FormerWork | None = None


def view_past(
    registry: Registry,
    number: str,
    at: str = "",
    step: int | None = None,
    jurisdiction: str | None = None,
    page: int = 1,
) -> PastView:
    """Either at a time, which for a date is its end in UTC, or after a step of its timeline."""
    if bool(at.strip()) == (step is not None):
        raise InvalidInput("Give either a date, as in 2030-01-31, or a step of the work’s history.")
    life = Life(registry, number, with_editions=True)
    if step is None:
        moment = _moment_in(at)
        step = life.step_at(moment)
        if step is None:
            return PastView(
                id=life.id, at=moment, standing=StandingThen.NOT_YET, until=life.time_of(0)
            )
    elif 0 <= step <= len(life.changes):
        moment = life.time_of(step) or life.time_of(step + 1) or now()
    else:
        raise NotFound(f"The history of {life.id} has the steps 0 to {len(life.changes)}.")
    if life.withheld(step):
        raise Gone(f"How {life.id} then stood is withheld, as an item has been unpublished since.")
    view = PastView(
        id=life.id,
        at=moment,
        standing=StandingThen.REGISTERED,
        step=step,
        since=life.time_of(step),
        until=life.time_of(step + 1),
    )
    parts = life.rewound(step)
    if isinstance(retirement := parts.get(RETIREMENT), Retirement):
        standing = StandingThen.MERGED if retirement.merged_into else StandingThen.WITHDRAWN
        heir = life.reader.public_id(retirement.merged_into)
        return replace(view, standing=standing, merged_into=heir)
    then = _former_work(life.reader, parts, jurisdiction, moment.date(), page)
    old = then.former_rights
    new = old and _rights(life.present, old.jurisdiction, old.as_of)
    return replace(view, then=then, statuses_differ=_verdicts(old) != _verdicts(new))


def _moment_in(text: str) -> datetime:
    text = text.strip()
    try:
        try:
            moment = datetime.combine(date.fromisoformat(text), _LAST_SECOND)
        except ValueError:
            moment = datetime.fromisoformat(text)
        moment = moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)
    except (ValueError, OverflowError):
        raise InvalidInput(
            f"{text[:60]!r} is not a date. Write the year, month and day, as in 2030-01-31, "
            "or a time, as in 2030-01-31T14:05:00Z."
        ) from None
    # It can already be tomorrow where the visitor is.
    if (moment.date() - now().date()).days > 1:
        raise InvalidInput(
            f"{moment.date()} has not come yet. The work’s own page gives its status on any day."
        )
    return min(moment, now())


def _former_work(
    reader: PublicReader, parts: Portrait, jurisdiction: str | None, day: date, page: int
) -> FormerWork:
    naming, credits = parts[NAMING], parts[CREDITS]
    assert isinstance(naming, Naming)
    assert isinstance(credits, Credits)
    keys = (key.partition("-") for key, part in parts.items() if part)
    places = [place for aspect, _, place in keys if aspect == "copyright"]
    home = reader.registry.settings.jurisdictions[0]
    usual = home if home in places else next(iter(places), home)
    editions = [(key, part) for key, part in parts.items() if isinstance(part, ShownEdition)]
    editions.sort(key=lambda each: (each[1].year is None, each[1].year, serial(each[0])))
    return FormerWork(
        **asdict(naming),
        credits=[_credit(reader, credit) for credit in credits.credits],
        editions=page_of(editions, page, lambda shown: _editions(reader, shown)),
        jurisdictions=places,
        former_rights=_rights(parts, jurisdiction_code(jurisdiction or usual), day),
    )


def _credit(reader: PublicReader, credit: ShownCredit) -> PastCredit:
    return replace(PastCredit(**asdict(credit)), agent=reader.public_id(credit.agent))


def _editions(reader: PublicReader, shown: Sequence[tuple[str, ShownEdition]]) -> list[PastEdition]:
    public = {node.id for node in reader.get_all(Node, (key for key, _ in shown))}
    return [PastEdition(id=key if key in public else None, **asdict(part)) for key, part in shown]


def _rights(parts: Portrait, place: str, day: date) -> Rights | None:
    findings = {
        "copyright": parts.get(f"copyright-{place}"),
        "publishing": parts.get("publishing"),
        "orphan": parts.get(f"orphan-{place}"),
    }
    if not all(findings.values()):
        return None
    plain = {aspect: asdict(finding) for aspect, finding in findings.items() if finding}
    return convert({"jurisdiction": place, "as_of": day, **plain}, Rights)


def _verdicts(rights: Rights | None) -> object:
    return rights and (
        rights.copyright.status,
        rights.copyright.free_from,
        rights.publishing.status,
        rights.orphan.status,
        rights.orphan.holders,
    )
