"""The few lines of a passage that show why it was found."""

from ..browsing.highlighting import Highlighter
from .index import Phrases
from .passages import words_in

BEFORE, AFTER = 80, 160

Span = tuple[int, int]


def excerpt(text: str, phrases: Phrases) -> tuple[str, list[Span]]:
    """It starts a little before the place that has the most of the phrases close together."""
    spans = Highlighter([word for words in phrases for word in words]).spans(text)
    sought = [f" {' '.join(words)} " for words in phrases]

    def phrases_at(start: int) -> int:
        near = f" {' '.join(words_in(text[start : start + AFTER]))} "
        return sum(phrase in near for phrase in sought)

    anchor = max((start for start, _ in spans), key=phrases_at, default=0)
    start, end = max(0, anchor - BEFORE), anchor + AFTER
    if start:
        start = text.find(" ", start, anchor) + 1 or start
    if end < len(text):
        end = max(text.find(" ", end, end + BEFORE), end)
    opening, closing = "… " * bool(start), " …" * (end < len(text))
    shift = len(opening) - start
    shown = [(a + shift, min(b, end) + shift) for a, b in spans if start <= a < end]
    return f"{opening}{text[start:end]}{closing}", shown
