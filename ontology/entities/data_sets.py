"""Where a provider's data set comes from, and how its harvests went. None of it is published."""

from datetime import datetime
from enum import StrEnum
from typing import Annotated

from ..declarations import Indexed, Link, Node
from ..values import Value


class Protocol(StrEnum):
    UPLOAD = "upload"
    """Nothing is fetched: the provider sends files."""
    OAI_PMH = "oai-pmh"
    HTTP = "http"
    FTP = "ftp"
    FOLDER = "folder"


class Origin(Value, frozen=True, kw_only=True):
    protocol: Protocol = Protocol.UPLOAD
    address: str = ""
    """A URL, or a folder's absolute path."""
    metadata_prefix: str = ""
    set_spec: str = ""
    pattern: str = ""
    """Which of a folder's files are read, such as `*.xml`."""


class Position(Value, frozen=True, kw_only=True):
    """How far a harvest has come. It outlives a job that fails, so that the next can go on."""

    job: str
    full: bool = False
    """Everything is read in this one job, so what it does not meet is to be withdrawn."""
    doubt: str = ""
    """Why nothing is to be withdrawn after all."""
    broken: bool = False
    """Any number of records may have been missed."""
    after: str = ""
    """The resumption token, or the last file read."""
    finished: bool = False
    since: str = ""
    until: str = ""
    began: datetime | None = None
    """By the server's clock."""
    pages: int = 0
    empty_pages: int = 0
    marks: tuple[str, ...] = ()
    """Digests of a few earlier pages, by which a list that goes round in a circle is noticed."""
    met: int = 0
    expected: int = 0
    """How many items the list has given, and how many its server says that it has."""
    restarts: int = 0


class DataSet(Node, frozen=True, kw_only=True):
    """What registration adds to a source. Its id extends the source's."""

    prefix = "data-set"

    source: Annotated[str, Link("KEEPS_CURRENT", "Source")]
    origin: Origin = Origin()
    approved: tuple[str, ...] = ()
    """The only places that are fetched from, or below. An administrator lists them."""
    countries: tuple[str, ...] = ()
    """The source covers them only once it has been read to the end."""
    encoding: str = ""
    complete: bool = False
    """Its files always list all that it has."""
    every_hours: int = 0
    full_days: int = 30
    """How often a repository that does not promise to report deletions is read in full."""
    agenda: Annotated[str, Indexed()] = ""
    """`SCHEDULED` while it has a schedule, and an origin that is approved."""
    queued: datetime | None = None
    not_before: datetime | None = None
    """Until when its server asked to be left alone."""
    since: datetime | None = None
    """By the server's clock, when the last harvest that reached the end began."""
    last_full: datetime | None = None
    read_whole: bool = False
    position: Position | None = None
    harvest: Annotated[str, Link("LAST_HARVESTED_BY", "Job")] = ""
    runs: int = 0

    @property
    def login_id(self) -> str:
        return f"{self.id}#login"

    def run_id(self, number: int) -> str:
        return f"{self.id}#run-{number}"


SCHEDULED = "scheduled"


class DataSetPart(Node, frozen=True, kw_only=True):
    data_set: Annotated[str, Link("PART_OF", "DataSet"), Indexed()]


class OriginLogin(DataSetPart, frozen=True, kw_only=True):
    """Kept as it is, since it must be sent. Being personal, it is destroyed when it is replaced."""

    personal = True

    user: str
    password: str


class DataSetRun(DataSetPart, frozen=True, kw_only=True):
    """A harvest or an upload. Its job has its state and its times."""

    number: int
    job: Annotated[str, Link("RUN_AS", "Job")]
    full: bool = False
    concluded: bool = False
    read: int = 0
    added: int = 0
    updated: int = 0
    unchanged: int = 0
    withdrawn: int = 0
    rejected: int = 0
    rejections: tuple[str, ...] = ()
    """The first few."""
    notes: tuple[str, ...] = ()
    replies: int = 0
    failed_requests: int = 0
    failures_in_a_row: int = 0
    milliseconds: int = 0
    """For all replies together, until each began."""
    slowest_milliseconds: int = 0


class HarvestedFile(DataSetPart, frozen=True, kw_only=True):
    name: str
    stamp: str
    """Its size and time, or its ETag and Last-Modified, when it was read."""
