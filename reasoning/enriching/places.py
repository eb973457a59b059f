"""Which of the places of one name a record means. Size alone is no evidence."""

import re
from collections.abc import Callable, Sequence
from math import asin, cos, radians, sin, sqrt
from typing import NamedTuple

from ...ontology.countries import country_code, country_name
from ...ontology.edits import Entry
from ..text import fold
from .doubt import Unclear

UNKNOWN_PLACE = "No gazetteer has a place of that name."
NEAR_KILOMETRES = 30
_EARTH_RADIUS = 6371
_RIVALS_NAMED = 4
_SHORTEST_COUNTRY_NAME = 4


class Candidate(NamedTuple):
    identifiers: tuple[str, ...]
    name: str
    latitude: float | None = None
    longitude: float | None = None
    country: str = ""
    region: str = ""
    feature: str = ""
    """As GeoNames codes it: `P.…` is a settlement, `A.PCL…` a country, `A.ADM1` its region."""
    population: int = 0


Gazetteer = Callable[[str], Sequence[Candidate]]


def split_name(text: str) -> list[str]:
    """The place, then those that it lies in: from `Vell (Norland)` or `Norland--Vell`."""
    parts = reversed(re.split(r"--|\s>\s", text))
    names = (name.strip() for part in parts for name in re.split(r"[,():]", part))
    return [name for name in names if fold(name)]


def choose_place(place: Entry, named: Gazetteer) -> tuple[Candidate, str]:
    """With the reason. Raises `Unclear` unless the evidence leaves exactly one."""
    name, *wider = split_name(place.text) or [""]
    candidates, grounds = list(named(name)), []
    if not candidates:
        raise Unclear(UNKNOWN_PLACE)
    for area in wider:
        candidates = _within(candidates, area, named)
        grounds.append(f"in {area}")
    if place.latitude is not None and place.longitude is not None:
        candidates = [each for each in candidates if _is_near(each, place)]
        grounds.append(f"within {NEAR_KILOMETRES} km of the position given")
    where = "".join(f" {each}" for each in grounds)
    if not candidates:
        raise Unclear(f"No gazetteer has a place of that name{where}.")
    if not grounds and len(name) >= _SHORTEST_COUNTRY_NAME and (country := country_code(name)):
        return _country(country, candidates), "It is the name of a country, and of no region."
    distinct = [c for c in candidates if not any(_surrounds(c, other) for other in candidates)]
    if len(distinct) > 1:
        raise Unclear(f"{len(distinct):,} places{where} have that name: {_listed(distinct)}.")
    return distinct[0], f"The gazetteer has one place of that name{where}."


def _within(candidates: list[Candidate], area: str, named: Gazetteer) -> list[Candidate]:
    # `CA` is as likely California as Canada.
    country = country_code(area) if len(area) > 2 or area.upper() in ("UK", "US") else None
    regions = {(c.country, c.region) for c in named(area) if c.feature == "A.ADM1"}
    if not (country or regions):
        raise Unclear(f"“{area}” is not known as a country or a region.")
    return [c for c in candidates if c.country == country or (c.country, c.region) in regions]


def _country(code: str, candidates: list[Candidate]) -> Candidate:
    states = [c for c in candidates if c.country == code and c.feature.startswith("A.PCL")]
    states = [each for each in states if each.feature != "A.PCLH"]
    rivals = [each for each in candidates if each.feature in ("A.ADM1", "P.PPLC")]
    if len(states) != 1 or rivals:
        others = _listed(rivals or candidates)
        raise Unclear(f"It may be the country {country_name(code)}, or {others}.")
    return states[0]


def _surrounds(district: Candidate, town: Candidate) -> bool:
    """A town and the municipality named after it are one place for a catalogue."""
    local = re.fullmatch(r"A\.ADM[2-5]", district.feature) and town.feature.startswith("P.")
    return bool(local) and district.country == town.country and _is_near(district, town)


def _is_near(one: Candidate, other: Candidate | Entry) -> bool:
    degrees = (one.latitude, one.longitude, other.latitude, other.longitude)
    if None in degrees:
        return False
    north, east, other_north, other_east = (radians(each or 0) for each in degrees)
    across = cos(north) * cos(other_north) * sin((east - other_east) / 2) ** 2
    half_chord = min(1, sqrt(sin((north - other_north) / 2) ** 2 + across))
    return 2 * _EARTH_RADIUS * asin(half_chord) <= NEAR_KILOMETRES


def _listed(candidates: list[Candidate]) -> str:
    largest = sorted(candidates, key=lambda each: (-each.population, each.identifiers))
    words = [
        f"{each.name} ({', '.join(filter(None, (each.country, each.identifiers[0])))})"
        for each in largest[:_RIVALS_NAMED]
    ]
    return ", ".join(words) + " and others" * (len(largest) > _RIVALS_NAMED)
