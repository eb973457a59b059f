"""Kills the registry's process at random moments, and checks what is left. See docs/faults.md."""

import argparse
import gc
import sys
from collections import Counter
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from random import Random
from shutil import disk_usage
from tempfile import TemporaryDirectory

from rightsgraph.ontology.languages import language_name
from support.neo4j import running_neo4j

from .processes import Failure
from .scenarios import scenarios, shrink_thresholds
from .trials import Trials

OUTCOMES = ("before", "during", "after", "failed")


def outcomes(trial: Callable[[Random], str], times: int, seed: str) -> Counter[str]:
    counted = Counter[str]()
    for number in range(times):
        try:
            counted[trial(Random(f"{seed} {number}"))] += 1
        except Failure as failure:
            counted["failed"] += 1
            print(f"{seed}, trial {number}: {failure}", file=sys.stderr)
    return counted


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", nargs="*", help="the scenarios to run; by default all")
    parser.add_argument("--times", type=int, default=20, help="for each scenario and store")
    parser.add_argument("--store", choices=["embedded", "neo4j"], help="by default both")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--fill", type=Path, help="a small disk to fill, instead of killing")
    options = parser.parse_args()
    if options.fill and disk_usage(options.fill).total > 10**9:
        parser.error("only a disk of up to 1 GB is filled")
    shrink_thresholds()
    language_name("eng")  # Its tables would take each fork longer than its work.
    gc.freeze()
    total = Counter[str]()
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory()))
        data = Path(stack.enter_context(TemporaryDirectory(dir=options.fill)), "trial", "registry")
        known = stack.enter_context(scenarios(folder, options.seed))
        if unknown := set(options.work) - known.keys():
            parser.error(f"there is no {min(unknown)}; choose from {', '.join(known)}")
        print("store", "work", *OUTCOMES, sep="\t", flush=True)
        for store in [options.store] if options.store else ["embedded", "neo4j"]:
            server = store == "neo4j" and stack.enter_context(running_neo4j(folder / "server"))
            for name in options.work or known:
                neo4j = server.settings if server else {}
                trials = Trials(known[name], folder / store / name, data, neo4j)
                trial = trials.fill_disk if options.fill else trials.kill
                counted = outcomes(trial, options.times, f"{store} {name} {options.seed}")
                print(store, name, *(counted[each] for each in OUTCOMES), sep="\t", flush=True)
                total += counted
    print(f"{total.total()} trials, {total['failed']} failed.")
    sys.exit(total["failed"] > 0)


if __name__ == "__main__":
    main()
