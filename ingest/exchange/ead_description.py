"""One unit of a finding aid, with what it inherits from the units above it."""

import re
from collections.abc import Iterator

from msgspec.structs import replace

from ...ontology.descriptions import Contributor, Description, Material
from ...ontology.item_details import Details, Genre, Place, Placing, Text
from ...ontology.languages import language_code
from ...ontology.roles import AUTHOR, CONTRIBUTOR
from ..xml_parsing import Element, local_name
from ..xml_values import distinct
from .completion import completed
from .people import agent_numbers, credited, gathered, named, roles_for
from .wording import HREF, address, attribute, elements_at, language_of, text_at, text_of, texts_at

LONGEST_INHERITED = 500
"""Characters. A longer statement is shown only with the unit that makes it."""
MOST_INHERITED = 10

_NAMES = ("persname", "corpname", "famname", "name")
_CONTACT = frozenset({"address", "addressline"})
_NOT_PROSE = _CONTACT | {"head"}
_FOR_MACHINES = re.compile("internal|structure|handle|uuid|guid|ur[il]|aspace|ark|former|alt|old")


def describe(
    unit: Element, placing: Placing, above: Description | None, language: str
) -> Description:
    """Dates and subjects are not inherited: those of a whole need not hold for each part."""
    inherited = (above.details if above else None) or Details()
    dates, code = _dates(unit), unit_code(unit)
    title = ". ".join(texts_at(unit, "did/unittitle")) or text_at(unit, "did/head", "head")
    title = title or text_at(unit, "../*/filedesc/titlestmt/titleproper")
    title = title or ", ".join(dates) or code
    terms = [e for e in elements_at(unit, ".//controlaccess/*") if local_name(e) != "controlaccess"]
    languages = _languages(unit) or inherited.languages[:MOST_INHERITED]
    wholes = inherited.collections or ((above.title[:LONGEST_INHERITED],) if above else ())
    rights = distinct(_prose(unit, "accessrestrict", "userestrict"))
    links = [
        (e, address(e.get(HREF), e.get("href"))) for e in elements_at(unit, ".//dao", ".//daoloc")
    ]
    pictures = {
        link: None for e, link in links if "thumb" in " ".join(map(str, e.values())).lower()
    }
    finding_aid = [
        each.get("url") or each.get("instanceurl") or each.text
        for each in elements_at(unit, "../eadheader/eadid", "../control/recordid")
    ]
    holder = next((text_of(e, _CONTACT) for e in elements_at(unit, "did/repository/corpname")), "")
    holder = holder or "".join(
        text_of(e, _CONTACT) for e in elements_at(unit, "did/repository")[:1]
    )
    language = language_of(unit) or language
    book = Description(
        title=title,
        contributors=gathered(list(_originators(unit)) or _inherited_makers(above)),
        languages=distinct(map(language_code, languages)),
        material=Material.MANUSCRIPT,
        extent="; ".join(_extents(unit)),
        subjects=_terms(terms, "subject", "occupation", "function", "title", *_NAMES),
        details=Details(
            genre=Genre.ARCHIVAL,
            titles=(Text(text=title, language=language),) if language and title else (),
            abstracts=distinct(
                Text(text=text, language=language)
                for text in _prose(unit, "abstract", "scopecontent")
            ),
            types=distinct(
                [*_terms(terms, "genreform"), *texts_at(unit, "did/physdesc/genreform")]
            ),
            dates=dates,
            languages=languages,
            places=tuple(Place(name=name) for name in _terms(terms, "geogname")),
            collections=distinct(wholes),
            holder=holder[:LONGEST_INHERITED] or inherited.holder,
            rights=rights
            or tuple(e for e in inherited.rights[:MOST_INHERITED] if len(e) <= LONGEST_INHERITED),
            shown_at=address(*(link for _, link in links if link not in pictures), *finding_aid),
            preview=address(*pictures),
            placing=replace(placing, reference_code=code or _containers(unit)),
        ),
    )
    return completed(book)


def unit_code(unit: Element) -> str:
    """Of several numbers, the one that people quote."""
    numbers = elements_at(unit, "did/unitid")
    labels = {each: attribute(each, "type", "localtype", "label") for each in numbers}
    quoted = [each for each in numbers if not _FOR_MACHINES.search(labels[each])]
    quoted.sort(key=lambda each: "main" not in labels[each])
    return next(filter(None, map(text_of, quoted)), "")


def _containers(unit: Element) -> str:
    return ", ".join(
        f"{attribute(each, 'type', 'localtype')} {text_of(each)}".strip()
        for each in elements_at(unit, "did/container")
    )


def _prose(unit: Element, *names: str) -> Iterator[str]:
    paths = (f"{within}{name}" for name in names for within in ("", "did/", "descgrp/"))
    return filter(None, (text_of(each, _NOT_PROSE) for each in elements_at(unit, *paths)))


def _dates(unit: Element) -> tuple[str, ...]:
    """As written, or in the standard form where what is written has no year."""
    dates = []
    for each in elements_at(unit, "did/unitdate", "did/unittitle/unitdate"):
        text, normal = text_of(each).rstrip(".,"), each.get("normal", "").strip()
        is_useful = re.match("[0-9]{4}", normal) and not normal.startswith("0000")
        dates.append(normal if is_useful and not re.search("[0-9]{4}", text) else text)
    if not any(dates):
        for each in elements_at(unit, "did/unitdatestructured//*"):
            ends = (
                [each]
                if local_name(each) == "datesingle"
                else elements_at(each, "fromdate", "todate")
            )
            dates.append("/".join(distinct(e.get("standarddate") or text_of(e) for e in ends)))
    return distinct(dates)


def _languages(unit: Element) -> tuple[str, ...]:
    coded = (
        e.get("langcode") or text_of(e) for e in elements_at(unit, "did/langmaterial//language")
    )
    return distinct(coded) or texts_at(unit, "did/langmaterial")


def _extents(unit: Element) -> tuple[str, ...]:
    structured = elements_at(unit, "did/physdescstructured", "did/physdescset/physdescstructured")
    counted = (" ".join(texts_at(each, "quantity", "unittype")) for each in structured)
    return (
        distinct(counted) or texts_at(unit, "did/physdesc/extent") or texts_at(unit, "did/physdesc")
    )


def _terms(terms: list[Element], *names: str) -> tuple[str, ...]:
    chosen = (each for each in terms if local_name(each) in names)
    return distinct(map(_heading, chosen))


def _heading(term: Element) -> str:
    """EAD3 gives it in parts."""
    joint = {"persname": ", ", "famname": ", ", "corpname": ". "}.get(local_name(term), " -- ")
    parts = [e for e in elements_at(term, "part") if "full" not in attribute(e, "localtype")]
    words = distinct(text_of(each).rstrip(",") for each in parts)
    return joint.join(words).replace(".. ", ". ") or text_of(term, _CONTACT)


def _originators(unit: Element) -> Iterator[Contributor]:
    for origination in elements_at(unit, "did/origination"):
        # ArchivesSpace labels the donor of a collection as its source.
        if attribute(origination, "label") == "source":
            continue
        names = [each for each in origination.iterchildren("*") if local_name(each) in _NAMES]
        if not names and (text := text_of(origination, _CONTACT)):
            yield from credited(text, AUTHOR)
        for name in names:
            roles = roles_for([attribute(name, "relator", "role")], AUTHOR)
            if roles and (heading := _heading(name)):
                yield _originator(name, heading, roles)


def _originator(name: Element, heading: str, roles: tuple[str, ...]) -> Contributor:
    number = name.get("identifier") or name.get("authfilenumber") or ""
    scheme = {"naf": "lc", "lcnaf": "lc"}.get(attribute(name, "source"), attribute(name, "source"))
    numbers = agent_numbers([number]) or agent_numbers([f"({scheme}){number}"])
    is_body = local_name(name) in ("corpname", "famname")
    return named(heading, roles, is_body=is_body, identifiers=numbers)


def _inherited_makers(above: Description | None) -> list[Contributor]:
    """Whoever gathered the whole has a part in each unit, but need not have written it."""
    makers = [each for each in above.contributors if each.name] if above else []
    return [replace(each, roles=(CONTRIBUTOR,)) for each in makers[:MOST_INHERITED]]
