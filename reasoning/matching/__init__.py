"""Deciding whether two records describe one edition, and saying why."""

from ...ontology.descriptions import Description
from ..grouping import Grouper, GroupingRule, partition
from .features import FEATURES
from .findings import Finding, Limit
from .profile import EditionProfile, edition_keys, edition_profile
from .safeguards import objection
from .verdicts import EXACT_FROM, Comparison, Feature, Grade, agreement, comparison, probability
from .weights import PRIOR

__all__ = ["EDITIONS", "PRIOR", "Comparison", "EditionProfile", "Feature", "Grade", "compare"]


def compare(a: EditionProfile, b: EditionProfile) -> Comparison:
    findings = [feature(a, b) for feature in FEATURES.values()]
    objected = objection(a, b, findings)
    named = dict(zip(FEATURES, findings, strict=True))
    return comparison(PRIOR, _probability(findings, objected), named, objected)


def _probability(findings: list[Finding], objected: str) -> float:
    return probability(PRIOR, findings, objected, Finding.ISBN_SHARED in findings)


def _findings_unless_held(a: EditionProfile, b: EditionProfile) -> list[Finding] | None:
    """Stops at the first finding that rules out a merge, as most pairs soon do."""
    numbered = any(value in b.identifiers for value in a.identifiers)
    too_grave = Limit.HOLD if numbered else Limit.DOUBT
    findings = []
    for feature in FEATURES.values():
        findings.append(feature(a, b))
        if findings[-1].limit >= too_grave:
            return None
    return findings


def _link(a: EditionProfile, b: EditionProfile) -> float:
    findings = _findings_unless_held(a, b)
    chance = _probability(findings, objection(a, b, findings)) if findings else 0.0
    return chance if chance >= EXACT_FROM else 0.0


def _conflict(a: EditionProfile, b: EditionProfile) -> bool:
    """Records that contradict each other are not joined through a third."""
    findings = _findings_unless_held(a, b)
    if findings is None:
        return True
    return any(each.limit for each in findings) and not _link(a, b)


_RULE = GroupingRule(keys=edition_keys, link=_link, conflict=_conflict, order=repr)

EDITIONS: Grouper[Description, EditionProfile] = Grouper(
    profile=edition_profile,
    keys=edition_keys,
    group=lambda members: partition(members, _RULE),
    explain=lambda a, b: agreement(compare(a, b)),
)
