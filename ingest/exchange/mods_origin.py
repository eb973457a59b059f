"""Where, when and by whom the thing in a MODS record was made or issued."""

import re
from collections.abc import Iterator

from ...ontology.countries import country_code, country_for_marc
from ...ontology.descriptions import Years
from ..marc.isbd import unbracket
from ..xml_parsing import Element
from ..xml_values import distinct
from .dates import years_for
from .wording import attribute, elements_at, text_at, text_of, texts_at

_OF_THE_COPY = re.compile(r"digiti|digitali|captur|ele[ck]troni\w* (?:ed|ress?ource|ausg)", re.I)
_NOT_STATED = re.compile(r"s\. ?[ln]\b|.* not identified|.* nicht ermittelbar", re.IGNORECASE)


def own_origins(mods: Element) -> list[Element]:
    """Those of the thing itself, without that of its digitisation."""
    every = elements_at(mods, "originInfo")
    said = {
        e: f"{attribute(e, 'eventType', 'displayLabel')} {text_at(e, 'edition')}" for e in every
    }
    own = [e for e in every if not _OF_THE_COPY.search(said[e])]
    if len(own) > 1:
        own = [e for e in own if not elements_at(e, "dateCaptured")] or own
    events = {e: attribute(e, "eventType", "transliteration") for e in own}
    return [e for e in own if events[e] not in ("manufacture", "printer", "distribution")] or own


def dates_in(origins: list[Element], *names: str) -> list[str]:
    """As written, with a start and an end made one range."""
    dates: list[str] = []
    for each in (found for origin in origins for found in elements_at(origin, *names)):
        text = text_of(each)
        text += "?" * bool(text and each.get("qualifier") in ("approximate", "questionable"))
        if each.get("point") == "end" and dates and text:
            dates[-1] += "/" + ("" if text == "9999" else text)
        elif text:
            dates.append(text)
    return dates


def years_of_issue(dates: list[str]) -> Years | None:
    return years_for(each.rstrip("/") + "-" * each.endswith("/") for each in dates)


def imprint(origins: list[Element], *paths: str) -> tuple[str, ...]:
    texts = (unbracket(text) for each in origins for text in texts_at(each, *paths))
    return distinct(text for text in texts if not _NOT_STATED.match(text))


def place_terms(origins: list[Element]) -> Iterator[tuple[str, str]]:
    """Each name, and each code with its authority."""
    for term in (found for each in origins for found in elements_at(each, "place/placeTerm")):
        if not _NOT_STATED.match(text := unbracket(text_of(term))):
            yield text, attribute(term, "authority", "type") if term.get("type") == "code" else ""


def country_for(code: str, authority: str) -> str | None:
    if authority == "marccountry":
        return country_for_marc(code.rstrip("-"))
    return country_code(code) if authority == "iso3166" else None
