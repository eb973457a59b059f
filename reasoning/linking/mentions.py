"""One source's naming of an agent, with what may tell that agent from a namesake."""

from ...ontology.descriptions import (
    AgentDescription,
    AgentKind,
    Contributor,
    Description,
    Mention,
)
from ..names import look_alikes, names_compatible, parse_name
from .dates import landmarks
from .evidence import is_generic, title_words

CO_AUTHORS_KEPT = 3


def mention_of(contributor: Contributor, book: Description) -> Mention:
    """A named contributor, with no more of the book than linking can use."""
    if contributor.kind is AgentKind.ORGANISATION:
        body = AgentDescription(
            name=contributor.name, kind=contributor.kind, identifiers=_identifiers(contributor)
        )
        return Mention(agent=body)
    lives = (contributor.life,) if contributor.life else ()
    dated = bool(landmarks(lives))
    others = [
        other.name
        for other in book.contributors
        if other.name and other.kind is AgentKind.PERSON and not _same_heading(other, contributor)
    ]
    # A book that credits two people of one name cannot say which of them this is.
    in_doubt = not dated and _has_namesake(contributor, others)
    titles = () if in_doubt else _titles(book)
    fuller = contributor.fuller_name
    person = AgentDescription(
        name=contributor.name,
        variants=(f"{contributor.name} ({fuller})",) if fuller else (),
        lives=lives,
        identifiers=_identifiers(contributor),
        titles=titles,
        co_authors=() if in_doubt else tuple(sorted(set(others[:CO_AUTHORS_KEPT]))),
        publishers=book.publishers[:1] if not dated or any(map(is_generic, titles)) else (),
    )
    return Mention(agent=person, decade=None if dated else _decade(book))


def _identifiers(contributor: Contributor) -> tuple[str, ...]:
    return tuple(sorted(set(contributor.identifiers)))


def _same_heading(a: Contributor, b: Contributor) -> bool:
    return a.name == b.name and (a.life, a.identifiers) == (b.life, b.identifiers)


def _has_namesake(contributor: Contributor, others: list[str]) -> bool:
    name = parse_name(contributor.name, contributor.fuller_name)
    alike = look_alikes(contributor.name, others)
    return any(names_compatible(name, parse_name(other)) for other in alike)


def _titles(book: Description) -> tuple[str, ...]:
    uniform = "" if book.collective_title else book.uniform_title
    titles = {title_words(title) for title in (book.title, uniform, *book.original_titles[:1])}
    return tuple(sorted(titles - {""}))


def _decade(book: Description) -> int | None:
    years = (book.original_year, book.published.latest if book.published else None)
    first = min((year for year in years if year is not None), default=None)
    return None if first is None else first // 10 * 10
