"""A rights organisation's desk. Its staff see their own requests, and nothing else of a search."""

from collections.abc import Callable, Sequence
from datetime import datetime
from enum import StrEnum

from msgspec import Struct
from msgspec.structs import replace

from ...graph.session import Session, transact
from ...graph.store import now
from ...ingest.derivation.lineage import now_standing
from ...ingest.transactions import extend_transaction
from ...ontology.declarations import serial
from ...ontology.descriptions import HolderOutcome
from ...ontology.entities import RightsRequest, Search, TransactionKind, Work
from ...ontology.entities.holders import Consultation
from ...ontology.errors import Conflict, InvalidInput, NotFound
from ...ontology.provider_messages import (
    BookFields,
    HolderStatement,
    Permission,
    RightsAnswer,
    Verdict,
)
from ...ontology.staff_roles import StaffRole
from ..actors import Actor
from ..browsing.paging import Page
from ..browsing.reading import PublicReader
from ..registry import Registry
from ..search_reports.wording import TRACING_WORDS, VERDICT_WORDS
from .access import owner_name
from .callbacks import queue_callback
from .conclusion import declare_holders
from .listing import ListFilter, on_page, paged
from .progress import put_search, require_short, resume, with_step
from .remote import require_statements

_ACTION = "work at a rights organisation's desk"
_ENDORSED = "The library's search is endorsed."


class RequestState(StrEnum):
    OPEN = "Open"
    ANSWERED = "Answered"
    WITHDRAWN = "Withdrawn"


class RequestFilter(ListFilter, frozen=True, kw_only=True):
    state: RequestState = RequestState.OPEN


class RequestView(Struct, frozen=True, kw_only=True):
    """`contributors` are the names that a statement may use. `consulted` is the library's."""

    number: int
    state: RequestState
    desk: str
    asker: str
    remote: bool
    received: datetime
    book: BookFields
    jurisdiction: str
    permissions: tuple[Permission, ...]
    licensee: str
    purpose: str
    work: str | None
    contributors: tuple[str, ...]
    consulted: tuple[Consultation, ...]
    holders: tuple[HolderStatement, ...]
    answer: RightsAnswer | None
    answered: datetime | None
    answered_by: str


def list_requests(registry: Registry, actor: Actor, wanted: RequestFilter) -> Page[RequestView]:
    """Open ones oldest first, others newest first."""
    actor.require(StaffRole.RIGHTS_ORGANISATION, _ACTION)
    is_open = wanted.state is RequestState.OPEN
    everyone = [each.organisation for each in registry.settings.desks]
    desks = [actor.organisation, *(everyone if actor.is_operator else [])]
    found = [
        each
        for each in registry.session().find(RightsRequest, "queue" if is_open else "desk", desks)
        if _state(each) is wanted.state
        and wanted.admits(each.received, each.question.book.title, *each.contributors)
    ]
    shown = on_page(found if is_open else found[::-1], wanted)
    return paged([_view(registry, each) for each in shown], len(found), wanted)


def has_desk(registry: Registry, actor: Actor) -> bool:
    desks = registry.settings.desks
    return any(actor.is_operator or each.organisation == actor.organisation for each in desks)


def show_request(registry: Registry, actor: Actor, number: int) -> RequestView:
    return _view(registry, _own_request(registry.session(), actor, number))


def answer_request(
    registry: Registry, actor: Actor, number: int, answer: RightsAnswer
) -> RequestView:
    """The answer carries the declarations made before it too. Giving it twice is giving it once."""

    def give(session: Session, request: RightsRequest) -> RightsRequest:
        return _answered(session, registry, actor, request, answer)

    return _act(registry, actor, number, give)


def declare_holder(
    registry: Registry, actor: Actor, number: int, statement: HolderStatement
) -> RequestView:
    """Before or after the answer. It counts for the work at once."""

    def say(session: Session, request: RightsRequest) -> RightsRequest:
        return _declared_apart(session, registry, request, statement)

    return _act(registry, actor, number, say)


def endorse_search(
    registry: Registry, actor: Actor, number: int, outcome: HolderOutcome = HolderOutcome.NOT_FOUND
) -> RequestView:
    """Declare of every rightsholder what the library's search found. It answers an open request."""

    def endorse(session: Session, request: RightsRequest) -> RightsRequest:
        if outcome not in (HolderOutcome.NOT_FOUND, HolderOutcome.NOT_LOCATED):
            raise InvalidInput("An endorsement says that the holders are NotFound or NotLocated.")
        if not request.search:
            raise Conflict("Another registry made this search. Answer or declare instead.")
        everyone = HolderStatement(contributor="", outcome=outcome)
        if request.answer:
            return _declared_apart(session, registry, request, everyone)
        answer = RightsAnswer(verdict=Verdict.ADVICE, note=_ENDORSED, holders=(everyone,))
        return _answered(session, registry, actor, request, answer)

    return _act(registry, actor, number, endorse)


def _act(
    registry: Registry,
    actor: Actor,
    number: int,
    action: Callable[[Session, RightsRequest], RightsRequest],
) -> RequestView:
    def act(session: Session) -> RightsRequest:
        request = _own_request(session, actor, number)
        if _state(request) is RequestState.WITHDRAWN:
            raise Conflict(f"Request {number} was withdrawn.")
        return session.put(action(session, request))

    return _view(registry, transact(registry.graph.store, act))


def _answered(
    session: Session, registry: Registry, actor: Actor, request: RightsRequest, answer: RightsAnswer
) -> RightsRequest:
    require_short(answer.note)
    if given := request.answer:
        repeated = (given.verdict, given.note) == (answer.verdict, answer.note)
        if repeated and set(answer.holders) <= set(given.holders):
            return request
        raise Conflict("The request has already been answered.")
    request = _declared(session, registry, request, answer.holders)
    answer = replace(answer, holders=request.holders)
    if search := session.get(Search, request.search):
        search = with_step(search, request.desk, f"{VERDICT_WORDS[answer.verdict]}.", reply=answer)
        resume(session, replace(search, answer=answer, answered_by=request.desk))
    else:
        queue_callback(session, registry.settings, request)
    return replace(request, queue="", answer=answer, answered=now(), answered_by=actor.name)


def _declared_apart(
    session: Session, registry: Registry, request: RightsRequest, statement: HolderStatement
) -> RightsRequest:
    if request.answer and not request.work:
        raise Conflict("The request is answered, and the registry has no work to declare this of.")
    if statement not in request.holders and (search := session.get(Search, request.search)):
        outcome = TRACING_WORDS[statement.outcome].lower()
        summary = f"Declared of {statement.contributor or 'every holder'}: {outcome}."
        put_search(session, with_step(search, request.desk, summary, reply=statement))
    return _declared(session, registry, request, [statement])


def _declared(
    session: Session, registry: Registry, request: RightsRequest, said: Sequence[HolderStatement]
) -> RightsRequest:
    new = [each for each in dict.fromkeys(said) if each not in request.holders]
    require_statements((*request.holders, *new))
    if any(each.contributor not in ("", *request.contributors) for each in new):
        names = "; ".join(request.contributors) or "none"
        raise InvalidInput(f"Name one of the contributors ({names}), or nobody to mean them all.")
    if new and (work := now_standing(session, Work, request.work)):
        made_by = extend_transaction(session, "", TransactionKind.DECLARATION)
        declare_holders(session, registry, work, new, request.desk, made_by)
    return replace(request, holders=(*request.holders, *new))


def _own_request(session: Session, actor: Actor, number: int) -> RightsRequest:
    actor.require(StaffRole.RIGHTS_ORGANISATION, _ACTION)
    request = session.get(RightsRequest, f"{RightsRequest.prefix}/{number}")
    if request and (actor.is_operator or request.desk == actor.organisation):
        return request
    raise NotFound(f"There is no request {number}.")


def _state(request: RightsRequest) -> RequestState:
    closed = RequestState.ANSWERED if request.answer else RequestState.WITHDRAWN
    return RequestState.OPEN if request.queue else closed


def _view(registry: Registry, request: RightsRequest) -> RequestView:
    question, work = request.question, PublicReader(registry).current(Work, request.work)
    search = registry.session().get(Search, request.search)
    return RequestView(
        number=serial(request.id),
        state=_state(request),
        desk=request.desk,
        asker=owner_name(request.asker),
        remote=not request.search,
        received=request.received,
        book=question.book,
        jurisdiction=question.jurisdiction,
        permissions=question.permissions,
        licensee=question.licensee,
        purpose=question.purpose,
        work=work and work.id,
        contributors=request.contributors,
        consulted=tuple(replace(each, note="") for each in search.consulted) if search else (),
        holders=request.holders,
        answer=request.answer,
        answered=request.answered,
        answered_by=request.answered_by,
    )
