"""A whole load of real records, in turn with programs that only convert them."""

import gzip
import shutil
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from statistics import median

import pymarc

from .measures import Measure
from .programs import Command, installed, rightsgraph, timed

FILES = (
    "dnb-499.mrc.gz gpo-delaware.mrc.gz gpo-newhampshire.mrc.gz gpo-vermont.mrc.gz "
    "nlnz-1001.mrc.gz virginia-2000-marc8.mrc.gz"
).split()
_HERE = Path(__file__).parent
_CATMANDU = 'catmandu convert MARC to RDF --type ntriples --fix "$0" < "$1"'


def write_real_records(corpus: Path, file: Path) -> int:
    """As one file of ISO 2709 in UTF-8, which every peer reads. Returns how many there are."""
    records = []
    for name in FILES:
        with gzip.open(corpus / "marc21" / name) as source:
            records += filter(None, pymarc.MARCReader(source, hide_utf8_warnings=True))
    file.write_bytes(b"".join(each.as_marc() for each in records))
    return len(records)


def compare_loads(corpus: Path, scratch: Path, data: Path, runs: int) -> Iterator[Measure]:
    """It leaves the last registry in `data`."""
    file, store = scratch / "real.mrc", scratch / "mrrc-store"
    count = write_real_records(corpus, file)
    programs: dict[str, Command] = {
        "Rightsgraph": rightsgraph(data, "load", file),
        "again": rightsgraph(data, "load", file),
        "mrrc and bulk load": [sys.executable, _HERE / "mrrc_peer.py", file, store],
    }
    if shutil.which("catmandu"):
        programs["Catmandu"] = ["sh", "-c", _CATMANDU, _HERE / "catmandu.fix", file]
    else:
        print("Left out: Catmandu (libcatmandu-marc-perl, libcatmandu-rdf-perl)", file=sys.stderr)
    seconds = defaultdict(list)
    for _ in range(runs):
        for folder in (data, store):
            shutil.rmtree(folder, ignore_errors=True)
        for name, command in programs.items():
            seconds[name].append(timed(command).seconds)
    rates = {name: count / median(times) for name, times in seconds.items()}
    ours, again = rates["Rightsgraph"], rates.pop("again")
    for name, rate in rates.items():
        yield Measure(f"{name}, {count:,} real records", rate, "records/s")
    for name, target in (("Catmandu", 2), ("mrrc and bulk load", 0.5)):
        if name in rates:
            yield Measure(f"A whole load against {name}", ours / rates[name], "×", at_least=target)
    yield Measure("An unchanged file against its first load", again / ours, "×", at_least=5)
    helping = median(timed([installed("rightsgraph"), "--help"]).seconds for _ in range(9))
    yield Measure("`rightsgraph --help`", helping, "s", at_most=0.3)
