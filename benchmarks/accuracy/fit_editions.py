"""Fits the weights of edition matching, and writes them to reasoning/matching/weights.py.

    python -m benchmarks.accuracy.fit_editions

A logistic regression on the half of the Goldfinch pairs that is set aside for fitting. It is drawn
towards the judged weights, so what Goldfinch seldom shows keeps its judged weight.
"""

from pathlib import Path

from rightsgraph.reasoning.matching import EDITIONS, weights
from rightsgraph.reasoning.matching.features import FEATURES
from rightsgraph.reasoning.matching.findings import Finding

from ..corpus import corpus_folder
from .fitting import Regression, descriptions_in
from .goldfinch import RECORDS, labelled_pairs

REGRESSION = Regression(
    findings=Finding,
    ladders=(
        "TITLE_SAME_LONG TITLE_SAME TITLE_SAME_SHORT TITLE_SAME_GENERIC",
        "TITLE_SAME_SHORT TITLE_MISTYPED_SHORT",
        "TITLE_MISTYPED TITLE_VARIANT",
        "TITLE_SHORTENED TITLE_NUMBER_OMITTED",
        "TITLE_SAME TITLE_MISTYPED TITLE_MISTYPED_SHORT",
        "TITLE_SAME TITLE_MAIN_ONLY TITLE_SHORTENED TITLE_WORDS_OMITTED TITLE_WITHIN",
        "TITLE_MAIN_ONLY TITLE_OTHER_SUBTITLE",
        "AUTHOR_SAME AUTHOR_REORDERED AUTHOR_SIMILAR AUTHOR_OTHER_BODY AUTHOR_DIFFERENT",
        "OTHERS_SAME OTHERS_OVERLAP",
        "PUBLISHER_SAME PUBLISHER_SIMILAR PUBLISHER_CREDITED",
        "DATE_SAME DATE_SAME_START DATE_NEAR DATE_CONJECTURED DATE_DIFFERENT DATE_FAR",
        "PLACE_SAME COUNTRY_SAME PLACE_DIFFERENT COUNTRY_DIFFERENT",
        "PAGES_SAME_THROUGHOUT PAGES_SAME PAGES_SAME_FEW PAGES_NEAR",
        "PAGES_SAME PAGES_OTHER_PRELIMINARIES",
        "PAGES_SAME PAGES_PARTLY PAGES_SIMILAR PAGES_DIFFERENT",
    ),
    pull=0.5,
    judged_prior=-5.8,
    # Half of the Goldfinch pairs are matches, and far fewer of a real catalogue's candidates.
    highest_prior=-3.5,
    script="fit_editions.py",
    written_to=Path(weights.__file__),
)


def main() -> None:
    corpus = corpus_folder()
    books = descriptions_in([corpus / RECORDS])
    pairs = [
        p for p in labelled_pairs(corpus) if p.for_fitting and p.id1 in books and p.id2 in books
    ]
    profiles = ((EDITIONS.profile(books[p.id1]), EDITIONS.profile(books[p.id2])) for p in pairs)
    REGRESSION.refit(pairs, [[feature(a, b) for feature in FEATURES.values()] for a, b in profiles])


if __name__ == "__main__":
    main()
