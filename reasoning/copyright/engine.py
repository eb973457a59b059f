"""One engine for every jurisdiction: a work is protected as long as any share in it is."""

from collections.abc import Iterable
from datetime import date

from msgspec.structs import replace

from ...ontology.roles import ADAPTER, AUTHOR, TRANSLATOR
from ...ontology.statuses import CopyrightFinding, CopyrightStatus
from .assumptions import assumed_of_late_editions, assumed_when_free
from .days import ALWAYS, Day, as_date, end_text
from .facts import Creator, WorkFacts
from .jurisdictions import RULES, jurisdiction_code
from .parts import part_of
from .rules import Rules
from .shares import Share
from .shorter_term import with_shorter_term
from .terms import shares_under
from .uncredited import uncredited_shares
from .wording import day_text


def assess_copyright(facts: WorkFacts, jurisdiction: str, as_of: date) -> CopyrightFinding:
    """The work's status on that day. Raises InvalidInput for a jurisdiction without rules."""
    return assess_under(facts, RULES[jurisdiction_code(jurisdiction)], as_of)


def assess_under(facts: WorkFacts, rules: Rules, as_of: date) -> CopyrightFinding:
    if facts.published_from is not None and as_of.year < facts.published_from:
        reason = f"The work had not been published by {day_text(as_of)}."
        return _declined(rules, reason, f"Whether the work existed on {day_text(as_of)}.")
    finding = _weigh(facts, rules, as_of)
    return finding if as_of >= rules.applies_from else _earlier(finding, facts, rules, as_of)


def shares_of(creator: Creator, facts: WorkFacts, rules: Rules) -> list[Share]:
    part = part_of(creator, facts, RULES.get(facts.country))
    main, *further = shares_under(part, rules)
    return [with_shorter_term(part, main, rules), *further]


def _weigh(facts: WorkFacts, rules: Rules, as_of: date) -> CopyrightFinding:
    today = as_of.toordinal()
    shares = [share for creator in facts.creators for share in shares_of(creator, facts, rules)]
    shares += uncredited_shares(facts, rules, RULES.get(facts.country))
    at_least, at_most = max(s.at_least for s in shares), max(s.at_most for s in shares)
    is_protected = at_least > today
    # A share bears on the answer if it can outlast what is already certain.
    certain = max(at_least, today)
    open_shares = [share for share in shares if share.at_most > certain]
    decisive = [share for share in shares if is_protected and share.at_least == at_least]
    told = [s for s in shares if not s.contingent or s.at_most == at_most or s.at_most > certain]
    told += decisive
    is_exact = any(share.exact and share.at_most == at_most for share in shares)
    free_from = as_date(at_most) if is_exact else None

    presumed = False
    if is_protected:
        status, verdict = CopyrightStatus.COPYRIGHT, _protected(at_least, free_from)
        assumed = [*(s.assumption for s in decisive), *assumed_of_late_editions(facts)]
    elif open_shares:
        presumed = all(share.presumed <= today for share in shares)
        status, verdict, assumed = CopyrightStatus.UNSPECIFIED, _undetermined(presumed), []
    else:
        status, verdict = CopyrightStatus.PUBLIC_DOMAIN, _free(free_from, at_most)
        assumed = list(assumed_when_free(facts, rules))
    return CopyrightFinding(
        status=status,
        free_from=free_from,
        presumed_public_domain=presumed,
        reasons=_distinct([*(share.reason for share in told), _parts(facts), verdict]),
        assumptions=_distinct([*(p for s in told for p in s.provisos), *assumed, rules.caveat]),
        missing=_distinct(fact for share in open_shares for fact in share.missing),
        rule=_citation(facts, rules, told),
    )


def _earlier(
    finding: CopyrightFinding, facts: WorkFacts, rules: Rules, as_of: date
) -> CopyrightFinding:
    """Before the table applied, its answer stands only where the law of the day agrees."""
    day = day_text(as_of)
    if finding.status is CopyrightStatus.PUBLIC_DOMAIN:
        assumed = f"The law in force on {day} is taken to have given no longer term than today's."
        return replace(finding, assumptions=(*finding.assumptions, assumed))
    if (law := rules.earlier) and as_of >= law.since:
        then = replace(rules, after_death=law.terms, unnamed_author=law.terms, corporate=())
        statuses = {finding.status, _weigh(facts, then, as_of).status}
        if statuses == {CopyrightStatus.COPYRIGHT}:
            term = law.terms[-1]
            reason = (
                f"It was also protected under the law in force on {day}, which gave {term.years} "
                f"years ({term.provision}). The dates above are those of today's law."
            )
            return replace(finding, reasons=(*finding.reasons, reason))
    reason = (
        f"The rules held for {rules.name} apply from {day_text(rules.applies_from)}. Earlier "
        f"terms differed, and what is held of them does not settle the status on {day}."
    )
    return _declined(rules, reason, f"The law in force on {day}.")


def _declined(rules: Rules, reason: str, missing: str) -> CopyrightFinding:
    return CopyrightFinding(
        status=CopyrightStatus.UNSPECIFIED, reasons=(reason,), missing=(missing,), rule=rules.law
    )


def _protected(at_least: Day, free_from: date | None) -> str:
    if free_from:
        return f"The work is in copyright, and enters the public domain on {day_text(free_from)}."
    return (
        f"On these facts the work is in copyright until {end_text(at_least)} or later. "
        "The day on which it becomes free is not known."
    )


def _undetermined(presumed: bool) -> str:
    verdict = "The known facts do not show whether the work is still protected."
    likelihood = " Its age makes it likely to be free, but that is a presumption, not a finding."
    return verdict + likelihood * presumed


def _free(free_from: date | None, at_most: Day) -> str:
    if at_most == ALWAYS:
        return "The work has no copyright here, so it is in the public domain."
    since = f"counted from {day_text(free_from)}" if free_from else ""
    since = since or f"as it has been at least since {end_text(at_most)}"
    return f"Every term has run out, so the work is in the public domain, {since}."


def _parts(facts: WorkFacts) -> str:
    if len(facts.creators) < 2:
        return ""
    if all(AUTHOR in creator.roles for creator in facts.creators):
        return "A joint work is protected until the term of its last surviving author ends."
    return "Each contribution has its own term, and the whole is free only when all have ended."


def _citation(facts: WorkFacts, rules: Rules, shares: list[Share]) -> str:
    roles = [role for creator in facts.creators for role in creator.roles]
    provisions = [
        *(provision for share in shares for provision in share.provisions),
        rules.joint_works if roles.count(AUTHOR) > 1 else "",
        rules.year_end,
        rules.derived_works if TRANSLATOR in roles or ADAPTER in roles else "",
    ]
    singly = (each for provision in provisions for each in provision.split("; "))
    return f"{rules.law} {'; '.join(_distinct(singly))}"


def _distinct(texts: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, texts)))
