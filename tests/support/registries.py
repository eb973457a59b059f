"""Registries for tests, and short ways to fill them."""

from collections import defaultdict
from pathlib import Path

import msgspec
from pyoxigraph import DefaultGraph, Store

from rightsgraph.cli.demo import SAMPLE, SAMPLE_SOURCES
from rightsgraph.ontology.entities import Agent, Heading
from rightsgraph.workflow.actors import OPERATOR
from rightsgraph.workflow.loading import LoadOptions, load_files
from rightsgraph.workflow.registry import Registry
from rightsgraph.workflow.settings import read_settings


def open_registry(folder, **settings):
    return Registry(read_settings(Path(folder), **settings))


def load(registry, *paths, **options):
    return load_files(
        registry, OPERATOR, list(map(Path, paths)), msgspec.convert(options, LoadOptions)
    )


def load_sample(registry):
    for file, options in SAMPLE_SOURCES.items():
        load(registry, SAMPLE / file, **options)


def public_triples(registry):
    """Sorted N-Triples statements: all that a query or a dump can reach."""
    with registry.queries.snapshots.current() as snapshot:
        database = Store.read_only(str(snapshot.database))
        return sorted(str(q) for q in database.quads_for_pattern(None, None, None, DefaultGraph()))


def agent_groups(registry):
    """The agents, whatever their ids."""
    store, members = registry.graph.store, defaultdict(set)
    for heading in store.scan(Heading):
        members[heading.agent].add(heading.id)
    return {(frozenset(members[a.id]), a.description, a.sources) for a in store.scan(Agent)}
