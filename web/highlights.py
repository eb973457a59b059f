"""The words of a search, marked in what it found."""

from collections.abc import Iterable

from markupsafe import Markup

from ..workflow.browsing.highlighting import Highlight


def marked(
    text: str, highlights: Iterable[Highlight], first: int = 0, last: int | None = None
) -> Markup:
    """Of `text[first:last]`."""
    spans = next((each.spans for each in highlights if each.text == text), [])
    pieces, passed = [], first
    for start, end in spans:
        if first <= start and (last is None or end <= last):
            pieces += [text[passed:start], Markup("<mark>{}</mark>").format(text[start:end])]
            passed = end
    return Markup().join([*pieces, text[passed:last]])
