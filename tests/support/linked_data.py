"""Reading a running server's linked data as its clients do."""

import gzip

import pyshacl
from rdflib import Graph, URIRef

from support import loopback

BASE = "http://localhost:8000"
"""What a test registry's IRIs start with. Its server listens elsewhere."""
DUMP_PATH = "/dumps/rightsgraph.nt.gz"


def dump_of(server):
    return Graph().parse(
        data=gzip.decompress(loopback.get(server + DUMP_PATH).content), format="nt"
    )


def violations(data, shapes):
    """pySHACL's report, or nothing where the data conforms."""
    conforms, _, report = pyshacl.validate(data, shacl_graph=shapes)
    return "" if conforms else report


def unzipped(reply, form="nt"):
    assert reply.status_code == 200, reply.text
    return Graph().parse(data=gzip.decompress(reply.content), format=form)


class Harvester:
    """Holds a copy of the graph, as someone would who had read only the manual."""

    def __init__(self, client):
        self._client = client
        reply = client.get("/dumps/rightsgraph.nt.gz")
        self.graph = unzipped(reply)
        self.cursor = reply.headers["Rightsgraph-Release"]
        self.pages = []

    def read_page(self, limit=1000):
        page = self._client.get("/changes", params={"after": self.cursor, "limit": limit}).json()
        for change in page["changes"]:
            self.graph.remove((URIRef(change["subject"]), None, None))
            self.graph.parse(data=change["triples"], format="nt")
        self.cursor = page["cursor"]
        self.pages.append(page)
        return page["more"]

    def catch_up(self, limit=1000):
        while self.read_page(limit):
            pass
        return set(self.graph)
