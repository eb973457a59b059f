"""The details of an article, an archival unit or an object, from several descriptions of it."""

from collections.abc import Iterable, Sequence

from msgspec.structs import astuple, replace

from ...ontology.descriptions import Description
from ...ontology.item_details import Container, Details, Place, Text
from ..ipr.statements import reserves_rights
from ..text import fold
from .votes import commonest, union


def consolidate_details(sources: Sequence[Description], *, one_edition: bool) -> Details | None:
    """Of equal values the first is taken, so the caller puts the sources in a fixed order."""
    given = [each.details for each in sources if each.details]
    if not given:
        return None
    of_the_text = Details(
        genre=commonest((each.genre for each in given), given[0].genre),
        titles=_distinct(each.titles for each in given),
        abstracts=_distinct(each.abstracts for each in given),
        keywords=_distinct(each.keywords for each in given),
        types=union(each.types for each in given),
        places=_places(union(each.places for each in given)),
        container=_container([each.container for each in given if each.container]),
        formulae=union(each.formulae for each in given),
    )
    if not one_edition:
        return of_the_text
    # The holder and the links are of one copy, so they come from one provider.
    copy = max(
        given, key=lambda x: (bool(x.shown_at or x.shown_by), bool(x.holder), x.preview > "")
    )
    rights = copy.rights or commonest((each.rights for each in given), ())
    # No other provider's record may hide that one of them reserves its rights.
    reserved = filter(reserves_rights, union(each.rights for each in given))
    return replace(
        of_the_text,
        dates=union(each.dates for each in given),
        languages=union(each.languages for each in given),
        collections=union(each.collections for each in given),
        holder=copy.holder,
        rights=tuple(dict.fromkeys([*rights, *reserved])),
        shown_at=copy.shown_at,
        shown_by=copy.shown_by,
        preview=copy.preview,
        references=max((each.references for each in given), key=len),
        placing=commonest((each.placing for each in given), None),
    )


def _distinct(lists: Iterable[tuple[Text, ...]]) -> tuple[Text, ...]:
    """A text that differs only in case or punctuation is kept once, with its language if known."""
    texts = union(lists)
    tagged = {fold(each.text) for each in texts if each.language}
    kept: dict[tuple[str, str], Text] = {}
    for each in texts:
        if each.language or fold(each.text) not in tagged:
            kept.setdefault((fold(each.text), each.language), each)
    return tuple(kept.values())


def _places(places: tuple[Place, ...]) -> tuple[Place, ...]:
    linked = {fold(each.name) for each in places if each.identifiers}
    return tuple(each for each in places if each.identifiers or fold(each.name) not in linked)


def _container(containers: list[Container]) -> Container | None:
    """The fullest, whole: one journal's name with another's pages would cite nothing."""
    fullest = max(containers, key=lambda each: sum(map(bool, astuple(each))), default=None)
    if fullest is None:
        return None
    alike = (each for each in containers if fold(each.title) == fold(fullest.title))
    return replace(fullest, identifiers=union(each.identifiers for each in (fullest, *alike)))
