"""Narrowing a search for works by status, language, decade, country, source, type and genre."""

import re
from collections.abc import Mapping
from enum import StrEnum

from ...ontology.countries import country_code
from ...ontology.descriptions import Material
from ...ontology.entities import Source
from ...ontology.errors import InvalidInput
from ...ontology.item_details import Genre
from ...ontology.languages import language_code
from ...ontology.statuses import CopyrightStatus, OrphanStatus, PublishingStatus
from .reading import PublicReader
from .summaries import View

STATUSES: dict[str, type[StrEnum]] = {
    "copyright": CopyrightStatus,
    "publishing": PublishingStatus,
    "orphan": OrphanStatus,
}
FACETS = (*STATUSES, "language", "decade", "country", "source", "type", "genre")
SOURCES_OFFERED = 100
_CODED = STATUSES | {"type": Material, "genre": Genre}
_DECADE = re.compile(r"(-?[0-9]{0,3}0)s?")
_SOURCE = re.compile(r"(source/)?[0-9]{1,18}")


class Choice(View, frozen=True, kw_only=True):
    """A value to narrow by, and how many of the works found have it."""

    value: str
    count: int


def read_filters(asked: Mapping[str, str]) -> dict[str, str]:
    """The facets named in `asked`, with their values as the index spells them."""
    given = {facet: asked.get(facet, "").strip() for facet in FACETS}
    return {facet: _value(facet, text) for facet, text in given.items() if text}


def work_filters(reader: PublicReader, asked: Mapping[str, str]) -> dict[str, str]:
    """Like `read_filters`, and a source given by name or number becomes its id."""
    chosen = read_filters(asked)
    if text := chosen.get("source"):
        ids = [text, f"{Source.prefix}/{text}"] if _SOURCE.fullmatch(text) else []
        found = reader.get_all(Source, ids) or reader.find(Source, "name", text)
        if not found:
            raise InvalidInput(
                f"{text[:60]!r} is not a value for source. Use a source's name or id."
            )
        chosen["source"] = found[0].id
    return chosen


def facet_terms(chosen: Mapping[str, str]) -> list[str]:
    return [f"{_indexed_as(facet)}:{value}" for facet, value in chosen.items()]


def work_choices(
    reader: PublicReader, counts: Mapping[str, int]
) -> tuple[dict[str, list[Choice]], dict[str, str]]:
    """With the names of the sources among them, of which the largest are kept."""
    choices = choices_from(counts)
    largest = choices["source"][:SOURCES_OFFERED]
    names = {each.id: each.name for each in reader.get_all(Source, (c.value for c in largest))}
    choices["source"] = [choice for choice in largest if choice.value in names]
    return choices, names


def choices_from(
    counts: Mapping[str, int], facets: tuple[str, ...] = FACETS
) -> dict[str, list[Choice]]:
    """From the index's counts: decades in order, and otherwise the commonest first."""
    choices: dict[str, list[Choice]] = {facet: [] for facet in facets}
    named = {_indexed_as(facet): facet for facet in facets}
    for key, count in sorted(counts.items(), key=lambda item: (-item[1], item[0])):
        name, _, value = key.partition(":")
        if name in named:
            choices[named[name]].append(Choice(value=value, count=count))
    choices["decade"].sort(key=lambda choice: int(choice.value))
    return choices


def _indexed_as(facet: str) -> str:
    return "material" if facet == "type" else facet


def _value(facet: str, text: str) -> str:
    if facet == "source":
        return text
    if facet == "language":
        value, expected = language_code(text), "a language's code or name, such as ger or German"
    elif facet == "country":
        value, expected = country_code(text), "a country's code or name, such as DE or Germany"
    elif facet == "decade":
        match = _DECADE.fullmatch(text)
        value, expected = match and str(int(match[1])), "the first year of one, such as 1920"
    else:
        known = {status.lower(): status.value for status in _CODED[facet]}
        value, expected = known.get(text.lower()), f"one of {', '.join(known.values())}"
    if not value:
        raise InvalidInput(f"{text[:60]!r} is not a value for {facet}. Use {expected}.")
    return value
