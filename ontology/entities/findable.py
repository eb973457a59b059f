from typing import Annotated

from ..declarations import Indexed, Link, Node, Public
from .decisions import Mark


class Findable(Node, frozen=True, kw_only=True):
    """A node with an entry in the text index. Words are folded and separated by spaces."""

    keys: tuple[str, ...] = ()
    """Nodes that might belong in one group share a key."""
    marks: tuple[Mark, ...] = ()
    """Of the standing decisions on a record, or on the records beneath this node."""
    title_words: str = ""
    other_words: str = ""
    facets: tuple[str, ...] = ()
    """`name:value`, for narrowing a search."""
    filed_as: str = ""
    """Its place in alphabetical order."""
    rank: int = 0
    """Orders a search by terms that has no words, the highest first."""

    @property
    def listed_under(self) -> str:
        """The prefix of the class among which a search finds it; empty where none may."""
        return self.prefix if self.public else ""


class Group(Findable, frozen=True, kw_only=True):
    """A thing made of members, whose identifier outlives changes in who they are."""

    anchor: str = ""
    """The member that its identifier follows: its earliest, not counting those merged in."""
    founder: str = ""
    """Its first anchor, while that is away. The identifier follows it again if it returns."""
    corrections: Annotated[
        tuple[str, ...],
        Public("rg:correction", "A fact that a curator has laid over what the sources say."),
    ] = ()
    split_from: Annotated[
        str,
        Public("rg:splitFrom", "The thing that this one was once part of."),
        Link("SPLIT_FROM"),
        Indexed(),
    ] = ""
