"""The rule that a foreign work is protected no longer than in its country of origin."""

from msgspec.structs import replace

from ...ontology.countries import country_name
from .days import ALWAYS, end_text
from .parts import Part
from .rules import Rules
from .shares import Share, amended, assuming
from .terms import shares_under
from .wording import who


def with_shorter_term(part: Part, share: Share, rules: Rules) -> Share:
    rule, facts = rules.shorter_term, part.facts
    if rule is None or not part.country or part.country in rule.exempt:
        return share
    if not rule.exempt.isdisjoint(facts.nationalities):
        return share
    country, is_doubtful = country_name(part.country), part.country in rule.doubtful
    # Many Europeans first appeared in America, and a catalogued edition may be a reprint.
    nationalities = part.creator.nationalities if is_doubtful else part.nationalities
    # Joint authors share one term at home, and an extension here would come on top of it.
    is_plain = len(facts.creators) == 1 and len(share.provisions) == 1
    if part.home_law is None or not nationalities or not is_plain:
        assumed = (
            f"The work was published abroad ({country}). It is assumed that no shorter term in "
            f"its country of origin ends protection sooner ({rules.law} {rule.provision})."
        )
        return replace(share, assumption=f"{share.assumption} {assumed}".lstrip())
    # A want of formalities at home may not count as the end of a term.
    complied = replace(part, facts=replace(facts, renewed=True, notice=True))
    at_home = shares_under(complied, part.home_law)
    soonest, end = max(s.at_least for s in at_home), max(s.at_most for s in at_home)
    if end >= share.at_most:
        return share
    ends = "there is none" if end == ALWAYS else f"it runs no later than {end_text(end)}"
    reason = (
        f"A foreign work has no longer a term than in its country of origin: in {country} {ends}."
    )
    soonest = min(soonest, share.at_least)
    if is_doubtful or part.first is None:
        question = (
            f"Whether an older treaty with {country} overrides the rule of the shorter term."
            if is_doubtful
            else f"Whether {country} is the country of first publication."
        )
        return amended(share, (soonest, share.at_most), reason, rule.provision, question)
    share = amended(share, (soonest, end), reason, rule.provision)
    share = replace(share, missing=(*share.missing, *(m for s in at_home for m in s.missing)))
    if part.creator.nationalities:
        return share
    return assuming(
        share,
        f"The nationality of {who(part.creator)} is taken from the country of first publication "
        f"({country}). A national of {rules.name} or a country treated like it has the full term.",
    )
