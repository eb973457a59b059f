"""People from a SPARQL endpoint: Wikidata, or any other for which the operator writes a query."""

import re
from collections import defaultdict
from http.client import HTTPException, HTTPResponse
from time import monotonic
from typing import cast
from urllib.error import HTTPError

import msgspec
from pyoxigraph import Literal
from SPARQLWrapper import JSON, POST, SPARQLWrapper
from SPARQLWrapper.SPARQLExceptions import SPARQLWrapperException

from ...ontology.errors import InvalidInput
from . import wikidata
from .service import (
    Answer,
    LookupFailed,
    Manners,
    Question,
    as_file,
    bad_status,
    no_reply,
    records_in,
    require_data,
    whole_reply,
)
from .sparql_rows import Row, authority_record

PLACEHOLDER = "{{sought}}"
# SPARQL reads `\u0022` as a quote even inside a string, and no name needs a backslash.
_NOT_TEXT = re.compile(r"[\\\s]+")


class _Term(msgspec.Struct):
    type: str
    value: str


class _Results(msgspec.Struct):
    bindings: list[dict[str, _Term]]


class _Reply(msgspec.Struct):
    results: _Results


class Endpoint:
    schemes: tuple[str, ...] = ("wikidata", *wikidata.PROPERTIES)

    def __init__(self, url: str, source: str, query: str, manners: Manners) -> None:
        """Without a query, the endpoint is taken to hold Wikidata."""
        self.identity = f"{url} {query}"
        self.source = source
        self._client = Client(url, query, "sparql_query", manners)

    def ask(self, question: Question) -> Answer:
        people: dict[str, list[Row]] = defaultdict(list)
        usual = wikidata.query(question.scheme, sought(question))
        for row in self._client.select(question, usual):
            if "person" not in row:
                raise LookupFailed("a row of its reply has no address in ?person")
            people[row["person"]].append(row)
        records = [authority_record(person, rows) for person, rows in people.items()]
        return Answer(records_in(as_file(records)) if records else [])


def sought(question: Question) -> Literal:
    return Literal(_NOT_TEXT.sub(" ", question.value))


class Client:
    def __init__(self, url: str, query: str, setting: str, manners: Manners) -> None:
        """`query` is the operator's own, if the setting of that name holds one."""
        if query and PLACEHOLDER not in query:
            raise InvalidInput(f"The setting {setting} must contain {PLACEHOLDER}.")
        self._url = url
        self._query = query
        self._setting = setting
        self._manners = manners

    def select(self, question: Question, usual_query: str) -> list[Row]:
        values = f"VALUES (?scheme ?key) {{ ({Literal(question.scheme)} {sought(question)}) }}"
        query = self._query.replace(PLACEHOLDER, values) or usual_query
        try:
            reply = msgspec.json.decode(self._fetch(query), type=_Reply)
        except msgspec.DecodeError as error:
            # Wikidata breaks off in the middle of its reply when a query runs out of time.
            raise LookupFailed(f"its reply is not a whole SPARQL result ({error})") from error
        return [
            {column: term.value for column, term in row.items() if term.type != "bnode"}
            for row in reply.results.bindings
        ]

    def _fetch(self, query: str) -> bytes:
        client = SPARQLWrapper(self._url, returnFormat=JSON, agent=self._manners.user_agent)
        client.setMethod(POST)
        client.setOnlyConneg(True)
        client.setTimeout(max(1, round(self._manners.seconds)))
        client.setQuery(query)
        if client.isSparqlUpdateRequest():
            raise InvalidInput(f"The setting {self._setting} must be a SELECT query.")
        deadline = monotonic() + self._manners.seconds
        try:
            with cast(HTTPResponse, client.query().response) as reply:
                require_data(reply.headers.get("content-type"), "json")
                return whole_reply(iter(lambda: reply.read1(65536), b""), deadline)
        except (HTTPError, SPARQLWrapperException) as error:
            raise _refusal(error) from error
        except (OSError, HTTPException) as error:
            raise no_reply(error) from error


def _refusal(error: Exception) -> LookupFailed:
    """SPARQLWrapper raises errors of its own for some statuses, while handling urllib's."""
    cause = error if isinstance(error, HTTPError) else error.__context__
    assert isinstance(cause, HTTPError)
    with cause:
        return bad_status(cause.code, cause.headers.get("retry-after"))
