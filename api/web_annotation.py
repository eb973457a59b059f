"""Annotations in the W3C Web Annotation data model. The context is named, and never fetched."""

from datetime import datetime
from typing import Any, Literal

from msgspec import Struct, field

from ..ontology.entities.annotations import AnnotationState, Motivation
from ..ontology.errors import InvalidInput
from ..workflow.annotations.terms import AnnotationView, Draft
from ..workflow.browsing.paging import PAGE_SIZE, Page

CONTEXT = "http://www.w3.org/ns/anno.jsonld"
MEDIA_TYPE = f'application/ld+json; profile="{CONTEXT}"'
_LDP_CONTEXT = "http://www.w3.org/ns/ldp.jsonld"
_ACCESS, _STATUS = "schema:conditionsOfAccess", "schema:creativeWorkStatus"


class TextualBody(Struct, frozen=True, kw_only=True):
    value: str
    format: Literal["text/plain"] = "text/plain"
    language: str = ""
    purpose: Motivation | None = None


class WholeItem(Struct, frozen=True, kw_only=True):
    id: str = ""
    source: str = ""
    selector: Any = None


class Creator(Struct, frozen=True, kw_only=True):
    """Only `nickname` is read, since clients fill in `name` without asking."""

    nickname: str = ""


class WebAnnotation(Struct, frozen=True, kw_only=True):
    """It has one textual body and one target. It is private unless it says otherwise."""

    type: Literal["Annotation"] = "Annotation"
    motivation: Motivation | tuple[Motivation] | None = None
    body: TextualBody | tuple[TextualBody] | None = None
    body_value: str = field(name="bodyValue", default="")
    target: str | WholeItem | tuple[str | WholeItem]
    creator: Creator | str | None = None
    access: Literal["private", "public"] = field(name=_ACCESS, default="private")

    @property
    def item(self) -> str:
        target = self.target[0] if isinstance(self.target, tuple) else self.target
        if isinstance(target, WholeItem) and target.selector:
            raise InvalidInput("An annotation is about a whole item here. Leave out the selector.")
        return target if isinstance(target, str) else target.source or target.id

    @property
    def draft(self) -> Draft:
        if self.body and self.body_value:
            raise InvalidInput("Give body or bodyValue, not both.")
        given = self.body[0] if isinstance(self.body, tuple) else self.body
        body = given or TextualBody(value=self.body_value)
        motivation = self.motivation[0] if isinstance(self.motivation, tuple) else self.motivation
        return Draft(
            motivation=motivation or body.purpose or Motivation.COMMENT,
            text=body.value,
            language=body.language,
            public=self.access == "public",
            public_name=self.creator.nickname if isinstance(self.creator, Creator) else "",
        )


def annotation_document(view: AnnotationView, site: str) -> dict[str, Any]:
    return {"@context": CONTEXT, **_annotation(view, site)}


def container_document(
    iri: str, label: str, first: Page[AnnotationView], site: str, *, minimal: bool, iris: bool
) -> dict[str, Any]:
    container: dict[str, Any] = {
        "@context": [CONTEXT, _LDP_CONTEXT],
        "id": iri,
        "type": ["BasicContainer", "AnnotationCollection"],
        "label": label,
        "total": first.total,
    }
    if first.total:
        container["first"] = _page_iri(iri, 1, iris) if minimal else _page(iri, first, site, iris)
        container["last"] = _page_iri(iri, first.pages, iris)
    return container


def page_document(iri: str, page: Page[AnnotationView], site: str, iris: bool) -> dict[str, Any]:
    whole = {"id": iri, "total": page.total}
    return {"@context": CONTEXT, **_page(iri, page, site, iris), "partOf": whole}


def _page(iri: str, page: Page[AnnotationView], site: str, iris: bool) -> dict[str, Any]:
    neighbours = {"prev": page.page - 1, "next": page.page + 1}
    return {
        "id": _page_iri(iri, page.page, iris),
        "type": "AnnotationPage",
        "startIndex": (page.page - 1) * PAGE_SIZE,
        **{way: _page_iri(iri, n, iris) for way, n in neighbours.items() if 1 <= n <= page.pages},
        "items": [each.uri if iris else _annotation(each, site) for each in page.items],
    }


def _page_iri(container: str, number: int, iris: bool) -> str:
    return f"{container}?{'iris=1&' * iris}page={number}"


def _annotation(view: AnnotationView, site: str) -> dict[str, Any]:
    body = {"type": "TextualBody", "value": view.text, "format": "text/plain"}
    fields = {
        "id": view.uri,
        "type": "Annotation",
        "motivation": view.motivation,
        "body": body | ({"language": view.language} if view.language else {}),
        "target": f"{site}/{view.target}",
        "creator": view.public_name and {"type": "Person", "nickname": view.public_name},
        "created": _moment(view.created),
        "modified": _moment(view.modified),
        _ACCESS: "private" if view.state is AnnotationState.PRIVATE else "public",
        _STATUS: view.state,
    }
    return {name: value for name, value in fields.items() if value}


def _moment(at: datetime) -> str:
    return f"{at:%Y-%m-%dT%H:%M:%SZ}"
