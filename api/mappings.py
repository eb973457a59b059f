"""REST for mappings."""

from contextlib import nullcontext
from typing import Annotated

from fastapi import APIRouter, Request, Response
from fastapi.concurrency import run_in_threadpool
from starlette.datastructures import FormData, UploadFile

from ..ontology.staff_roles import StaffRole
from ..workflow.actors import Actor
from ..workflow.jobs.overview import JobView
from ..workflow.loading import Input
from ..workflow.mappings.keeping import (
    MappingText,
    MappingView,
    save_mapping,
    show_mapping,
    text_of_file,
)
from ..workflow.mappings.previewing import SAMPLE_MEGABYTES, Sample, preview
from ..workflow.mappings.rerunning import queue_remapping
from ..workflow.registry import Registry
from .bodies import bounded, content_type
from .staff_routes import acting_as, body_of, described, private_reply

_MAPPING = "/api/v1/data-sets/{number}/mapping"
_FORM = "multipart/form-data"
_FIELDS = {
    "text": {"type": "string"},
    "file": {"type": "string", "format": "binary"},
    "encoding": {"type": "string"},
}
_PREVIEW = {"content": {_FORM: {"schema": {"type": "object", "properties": _FIELDS}}}}
Provider = Annotated[Actor, acting_as(StaffRole.DATA_PROVIDER)]


def routes(registry: Registry) -> APIRouter:
    router = APIRouter(tags=["Mappings"])

    @router.get(_MAPPING, **described(MappingView))
    def mapping(actor: Provider, number: int, version: int = 0) -> Response:
        """A data set's mapping, with its versions and its last run."""
        return private_reply(show_mapping, registry, actor, number, version)

    @router.put(_MAPPING, **described(MappingView, MappingText))
    def set_mapping(
        actor: Provider, number: int, asked: Annotated[MappingText, body_of(MappingText)]
    ) -> Response:
        """Save a new version, which reads all that arrives from now on."""
        return private_reply(save_mapping, registry, actor, number, asked.text)

    @router.post(f"{_MAPPING}/preview", **described(list[Sample], requestBody=_PREVIEW))
    async def preview_mapping(actor: Provider, number: int, request: Request) -> Response:
        """Try `text`, or the saved mapping, on the first records of `file`, or the stored ones."""
        content_type(request, _FORM, "application/x-www-form-urlencoded")
        async with bounded(request, SAMPLE_MEGABYTES).form(max_files=2, max_fields=10) as form:
            arguments = (registry, actor, number, form)
            return await run_in_threadpool(private_reply, preview_of_form, *arguments)

    @router.post(f"{_MAPPING}/run", **described(JobView))
    def run_mapping(actor: Provider, number: int) -> Response:
        """Queue a job that runs the mapping over the stored records. `last_run` follows it."""
        return private_reply(queue_remapping, registry, actor, number)

    return router


def preview_of_form(registry: Registry, actor: Actor, number: int, form: FormData) -> list[Sample]:
    text, upload, file = form.get("text") or "", form.get("file"), None
    if isinstance(text, UploadFile):
        text = text_of_file(text.file, text.filename or "The mapping")
    if isinstance(upload, UploadFile) and (upload.filename or upload.size):
        file = Input(upload.filename or "The sample", lambda: nullcontext(upload.file))
    return preview(registry, actor, number, text, file, str(form.get("encoding", "")))
