"""Reference lists, and what they were matched to."""

from typing import Annotated

from ..declarations import Link
from ..item_details import Reference
from ..values import Value
from .findable import Findable


class Citation(Value, frozen=True, kw_only=True):
    reference: Reference
    cited: str = ""
    """The public work that it names, if the registry has it."""
    reason: str = ""


class Bibliography(Findable, frozen=True, kw_only=True):
    """A public work's references. Its keys let a work that arrives later find them."""

    prefix = "bibliography"

    work: Annotated[str, Link("REFERENCES_OF", "Work")]
    citations: tuple[Citation, ...]

    @classmethod
    def id_for(cls, work_id: str) -> str:
        return f"{cls.prefix}/{work_id.replace('/', '-')}"
