"""Providers' groups, signed links, and converting again."""

from typing import Annotated

from fastapi import APIRouter, Depends, Response

from ..ontology.staff_roles import StaffRole
from ..workflow.actors import Actor
from ..workflow.delivery import groups
from ..workflow.delivery.groups import GroupMember, NewMember, ProviderGroup
from ..workflow.delivery.links import NewLink, SignedLink, make_link
from ..workflow.derivatives.retrying import QueuedConversions, convert_again
from ..workflow.registry import Registry
from .staff_routes import acting_as, any_account, body_of, described, private_reply

Manager = Annotated[Actor, acting_as(StaffRole.IPR_MANAGER)]
Staff = Annotated[Actor, acting_as(*sorted(groups.STAFF))]
KeyHolder = Annotated[Actor, Depends(any_account)]


def routes(registry: Registry) -> APIRouter:
    router = APIRouter(prefix="/api/v1", tags=["Delivery"])

    @router.get("/groups/members", **described(ProviderGroup))
    def list_group_members(actor: Manager, provider: str = "", page: int = 1) -> Response:
        """The members of a provider's group, newest first."""
        return private_reply(groups.list_members, registry, actor, provider, page)

    @router.post("/groups/members", **described(GroupMember, NewMember))
    def set_group_member(
        actor: Manager, asked: Annotated[NewMember, body_of(NewMember)]
    ) -> Response:
        """Add an account to a provider's group, or change its standing."""
        return private_reply(groups.set_member, registry, actor, asked)

    @router.delete("/groups/members/{key}", **described(GroupMember))
    def remove_group_member(actor: Manager, key: str) -> Response:
        """End a membership, and the links made under it."""
        return private_reply(groups.remove_member, registry, actor, key)

    @router.post("/object/{number}/links", **described(SignedLink, NewLink))
    def make_signed_link(
        actor: KeyHolder, number: int, asked: Annotated[NewLink, body_of(NewLink)]
    ) -> Response:
        """Make an expiring link to one file. For its provider's trusted users."""
        return private_reply(make_link, registry, actor, number, asked)

    @router.post("/object/{number}/conversions", **described(QueuedConversions))
    def convert_object_again(actor: Staff, number: int, every: bool = False) -> Response:
        """Queue an object's failed conversions again or, with `every`, all of them."""
        return private_reply(convert_again, registry, actor, number, every)

    return router
