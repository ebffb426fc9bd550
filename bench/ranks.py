#!/usr/bin/env python3
"""Measure programs that are built with --mpi, on this host, and print a Markdown table.

Each row compares two settings, which take turns; its times are the least of the runs, and leave out
the start of MPI. Each rank has one worker. MPC_TRANSPORT=tcp takes loopback for shared memory.
"""

import argparse
import os
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from measure import MPC, Command, run

SOURCES = Path(__file__).resolve().parent / "cluster"
MPIRUN = SOURCES.parent.parent / "test/cluster/mpirun-here"


@dataclass
class Setting:
    program: str
    ranks: int  # 0 is without mpirun.
    input: str

    def sample(self, folder: Path) -> tuple[int, bytes]:
        """The nanoseconds, and the result."""
        launcher: Command = [MPIRUN, "-n", str(self.ranks)] if self.ranks else []
        sample, _ = run([*launcher, folder / self.program], self.input.encode(),
                        env={**os.environ, "MP_WORKERS": "1"})
        result, nanoseconds = sample.output.split()
        return int(nanoseconds), result


@dataclass
class Row:
    title: str
    count: int
    ours: Setting
    other: Setting


def rows(scale: float) -> list[Row]:
    trips, local = (max(1, round(count * scale)) for count in (200_000, 20_000_000))
    bare = Setting("bare", 2, f"{trips}")

    def farm(title: str, count: int, size: int) -> Row:
        jobs = max(1, round(count * scale))
        return Row(f"{title}: 1 rank / 2 ranks", jobs,
                   *(Setting("JobFarm", ranks, f"{jobs} {size}") for ranks in (1, 2)))

    return [
        Row("Rendezvous to rank 1 / bare round trip", trips,
            Setting("Rendezvous", 2, f"{trips} 0 1"), bare),
        Row("Rendezvous from rank 1 / bare round trip", trips,
            Setting("Rendezvous", 2, f"{trips} 1 0"), bare),
        Row("Rendezvous within rank 1 / without --mpi", local,
            Setting("Rendezvous", 2, f"{local} 1 1"), Setting("plain", 0, f"{local} 1 1")),
        farm("Farm of long jobs", 100, 50_000),
        farm("Farm of short jobs", 1000, 5_000),
    ]


def build(folder: Path) -> None:
    for name in ("JobFarm", "Rendezvous"):
        run([MPC, "--no-cache", "--mpi", SOURCES / f"{name}.mod", "-o", folder / name])
    run([MPC, "--no-cache", SOURCES / "Rendezvous.mod", "-o", folder / "plain"])
    run(["mpicc", "-O2", SOURCES / "round_trip.c", "-o", folder / "bare"],
        env={**os.environ, "OMPI_CC": "clang-19"})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--scale", type=float, default=1, help="of the work")
    options = parser.parse_args()
    if options.runs < 1:
        parser.error("--runs must be at least 1")

    with tempfile.TemporaryDirectory(prefix="mpc-bench-") as name:
        folder = Path(name)
        build(folder)
        print("| First / second | Microseconds each | Second | Ratio |\n|---|--:|--:|--:|")
        for row in rows(options.scale):
            rounds = [(row.ours.sample(folder), row.other.sample(folder))
                      for _ in range(options.runs)]
            if len({result for pair in rounds for _, result in pair}) != 1:
                sys.exit(f"{row.title}: the results differ")
            ours, other = (min(samples)[0] / row.count / 1000 for samples in zip(*rounds))
            print(f"| {row.title} | {ours:.3f} | {other:.3f} | {ours / other:.2f} |", flush=True)


if __name__ == "__main__":
    try:
        main()
    except OSError as error:
        sys.exit(str(error))
