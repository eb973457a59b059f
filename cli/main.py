"""The `rightsgraph` command. Heavy imports wait until a command needs them."""

import atexit
import gc
import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from ..ontology.errors import RightsgraphError
from . import (
    accounts,
    annotations,
    claims,
    clearance,
    comparing,
    copyright,
    curation,
    data_sets,
    delivery,
    demo,
    dumping,
    editing,
    enrichment,
    exporting,
    finding,
    full_text,
    history,
    ipr,
    jobs,
    life_cycle,
    loading,
    maintenance,
    mappings,
    objects,
    orphans,
    outbox,
    persistent_ids,
    querying,
    records,
    search_reports,
    searches,
    serving,
)
from .help_groups import GroupedCommands
from .options import list_commands_in_full
from .target import Target
from .terminal import FAILED, warn

app = typer.Typer(
    help="A linked-data registry of works and their rights.",
    cls=GroupedCommands,
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
app.command()(demo.demo)
app.command()(loading.load)
app.command()(finding.search)
app.command()(full_text.full_text)
app.command()(records.record)
app.command()(history.history)
app.command()(records.template)
app.command()(enrichment.enrich)
app.command()(clearance.clearance)
app.add_typer(searches.app, name="searches")
app.command()(search_reports.report)
app.add_typer(orphans.app, name="orphans")
app.command()(copyright.copyright)
app.command()(comparing.compare)
app.add_typer(curation.curate, name="curate")
app.add_typer(curation.review, name="review")
app.add_typer(data_sets.app, name="data-sets")
app.add_typer(mappings.app, name="mappings")
app.add_typer(life_cycle.app, name="items")
app.add_typer(editing.app, name="metadata")
app.add_typer(annotations.app, name="annotations")
app.add_typer(claims.app, name="claims")
app.add_typer(ipr.app, name="ipr")
app.add_typer(objects.app, name="objects")
app.add_typer(persistent_ids.app, name="ids")
app.add_typer(exporting.app, name="export")
app.command()(dumping.dump)
app.command()(dumping.source_licence)
app.command()(querying.query)
app.command()(serving.serve)
app.command()(jobs.worker)
app.add_typer(jobs.app, name="jobs")
app.add_typer(accounts.app, name="accounts")
objects.app.command()(delivery.link)
objects.app.command()(delivery.convert)
app.add_typer(delivery.groups, name="groups")
app.add_typer(outbox.app, name="outbox")
app.command()(maintenance.check)
app.command()(maintenance.backup)
app.command()(maintenance.restore)


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"rightsgraph {version('rightsgraph')}")
        raise typer.Exit


@app.callback()
def choose_registry(
    context: typer.Context,
    data: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR",
            envvar="RIGHTSGRAPH_DATA",
            help="The registry's folder.  [default: rightsgraph-data]",
        ),
    ] = None,
    graph: Annotated[
        str | None,
        typer.Option(
            metavar="URL",
            envvar="RIGHTSGRAPH_GRAPH",
            help="A Neo4j server, as bolt://... or neo4j://...  [default: the embedded store]",
        ),
    ] = None,
    _version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the release.")
    ] = False,
) -> None:
    context.obj = Target(data, graph)


def main() -> None:
    # Loads make millions of short-lived objects and hardly any cycles.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)  # Collecting on the way out takes a fifth of a short command's time.
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(encoding="utf-8", errors="replace")  # pyright: ignore[reportAttributeAccessIssue]
    list_commands_in_full(app)
    try:
        app(prog_name="rightsgraph")
    except RightsgraphError as error:
        warn(f"Error: {error}")
        sys.exit(FAILED)
    except OSError as error:
        warn(
            f"Error: {os.fsdecode(error.filename or 'input or output')}: {error.strerror or error}"
        )
        sys.exit(FAILED)
