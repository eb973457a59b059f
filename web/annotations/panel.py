"""The annotations on a work's or an edition's page.

A signed-in reader's own are among them. `_Visits` keeps every such page out of caches.
"""

from fastapi import Request
from markupsafe import Markup

from ...workflow.annotations.reading import own_annotations_on, public_annotations
from ...workflow.annotations.reading_lists import own_lists
from ...workflow.annotations.targets import TARGETS, target_now
from ...workflow.browsing.reading import PublicReader
from ...workflow.registry import Registry
from ..rendering import fragment


def annotations_panel(registry: Registry, request: Request, thing_id: str) -> Markup:
    annotatable = thing_id.partition("/")[0] in TARGETS
    if not (target := annotatable and target_now(PublicReader(registry), thing_id)):
        return Markup()
    actor = request.state.visit.actor
    return fragment(
        request,
        "annotations/panel.html",
        item=target.id,
        accepted=public_annotations(registry, target),
        own=own_annotations_on(registry, actor, target) if actor.account else [],
        lists=own_lists(registry, actor) if actor.account else [],
    )
