"""The features by which two articles are compared. Each is symmetric and gives one finding."""

from collections.abc import Callable
from itertools import product

from rapidfuzz import fuzz

from .findings import Finding
from .identifiers import compare_identifiers
from .profile import ArticleProfile, Author
from .titles import sibling, wording
from .venues import compare_venues


def _version(a: ArticleProfile, b: ArticleProfile) -> Finding:
    for one, other in ((a, b), (b, a)):
        if other.venue and not other.preprint and (one.preprint or _only_on_arxiv(one)):
            return Finding.PREPRINT if one.preprint else Finding.PERHAPS_PREPRINT
    return Finding.UNMARKED


def _only_on_arxiv(article: ArticleProfile) -> bool:
    schemes = {each.partition(":")[0] for each in article.identifiers}
    return "arxiv" in schemes and "doi" not in schemes and not article.venue


def _numbered_alike(a: ArticleProfile, b: ArticleProfile) -> bool:
    return not set(a.identifiers).isdisjoint(b.identifiers)


def _sibling(a: ArticleProfile, b: ArticleProfile) -> Finding:
    """An erratum may carry its article's DOI, but does not begin on its page."""
    if _numbered_alike(a, b) and _pages(a, b) is Finding.PAGES_SAME:
        return Finding.UNMARKED
    found = [sibling(x, y) for x, y in product(a.titles, b.titles) if _alike(x.letters, y.letters)]
    return _strongest(found) if found else sibling(a.titles[0], b.titles[0])


def _alike(a: str, b: str) -> bool:
    return fuzz.partial_ratio(*sorted((a, b))) >= 80


def _title(a: ArticleProfile, b: ArticleProfile) -> Finding:
    return _strongest([wording(x, y) for x, y in product(a.titles, b.titles)])


def _strongest(findings: list[Finding]) -> Finding:
    return max(findings, key=lambda each: (-each.limit, each.judged, each.name))


def _authors(a: ArticleProfile, b: ArticleProfile) -> Finding:
    """Providers give authors in different orders, and cut long lists short."""
    if not a.authors or not b.authors:
        return Finding.ABSENT
    fewer, more = sorted((len(a.authors), len(b.authors)))
    shared = min(_found(a.authors, b.authors), _found(b.authors, a.authors))
    if shared == more:
        return Finding.AUTHORS_SAME if shared > 1 else Finding.AUTHOR_SAME
    if shared == 1 and not (a.titles[0].long or b.titles[0].long):
        return Finding.AUTHOR_OF_COLUMN  # Its editor signs each instalment, with other guests.
    if shared == fewer:
        return Finding.AUTHORS_FEWER if shared > 1 else Finding.AUTHOR_AMONG
    if 2 * shared > fewer:
        return Finding.AUTHORS_MOSTLY
    if 2 * max(_traced(a, b), _traced(b, a)) > more:
        return Finding.AUTHORS_GARBLED
    return Finding.AUTHORS_OVERLAP if shared else Finding.AUTHORS_DIFFERENT


def _traced(article: ArticleProfile, other: ArticleProfile) -> int:
    """Citations parsed by machine break names up, and leave some of them in the title."""
    text = "".join([*(each.letters for each in other.authors), other.titles[0].letters])
    surnames = (each.surname for each in article.authors if len(each.surname) > 3)
    return sum(bool(fuzz.partial_ratio(name, text, score_cutoff=82)) for name in surnames)


def _found(authors: tuple[Author, ...], others: tuple[Author, ...]) -> int:
    return sum(any(_same_author(one, other) for other in others) for one in authors)


def _same_author(a: Author, b: Author) -> bool:
    if fuzz.ratio(a.surname, b.surname, score_cutoff=80):
        return not a.initials or not b.initials or not set(a.initials).isdisjoint(b.initials)
    return a.letters == b.letters or _within(a, b) or _within(b, a)


def _within(a: Author, b: Author) -> bool:
    """A double surname cut short, or a surname taken for a forename."""
    return len(a.surname) > 3 and a.surname in b.letters and a.initials[:1] in b.letters


def _venue(a: ArticleProfile, b: ArticleProfile) -> Finding:
    """Different ISSNs prove nothing, since a journal has one for print and one for the web."""
    if not set(a.issns).isdisjoint(b.issns) or (a.preprint and b.preprint):
        return Finding.VENUE_SAME
    return compare_venues(a.venue, b.venue)


def _year(a: ArticleProfile, b: ArticleProfile) -> Finding:
    if a.year is None or b.year is None:
        return Finding.ABSENT
    apart = abs(a.year - b.year)
    return {0: Finding.YEAR_SAME, 1: Finding.YEAR_NEAR}.get(apart, Finding.YEAR_DIFFERENT)


def _occasion(a: ArticleProfile, b: ArticleProfile) -> Finding:
    """Either may be miscited, but the two together tell a paper from its journal version."""
    venue, year = _venue(a, b), _year(a, b)
    if Finding.ABSENT in (venue, year):
        return Finding.ABSENT
    if _numbered_alike(a, b) or (_pages(a, b) is Finding.PAGES_SAME and _volume(a, b).judged > 0):
        return Finding.UNMARKED
    if venue in (Finding.VENUE_SAME, Finding.VENUE_WITHIN):
        return Finding.OCCASION_SAME if year is Finding.YEAR_SAME else Finding.OCCASION_OTHER_YEAR
    return Finding.OCCASION_OTHER_VENUE if year is Finding.YEAR_SAME else Finding.OCCASION_OTHER


def _volume(a: ArticleProfile, b: ArticleProfile) -> Finding:
    """A double issue `3-4` is also cited as `3`."""
    if a.volume and b.volume and not _share_a_number(a.volume, b.volume):
        return Finding.VOLUME_DIFFERENT
    if a.issue and b.issue and not _share_a_number(a.issue, b.issue):
        return Finding.ISSUE_DIFFERENT
    if not a.volume or not b.volume:
        return Finding.ABSENT
    return Finding.ISSUE_SAME if a.issue and b.issue else Finding.VOLUME_SAME


def _share_a_number(a: str, b: str) -> bool:
    left, right = set(a.split()), set(b.split())
    return left <= right or right <= left


def _pages(a: ArticleProfile, b: ArticleProfile) -> Finding:
    if not a.first_page or not b.first_page:
        return Finding.ABSENT
    if a.first_page == b.first_page:
        return Finding.PAGES_SAME
    if a.first_page.isdecimal() != b.first_page.isdecimal():
        return Finding.ABSENT  # One gives the article's number, and the other its pages.
    # One piece often ends on the page where the next begins, so only the ends are compared.
    ends_together = a.last_page and a.last_page == b.last_page
    ends_together = ends_together and a.last_page not in (a.first_page, b.first_page)
    return Finding.PAGES_OVERLAP if ends_together else Finding.PAGES_DIFFERENT


FEATURES: dict[str, Callable[[ArticleProfile, ArticleProfile], Finding]] = {
    "identifiers": lambda a, b: compare_identifiers(a.identifiers, b.identifiers),
    "version": _version,
    "part or notice": _sibling,
    "title": _title,
    "authors": _authors,
    "venue": _venue,
    "year": _year,
    "venue and year": _occasion,
    "volume": _volume,
    "pages": _pages,
}
