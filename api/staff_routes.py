"""What the routes for searches, desks and providers share: a role, a JSON body, a filter."""

from collections.abc import Callable
from typing import Any, TypeVar

import msgspec
from fastapi import Depends, Request, Response
from msgspec import Struct, structs

from ..ontology.errors import InvalidInput
from ..ontology.staff_roles import StaffRole
from ..workflow.actors import Actor
from .access import OPERATORS_ONLY, actor_of
from .bodies import bounded, content_type
from .responses import documented, json_response, schema_of

JSON = "application/json"
_Value = TypeVar("_Value")


def acting_as(*roles: StaffRole) -> Any:
    """A dependency. List it before the body, so that a stranger's is never read."""

    def actor(request: Request) -> Actor:
        asking = actor_of(request)
        asking.require_any(roles, "use this route")
        return asking

    return Depends(actor)


def any_account(request: Request) -> Actor:
    actor = actor_of(request)
    actor.require_signed_in("use this route")
    return actor


async def json_body(
    request: Request, kind: type[_Value], megabytes: int = 1, media_types: tuple[str, ...] = (JSON,)
) -> _Value:
    content_type(request, *media_types)
    body = await bounded(request, megabytes).body()
    try:
        return converted(msgspec.json.decode(body.decode("utf-8-sig")), kind)
    except (msgspec.DecodeError, UnicodeDecodeError, RecursionError) as error:
        raise InvalidInput(f"The request is not JSON in UTF-8: {error}") from error


def converted(value: Any, kind: type[_Value], *, from_text: bool = False) -> _Value:
    try:
        return msgspec.convert(value, kind, strict=not from_text)
    except msgspec.ValidationError as error:
        raise InvalidInput(f"The request cannot be used: {error}") from error


def body_of(kind: type[Struct]) -> Any:
    async def read(request: Request) -> Struct:
        return await json_body(request, kind)

    return Depends(read)


def query_of(kind: type[Struct]) -> Any:
    def read(request: Request) -> Struct:
        given = {name: value for name, value in request.query_params.items() if value}
        return converted(given, kind, from_text=True)

    return Depends(read)


def described(reply: Any, body: Any = None, query: Any = None, **extra: Any) -> dict[str, Any]:
    """A route's arguments for OpenAPI."""
    errors = [400, 401, 403, 404, 409]
    if body:
        content = {JSON: {"schema": schema_of(body)}, **extra}
        extra = {"requestBody": {"required": True, "content": content}}
        errors += [413, 415]
    if query:
        extra["parameters"] = [
            {"name": field.name, "in": "query", "schema": schema_of(field.type)}
            for field in structs.fields(query)
        ]
    return {"responses": documented(reply, *errors), "openapi_extra": OPERATORS_ONLY | extra}


def for_anyone(reply: Any, query: Any) -> dict[str, Any]:
    """Like `described`, for a public list."""
    parameters = described(reply, query=query)["openapi_extra"]["parameters"]
    return {"responses": documented(reply, 400), "openapi_extra": {"parameters": parameters}}


def private_reply(use_case: Callable[..., object], *arguments: Any) -> Response:
    reply = json_response(use_case(*arguments))
    reply.headers["Cache-Control"] = "no-store"
    return reply
