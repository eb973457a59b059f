"""Full-text search as an operation for the command line."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from ..delivery.admission import Asker
from .searching import TextResults, search_full_text

if TYPE_CHECKING:
    from ..operations import Call


def _search(call: "Call", query: str, page: int) -> TextResults:
    return search_full_text(call.registry, Asker(call.actor), query, page)


FULL_TEXT_OPERATIONS: dict[str, Callable[..., Any]] = {"full-text": _search}
