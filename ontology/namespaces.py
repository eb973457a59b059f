"""The vocabularies in use, and the IRIs of a registry's own terms and things."""

PREFIXES = {
    "bf": "http://id.loc.gov/ontologies/bibframe/",
    "cito": "http://purl.org/spar/cito/",
    "dcat": "http://www.w3.org/ns/dcat#",
    "dct": "http://purl.org/dc/terms/",
    "language": "http://id.loc.gov/vocabulary/iso639-2/",
    "odrl": "http://www.w3.org/ns/odrl/2/",
    "owl": "http://www.w3.org/2002/07/owl#",
    "prov": "http://www.w3.org/ns/prov#",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "relator": "http://id.loc.gov/vocabulary/relators/",
    "schema": "http://schema.org/",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
}


class Namespaces:
    """Names under one registry's base URL."""

    def __init__(self, base_url: str) -> None:
        self.base_url = base_url
        self.prefixes = {**PREFIXES, "rg": f"{base_url}/ontology#"}

    def term(self, name: str) -> str:
        """The IRI for a prefixed name such as `dct:title`. A full IRI is left as it is."""
        prefix, _, local = name.partition(":")
        return self.prefixes[prefix] + local if prefix in self.prefixes else name

    def thing(self, node_id: str) -> str:
        return f"{self.base_url}/{node_id}"
