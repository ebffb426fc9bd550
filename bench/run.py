#!/usr/bin/env python3
"""Measure mpc and its programs beside their peers, and print the results as Markdown tables.

A NAME is a benchmark (Ring), a folder of them (parallel, parlog, pascal, sequential, units), or
"compile" for the speed of the compiler. With none, all are run. The environment variable MPC names
the compiler, and pwam lies beside it.

Beside NAME.mod lie its input NAME.in, its output NAME.out, an input for about ten times the work
NAME.large, and a twin in C, C++ with oneTBB, or Go. NAME.par, for pwam, has only its output and a
twin in Prolog. NAME.pas without a twin is compared with itself under Free Pascal. Times are in
seconds, the least of the runs.
"Speed" is the peer's better time over ours on all cores, so above 1 we are ahead.
"""

import argparse
import shlex
import statistics
import sys
import tempfile
from pathlib import Path

import builds
import programs
from measure import ALL_CORES
from plot import bar_chart
from programs import Benchmark

COMPILE = "compile"


class Report:
    """Prints each line at once, since the whole takes minutes."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self.widths: list[int] = []
        self.speeds: list[tuple[str, float]] = []

    def say(self, line: str) -> None:
        print(line, flush=True)
        self.lines.append(line)

    def table(self, names: list[str], numbers: list[str]) -> None:
        """Starts a table whose columns hold first names, then numbers."""
        if self.lines:
            self.say("")
        self.widths = [-19] * len(names) + [max(6, len(title)) for title in numbers]
        self.row(*names, *numbers)
        self.row(*("-" * -width if width < 0 else "-" * (width - 1) + ":" for width in self.widths))

    def row(self, *cells: str) -> None:
        padded = (cell.ljust(-width) if width < 0 else cell.rjust(width)
                  for cell, width in zip(cells, self.widths))
        self.say(f"| {' | '.join(padded)} |")


def compare_programs(chosen: list[Benchmark], options: argparse.Namespace, report: Report) -> None:
    cores = f"{len(ALL_CORES)} cores"
    for peer in dict.fromkeys(benchmark.peer for benchmark in chosen):
        report.table([f"Against {peer}"], ["Ours, 1 core", cores, "Peer, 1 core", cores,
                                           "Our MiB", "Peer's MiB", "Speed"])
        speeds = []
        for benchmark in (each for each in chosen if each.peer == peer):
            result = programs.compare(benchmark, options.flags, options.runs, options.folder)
            samples = [result.ours_one, result.ours_all, result.twin_one, result.twin_all]
            report.row(benchmark.name, *(f"{sample.seconds:.3f}" for sample in samples),
                       *(f"{sample.mebibytes:.0f}" for sample in samples[1::2]),
                       f"{result.speed:.2f}")
            report.speeds.append((f"{benchmark.name} / {peer}", result.speed))
            speeds.append(result.speed)
        report.row("geometric mean", *[""] * 6, f"{statistics.geometric_mean(speeds):.2f}")


def compare_builds(options: argparse.Namespace, report: Report) -> None:
    report.table(["Build", "Peer"], ["Ours", "Peer's", "Speed"])
    for result in builds.compare(options.runs, options.folder):
        report.row(result.name, result.peer, f"{result.ours:.3f}", f"{result.theirs:.3f}",
                   f"{result.speed:.2f}")
        report.speeds.append((f"{result.name} / {result.peer}", result.speed))


def growth(usual: float, large: float, digits: int) -> list[str]:
    return [f"{usual:.{digits}f}", f"{large:.{digits}f}", f"{large / usual:.1f}"]


def scale_programs(chosen: list[Benchmark], options: argparse.Namespace, report: Report) -> None:
    chosen = [benchmark for benchmark in chosen if benchmark.read(".large")]
    if chosen:
        report.table(["Program"], ["Seconds", "Large", "Growth", "MiB", "Large", "Growth"])
    for benchmark in chosen:
        usual, large = programs.scale(benchmark, options.flags, options.runs, options.folder)
        report.row(benchmark.name, *growth(usual.seconds, large.seconds, 3),
                   *growth(usual.mebibytes, large.mebibytes, 0))


def scale_builds(options: argparse.Namespace, report: Report) -> None:
    report.table(["Build"], [f"{builds.MODULES} modules", f"{10 * builds.MODULES}", "Growth"])
    for level in ("-O0", "-O2"):
        report.row(level, *growth(*builds.scale(level, options.runs, options.folder), 3))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--flags", type=shlex.split, default="",
                        help="for mpc, as in --flags=--no-checks")
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--large", action="store_true",
                      help="compare with ten times the work, instead of with the peer")
    mode.add_argument("--plot", type=Path, metavar="FILE", help="draw the speeds, as SVG")
    parser.add_argument("--table", type=Path, metavar="FILE", help="write the tables there too")
    parser.add_argument("names", metavar="NAME", nargs="*")
    options = parser.parse_args()
    if options.runs < 1:
        parser.error("--runs must be at least 1")

    every = programs.find_benchmarks(Path(__file__).resolve().parent)
    known = {COMPILE, *(name for each in every for name in (each.name, each.source.parent.name))}
    names = set(options.names) or known
    if names - known:
        parser.error(f"unknown {', '.join(names - known)}; there are {', '.join(sorted(known))}")
    chosen = [each for each in every if names & {each.name, each.source.parent.name}]

    report = Report()
    with tempfile.TemporaryDirectory(prefix="mpc-bench-") as folder:
        options.folder = Path(folder)
        (scale_programs if options.large else compare_programs)(chosen, options, report)
        if COMPILE in names:
            (scale_builds if options.large else compare_builds)(options, report)
    if options.table:
        options.table.write_text("".join(f"{line}\n" for line in report.lines))
    if options.plot:
        options.plot.write_text(bar_chart(report.speeds))


if __name__ == "__main__":
    try:
        main()
    except OSError as error:
        sys.exit(str(error))
