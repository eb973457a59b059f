"""How a source's own XML or table is read. It is private."""

from datetime import datetime
from typing import Annotated

from ..declarations import Indexed, Link, Node


class MappingVersion(Node, frozen=True, kw_only=True):
    prefix = "mapping"

    source: Annotated[str, Link("MAPS", "Source"), Indexed()]
    number: int
    """From 1, within its source."""
    text: str
    """TOML or XSLT. Empty where the source went back to the standard readers."""
    saved: datetime
    saved_by: str = ""
    """An account's name. Empty if it came with a load."""
    last_run: str = ""
    """The id of the latest job that ran it over the stored records."""
