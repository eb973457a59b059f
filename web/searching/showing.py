"""What the pages of a diligent search share: their words, their script, and their filters."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Annotated, Any, TypeVar

import msgspec
from fastapi import Depends, Request, Response
from fastapi.responses import RedirectResponse

from ...api.security_headers import POLICY
from ...ontology.entities.holders import ANNEX_WORDS
from ...ontology.errors import InvalidInput, LimitExceeded, RightsgraphError
from ...ontology.roles import LABELS
from ...reasoning.copyright.wording import sentence
from ...workflow.browsing.summaries import statuses_of
from ...workflow.search_reports import wording
from ...workflow.search_reports.advice import next_step
from ...workflow.searches.listing import ListFilter
from ..rendering import render
from .forms import Form
from .outcomes import FILTER_NAMES, PROGRESS, VERDICT_TONES, filter_options, progress_of

_POLICY = f"{POLICY}; script-src 'self'; connect-src 'self'"
_SHARED = {
    "FILTER_NAMES": FILTER_NAMES,
    "FILTER_OPTIONS": filter_options(),
    "KIND_OPTIONS": [("", "Choose"), *((kind, sentence(w)) for kind, w in ANNEX_WORDS.items())],
    "PERMISSION_WORDS": wording.PERMISSION_WORDS,
    "ROLE_OPTIONS": [(label, sentence(label)) for label in LABELS.values()],
    "STAGE_WORDS": wording.STAGE_WORDS,
    "TRACING_WORDS": wording.TRACING_WORDS,
    "VERDICT_TONES": VERDICT_TONES,
    "VERDICT_WORDS": wording.VERDICT_WORDS,
    "json_text": lambda value: msgspec.json.format(msgspec.json.encode(value)).decode(),
    "next_step": next_step,
    "progress_of": progress_of,
    "statuses_of": statuses_of,
}

_Filter = TypeVar("_Filter", bound=ListFilter)


async def _posted(request: Request) -> Form:
    return Form(await request.form())


Posted = Annotated[Form, Depends(_posted)]


def show(request: Request, template: str, form: Form | None = None, **values: Any) -> Response:
    """Without a posted form, a page's controls show the parameters of its address."""
    form = form or Form(request.query_params)
    status = 400 if form.faulty else 200
    page = render(request, f"{template}.html", status, form=form, **_SHARED, **values)
    page.headers["Content-Security-Policy"] = _POLICY
    return page


def go_to(path: str) -> Response:
    return RedirectResponse(path, 303)


@contextmanager
def noting_refusal(form: Form, *others: type[RightsgraphError]) -> Iterator[None]:
    """What a use case refuses is shown above the form, which keeps what was typed."""
    try:
        yield
    except (InvalidInput, LimitExceeded, *others) as error:
        form.refusal = str(error)


def filter_of(request: Request, kind: type[_Filter], **fixed: object) -> _Filter:
    """A form sends an empty field for each filter that is not in use."""
    asked: Mapping[str, str] = request.query_params
    given = {name: asked[name] for name in kind.__struct_fields__ if asked.get(name)}
    # The masthead's search box has the name `q`.
    given["q"] = asked.get("find", "")
    if progress := PROGRESS.get(asked.get("progress", "")):
        given[progress.facet] = progress.value
    try:
        return msgspec.convert(given | fixed, kind, strict=False)
    except msgspec.ValidationError as error:
        raise InvalidInput(f"The list cannot be filtered like that: {error}") from error
