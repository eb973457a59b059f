"""Time, memory and disk as a generated catalogue grows."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from .catalogue import PER_FILE
from .measures import Measure
from .programs import rightsgraph, timed
from .reading import measure_reading

TARGETS_AT = 500_000


def measure_growth(data: Path, files: Sequence[Path]) -> Iterator[Measure]:
    """The first file, then each five in one command. Readers are timed after each but the first."""
    stops = sorted({1, *range(5, len(files), 5), len(files)})
    seconds, peak, first = 0.0, 0, 0.0
    for start, stop in zip([0, *stops], stops, strict=False):
        run, count = timed(rightsgraph(data, "load", *files[start:stop])), stop * PER_FILE
        seconds, peak = seconds + run.seconds, max(peak, run.peak_bytes)
        first = first or seconds / count
        label, judged = f"{count:,} generated records", count == TARGETS_AT or None
        disk = sum(file.stat().st_size for file in data.rglob("*") if file.is_file())
        yield Measure(f"Loading {label}", count / seconds, "records/s")
        if start:
            growth = seconds / count / first
            yield Measure(f"Time per record against {PER_FILE:,}", growth, "×", judged and 1.5)
        yield Measure(f"Peak memory, {label}", peak / 1e9, "GB", judged and 3)
        yield Measure(f"Disk, {label}", disk / count / 1000, "KB a record", judged and 12)
        if start or len(files) == 1:
            yield from measure_reading(data, label)
