"""What the delivery routes share: who is asking, and a view as JSON or XML."""

from typing import Any

from fastapi import Request, Response
from lxml import etree
from msgspec import to_builtins

from ...api.access import actor_of
from ...api.forwarding import proven_address
from ...api.responses import json_response
from ...api.security_headers import POLICY
from ...ontology.xml_text import NOT_IN_XML
from ...workflow.delivery.admission import Asker
from ..signing_in import actor_of_page

WITH_MEDIA = f"{POLICY}; media-src 'self'"
UNSTORED = {"Cache-Control": "private, no-store"}
"""The answer depends on who asks, from where and when."""
_MEMBER_NAMES = {"items": "part"}


def asker_of(request: Request) -> Asker:
    with_key = actor_of(request)
    actor = with_key if with_key.signed_in else actor_of_page(request)
    return Asker(actor, proven_address(request))


def as_data(view: object, root: str, xml_type: str = "") -> Response:
    """JSON, unless an XML type is given."""
    if xml_type:
        tree = _element(root, to_builtins(view))
        body = etree.tostring(tree, xml_declaration=True, encoding="UTF-8", pretty_print=True)
        return Response(body, headers=UNSTORED, media_type=xml_type)
    reply = json_response(view)
    reply.headers.update(UNSTORED)
    return reply


def _element(name: str, value: Any) -> Any:
    element = etree.Element(name)
    match value:
        case dict():
            element.extend(_element(key, each) for key, each in value.items() if each is not None)
        case list() | tuple():
            member = _MEMBER_NAMES.get(name, name.removesuffix("s"))
            element.extend(_element(member, each) for each in value)
        case bool():
            element.text = str(value).lower()
        case _:
            element.text = NOT_IN_XML.sub("\ufffd", str(value))
    return element
