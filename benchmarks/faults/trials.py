"""One scenario on one store: its undisturbed run, and runs that are killed."""

import shutil
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from random import Random
from typing import Any

from neo4j import GraphDatabase

from rightsgraph.graph.embedded.store import EmbeddedStore
from rightsgraph.graph.neo4j.store import Neo4jStore
from rightsgraph.ontology.errors import Conflict, InvalidInput
from rightsgraph.workflow.actors import OPERATOR
from rightsgraph.workflow.backups import back_up, restore
from rightsgraph.workflow.registry import Registry
from rightsgraph.workflow.settings import read_settings
from support.objects import faults

from .full_disk import FillingDisk
from .likeness import Likeness, differences, likeness_of
from .processes import Event, Failure, Moment, Tell, run_apart
from .scenarios import Scenario, Step


class Trials:
    """Stores are opened only in forks, since their threads would not survive one."""

    def __init__(self, scenario: Scenario, folder: Path, data: Path, neo4j: dict[str, str]) -> None:
        self._scenario, self._neo4j = scenario, neo4j
        self._prepared, self._backup = folder / "prepared", folder / "backup"
        self._settings = read_settings(data, **neo4j)
        run_apart(self._prepare)
        self._events = run_apart(self._work)
        self._expected: Likeness = run_apart(partial(self._go_on, self._events))[-1].value

    def kill(self, chance: Random) -> str:
        """Says where the kill fell among the work's commits, or raises Failure."""
        event = chance.randrange(len(self._events) - 2)
        gap = self._events[event + 1].at - self._events[event].at
        told = run_apart(self._work, Moment(event, chance.uniform(0, gap)))
        self._require_same_end(told)
        names = {each.name for each in told}
        return "after" if "done" in names else "during" if "committing" in names else "before"

    def fill_disk(self, chance: Random) -> str:
        """The process lives on, and must finish its work once there is room again."""
        commits = sum(event.name == "committing" for event in self._events)
        disk = FillingDisk(self._settings.data.parent, chance.randrange(commits), chance)
        told = run_apart(partial(self._work, disk=disk))
        self._require_same_end(told)
        return "during" if any(event.name == "refused" for event in told) else "after"

    def _require_same_end(self, told: list[Event]) -> None:
        found = run_apart(partial(self._go_on, told))[-1].value
        if unlike := differences(self._expected, found):
            raise Failure("\n".join(["it ends unlike an undisturbed run:", *unlike[:6]]))

    def _prepare(self, _: Tell) -> None:
        with Registry(read_settings(self._prepared)) as registry:
            self._scenario.prepare(registry)
            registry.graph.catch_up()
            back_up(registry, OPERATOR, self._backup)

    def _reset(self) -> None:
        shutil.rmtree(self._settings.data.parent, ignore_errors=True)
        if self._neo4j:
            login = "neo4j", self._neo4j["graph_password"]
            with GraphDatabase.driver(self._neo4j["graph"], auth=login) as driver:
                driver.execute_query("MATCH (n) DETACH DELETE n", database_="neo4j")
        if self._scenario.restores:
            return
        if self._neo4j:
            self._restore()
        else:
            shutil.copytree(self._prepared, self._settings.data)

    def _restore(self) -> None:
        restore(self._settings, OPERATOR, self._backup)

    def _work(self, tell: Tell, disk: FillingDisk | None = None) -> None:
        def do(first: Callable[[], Any], again: Callable[[], Any]) -> None:
            disk.persist(first, again, tell) if disk else first()

        self._reset()
        _tell_of_commits(tell, disk.before_commit if disk else lambda: None)
        if self._scenario.restores:
            tell("begun", None)
            do(self._restore, self._finish_restore)
            return tell("done", None)
        with Registry(self._settings) as registry:
            public = registry.graph.public
            public.sequence()
            tell("begun", None)
            for step in self._scenario.steps:
                do(partial(step, registry), partial(self._repeat, step, registry))
                tell("confirmed", None)
            do(public.sequence, public.sequence)
            return tell("done", None)

    def _repeat(self, step: Step, registry: Registry) -> None:
        with suppress(*(Conflict, InvalidInput) if self._scenario.refuses_repeats else ()):
            step(registry)

    def _go_on(self, told: list[Event], _: Tell) -> Likeness:
        confirmed = sum(event.name == "confirmed" for event in told)
        if self._scenario.restores:
            self._finish_restore()
        with Registry(self._settings) as registry:
            committed = max((e.value for e in told if e.name == "committed"), default=0)
            assert registry.graph.store.head() >= committed, "a confirmed commit is lost"
            assert not (found := faults(registry)), found
            for number, step in enumerate(left := self._scenario.steps[confirmed:]):
                step(registry) if number else self._repeat(step, registry)
            assert not (found := left and faults(registry)), found
            return likeness_of(registry, self._scenario.left_out)

    def _finish_restore(self) -> None:
        """One that is half restored must refuse to open."""
        try:
            with Registry(self._settings) as registry:
                if registry.graph.store.head():
                    return
        except Conflict as refusal:
            if "partly restored" not in str(refusal):
                raise
        self._restore()


def _tell_of_commits(tell: Tell, before: Callable[[], None]) -> None:
    start_commit, commit = EmbeddedStore.start_commit, Neo4jStore.commit

    def told(write: Callable[[], int]) -> int:
        before()
        tell("committing", None)
        tell("committed", sequence := write())
        return sequence

    patches: list[Any] = [
        (EmbeddedStore, "start_commit", lambda *given: partial(told, start_commit(*given))),
        (Neo4jStore, "commit", lambda *given: told(partial(commit, *given))),
    ]
    for patch in patches:
        setattr(*patch)
