"""The work that is interrupted. All its data is invented, by the tests' own helpers."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

from rightsgraph.graph import restoring
from rightsgraph.graph.embedded import packing, store
from rightsgraph.ingest import loader, reading_process
from rightsgraph.ontology.entities import Job
from rightsgraph.ontology.errors import Unavailable
from rightsgraph.workflow.actors import OPERATOR
from rightsgraph.workflow.claims.deciding import accept_claim, refuse_claim, reverse_acceptance
from rightsgraph.workflow.data_sets.schedule import queue_harvest
from rightsgraph.workflow.registry import Registry
from support import claims, curation, jobs, objects
from support.books import book, load_records, saved
from support.data_sets import data_set
from support.origins import Repository, web_server
from support.registries import load

Step = Callable[[Registry], Any]
_SUBJECTS = "Tides Cliffs Lanterns Orchards Glaciers Bridges Meadows Comets Looms Foxes".split()
_AUTHORS = "Quill, Ada, $d 1870-1931.", "Tarn, Ivo, $d 1900-1990.", "Fenn, Jo."
_FIRST = 1000
_OF_EACH_LOAD = "Transaction", "HistoryEntry", "FormerState", "Delivery"


class Scenario(NamedTuple):
    prepare: Step
    steps: Sequence[Step]
    """A step that has returned is confirmed, and is not run again."""
    refuses_repeats: bool = False
    """A step that took effect just before the kill may say so when it is run again."""
    restores: bool = False
    """The work is to restore a backup of what was prepared."""
    left_out: Sequence[str] = ()
    """The classes of node that rightly tell of the second attempt."""


def shrink_thresholds() -> None:
    """So that a few records take every path that millions do."""
    loader.BATCH_RECORDS, restoring.NODES_PER_COMMIT = 5, 40
    store.BULK_FROM, packing.LEARN_FROM = 20, 8
    reading_process.WORTH_A_PROCESS = 3000


@contextmanager
def scenarios(folder: Path, seed: int) -> Iterator[dict[str, Scenario]]:
    chance = Random(seed)
    earlier = saved(folder, *_books(chance, range(6)), name="earlier.mrc")
    later = saved(folder, *_books(chance, [*range(3, 22), 9]), name="later.mrc")
    feed = {"source": "Shelf", "complete": True}
    stock = partial(_load, earlier, feed)
    with web_server(Repository(*_SUBJECTS[:7])) as (url, _):
        yield {
            "load": Scenario(stock, [partial(_load, later, feed)], left_out=_OF_EACH_LOAD),
            "load-job": Scenario(lambda r: (stock(r), jobs.queue(r, later, **feed)), [_work]),
            "merge": Scenario(curation.stock, _MERGES, refuses_repeats=True),
            "claim": Scenario(_file_claims, _RULINGS, refuses_repeats=True),
            "deposit": Scenario(partial(_deposit, 0, b"first"), _DEPOSITS),
            "restore": Scenario(_everything, [], restores=True),
            "harvest": Scenario(partial(_register, url), [_work], left_out=["DataSetRun"]),
        }


def _books(chance: Random, numbers: Sequence[int]) -> Iterator[Any]:
    """Few titles and authors, so that each batch joins groups which earlier ones made."""
    for number in numbers:
        kind = chance.randrange(len(_SUBJECTS))
        title, author = f"{_SUBJECTS[kind]} of Quillmere", _AUTHORS[kind % len(_AUTHORS)]
        yield book(f"b{number}", title, author=author, year=chance.choice([1920, 1925]))


def _load(file: Path, options: dict[str, Any], registry: Registry) -> None:
    load(registry, file, **options)


def _work(registry: Registry) -> None:
    """Does not wait for a lease to run out."""
    jobs.expire_leases(registry)
    jobs.work_off(registry)
    for job in registry.graph.store.scan(Job):
        if job.state != "Completed":
            raise (AssertionError if job.failures or job.ended else Unavailable)(job.error)


def _register(url: str, registry: Registry) -> None:
    data_set(registry, address=url, trusted=True)
    queue_harvest(registry, OPERATOR, _FIRST, True)


def _merge(tier: str, numbers: Sequence[str], registry: Registry) -> None:
    curation.decide(registry, "merge", *(curation.thing(registry, tier, n) for n in numbers))


def _file_claims(registry: Registry) -> None:
    claims.orphan(registry)
    claims.officer(registry)
    for share in (claims.AUTHOR, claims.ARTIST):
        claims.claim(registry, share=share)
    claims.claim(registry, by=claims.claimer(registry, "rival"))


def _rule(ruling: Callable[..., Any], number: int, registry: Registry) -> None:
    ruling(registry, claims.officer(registry), _FIRST + number, claims.PROVEN)


def _deposit(number: int, content: bytes, registry: Registry) -> None:
    pages = content * 100_000, b"a page that all of them share"
    objects.submit(registry, *pages, pid=f"hdl:99999/{number}")


def _everything(registry: Registry) -> None:
    _file_claims(registry)
    _deposit(0, b"first", registry)
    load_records(registry, *_books(Random(0), range(4)))


_MERGES = [
    partial(_merge, "manifestation", ["h1", "h3"]),
    partial(_merge, "work", ["t1", "t2"]),
    partial(_merge, "agent", ["h1", "t1"]),
]
_RULINGS = [
    partial(_rule, refuse_claim, 2),
    partial(_rule, accept_claim, 0),
    partial(_rule, accept_claim, 1),
    partial(_rule, reverse_acceptance, 1),
]
_DEPOSITS = [partial(_deposit, 1, b"second"), partial(_deposit, 0, b"a better scan")]
