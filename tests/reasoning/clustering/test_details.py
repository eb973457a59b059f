from itertools import permutations

from msgspec.structs import replace

from rightsgraph.ontology.item_details import Reference, Text
from rightsgraph.reasoning.clustering import consolidate_edition, consolidate_work
from support.articles import article

ENGLISH, FRENCH = Text(text="On drift.", language="en"), Text(text="La dérive.", language="fr")


def described(at="", **details):
    book = article(at=at)
    return replace(book, details=replace(book.details, **details))


RECORDS = [
    described("3/1/17", abstracts=(Text(text="On drift"),), holder="North", preview="http://n/1"),
    described(abstracts=(ENGLISH,), holder="South", shown_at="http://s/1"),
    described(abstracts=(FRENCH,), references=(Reference(text="Okafor 1990"),)),
]


def test_an_item_has_the_best_of_its_records_in_any_order():
    (details,) = {consolidate_edition(order).details for order in permutations(RECORDS)}
    assert set(details.abstracts) == {ENGLISH, FRENCH}
    assert (details.container.first_page, len(details.references)) == ("17", 1)
    assert (details.holder, details.shown_at, details.preview) == ("South", "http://s/1", "")


def test_a_work_has_no_references_or_links():
    (details,) = {consolidate_work(order).details for order in permutations(RECORDS)}
    assert (details.references, details.shown_at, len(details.abstracts)) == ((), "", 2)
