"""Weights in log-odds, as written by benchmarks/accuracy/fit_articles.py."""

PRIOR = -3.89
FITTED = {
    "ONE_PART": -0.48,  # 72 pairs
    "TITLE_SAME_LONG": 7.70,  # 2,715 pairs
    "TITLE_SAME": 4.57,  # 397 pairs
    "TITLE_MISTYPED": 6.47,  # 124 pairs
    "TITLE_MISTYPED_SHORT": 3.49,  # 29 pairs
    "TITLE_LABELLED": 4.57,  # 101 pairs
    "TITLE_MAIN_ONLY": 4.39,  # 127 pairs
    "TITLE_WITHIN_LONG": 3.66,  # 692 pairs
    "TITLE_WITHIN": 1.91,  # 562 pairs
    "TITLE_NEAR": 5.00,  # 479 pairs
    "TITLE_RUN": 2.33,  # 294 pairs
    "TITLE_WORDS_OMITTED": 1.60,  # 336 pairs
    "TITLE_SIMILAR": 0.82,  # 486 pairs
    "TITLE_LOOSE": -1.40,  # 7,764 pairs
    "TITLE_DIFFERENT": -4.44,  # 2,981 pairs
    "TITLE_COMMON": 1.61,  # 135 pairs
    "TITLE_RECURRING": -0.18,  # 585 pairs
    "AUTHORS_SAME": 2.75,  # 2,741 pairs
    "AUTHOR_SAME": 2.32,  # 615 pairs
    "AUTHORS_FEWER": 2.29,  # 537 pairs
    "AUTHORS_MOSTLY": 2.13,  # 469 pairs
    "AUTHOR_AMONG": 2.00,  # 434 pairs
    "AUTHORS_GARBLED": 1.59,  # 95 pairs
    "AUTHORS_OVERLAP": -0.13,  # 471 pairs
    "AUTHOR_OF_COLUMN": -2.33,  # 125 pairs
    "AUTHORS_DIFFERENT": -1.94,  # 10,719 pairs
    "VENUE_SAME": 0.60,  # 6,278 pairs
    "VENUE_WITHIN": 0.60,  # 913 pairs
    "VENUE_ALIKE": -0.13,  # 49 pairs
    "VENUE_DIFFERENT": -0.50,  # 3,511 pairs
    "VENUE_OTHER_KIND": -0.75,  # 1,408 pairs
    "YEAR_SAME": 0.50,  # 4,188 pairs
    "YEAR_NEAR": -1.78,  # 955 pairs
    "YEAR_DIFFERENT": -2.72,  # 3,136 pairs
    "OCCASION_SAME": 0.25,  # 2,768 pairs
    "OCCASION_OTHER_VENUE": -1.45,  # 1,092 pairs
    "OCCASION_OTHER_YEAR": -2.90,  # 2,596 pairs
}
