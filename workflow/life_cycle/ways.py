"""The ways through the life cycle, and who may take each."""

from contextlib import suppress

from msgspec import Struct

from ...graph.session import Session
from ...ontology.entities import IprModel, Source, SourceKind
from ...ontology.entities.life_cycle import ItemState
from ...ontology.errors import Conflict, InvalidInput, RightsgraphError
from ...ontology.staff_roles import StaffRole
from ..actors import Actor
from ..ipr.naming import model_named
from .terms import KEEPERS, STATE_WORDS, STATES, ItemAction, Move

LONGEST_REASON = 2000


class NextStep(Struct, frozen=True):
    """A move that the asker has the roles for, and the state that it ends in."""

    action: ItemAction
    to: ItemState


def route(actor: Actor, source: Source, state: ItemState, move: Move) -> list[ItemState]:
    """The states that the move leads through, if the actor has the role for each step."""
    if source.private:
        raise InvalidInput(f"{source.name} is a private source, so its records are not published.")
    if move.action is ItemAction.UNPUBLISH:
        actor.require(StaffRole.PUBLISHER, "unpublish items")
        if source.kind is SourceKind.BOOKS_IN_PRINT:
            raise InvalidInput("A book missing from a trade feed would count as out of print.")
        return [min(state, ItemState.APPROVAL, key=STATES.index)]
    at, back = STATES.index(state), move.action is ItemAction.SEND_BACK
    if state is ItemState.PUBLISHED:
        raise Conflict("It is published. To work on it again, unpublish it.")
    if move.action is ItemAction.PUBLISH and source.trusted:
        actor.require(StaffRole.PUBLISHER, "publish items")
        return [ItemState.PUBLISHED]
    target = ItemState.PUBLISHED if move.action is ItemAction.PUBLISH else move.to
    to = STATES.index(target) if target else at - 1 if back else at + 1
    if not (0 <= to < at if back else to > at):
        raise Conflict(
            f"It is {in_words(state)}, so it cannot go {'back' if back else 'on'} there."
        )
    for passed in [state] if back else STATES[at:to]:
        actor.require_any(KEEPERS[passed], f"move an item that is {in_words(passed)}")
    return [STATES[to]] if back else STATES[at + 1 : to + 1]


def check_move(session: Session, source: Source, move: Move) -> IprModel | None:
    """What is wrong with it whatever the item. Returns the model that it names."""
    if move.action in (ItemAction.SEND_BACK, ItemAction.UNPUBLISH) and not move.reason.strip():
        raise InvalidInput("Give a reason, so that your colleagues know what to put right.")
    if len(move.reason) > LONGEST_REASON:
        raise InvalidInput(f"The reason can have at most {LONGEST_REASON:,} characters.")
    if move.to and move.action in (ItemAction.PUBLISH, ItemAction.UNPUBLISH):
        raise InvalidInput(f"To {move.action} an item, name no state to go to.")
    return model_named(session, source.provider, move.model) if move.model else None


def next_steps(actor: Actor, source: Source, state: ItemState, *, public: bool) -> list[NextStep]:
    moves = [Move(action=ItemAction.ADVANCE)] * (state is not ItemState.APPROVAL)
    moves.append(Move(action=ItemAction.PUBLISH))
    moves += [Move(action=ItemAction.SEND_BACK, to=to) for to in STATES[::-1]]
    moves += [Move(action=ItemAction.UNPUBLISH)] * public
    found = []
    for move in moves:
        with suppress(RightsgraphError):
            found.append(NextStep(move.action, route(actor, source, state, move)[-1]))
    return found


def in_words(state: ItemState) -> str:
    words = STATE_WORDS[state]
    return words[0].lower() + words[1:]
