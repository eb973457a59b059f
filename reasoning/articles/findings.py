"""Everything that comparing two articles can find, with its reason, weight and limit.

As for books, the weights here are judgements from which the fit in `weights.py` starts. A `DOUBT`
is lifted by a shared identifier or by the same place in the same volume.
"""

from enum import Enum

from ..matching.findings import BAR, DOUBT, HOLD, Limit
from .weights import FITTED


class Finding(Enum):
    def __init__(self, judged: float, reason: str, limit: Limit = Limit.NONE) -> None:
        self.judged = judged
        self.weight = FITTED.get(self.name, judged)
        self.reason = reason
        self.limit = limit

    ABSENT = 0.0, "One record or both do not say."
    UNMARKED = 0.0, "Nothing of this kind sets them apart."

    IDENTIFIER_SHARED = 9.0, "The records share a DOI or like number of the article itself."
    IDENTIFIER_DIFFERENT = -9.0, "The records have different DOIs or like numbers.", HOLD
    IDENTIFIER_DISPUTED = -2.0, "The records share one number, but differ in another.", HOLD

    NOTICE_AND_ARTICLE = -9.0, "Only one is an erratum, a comment, a reply or the like.", BAR
    OTHER_PART = -9.0, "The titles name different parts, numbers or years.", BAR
    ONE_PART = -1.0, "Only one title names a part.", DOUBT
    PREPRINT = -18.0, "One is a preprint, and the other was published.", BAR
    PERHAPS_PREPRINT = -2.0, "One is known only from a preprint server.", DOUBT

    TITLE_SAME_LONG = 6.0, "The titles are the same, and long."
    TITLE_SAME = 5.0, "The titles are the same."
    TITLE_MISTYPED = 5.0, "The titles differ only in spelling."
    TITLE_MISTYPED_SHORT = 3.5, "The titles are short, and differ only in spelling."
    TITLE_LABELLED = 4.0, "The titles are the same, but for a note such as “(abstract)”."
    TITLE_MAIN_ONLY = 4.0, "The titles are the same, and one record gives more of a subtitle."
    TITLE_WITHIN_LONG = 4.0, "One title, which is long, is found in the other.", DOUBT
    TITLE_WITHIN = 2.0, "One title is found in the other.", DOUBT
    TITLE_NEAR = 3.5, "The titles differ in a few letters.", DOUBT
    TITLE_RUN = 3.0, "The titles share a long run of words.", DOUBT
    TITLE_WORDS_OMITTED = 2.5, "One title leaves out some words of the other.", DOUBT
    TITLE_SIMILAR = 1.5, "The titles have most of their words in common.", DOUBT
    TITLE_LOOSE = -0.5, "The titles have some words in common.", DOUBT
    TITLE_DIFFERENT = -4.0, "The titles differ.", DOUBT
    TITLE_COMMON = 1.0, "The title is a common one, as “Keynote address” is.", DOUBT
    TITLE_RECURRING = -0.5, "The title is one that recurs, as “Editorial” does.", DOUBT

    AUTHORS_SAME = 3.0, "The authors are the same."
    AUTHOR_SAME = 2.0, "The one author is the same."
    AUTHORS_FEWER = 2.0, "One record names only some of the other's authors."
    AUTHORS_MOSTLY = 1.5, "Most of the authors are the same."
    AUTHOR_AMONG = 0.5, "The one author of one record is among those of the other."
    AUTHORS_GARBLED = 0.5, "The authors' names are alike, or stand in the other's title.", DOUBT
    AUTHORS_OVERLAP = -0.5, "Some of the authors are the same.", DOUBT
    AUTHOR_OF_COLUMN = -2.0, "The title is short, and only one author is shared.", DOUBT
    AUTHORS_DIFFERENT = -3.0, "The authors differ.", DOUBT

    VENUE_SAME = 2.0, "The journal or conference is the same."
    VENUE_WITHIN = 1.0, "The name of one journal or conference is part of the other's.", DOUBT
    VENUE_ALIKE = -0.5, "The journals or conferences have a word in common.", DOUBT
    VENUE_DIFFERENT = -2.0, "The journals or conferences differ.", DOUBT
    VENUE_OTHER_KIND = -3.0, "One seems to be in a journal and the other in proceedings.", DOUBT

    YEAR_SAME = 2.0, "The year is the same."
    YEAR_NEAR = -2.5, "The years are one apart.", DOUBT
    YEAR_DIFFERENT = -4.0, "The years differ.", DOUBT

    OCCASION_SAME = 1.0, "Both appeared in the same venue in the same year."
    OCCASION_OTHER_VENUE = -2.0, "They appeared in one year, but in different venues."
    OCCASION_OTHER_YEAR = -2.0, "They appeared in one venue, but in different years."
    OCCASION_OTHER = -5.0, "Both venue and year differ, as for a paper's journal version.", BAR

    VOLUME_SAME = 1.5, "The volume is the same."
    ISSUE_SAME = 2.5, "The volume and the issue are the same."
    ISSUE_DIFFERENT = -5.0, "The issues differ.", DOUBT
    VOLUME_DIFFERENT = -6.0, "The volumes differ.", DOUBT

    PAGES_SAME = 4.0, "The first page is the same."
    PAGES_OVERLAP = 0.0, "The pages overlap, but do not begin together."
    PAGES_DIFFERENT = -6.0, "The pages differ.", DOUBT
