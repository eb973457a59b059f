"""Who holds rights in a work, and how far each of them has been traced."""

from collections.abc import Callable, Iterable, Iterator, Mapping

from msgspec import Struct
from msgspec.structs import replace

from ..ontology.descriptions import AgentKind, HolderOutcome, Origin, Years
from ..ontology.roles import (
    AUTHOR,
    CONTRIBUTOR,
    ILLUSTRATOR,
    MAIN_ROLES,
    PICTURE_ROLES,
)
from ..ontology.statuses import HolderShare, HolderState
from .copyright import Creator, WorkFacts

_STRONGEST_FIRST = (
    (HolderOutcome.LOCATED, HolderState.LOCATED),
    (HolderOutcome.NOT_LOCATED, HolderState.NOT_LOCATED),
    (HolderOutcome.NOT_FOUND, HolderState.NOT_FOUND),
)
_OUTRANKING = (HolderState.CLAIMED, HolderState.LOCATED, HolderState.PERHAPS_CLAIMED)


class Tracing(Struct, frozen=True):
    """What agencies have said of a work's rightsholders."""

    credited: tuple[HolderState, ...]
    """One for each of the work's creators, in order."""
    uncredited: HolderState = HolderState.OPEN
    """For an author or illustrator whom no record credits."""
    uncredited_claims: Mapping[str, HolderState] = {}
    """What accepted claims say of those two, by role."""

    def of_uncredited(self, role: str) -> HolderState:
        return with_claims(self.uncredited, self.uncredited_claims.get(role))


def with_claims(traced: HolderState, *claimed: HolderState | None) -> HolderState:
    """An accepted claim outranks whatever agencies have said, earlier or later."""
    return next((state for state in _OUTRANKING if state in (traced, *claimed)), traced)


def uncredited_roles(credited: Iterable[str], illustrated: bool) -> list[str]:
    """The roles that have a share though no record credits anyone in them."""
    roles = set(credited)
    return [
        *([AUTHOR] if roles.isdisjoint(MAIN_ROLES) else []),
        *([ILLUSTRATOR] if illustrated and roles.isdisjoint(PICTURE_ROLES) else []),
    ]


def state_of(outcomes: Iterable[HolderOutcome], *, namesake_located: bool = False) -> HolderState:
    """A holder who was located stays so, whoever else has failed to find them."""
    said = set(outcomes)
    if namesake_located and HolderOutcome.LOCATED not in said:
        return HolderState.NAMESAKE_LOCATED
    return next((state for outcome, state in _STRONGEST_FIRST if outcome in said), HolderState.OPEN)


def rightsholders(
    facts: WorkFacts, tracing: Tracing, is_free: Callable[[WorkFacts], bool]
) -> tuple[HolderShare, ...]:
    """For a work that is not itself free: those whose share is protected, or may be."""
    shares = list(_shares(facts, tracing))
    # Joint creators share one set of facts, which is judged once however many they are.
    distinct = {id(alone): alone for _, alone in shares if len(shares) > 1}
    unfree = {key for key, alone in distinct.items() if not is_free(alone)}
    protected = [share for share, alone in shares if id(alone) in unfree]
    return tuple(protected or (share for share, _ in shares))


def _shares(facts: WorkFacts, tracing: Tracing) -> Iterator[tuple[HolderShare, WorkFacts]]:
    """Each share, with the facts of a work that consisted of nothing else."""
    one_of_each = {creator.roles: creator for creator in facts.creators}
    teams = {roles: _alone(creator, facts) for roles, creator in one_of_each.items()}
    for creator, state in zip(facts.creators, tracing.credited, strict=True):
        yield HolderShare(creator.name, creator.roles[0], state), teams[creator.roles]
    uncredited = uncredited_roles((r for c in facts.creators for r in c.roles), facts.illustrated)
    if AUTHOR in uncredited:
        unknown = replace(facts, creators=(), illustrated=False)
        yield HolderShare("", AUTHOR, tracing.of_uncredited(AUTHOR)), unknown
    if ILLUSTRATOR in uncredited:
        unsigned = Creator("", (AUTHOR,), kind=AgentKind.ORGANISATION)
        pictures = replace(facts, creators=(unsigned,), illustrated=False)
        yield HolderShare("", ILLUSTRATOR, tracing.of_uncredited(ILLUSTRATOR)), pictures


def _alone(creator: Creator, facts: WorkFacts) -> WorkFacts:
    """People in one role may have worked jointly, and then share the last survivor's term."""
    team = [other for other in facts.creators if _may_be_joint(creator, other)]
    if any(AUTHOR not in each.roles or each.origin is not Origin.HEADING for each in team):
        # They may have joined the work only in its latest edition.
        facts = replace(facts, first_published=Years(latest=facts.complete_by))
    if facts.translated:
        # The book's country is not its original's, nor the original's language the translator's.
        facts = replace(facts, country="", languages=())
    authors = tuple(replace(each, roles=(AUTHOR,)) for each in team)
    return replace(facts, creators=authors, illustrated=False)


def _may_be_joint(a: Creator, b: Creator) -> bool:
    roles = {*a.roles, *b.roles}
    return not set(a.roles).isdisjoint(b.roles) or roles == {AUTHOR, CONTRIBUTOR}
