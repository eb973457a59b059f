"""The content of the reply to each OAI-PMH verb."""

from collections.abc import Callable
from datetime import UTC, datetime
from typing import NamedTuple

from msgspec.structs import replace

from ...ontology.errors import Unavailable
from ...ontology.europeana import unmet_demands
from ...workflow.harvesting import lists
from ...workflow.harvesting.lists import Harvested
from ...workflow.record_formats import dublin_core, edm, marc
from ...workflow.record_formats.markup import Content, Element, Markup
from ...workflow.record_formats.publication import Publication
from ...workflow.registry import Registry
from .arguments import TOKEN, Listing, OaiError, period

OAI = "http://www.openarchives.org/OAI/2.0/"
XML = Markup({"": OAI})
_EDM = "edm"
_NOBODY = "unknown@example.invalid"


class Format(NamedTuple):
    namespace: str
    schema: str
    write: Callable[[Publication], Element]


FORMATS = {
    "oai_dc": Format(dublin_core.OAI_DC, dublin_core.OAI_DC_SCHEMA, dublin_core.oai_dc),
    "marcxml": Format(marc.MARC, marc.MARC_SCHEMA, marc.marcxml),
    _EDM: Format(edm.RDF, edm.EDM_SCHEMA, edm.edm),
}


def utc(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"


class Verbs:
    """For one request, whose arguments have been checked."""

    def __init__(self, registry: Registry, address: str, asked: dict[str, str]) -> None:
        self._registry, self._address, self._asked = registry, address, asked
        self._verb = asked["verb"]
        self._base = registry.graph.namespaces.thing("")

    def answer(self) -> Element:
        content = {
            "Identify": self._identify,
            "ListMetadataFormats": self._formats,
            "ListSets": self._sets,
            "GetRecord": self._one_record,
        }.get(self._verb, self._list)
        return XML(self._verb, content())

    def _identify(self) -> Content:
        settings = self._registry.settings
        return [
            XML("repositoryName", settings.registry_name),
            XML("baseURL", self._address),
            XML("protocolVersion", "2.0"),
            XML("adminEmail", settings.contact_email or _NOBODY),
            XML("earliestDatestamp", utc(lists.earliest_change(self._registry))),
            XML("deletedRecord", "persistent"),
            XML("granularity", "YYYY-MM-DDThh:mm:ssZ"),
        ]

    def _formats(self) -> Content:
        withheld = False
        if "identifier" in self._asked:
            if not (edition := self._identified().edition):
                raise OaiError("noMetadataFormats", "That item has been deleted.")
            withheld = bool(unmet_demands(edition.book))
        return [
            XML(
                "metadataFormat",
                XML("metadataPrefix", prefix),
                XML("schema", each.schema),
                XML("metadataNamespace", each.namespace),
            )
            for prefix, each in FORMATS.items()
            if not (withheld and prefix == _EDM)
        ]

    def _sets(self) -> Content:
        if TOKEN in self._asked:
            raise OaiError("badResumptionToken", "All sets come in one reply, with no token.")
        sets = lists.harvest_sets(self._registry).items()
        return [XML("set", XML("setSpec", spec), XML("setName", name)) for spec, name in sets]

    def _one_record(self) -> Content:
        prefix = self._asked["metadataPrefix"]
        record = self._identified(as_edm=prefix == _EDM)
        if prefix == _EDM and record.never_edm:
            raise OaiError("cannotDisseminateFormat", "It lacks fields that Europeana demands.")
        return self._record(record, _format(prefix))

    def _identified(self, *, as_edm: bool = False) -> Harvested:
        identifier = self._asked["identifier"]
        ours = identifier.startswith(self._base)
        edition_id = identifier[len(self._base) :]
        if ours and (found := lists.harvest_one(self._registry, edition_id, as_edm=as_edm)):
            return found
        raise OaiError("idDoesNotExist", f"An identifier is like {self._base}manifestation/1000.")

    def _list(self) -> Content:
        listing = self._listing()
        form, size = _format(listing.prefix), self._registry.settings.harvest_page
        portion = lists.harvest_portion(
            self._registry,
            listing.after,
            listing.start,
            listing.end,
            listing.set_name,
            size,
            as_edm=listing.prefix == _EDM,
        )
        if not portion.records:
            raise OaiError("noRecordsMatch", "No record matches.")
        headers_only = self._verb == "ListIdentifiers"
        content = [
            self._header(r) if headers_only else self._record(r, form) for r in portion.records
        ]
        if portion.remaining or listing.after:
            rest = replace(listing, after=portion.last, sent=listing.sent + len(content))
            token = rest.token(self._registry.graph.store.identity) if portion.remaining else None
            sizes = {"completeListSize": rest.sent + portion.remaining, "cursor": listing.sent}
            content.append(XML(TOKEN, token, having=sizes))
        return content

    def _listing(self) -> Listing:
        asked, position = self._asked, self._registry.editions.position
        if TOKEN not in asked:
            prefix, set_name = asked["metadataPrefix"], asked.get("set", "")
            return Listing(self._verb, prefix, set_name, *period(asked), position)
        listing = Listing.resumed(asked[TOKEN], self._verb, self._registry.graph.store.identity)
        if listing.position > position:
            raise Unavailable("This server is behind the one that began the list. Try again soon.")
        return listing

    def _record(self, record: Harvested, form: Format) -> Element:
        metadata = XML("metadata", form.write(record.edition)) if record.edition else None
        return XML("record", self._header(record), metadata)

    def _header(self, record: Harvested) -> Element:
        return XML(
            "header",
            XML("identifier", self._base + record.id),
            XML("datestamp", utc(record.datestamp)),
            XML.each("setSpec", *record.sets),
            having=None if record.edition else {"status": "deleted"},
        )


def _format(prefix: str) -> Format:
    if prefix not in FORMATS:
        raise OaiError("cannotDisseminateFormat", f"The formats are {', '.join(FORMATS)}.")
    return FORMATS[prefix]
