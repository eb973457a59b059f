"""Descriptions in Dublin Core that are not summaries: labelled notes, credits and editions."""

import re
from collections.abc import Iterable

from msgspec.structs import replace

from ...ontology import note_labels as labels
from ...ontology.countries import country_code
from ...ontology.descriptions import Contributor, Description, Material
from ...ontology.item_details import Genre, Text
from ...ontology.languages import language_code
from ...ontology.roles import AUTHOR, CONTRIBUTOR
from ...reasoning.responsibility.credits import Who
from ...reasoning.responsibility.reader import read_statement
from ...reasoning.text import fold
from ..xml_values import distinct
from .completion import LONGEST_NOTE
from .dates import earlier_year
from .kinds import Kind
from .people import agent_numbers, credited, gathered, named, unnamed

_ROLES = {
    label + body: (role, bool(body))
    for role, label in labels.ROLES.items()
    for body in ("", labels.BODY)
}
_FACTS = (
    *(labels.ORIGINAL_LANGUAGE, labels.ORIGINAL_TITLE, labels.FIRST_PUBLISHED),
    *(labels.COUNTRY, labels.ILLUSTRATED, labels.KIND),
)
_KINDS = {f"{genre}, {material}": Kind(genre, material) for genre in Genre for material in Material}
# DSpace logs who handled a deposit, and some repositories let that out as a description.
_PROVENANCE = re.compile(
    r"Made available in DSpace|(?:Submitted|Approved for entry into archive|Rejected|Item \w+) by "
    r".{1,300}\d{4}-\d\d-\d\d ?T"
)
_EDITION = re.compile(
    r"(?=.{1,60}$).*\b(?:[eé]d\b|[eé]di[ctz]i[oó]n|aufl|\w*ausg|vyd|wyd|uppl|utg|druk)", re.I
)


class Notes:
    def __init__(self, descriptions: Iterable[Text]) -> None:
        self.summaries: list[Text] = []
        self._said: list[tuple[str, str]] = []
        for each in descriptions:
            label, _, value = each.text.partition(": ")
            is_short = len(value.partition(labels.SEE)[0]) <= LONGEST_NOTE
            if value and is_short and (label in _ROLES or label in _FACTS):
                self._said.append((label, value))
            elif not _PROVENANCE.match(each.text):
                self.summaries.append(each)

    def _values(self, wanted: str) -> list[str]:
        return [value for label, value in self._said if label == wanted]

    @property
    def kind(self) -> Kind | None:
        return next(map(_KINDS.get, self._values(labels.KIND)), None)

    def with_roles(self, credits: Iterable[tuple[str, Contributor]]) -> tuple[Contributor, ...]:
        """Each credit comes with the text that it was read from. A note on that text prevails."""
        noted: dict[str, list[Contributor]] = {}
        for label, value in self._said:
            if label in _ROLES:
                name, _, links = value.partition(labels.SEE)
                noted.setdefault(name, []).extend(_people(*_ROLES[label], name, links))
        headings = {one.name: name for name, people in noted.items() for one in people if one.name}
        people = []
        for text, one in credits:
            others = noted.get(text if text in noted else headings.get(one.name, ""), [])
            is_author = one.roles == (AUTHOR,) and text not in noted and not one.identifiers
            is_replaced = others and not is_author and (text in noted or one.life == others[0].life)
            people += others if is_replaced else [one]
        return gathered([*people, *(one for each in noted.values() for one in each)])

    def take_statement(self, people: Iterable[Contributor]) -> str:
        """The first that is nothing but credits, and names one of the people."""
        surnames = {fold(each.name.partition(",")[0]) for each in people} - {""}
        for each in self.summaries[:3]:
            if len(each.text) <= LONGEST_NOTE and any(s in fold(each.text) for s in surnames):
                credits = read_statement(each.text, prose=False).credits
                if credits and all(one.who is not Who.NOT_UNDERSTOOD for one in credits):
                    self.summaries.remove(each)
                    return each.text
        return ""

    def take_edition(self) -> str:
        found = [each for each in self.summaries if _EDITION.match(each.text)][:1]
        self.summaries = [each for each in self.summaries if each not in found]
        return found[0].text if found else ""

    def applied_to(self, book: Description) -> Description:
        titles = distinct(self._values(labels.ORIGINAL_TITLE))
        languages = distinct(map(language_code, self._values(labels.ORIGINAL_LANGUAGE)))
        first = earlier_year(self._values(labels.FIRST_PUBLISHED), book.published)
        return replace(
            book,
            parallel_titles=tuple(each for each in book.parallel_titles if each not in titles),
            original_titles=titles,
            original_languages=languages,
            translation_signs=tuple(f"the original title is given as “{t}”" for t in titles[:1]),
            original_year=first or book.original_year,
            country=next(map(country_code, self._values(labels.COUNTRY)), None) or "",
            illustrated="yes" in self._values(labels.ILLUSTRATED),
        )


def _people(role: str, is_body: bool, name: str, links: str) -> list[Contributor]:
    if name == labels.UNNAMED:
        return [unnamed(role, "")]
    if is_body or links or role == CONTRIBUTOR:
        return [named(name, (role,), is_body=is_body, identifiers=agent_numbers(links.split()))]
    return credited(name, role)
