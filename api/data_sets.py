"""REST for data sets and their harvests."""

from contextlib import nullcontext
from typing import Annotated, Any

from fastapi import APIRouter, Request, Response
from fastapi.concurrency import run_in_threadpool
from starlette.datastructures import FormData, UploadFile

from ..ontology.declarations import serial
from ..ontology.errors import InvalidInput
from ..workflow.actors import Actor
from ..workflow.data_sets import registering, schedule, uploading, views
from ..workflow.data_sets.access import PROVIDER
from ..workflow.data_sets.terms import DataSetChanges, NewDataSet
from ..workflow.jobs.loads import FILE_MEGABYTES
from ..workflow.life_cycle.access import ITEM_ROLES
from ..workflow.loading import Input
from ..workflow.objects.providers import plain_line
from ..workflow.registry import Registry
from .bodies import bounded, content_type
from .staff_routes import acting_as, body_of, converted, described, private_reply
from .uploads import FIELDS

_ALL = "/api/v1/data-sets"
_ONE = _ALL + "/{number:int}"
_FORM = "multipart/form-data"
Provider = Annotated[Actor, acting_as(PROVIDER)]
Staff = Annotated[Actor, acting_as(*ITEM_ROLES)]


def routes(registry: Registry) -> APIRouter:
    router = APIRouter(tags=["Data sets"])

    @router.get(_ALL, **described(list[views.DataSetView]))
    def data_sets(actor: Staff) -> Response:
        """List your organisation's data sets, each with its last run."""
        return private_reply(views.list_data_sets, registry, actor)

    @router.post(_ALL, **described(views.DataSetView, NewDataSet))
    def register_data_set(
        actor: Provider, asked: Annotated[NewDataSet, body_of(NewDataSet)]
    ) -> Response:
        """Register a data set. Its address is fetched once an administrator has approved it."""
        return data_set(actor, serial(registering.register_data_set(registry, actor, asked).id))

    @router.get(_ONE, **described(views.DataSetView))
    def data_set(actor: Staff, number: int) -> Response:
        """Show a data set with its runs."""
        return private_reply(views.show_data_set, registry, actor, number)

    @router.patch(_ONE, **described(views.DataSetView, DataSetChanges))
    def change_data_set(
        actor: Provider, number: int, asked: Annotated[DataSetChanges, body_of(DataSetChanges)]
    ) -> Response:
        """Change a data set's origin or schedule; as an administrator, approve or trust it."""
        registering.change_data_set(registry, actor, number, asked)
        return data_set(actor, number)

    @router.post(f"{_ONE}/harvest", **described(views.RunView))
    def harvest_data_set(actor: Provider, number: int, full: bool = False) -> Response:
        """Queue a harvest. A full one reads everything, and withdraws what is no longer there."""
        return data_set_run(actor, number, schedule.queue_harvest(registry, actor, number, full))

    @router.post(f"{_ONE}/stop", **described(views.DataSetView))
    def stop_harvest(actor: Provider, number: int) -> Response:
        """Stop the harvest that is under way. What it has loaded stays."""
        schedule.stop_harvest(registry, actor, number)
        return data_set(actor, number)

    @router.post(f"{_ONE}/uploads", **_upload())
    async def upload_to_data_set(actor: Provider, number: int, request: Request) -> Response:
        """Queue the load of a file into a data set."""
        content_type(request, _FORM)
        await run_in_threadpool(views.show_data_set, registry, actor, number)
        async with bounded(request, FILE_MEGABYTES).form(max_files=1, max_fields=5) as form:
            run = await run_in_threadpool(upload_form, registry, actor, number, form)
        return await run_in_threadpool(data_set_run, actor, number, run)

    @router.get(_ONE + "/runs/{run:int}", **described(views.RunView))
    def data_set_run(actor: Staff, number: int, run: int) -> Response:
        """Show a harvest or an upload: its state, counts, errors and response times."""
        return private_reply(views.show_run, registry, actor, number, run)

    return router


def upload_form(registry: Registry, actor: Actor, number: int, form: FormData) -> int:
    sent = form.get("file")
    if not isinstance(sent, UploadFile) or not (sent.filename or sent.size):
        raise InvalidInput("No file was sent in the form field named file.")
    name = plain_line(sent.filename or "", "The file's name") or "upload"
    complete = converted(form.get("complete") or False, bool, from_text=True)
    file = Input(name, lambda: nullcontext(sent.file))
    return uploading.upload(registry, actor, number, file, complete)


def _upload() -> dict[str, Any]:
    fields = {name: FIELDS[name] for name in ("file", "complete")}
    form = {"schema": {"type": "object", "required": ["file"], "properties": fields}}
    return described(views.RunView, requestBody={"required": True, "content": {_FORM: form}})
