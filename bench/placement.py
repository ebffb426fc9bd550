#!/usr/bin/env python3
"""Time the programs of placement/ with their ATs and without, and print a Markdown table.

On a network of one processor every AT stays where it is. Times are seconds, the least of
the runs.
"""

import argparse
import os
import sys
import tempfile
from pathlib import Path

from measure import MPC, run

WAYS: dict[str, dict[str, str]] = {
    "One worker": {"MP_WORKERS": "1"}, "Unplaced": {"MP_NET": "ring:1"}, "Placed": {}}


def least_times(source: Path, program: Path, runs: int) -> list[float]:
    run([MPC, source, "-o", program])
    times: dict[str, list[float]] = {way: [] for way in WAYS}
    for _ in range(runs):
        for way, variables in WAYS.items():
            sample, _ = run([program], source.with_suffix(".in").read_bytes(),
                            env={**os.environ, **variables})
            if sample.output != source.with_suffix(".out").read_bytes():
                sys.exit(f"{source.name} printed {sample.output!r}")
            times[way].append(sample.seconds)
    return [min(seconds) for seconds in times.values()]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=7)
    runs = parser.parse_args().runs
    if runs < 1:
        parser.error("--runs must be at least 1")
    print(f"| Program | {' | '.join(WAYS)} | Gain |\n|---|{'---:|' * (len(WAYS) + 1)}")
    with tempfile.TemporaryDirectory(prefix="mpc-bench-") as folder:
        for source in sorted((Path(__file__).parent / "placement").glob("*.mod")):
            times = least_times(source, Path(folder) / source.stem, runs)
            cells = " | ".join(f"{seconds:.3f}" for seconds in times)
            print(f"| {source.stem} | {cells} | {times[1] / times[2]:.2f} |", flush=True)


if __name__ == "__main__":
    main()
