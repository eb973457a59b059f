"""Deciding whether two records describe one article, and saying why."""

from ...ontology.descriptions import Description
from ..grouping import Grouper, GroupingRule, partition
from ..matching.verdicts import Comparison, Grade, agreement, comparison, probability
from .features import FEATURES
from .findings import Finding
from .profile import ArticleProfile, article_keys, article_profile
from .safeguards import objection
from .weights import PRIOR

__all__ = ["ARTICLES", "ARTICLE_VERSIONS", "ArticleProfile", "compare_articles"]


def compare_articles(a: ArticleProfile, b: ArticleProfile) -> Comparison:
    findings = [feature(a, b) for feature in FEATURES.values()]
    objected = objection(a, b, findings)
    chance = probability(PRIOR, findings, objected, Finding.IDENTIFIER_SHARED in findings)
    return comparison(PRIOR, chance, dict(zip(FEATURES, findings, strict=True)), objected)


def _link(a: ArticleProfile, b: ArticleProfile) -> float:
    found = compare_articles(a, b)
    return found.probability if found.grade is Grade.EXACT else 0


def _conflict(a: ArticleProfile, b: ArticleProfile) -> bool:
    """Records that contradict each other are not joined through a third that says less."""
    findings = (feature(a, b) for feature in FEATURES.values())
    return any(each.limit and each.judged < -1 for each in findings) and not _link(a, b)


_RULE = GroupingRule(keys=article_keys, link=_link, conflict=_conflict, order=repr)

ARTICLES: Grouper[Description, ArticleProfile] = Grouper(
    profile=article_profile,
    keys=article_keys,
    group=lambda members: partition(members, _RULE),
    explain=lambda a, b: agreement(compare_articles(a, b)),
)


def _version_keys(article: ArticleProfile) -> set[str]:
    return {*article.identifiers, *article.other_forms}


def _other_texts(a: ArticleProfile, b: ArticleProfile) -> bool:
    unlike = FEATURES["title"](a, b) is Finding.TITLE_DIFFERENT
    return unlike or FEATURES["part or notice"](a, b) is not Finding.UNMARKED


def _one_work(a: ArticleProfile, b: ArticleProfile) -> float:
    """A shared title and author are not enough: a paper is often rewritten for a journal."""
    named = {*a.other_forms} & {*b.identifiers} or {*b.other_forms} & {*a.identifiers}
    preprint = a.preprint != b.preprint and {*a.identifiers} & {*b.identifiers}
    return bool(named or preprint) and not _other_texts(a, b)


_VERSIONS = GroupingRule(keys=_version_keys, link=_one_work, conflict=_other_texts, order=repr)

ARTICLE_VERSIONS: Grouper[Description, ArticleProfile] = Grouper(
    profile=article_profile,
    keys=_version_keys,
    group=lambda members: partition(members, _VERSIONS),
    explain=lambda a, b: "An identifier shows them to be versions of one article.",
)
