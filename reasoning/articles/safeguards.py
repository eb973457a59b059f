"""What keeps two articles from being merged unattended, whatever the weights say."""

from ..matching.findings import Limit
from .findings import Finding
from .profile import ArticleProfile


def _named(names: str) -> frozenset[Finding]:
    return frozenset(Finding[name] for name in names.split())


_VOLUME = _named("VOLUME_SAME ISSUE_SAME")
_AUTHORS = _named("AUTHORS_SAME AUTHOR_SAME AUTHORS_FEWER AUTHORS_MOSTLY AUTHOR_AMONG")
_ALL_AUTHORS = _named("AUTHORS_SAME AUTHOR_SAME")
_ONE_AUTHOR = _named("AUTHOR_SAME AUTHOR_AMONG")
_OTHER_TITLE = _named("TITLE_LOOSE TITLE_DIFFERENT")
_WEAK_TITLE = _OTHER_TITLE | _named("TITLE_RECURRING TITLE_COMMON TITLE_SIMILAR TITLE_RUN ONE_PART")
_OTHER_PLACE = _named("VOLUME_DIFFERENT ISSUE_DIFFERENT PAGES_DIFFERENT")
_OTHER_VENUE = _named("VENUE_DIFFERENT VENUE_OTHER_KIND")


def objection(a: ArticleProfile, b: ArticleProfile, findings: list[Finding]) -> str:
    """A sentence, or nothing where they may be merged."""
    gravest = max(findings, key=lambda each: each.limit)
    if gravest.limit >= Limit.HOLD:
        return gravest.reason
    found = set(findings)
    if Finding.IDENTIFIER_SHARED in found:
        translated = bool(a.languages and b.languages) and a.languages != b.languages
        return _despite_an_identifier(found, translated)
    if _in_one_place(found):
        return ""
    if gravest.limit:
        return gravest.reason
    if not a.titles[0].letters or not b.titles[0].letters:
        return "A title is missing."
    if not found & _AUTHORS and Finding.TITLE_SAME_LONG not in found:
        return "No author agrees, and the title proves too little."
    short = not (a.titles[0].long and b.titles[0].long)
    if short and found & _ONE_AUTHOR and not found & {Finding.ISSUE_SAME, Finding.PAGES_SAME}:
        return "A short title by one author may be a column's, and no issue or page agrees."
    facts = _VOLUME | {Finding.YEAR_SAME, Finding.VENUE_SAME, Finding.PAGES_SAME}
    if len(found & facts) < 2:
        return "Fewer than two of the venue, the year, the volume and the pages agree."
    return ""


def _despite_an_identifier(found: set[Finding], translated: bool) -> str:
    """Providers also give each article the DOI of its issue, or that of its neighbour."""
    if found & _WEAK_TITLE and found & (_OTHER_PLACE | {Finding.AUTHORS_DIFFERENT}):
        return "The identifier may be that of a whole issue, since the rest does not agree."
    if found & _OTHER_TITLE and not (
        Finding.PAGES_SAME in found or (translated and found & _AUTHORS)
    ):
        return "The records share an identifier, but their titles do not agree."
    return ""


def _in_one_place(found: set[Finding]) -> bool:
    """Two short pieces can begin on one page, so the title or the authors must also agree."""
    if not (Finding.PAGES_SAME in found and found & _VOLUME):
        return False
    if found & (_OTHER_VENUE | _OTHER_TITLE | {Finding.YEAR_DIFFERENT, Finding.AUTHORS_DIFFERENT}):
        return False
    if found & _WEAK_TITLE:
        return Finding.VENUE_SAME in found and bool(found & _ALL_AUTHORS)
    return Finding.VENUE_SAME in found or bool(found & _AUTHORS)
