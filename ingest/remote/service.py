"""What every remote service is asked, and how it answers or fails."""

from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from io import BytesIO
from time import monotonic
from typing import NamedTuple, Protocol

from ...ontology.errors import InvalidInput, RightsgraphError
from ..formats import read_stream
from ..records import Rejection, SourceRecord

REPLY_MEGABYTES = 30
_PASSING = (408, 429)
_REFUSALS = (401, 403)


class Question(NamedTuple):
    scheme: str
    """That of an identifier, or `name` for a personal name in reading order."""
    value: str


class Answer(NamedTuple):
    """No records means that the service knows no such person."""

    records: list[SourceRecord]
    """Each with XML as its content."""
    complete: bool = True
    """False where more people matched than were sent."""


class Manners(NamedTuple):
    user_agent: str
    seconds: float
    """How long a whole reply may take."""


class Service(Protocol):
    source: str
    """The name of the source that its records are loaded into."""
    identity: str
    """Answers are cached under it: the same question to the same identity has the same answer."""
    schemes: tuple[str, ...]
    """The identifiers that it can be asked for, the most useful first."""

    def ask(self, question: Question) -> Answer: ...


class LookupFailed(RightsgraphError):
    """The service gave no usable answer, which says nothing about the person."""


class ServiceFault(LookupFailed):
    """The fault lies with the service, and not with this one question or its reply."""

    def __init__(
        self,
        cause: str,
        *,
        passing: bool = False,
        wait: float = 0,
        refused: bool = False,
        status: int = 0,
    ) -> None:
        super().__init__(cause)
        self.passing = passing
        self.wait = wait
        """The seconds that the service asked to be left alone for."""
        self.refused = refused
        self.status = status


def bad_status(status: int, retry_after: str | None = None, date: str = "") -> ServiceFault:
    """A date in Retry-After is read by the server's own clock, where `date` gives that."""
    return ServiceFault(
        f"it answered with HTTP status {status}",
        passing=status in _PASSING or status >= 500,
        wait=_seconds(retry_after or "", date),
        refused=status in _REFUSALS,
        status=status,
    )


def no_reply(error: Exception) -> ServiceFault:
    return ServiceFault(f"no whole reply came ({error or type(error).__name__})", passing=True)


def require_data(content_type: str | None, syntax: str) -> None:
    """`syntax` is `xml` or `json`. A firewall or a changed address answers with a web page."""
    media_type = (content_type or "no stated type").partition(";")[0].strip().lower()
    if "html" in media_type or not media_type.endswith(syntax):
        raise ServiceFault(f"it sent {media_type[:60]} where {syntax.upper()} was asked for")


def whole_reply(chunks: Iterable[bytes], deadline: float) -> bytes:
    reply = bytearray()
    for chunk in chunks:
        reply += chunk
        if len(reply) > REPLY_MEGABYTES * 1_000_000:
            raise LookupFailed(f"its reply is larger than the limit of {REPLY_MEGABYTES} MB")
        if monotonic() > deadline:
            raise no_reply(TimeoutError("timed out"))
    return bytes(reply)


def records_in(reply: bytes) -> list[SourceRecord]:
    """All or none, since the record that could not be read may be the namesake."""
    records = []
    try:
        for outcome in read_stream(BytesIO(reply), name="its reply"):
            if isinstance(outcome, Rejection):
                raise LookupFailed(f"its reply: {outcome.reason}")
            records.append(outcome)
    except InvalidInput as error:
        raise LookupFailed(str(error)) from error
    return records


def as_file(contents: Sequence[bytes]) -> bytes:
    return b"<collection>%b</collection>" % b"\n".join(contents)


def _seconds(retry_after: str, date: str) -> float:
    """The header holds a number of seconds or a date."""
    if retry_after.strip().isdecimal():
        return float(retry_after)
    moment = _moment(retry_after)
    return (moment - (_moment(date) or datetime.now(UTC))).total_seconds() if moment else 0


def _moment(header: str) -> datetime | None:
    try:
        moment = parsedate_to_datetime(header)
    except (ValueError, OverflowError):
        return None
    return moment.replace(tzinfo=moment.tzinfo or UTC)
