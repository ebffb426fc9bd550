"""Times the benchmark programs beside their twins."""

import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

from measure import ALL_CORES, MPC, ONE_CORE, Command, Sample, run, run_on

GO = shutil.which("go", path="/usr/lib/go-1.19/bin") or "go"
PEERS = {".c": "clang -O2", ".cpp": "oneTBB", ".go": "Go", ".pl": "SWI-Prolog",
         ".pas": "fpc -Miso -O2"}


@dataclass
class Benchmark:
    source: Path
    twin: Path

    @property
    def name(self) -> str:
        return self.source.stem

    @property
    def peer(self) -> str:
        if self.twin.suffix == ".cpp" and "tbb" not in self.twin.read_text():
            return "C++ threads"
        return PEERS[self.twin.suffix]

    def read(self, suffix: str) -> bytes:
        path = self.source.with_suffix(suffix)
        return path.read_bytes() if path.exists() else b""

    def build(self, flags: list[str], folder: Path) -> Command:
        if self.source.suffix == ".par":
            return [MPC.with_name("pwam"), self.source]
        run([MPC, "--no-cache", *flags, self.source, "-o", folder / "ours"])
        return [folder / "ours"]

    def build_twin(self, flags: list[str], folder: Path) -> Command:
        """A C or C++ twin is built for the same processor as ours."""
        if self.twin.suffix == ".pl":
            return ["swipl", "-O", "-g", "main", "-t", "halt", self.twin]
        program = folder / "twin"
        common: Command = ["-O2", *(flag for flag in flags if flag.startswith("-march=")),
                           "-ffp-contract=off", self.twin, "-o", program]
        commands: dict[str, Command] = {
            ".c": ["clang-19", *common, "-lm"],
            ".cpp": ["clang++-19", "-std=c++20", *common, "-ltbb"],
            ".go": [GO, "build", "-o", program, self.twin],
            ".pas": ["fpc", "-Miso", "-O2", "-v0", f"-FE{folder}", f"-o{program}", self.twin],
        }
        run(commands[self.twin.suffix])
        return [program]

    def sample(self, program: Command, cores: frozenset[int], given: str, wanted: bytes) -> Sample:
        sample = run_on(cores, program, self.read(given))
        if sample.output != wanted:
            sys.exit(f"{self.name}{given}: '{Path(program[0]).name}' printed a wrong result")
        return sample


def find_benchmarks(root: Path) -> list[Benchmark]:
    """A Pascal program that has no other twin is its own."""
    sources = sorted(path for end in ("mod", "par", "pas") for path in root.glob(f"*/*.{end}"))
    twins = ([twin for twin in map(source.with_suffix, PEERS) if twin.exists()]
             for source in sources)
    return [Benchmark(source, found[0]) for source, found in zip(sources, twins) if found]


@dataclass
class Comparison:
    benchmark: Benchmark
    ours_one: Sample
    ours_all: Sample
    twin_one: Sample
    twin_all: Sample

    @property
    def speed(self) -> float:
        """The twin at its better core count, over us on all cores."""
        return min(self.twin_one.seconds, self.twin_all.seconds) / self.ours_all.seconds


def compare(benchmark: Benchmark, flags: list[str], runs: int, folder: Path) -> Comparison:
    """The four settings take turns, so that a busy moment does not fall on one alone."""
    programs = [benchmark.build(flags, folder), benchmark.build_twin(flags, folder)]
    wanted = benchmark.read(".out")
    rounds = [[benchmark.sample(program, cores, ".in", wanted)
               for program in programs for cores in (ONE_CORE, ALL_CORES)] for _ in range(runs)]
    return Comparison(benchmark, *(min(samples) for samples in zip(*rounds)))


def scale(benchmark: Benchmark, flags: list[str], runs: int, folder: Path) -> tuple[Sample, Sample]:
    """Our program on NAME.in, and on NAME.large, where one core and all must agree."""
    program = benchmark.build(flags, folder)
    wanted = {".in": benchmark.read(".out"),
              ".large": run_on(ONE_CORE, program, benchmark.read(".large")).output}
    usual, large = (min(benchmark.sample(program, ALL_CORES, given, output) for _ in range(runs))
                    for given, output in wanted.items())
    return usual, large
