"""Fits the weights of article matching, and writes them to reasoning/articles/weights.py.

    python -m benchmarks.accuracy.fit_articles

Only the training pairs of DBLP-ACM and DBLP-Scholar are read.
"""

from pathlib import Path
from tempfile import TemporaryDirectory

from rightsgraph.reasoning.articles import ARTICLES, weights
from rightsgraph.reasoning.articles.features import FEATURES
from rightsgraph.reasoning.articles.findings import Finding

from ..corpus import corpus_folder
from .dblp import labelled
from .fitting import Regression, descriptions_in

SCHOLAR_COUNTS = 0.25
"""Its labels often call two versions of a paper one, which the registry does not."""
REGRESSION = Regression(
    findings=Finding,
    ladders=(
        "TITLE_SAME_LONG TITLE_SAME TITLE_LABELLED TITLE_WITHIN",
        "TITLE_SAME_LONG TITLE_MISTYPED TITLE_NEAR TITLE_SIMILAR TITLE_LOOSE TITLE_DIFFERENT",
        "TITLE_SAME_LONG TITLE_MAIN_ONLY TITLE_WITHIN",
        "TITLE_SAME_LONG TITLE_WITHIN_LONG TITLE_RUN TITLE_LOOSE",
        "AUTHORS_SAME AUTHORS_FEWER AUTHORS_MOSTLY AUTHORS_OVERLAP AUTHORS_DIFFERENT",
        "TITLE_SAME TITLE_MISTYPED_SHORT TITLE_COMMON TITLE_RECURRING",
        "AUTHORS_SAME AUTHOR_SAME AUTHOR_AMONG",
        "VENUE_SAME VENUE_WITHIN VENUE_ALIKE VENUE_DIFFERENT",
        "YEAR_SAME YEAR_NEAR YEAR_DIFFERENT",
    ),
    pull=0.5,
    judged_prior=-6,
    highest_prior=-3,
    script="fit_articles.py",
    written_to=Path(weights.__file__),
)


def main() -> None:
    corpus = corpus_folder()
    with TemporaryDirectory() as scratch:
        sets = labelled(corpus, "train", Path(scratch))
        articles = descriptions_in(table for each in sets for table in each.tables)
    profiles = {number: ARTICLES.profile(article) for number, article in articles.items()}
    pairs = [p for each in sets for p in each.pairs if p.id1 in profiles and p.id2 in profiles]
    findings = [
        [find(profiles[p.id1], profiles[p.id2]) for find in FEATURES.values()] for p in pairs
    ]
    scholar = set(sets[1].pairs)
    REGRESSION.refit(pairs, findings, [SCHOLAR_COUNTS if p in scholar else 1 for p in pairs])


if __name__ == "__main__":
    main()
