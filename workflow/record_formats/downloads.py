"""The files in which an edition can be had, by their suffixes."""

from collections.abc import Callable
from typing import NamedTuple

from ...ontology.errors import NotFound
from ...ontology.europeana import unmet_demands
from .citations import bibtex, csl_json, ris
from .dublin_core import oai_dc
from .edm import edm
from .marc import marcxml
from .markup import Element, as_document
from .onix import onix
from .publication import Publication


class Download(NamedTuple):
    label: str
    media_type: str
    write: Callable[[Publication], bytes]
    citation: bool = False


def _xml(writer: Callable[[Publication], Element]) -> Callable[[Publication], bytes]:
    return lambda edition: as_document(writer(edition))


def _edm_if_fit(edition: Publication) -> Element:
    if unmet := unmet_demands(edition.book):
        lacking = "; ".join(unmet.values())
        raise NotFound(f"It is not offered as EDM, for it lacks what Europeana demands: {lacking}.")
    return edm(edition)


DOWNLOADS = {
    "bib": Download("BibTeX", "application/x-bibtex; charset=utf-8", bibtex, True),
    "ris": Download("RIS", "application/x-research-info-systems; charset=utf-8", ris, True),
    "csl.json": Download("CSL-JSON", "application/vnd.citationstyles.csl+json", csl_json, True),
    "marc.xml": Download("MARCXML", "application/marcxml+xml", _xml(marcxml)),
    "onix.xml": Download("ONIX 3", "application/xml", _xml(onix)),
    "dc.xml": Download("Dublin Core", "application/xml", _xml(oai_dc)),
    "edm.xml": Download("EDM", "application/rdf+xml", _xml(_edm_if_fit)),
}
