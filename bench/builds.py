"""Times the compiler itself, beside GNU Modula-2 and Clang."""

import os
import shutil
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from measure import MPC, Command, run

HERE = Path(__file__).resolve().parent
MODULES = 10
GM2 = ["gm2", "-fpim3", "-flibs=log,pim,iso", "-I."]
SMALL_PROGRAM = """\
MODULE Small;
FROM InOut IMPORT WriteInt, WriteLn;
VAR i, sum: INTEGER;
BEGIN
  FOR i := 1 TO 100 DO INC(sum, i) END;
  WriteInt(sum, 0); WriteLn
END Small.
"""


@dataclass
class BuildTime:
    name: str
    peer: str
    ours: float
    theirs: float

    @property
    def speed(self) -> float:
        return self.theirs / self.ours


class Workshop:
    """A folder to build in, with a cache of its own."""

    def __init__(self, folder: Path, runs: int):
        self.folder = folder
        self.runs = runs
        self.cache = folder / "cache"
        # gm2 takes LIBRARY_PATH for the place of its own library.
        self.env = {name: value for name, value in os.environ.items() if name != "LIBRARY_PATH"}
        self.env["XDG_CACHE_HOME"] = str(self.cache)

    def seconds(self, *commands: Command) -> float:
        return sum(run(each, folder=self.folder, env=self.env)[0].seconds for each in commands)

    def cold(self, command: Command) -> float:
        shutil.rmtree(self.cache, ignore_errors=True)
        return self.seconds(command)

    def least(self, timing: Callable[[], float], times: int = 1) -> float:
        return min(timing() for _ in range(self.runs * times))

    def generate(self, modules: int) -> None:
        run([sys.executable, HERE / "generate_program.py", self.folder, str(modules)])

    def build_large(self, level: str) -> float:
        return self.least(lambda: self.cold([MPC, level, "Main.mod", "-o", "ours"]))


def against_gm2(workshop: Workshop, level: str) -> BuildTime:
    """gm2 compiles one module after another, and then links."""
    parts = sorted(workshop.folder.glob("Part*.mod"))
    commands = [[*GM2, level, "-c", part.name] for part in parts]
    objects = [f"{part.stem}.o" for part in parts]
    commands.append([*GM2, level, "Main.mod", *objects, "-o", "theirs"])
    result = BuildTime(f"{MODULES} modules, {level}", "gm2", workshop.build_large(level),
                       workshop.least(lambda: workshop.seconds(*commands)))
    ours, theirs = (run([workshop.folder / name], b"1\n")[0].output for name in ("ours", "theirs"))
    if ours.split() != theirs.split():
        sys.exit(f"the generated program prints {ours!r} from mpc, but {theirs!r} from gm2")
    return result


def against_clang(workshop: Workshop) -> list[BuildTime]:
    (workshop.folder / "Small.mod").write_text(SMALL_PROGRAM)
    (workshop.folder / "empty.c").write_text("int main(void) { return 0; }\n")
    command: Command = [MPC, "run", "Small.mod"]
    peer = "clang, empty C file"
    clang = workshop.least(lambda: workshop.seconds(["clang-19", "empty.c", "-o", "empty"]), 5)
    cold = workshop.least(lambda: workshop.cold(command), 5)
    warm = workshop.least(lambda: workshop.seconds(command), 5)
    return [BuildTime("mpc run, cold", peer, cold, clang),
            BuildTime("mpc run, unchanged", peer, warm, clang)]


def compare(runs: int, folder: Path) -> list[BuildTime]:
    workshop = Workshop(folder, runs)
    workshop.generate(MODULES)
    return [against_gm2(workshop, "-O0"), against_gm2(workshop, "-O2"), *against_clang(workshop)]


def scale(level: str, runs: int, folder: Path) -> tuple[float, float]:
    """Seconds to build the generated program, and one with ten times the modules."""
    workshop = Workshop(folder, runs)
    workshop.generate(MODULES)
    usual = workshop.build_large(level)
    workshop.generate(10 * MODULES)
    return usual, workshop.build_large(level)
