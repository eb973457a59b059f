"""One description of a manifestation from its records, and of a work from its manifestations."""

from collections.abc import Iterable, Sequence
from math import inf

import msgspec
from msgspec.structs import astuple, replace

from ...ontology.descriptions import Availability, Carrier, Description, Offer
from ..copyright.editions import says_revised
from ..matching.titles import title_of
from .contributors import named_contributors, unnamed_contributors
from .details import consolidate_details
from .votes import commonest, union

_MOST_AVAILABLE_FIRST = (
    Availability.ON_SALE,
    Availability.PRINT_ON_DEMAND,
    Availability.FORTHCOMING,
    Availability.TEMPORARILY_UNAVAILABLE,
    Availability.REPLACED,
    Availability.UNKNOWN,
    Availability.NOT_ON_SALE,
)


def consolidate_edition(descriptions: Sequence[Description]) -> Description:
    """One manifestation from its records, whatever their order."""
    if len(descriptions) == 1:
        return descriptions[0]
    records = _fullest_first(descriptions)
    identifiers = union(each.identifiers for each in records)
    cancelled = union(each.cancelled_identifiers for each in records)
    dated = [each for each in records if each.year is not None] or records
    offers = [each.offer for each in records if each.offer]
    originals = [each for each in records if each.carrier is not Carrier.MICROFORM]
    # A revision has a term of its own, so a record that mentions one is never outvoted.
    revised = [each for each in records if says_revised(each.edition)]
    return replace(
        _content(records, one_edition=True),
        carrier=commonest((each.carrier for each in originals), Carrier.MICROFORM),
        edition=commonest((each.edition for each in revised or records), ""),
        publishers=union(each.publishers for each in records),
        places=commonest((each.places for each in records), ()),
        country=commonest((each.country for each in records), ""),
        published=commonest((each.published for each in dated), None),
        extent=commonest((each.extent for each in records), ""),
        pages=commonest((each.pages for each in records), None),
        series=union(each.series for each in records),
        identifiers=identifiers,
        cancelled_identifiers=tuple(value for value in cancelled if value not in identifiers),
        related_identifiers=union(each.related_identifiers for each in records),
        offer=min(offers, key=_scarcity, default=None),
    )


def consolidate_work(descriptions: Sequence[Description]) -> Description:
    """One work from its manifestations, with the date and country of the earliest."""
    editions = _fullest_first(descriptions)
    first = min(editions, key=published_by)
    country = first_country(editions, published_by(first))
    return replace(
        _content(editions, one_edition=False), published=first.published, country=country
    )


def first_country(editions: Iterable[Description], year: float) -> str:
    """Where it had come out by that year. Of two countries, either may have been the first."""
    countries = {each.country for each in editions if each.country and published_by(each) <= year}
    return countries.pop() if len(countries) == 1 else ""


def published_by(description: Description) -> float:
    """The year by which it had certainly come out."""
    years = description.published
    return inf if years is None or years.latest is None else years.latest


def _content(sources: list[Description], *, one_edition: bool) -> Description:
    """The fields that describe the text and not its printing."""
    usual = commonest((title_of(each) for each in sources), None)
    titled = next(each for each in sources if title_of(each) == usual)
    uniform, collective = commonest(
        ((each.uniform_title, each.collective_title) for each in sources if each.uniform_title),
        ("", False),
    )
    return Description(
        title=titled.title,
        subtitle=titled.subtitle,
        part=titled.part,
        non_filing=titled.non_filing,
        parallel_titles=union(each.parallel_titles for each in sources),
        original_script_title=commonest((each.original_script_title for each in sources), ""),
        uniform_title=uniform,
        collective_title=collective,
        original_titles=union(each.original_titles for each in sources),
        responsibility=commonest((each.responsibility for each in sources), ""),
        contributors=(
            *named_contributors(sources),
            *unnamed_contributors(sources, one_edition=one_edition),
        ),
        languages=union(each.languages for each in sources),
        original_languages=union(each.original_languages for each in sources),
        translation_signs=union(each.translation_signs for each in sources),
        material=commonest((each.material for each in sources), titled.material),
        original_year=min((x.original_year for x in sources if x.original_year), default=None),
        illustrated=any(each.illustrated for each in sources),
        subjects=union(each.subjects for each in sources),
        work_identifiers=union(each.work_identifiers for each in sources),
        details=consolidate_details(sources, one_edition=one_edition),
    )


def _fullest_first(descriptions: Sequence[Description]) -> list[Description]:
    if len(descriptions) == 1:
        return list(descriptions)
    return sorted(
        descriptions, key=lambda each: (-sum(map(bool, astuple(each))), msgspec.json.encode(each))
    )


def _scarcity(offer: Offer) -> int:
    return _MOST_AVAILABLE_FIRST.index(offer.availability)
