import pytest

from rightsgraph.ontology.descriptions import Availability, Offer
from rightsgraph.ontology.item_details import Genre
from rightsgraph.reasoning.publishing import Listing, TradeSource, assess_publishing

ACTIVE, INACTIVE, UNCERTAIN = "CurrentlyActive", "NotCurrentlyActive", "Uncertain"
BRITISH = TradeSource("British feed", ("GB",))
GERMAN = TradeSource("German feed", ("DE",))


def listing(availability, *identifiers, **offer):
    offer = Offer(availability=Availability(availability), **offer)
    return Listing("the 1990 edition", BRITISH.name, offer, identifiers)


@pytest.mark.parametrize(
    ("availability", "status"),
    [
        ("OnSale", ACTIVE),
        ("PrintOnDemand", ACTIVE),
        ("Forthcoming", ACTIVE),
        ("TemporarilyUnavailable", ACTIVE),
        ("NotOnSale", INACTIVE),
        ("Replaced", UNCERTAIN),
        ("Unknown", UNCERTAIN),
    ],
)
def test_any_edition_decides(availability, status):
    listings = [listing("NotOnSale"), listing(availability)]
    assert assess_publishing(listings, [BRITISH], ["GB"]).status == status


@pytest.mark.parametrize(
    ("sources", "countries", "status"),
    [
        ([], ["GB"], UNCERTAIN),
        ([GERMAN], ["GB"], UNCERTAIN),
        ([BRITISH], [""], UNCERTAIN),
        ([BRITISH], ["GB", "DE"], UNCERTAIN),
        ([BRITISH, GERMAN], ["GB", "DE"], INACTIVE),
        ([TradeSource("Global feed", ("WORLD",))], ["NZ"], INACTIVE),
    ],
)
def test_absence_counts_only_where_a_source_covers_the_country(sources, countries, status):
    assert assess_publishing([], sources, countries).status == status
    assert assess_publishing([listing("OnSale")], sources, countries).status == ACTIVE


@pytest.mark.parametrize(
    ("successor", "status"),
    [
        (listing("OnSale", "local:2"), ACTIVE),
        (listing("NotOnSale", "local:2"), INACTIVE),
        (listing("NotOnSale", "local:3"), UNCERTAIN),
    ],
)
def test_a_replaced_edition_follows_its_successor(successor, status):
    replaced = listing("Replaced", "local:1", replaced_by=("local:2",))
    assert assess_publishing([replaced, successor], [BRITISH], ["GB"]).status == status


def test_reasons_name_the_source_the_evidence_and_the_gap():
    finding = assess_publishing([listing("NotOnSale", evidence="out of print")], [BRITISH], ["FR"])
    assert finding.reasons[0] == "British feed lists the 1990 edition as not on sale: out of print."
    assert "France" in finding.reasons[1]


@pytest.mark.parametrize("genre", sorted(set(Genre) - {Genre.PUBLICATION}))
def test_absence_from_the_book_trade_is_evidence_only_for_books(genre):
    assert assess_publishing([], [BRITISH], ["GB"]).status == INACTIVE
    assert assess_publishing([], [BRITISH], ["GB"], genre).status == UNCERTAIN
