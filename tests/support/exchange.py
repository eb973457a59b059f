"""The standards' own schemas, and a harvester that keeps a copy."""

import shutil
from contextlib import contextmanager
from datetime import date
from functools import cache

from lxml import etree

from rightsgraph.graph.harvest.index import EditionIndex
from rightsgraph.graph.harvest.items import Protection, Standing
from rightsgraph.ontology.statuses import CopyrightStatus
from rightsgraph.workflow.harvesting.terms import terms_of

from . import loopback
from .needs import corpus_path
from .server import serving

SCHEMAS = {
    "oai": "oai-pmh-bundle.xsd",
    "marc": "marc21/MARC21slim.xsd",
    "mets": "mets/mets.xsd",
    "edm": "edm/xsd/EDM.xsd",
    "onix": "onix/3.0/ONIX_BookProduct_3.0_reference.xsd",
    "sru": "sru/1.2-subset/srw-types1.2.xsd",
    "sru-1.1": "sru/1.1/srw-types.xsd",
    "explain": "sru/2.0/explain.xsd",
}
AWKWARD = 'Odd <b>&amp; "co"</b> ]]> \x07\x0b{50% \\of #1_$~^\nER  - \ufffe'
"""A title with what each format must escape."""


class _Catalogued(etree.Resolver):
    def resolve(self, url, _, context):
        folder = corpus_path("schemas")
        for entry in etree.parse(folder / "catalog.xml").getroot():
            if entry.get("systemId") == url:
                return self.resolve_filename(str(folder / entry.get("uri")), context)
        return None


@cache
def _schema(name):
    parser = etree.XMLParser(no_network=True)
    parser.resolvers.add(_Catalogued())
    return etree.XMLSchema(etree.parse(str(corpus_path("schemas") / SCHEMAS[name]), parser))


def valid(name, document):
    root = etree.fromstring(document) if isinstance(document, bytes) else document
    _schema(name).assertValid(root)
    return root


def texts(root, name):
    return [element.text for element in root.iter(f"{{*}}{name}")]


def oai(client, **arguments):
    reply = client.get("/oai", params={name.rstrip("_"): v for name, v in arguments.items()})
    assert reply.status_code == 200, reply.text
    return etree.fromstring(reply.content)


def pages(client, verb="ListRecords", **arguments):
    page = oai(client, verb=verb, **{"metadataPrefix": "oai_dc", **arguments})
    yield page
    while token := page.findtext(".//{*}resumptionToken"):
        page = oai(client, verb=verb, resumptionToken=token)
        yield page


class Mirror:
    """`copy` holds each record's Dublin Core; `received` is what the last harvest brought."""

    def __init__(self, client, **arguments):
        self.client, self.arguments, self.copy, self.received = client, arguments, {}, []

    def harvest(self, between_pages=lambda: None):
        self.received = []
        for number, page in enumerate(pages(self.client, **self.arguments)):
            if not number:
                self.arguments["from"] = page.findtext("{*}responseDate")
            for record in page.iter("{*}record"):
                self.received.append(identifier := record.findtext(".//{*}identifier"))
                if record[0].get("status") == "deleted":
                    assert len(record) == 1
                    self.copy.pop(identifier, None)
                else:
                    self.copy[identifier] = "|".join(record[1].itertext())
            between_pages()
        return self.copy


@contextmanager
def visiting(registry, page=2):
    registry.settings = registry.settings.model_copy(update={"harvest_page": page})
    with serving(registry) as url, loopback.Client(base_url=url) as client:
        yield client


def forget_index(registry):
    folder = registry.settings.data / "edition-index"
    shutil.rmtree(folder, ignore_errors=True)
    registry.editions = EditionIndex(folder, registry.graph.store, terms_of)


def standing_of(statuses, **more):
    held = (Protection(k, CopyrightStatus(v), date(2026, 1, 1)) for k, v in statuses.items())
    return Standing(copyright=tuple(held), **more)
