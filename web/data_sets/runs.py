"""The dashboard, and a data set's page with its harvests and uploads."""

from fastapi import APIRouter, Request, Response
from starlette.datastructures import FormData

from ...api.data_sets import upload_form
from ...ontology.errors import Conflict
from ...workflow.data_sets import schedule, views
from ...workflow.data_sets.access import PROVIDER
from ...workflow.jobs.loads import FILE_MEGABYTES
from ...workflow.registry import Registry
from ..searching.forms import Form
from ..searching.showing import Posted, go_to, noting_refusal, show
from ..signing_in import SignedInRouter, actor_of_page

_ONE = "/data-sets/{number:int}"


def routes(registry: Registry) -> APIRouter:
    router, uploads = SignedInRouter(), SignedInRouter(FILE_MEGABYTES, PROVIDER)

    def data_set_page(request: Request, number: int, form: Form | None = None) -> Response:
        view = views.show_data_set(registry, actor_of_page(request), number)
        return show(request, "data_sets/one", form, view=view, megabytes=FILE_MEGABYTES)

    @router.page("/data-sets")
    def dashboard(request: Request) -> Response:
        listed = views.list_data_sets(registry, actor_of_page(request))
        return show(request, "data_sets/all", listed=listed)

    @router.page(_ONE)
    def data_set(request: Request, number: int) -> Response:
        return data_set_page(request, number)

    @router.page(_ONE + "/runs/{run:int}")
    def one_run(request: Request, number: int, run: int) -> Response:
        actor = actor_of_page(request)
        shown = views.show_run(registry, actor, number, run)
        view = views.show_data_set(registry, actor, number)
        return show(request, "data_sets/run", view=view, run=shown)

    @router.post(f"{_ONE}/harvest")
    def harvest(request: Request, number: int, form: Posted) -> Response:
        with noting_refusal(form, Conflict):
            schedule.queue_harvest(
                registry, actor_of_page(request), number, bool(form.text("full"))
            )
            return go_to(f"/data-sets/{number}")
        return data_set_page(request, number, form)

    @router.post(f"{_ONE}/stop")
    def stop(request: Request, number: int, form: Posted) -> Response:
        with noting_refusal(form, Conflict):
            schedule.stop_harvest(registry, actor_of_page(request), number)
            return go_to(f"/data-sets/{number}")
        return data_set_page(request, number, form)

    @uploads.post(f"{_ONE}/uploads")
    def upload(request: Request, number: int, form: Posted) -> Response:
        assert isinstance(form.given, FormData)
        with noting_refusal(form, Conflict):
            upload_form(registry, actor_of_page(request), number, form.given)
            return go_to(f"/data-sets/{number}")
        return data_set_page(request, number, form)

    both = APIRouter()
    both.include_router(router)
    both.include_router(uploads)
    return both
