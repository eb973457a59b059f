"""mrrc's conversion to BIBFRAME, then Oxigraph's bulk load.

python mrrc_peer.py FILE STORE
"""

import sys

import mrrc
from pyoxigraph import RdfFormat, Store

if __name__ == "__main__":
    config = mrrc.BibframeConfig()
    config.set_base_uri("http://localhost/")
    with open(sys.argv[1], "rb") as file:  # noqa: PTH123
        graphs = (mrrc.marc_to_bibframe(each, config) for each in mrrc.MARCReader(file))
        triples = "".join(graph.serialize("ntriples") for graph in graphs)
    Store(sys.argv[2]).bulk_load(triples, RdfFormat.N_TRIPLES, lenient=True)
