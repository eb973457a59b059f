"""Whether a text can be bought, decided over every edition that contains it."""

from collections.abc import Iterable, Sequence

from msgspec import Struct

from ..ontology.countries import country_name
from ..ontology.descriptions import Availability, Offer
from ..ontology.item_details import Genre
from ..ontology.statuses import PublishingFinding, PublishingStatus
from .phrases import listed

WORLD = "WORLD"
_LISTINGS_TOLD = 5
_STATES = {
    Availability.ON_SALE: "as on sale",
    Availability.PRINT_ON_DEMAND: "as printed on demand",
    Availability.FORTHCOMING: "as forthcoming",
    Availability.TEMPORARILY_UNAVAILABLE: "as only temporarily unavailable",
    Availability.REPLACED: "as replaced by another product",
    Availability.NOT_ON_SALE: "as not on sale",
    Availability.UNKNOWN: "without saying whether it can be bought",
}
_LIVE = frozenset(
    {
        Availability.ON_SALE,
        Availability.PRINT_ON_DEMAND,
        Availability.FORTHCOMING,
        Availability.TEMPORARILY_UNAVAILABLE,
    }
)
_NOT_LISTED = {
    Genre.ARTICLE: "The book trade does not list articles, so its publisher may still sell it.",
    Genre.ARCHIVAL: "The book trade does not list archives. Whether it was published is not known.",
    Genre.OBJECT: "The book trade does not list such things, so copies may be on sale elsewhere.",
}


class Listing(Struct, frozen=True):
    """One trade source's entry for one edition."""

    edition: str
    """How a reader would cite the edition."""
    source: str
    offer: Offer
    identifiers: tuple[str, ...] = ()
    sure: bool = True
    """False where the edition only may hold the work's text."""


class TradeSource(Struct, frozen=True):
    """A books-in-print source that was consulted."""

    name: str
    countries: tuple[str, ...]
    """The countries whose trade it covers, or `WORLD`."""


def is_live(offer: Offer) -> bool:
    return offer.availability in _LIVE


def assess_publishing(
    listings: Sequence[Listing],
    sources: Sequence[TradeSource],
    countries: Iterable[str],
    genre: Genre = Genre.PUBLICATION,
) -> PublishingFinding:
    """`countries` are those of the work's publication.

    A sale in any territory makes the work active. The listings should include those of products
    that replaced an edition: a replacement that is not among them may well be on sale.
    """
    if live := [listing for listing in listings if listing.sure and is_live(listing.offer)]:
        return PublishingFinding(status=PublishingStatus.ACTIVE, reasons=_tell(live))
    places = sorted(set(filter(None, countries)))
    doubts = [_NOT_LISTED[genre]] if genre in _NOT_LISTED else _gaps_in_coverage(sources, places)
    if any(is_live(listing.offer) for listing in listings):
        doubts.append("An edition that is in the book trade may hold the same text.")
    if any(listing.offer.availability is Availability.UNKNOWN for listing in listings):
        doubts.append("An edition whose availability is not stated may be on sale.")
    if not all(_is_traced(listing, listings) for listing in listings):
        doubts.append("An edition was replaced by a product that was not found and may be on sale.")
    listings = [each for each in listings if each.sure or not _has_ended(each, listings)]
    if doubts:
        reasons = (*_tell(listings), *doubts)
        return PublishingFinding(status=PublishingStatus.UNCERTAIN, reasons=reasons)
    names = listed(s.name for s in sources if any(_covers(s, place) for place in places))
    verdict = (
        f"No edition on sale was found in {names}, covering the book trade of the country of "
        f"publication ({listed(map(country_name, places))})."
    )
    reasons = (*_tell(listings), verdict)
    return PublishingFinding(status=PublishingStatus.NOT_ACTIVE, reasons=reasons)


def _covers(source: TradeSource, country: str) -> bool:
    return country in source.countries or WORLD in source.countries


def _gaps_in_coverage(sources: Sequence[TradeSource], countries: list[str]) -> list[str]:
    if not sources:
        return ["No books-in-print source was consulted, so the work may be on sale."]
    if not countries:
        return ["The country of publication is not known, so no source can be said to cover it."]
    uncovered = [place for place in countries if not any(_covers(s, place) for s in sources)]
    if not uncovered:
        return []
    return [
        "No books-in-print source that was consulted covers every country of publication "
        f"(not covered: {listed(map(country_name, uncovered))}), so the work may be on sale there."
    ]


def _has_ended(listing: Listing, listings: Sequence[Listing]) -> bool:
    ended = listing.offer.availability in (Availability.NOT_ON_SALE, Availability.REPLACED)
    return ended and _is_traced(listing, listings)


def _is_traced(listing: Listing, listings: Sequence[Listing]) -> bool:
    """Whether every product that took this one's place has a listing of its own."""
    successors = set(listing.offer.replaced_by)
    if not successors:
        return listing.offer.availability is not Availability.REPLACED
    others = (other for other in listings if other is not listing)
    return not successors.difference(*(other.identifiers for other in others))


def _tell(listings: Sequence[Listing]) -> tuple[str, ...]:
    ranked = sorted({(not is_live(each.offer), _sentence(each)) for each in listings})
    sentences = [sentence for _, sentence in ranked]
    if (untold := len(sentences) - _LISTINGS_TOLD) > 1:
        sentences[_LISTINGS_TOLD:] = [f"There are {untold} more listings."]
    return tuple(sentences)


def _sentence(listing: Listing) -> str:
    offer = listing.offer
    evidence = f": {offer.evidence}" if offer.evidence else ""
    edition = listing.edition if listing.sure else f"{listing.edition}, which may hold the text,"
    return f"{listing.source} lists {edition} {_STATES[offer.availability]}{evidence}."
