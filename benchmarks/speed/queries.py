"""The example SPARQL queries, against other servers that hold the same dump."""

import json
import shutil
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from statistics import median
from urllib.parse import urlencode

from rightsgraph.ontology.namespaces import Namespaces
from rightsgraph.sparql.examples import EXAMPLES
from rightsgraph.workflow.settings import Settings

from .measures import Measure
from .programs import Client, free_port, installed, rightsgraph, server, serving, timed

REPEATS = 7
_RESULTS = "application/sparql-results+json, application/n-triples;q=0.5, text/plain;q=0.1"
_ASK = "?query=ASK%7B%7D"
_VIRTUOSO = """[Database]
DatabaseFile = virtuoso.db
[Parameters]
ServerPort = 127.0.0.1:{sql}
DisableUnixSocket = 1
DirsAllowed = ., {dumps}
NumberOfBuffers = 170000
MaxDirtyBuffers = 130000
[HTTPServer]
ServerPort = 127.0.0.1:{http}
MaxKeepAlives = 10
[SPARQL]
ResultSetMaxRows = 1000000
"""


def compare_queries(scratch: Path, data: Path) -> Iterator[Measure]:
    """The demo joins the records, since the examples ask about its searches, claims and books."""
    timed(rightsgraph(data, "demo", "--no-serve"))
    timed(rightsgraph(data, "dump", scratch / "dumps"))
    dump = max((scratch / "dumps").glob("*.nt.gz"), key=lambda file: file.stat().st_size)
    with ExitStack() as stack:
        servers = {
            "Rightsgraph": (Client(stack.enter_context(serving(data))), "/sparql"),
            "Oxigraph": (Client(stack.enter_context(_oxigraph(scratch, dump))), "/query"),
        }
        if shutil.which("virtuoso-t"):
            servers["Virtuoso"] = Client(stack.enter_context(_virtuoso(scratch, dump))), "/sparql"
        else:
            print("Left out: Virtuoso (virtuoso-opensource-7-bin)", file=sys.stderr)
        for name, example in EXAMPLES.items():
            yield _compared(name, example.text, servers)


def _compared(name: str, text: str, servers: dict[str, tuple[Client, str]]) -> Measure:
    prefixes = Namespaces(Settings.model_fields["base_url"].default).prefixes
    declared = "".join(f"PREFIX {p}: <{iri}>\n" for p, iri in prefixes.items() if f"{p}:" in text)
    asked = "?" + urlencode({"query": declared + text})
    replies: dict[str, list[tuple[int, float, bytes]]] = {each: [] for each in servers}
    for _ in range(1 + REPEATS):
        for each, (client, path) in servers.items():
            replies[each].append(client.get(path + asked, _RESULTS))
    times = {each: median(ms for _, ms, _ in got[1:]) for each, got in replies.items()}
    rows = {each: _rows(*got[-1]) for each, got in replies.items()}
    if rows["Rightsgraph"] is None or rows["Rightsgraph"] != rows["Oxigraph"]:
        sys.exit(f"The servers disagree on the rows of {name}: {rows}")
    peers = "; ".join(
        f"{each} {'failed' if rows[each] is None else f'{times[each]:.1f} ms'}"
        for each in list(servers)[1:]
    )
    limit = round(1.2 * times["Oxigraph"] + 5, 1)
    label = f"`{name}`, {rows['Rightsgraph']:,} rows ({peers})"
    return Measure(label, times["Rightsgraph"], "ms", at_most=limit)


def _rows(status: int, _: float, body: bytes) -> int | None:
    if status != 200:
        return None
    if not body.lstrip().startswith(b"{"):
        return len(set(body.splitlines()))
    return len(json.loads(body).get("results", {}).get("bindings", ()))


@contextmanager
def _oxigraph(scratch: Path, dump: Path) -> Iterator[int]:
    program, place, port = installed("oxigraph"), scratch / "oxigraph", free_port()
    timed([program, "load", "--location", place, "--file", dump])
    command = [program, "serve", "--location", place, "--bind", f"127.0.0.1:{port}"]
    with server(command, port, f"/query{_ASK}"):
        yield port


@contextmanager
def _virtuoso(scratch: Path, dump: Path) -> Iterator[int]:
    place, sql, http = scratch / "virtuoso", free_port(), free_port()
    place.mkdir()
    (place / "virtuoso.ini").write_text(_VIRTUOSO.format(sql=sql, http=http, dumps=dump.parent))
    with server(["virtuoso-t", "+foreground"], http, f"/sparql{_ASK}", place):
        load = f"ld_dir('{dump.parent}', '{dump.name}', 'urn:dump'); rdf_loader_run(); checkpoint;"
        timed(["isql-vt", f"127.0.0.1:{sql}", "dba", "dba", f"exec={load}"])
        yield http
