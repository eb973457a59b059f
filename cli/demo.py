"""`demo`."""

import shlex
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

import typer

from ..ontology.errors import Unavailable
from .clearance import print_statuses
from .demo_accounts import print_demo_accounts
from .demo_collections import add_collections
from .loading import summary
from .serving import LOOPBACK, USUAL_PORT, Host
from .target import Target

SAMPLE = Path(__file__).parent / "sample"
SAMPLE_SOURCES: dict[str, dict[str, Any]] = {
    "catalogue.xml": {"source": "Sample catalogue"},
    "authorities.xml": {"source": "Sample authority file"},
    "books-in-print.xml": {"source": "Sample books in print", "countries": ["DE", "GB"]},
    "rightsholders.csv": {"source": "Sample rightsholder list", "countries": ["DE", "GB"]},
}
REGISTER_SOURCE = {"register.csv": {"source": "Sample of invented books"}}
SEARCHED_BY_HAND = ["invented-lamps-1936", "invented-ferry-1952"]
BY_HAND = {
    "kind": "Associations",
    "name": "Imaginary Society of Authors and Publishers",
    "note": "Invented for the demo: no such body exists, and nobody was asked.",
}
DESK = """# The demo's invented rights organisation answers for books published in Ireland.
[[desks]]
organisation = "Invented Rights Society"
countries = ["IE"]
"""
TO_TRY = """Things to try:
  Anyone               At /orphans find "Varnacot", choose "Claim this work" and register.
  register-manager     Accept that claim, or the one that is waiting, at /register/claims.
  clearing-centre      Then find its licence flagged at /licences/issued, or issue another.
  claims-agent         Send a list of names to /bulk-search.
  search-agency        Open "Tide tables for a drowned parish", and declare it an orphan.
  claimer              Follow your claim at /claims, or opt out at /out-of-commerce.
  Anyone               Follow formulae and citations from /journals, an archive from /collections.
  data-provider        See the harvests of an invented journal and archive at /data-sets.
  enricher             "Wreck book" is under enrichment at /items. Give it a date, and pass it on.
  ipr-manager, validator, publisher
                       Each has an item waiting at /items. Once published, it is in /oai as EDM.
"""
AT_THE_DESK = """\
  rights-organisation  Endorse the search at /desk. A new orphan is listed, and the agent told.
"""


def demo(
    context: typer.Context,
    serve: Annotated[bool, typer.Option(help="Go on to serve the registry.")] = True,
    host: Host = LOOPBACK,
    port: Annotated[
        int | None,
        typer.Option(metavar="P", min=0, max=65535, help="[default: 8000, or any free port]"),
    ] = None,
) -> None:
    """Load the bundled sample, run a diligent search for each of its books, and serve it."""
    from .server import listen, run_server

    # Invented books must not land in a real registry unless it was named.
    target = replace(context.obj, chosen_data=context.obj.chosen_data or Path("demo-data"))
    has_desk = _open_desk(target)
    with target.holding() as held:
        _fill(held)
    print(TO_TRY + (AT_THE_DESK if has_desk else ""))
    if server := target.server():
        print(f"Rightsgraph is serving {server.url}/")
    elif serve:
        try:
            listener = listen(host, USUAL_PORT if port is None else port)
        except Unavailable:
            if port is not None:
                raise
            listener = listen(host, 0)
        run_server(target, listener)


def _fill(target: Target) -> None:
    for file, options in (SAMPLE_SOURCES | REGISTER_SOURCE).items():
        report = target.run("load", paths=[str(SAMPLE / file)], options=options)
        print(f"{options['source']}: {summary(report)}")
    for search in target.run("clearance", records=SEARCHED_BY_HAND)["results"]:
        target.run("search-again", transaction=search["transaction"], consulted=[BY_HAND])
    answer = target.run("clearance", file=str(SAMPLE / "catalogue.xml"), records=[])
    print()
    print_statuses(answer["results"])
    print(
        "\nSome of these books and people are invented; their records say so. The\n"
        "rightsholder list is invented too, as are the sources consulted by hand, the claim,\n"
        "the licence and the notice. For the reasons:\n"
        f"  {_command(target)} clearance --record {answer['results'][0]['record']}\n"
    )
    print_demo_accounts(target)
    target.run("set-the-scene")
    if picture := target.run("add-sample-object"):
        print(f"A digitised picture is at /{picture}. Readers added at /groups get more of it.\n")
    add_collections(target, SAMPLE)


def _open_desk(target: Target) -> bool:
    """Only in a new registry: a real one's searches must not wait for an invented desk."""
    settings = target.data / "settings.toml"
    if not target.data.exists() or not any(target.data.iterdir()):
        target.data.mkdir(parents=True, exist_ok=True)
        settings.write_text(DESK, "utf-8")
    return settings.is_file() and DESK.encode() in settings.read_bytes().replace(b"\r", b"")


def _command(target: Target) -> str:
    """How to reach the same registry again. Credentials in the graph's URL are left out."""
    words = ["rightsgraph", "--data", str(target.data)]
    if target.graph:
        scheme, slashes, address = target.graph.partition("://")
        words += ["--graph", scheme + slashes + address.rpartition("@")[2]]
    return shlex.join(words)
