#!/usr/bin/env python3
"""Compile and run test programs, and compare what happens with what they say should.

A PATH is a case or a folder of cases. A case is a program's source file, or a folder with Main.mod
and the files that it imports. docs/contributing.md lists the markers and the files beside a source.
"""

import argparse
import re
import shlex
import sys
from dataclasses import dataclass, field
from itertools import product
from pathlib import Path

from harness import (CC, MPC, MPIRUN, RUNTIME_ERROR, Failure, Outcome, argument_parser,
                     compare_output, environment, execute, run_all, scratch_folder)

PROGRAM_SUFFIXES = (".mod", ".mi", ".pas")
SOURCE_SUFFIXES = (*PROGRAM_SUFFIXES, ".def", ".md")
MARKER = re.compile(r"\(\* (ERROR|WARNING|TRAP|RACE)(?: ([\w:]+))?\s*(?:\*\)|$)")
CONCURRENT = re.compile(r"\b(PAR|ALT|PROCESS|process)\b")
RACING_ACCESS = re.compile(r" of size \d+ at .*\n +#0 .*?([^\s:/]+):(\d+)")
RACES_FOUND = 66

Place = tuple[str, int]  # A file's name and a line.


@dataclass
class Settings:
    flags: str
    workers: list[str]  # A program with processes runs once with each.
    update: bool = False
    ranks: list[str] = field(default_factory=list)  # And under mpirun with each of these.
    tcp: bool = False
    each: list[str] = field(default_factory=list)  # And with each of these in its environment.


def settings_from(options: argparse.Namespace, flags: str = "", update: bool = False) -> Settings:
    return Settings(f"{flags} {options.flags} {'--mpi' if options.ranks else ''}",
                    options.workers * options.repeat, update, options.ranks, options.tcp,
                    options.each)


class Case:
    def __init__(self, main: Path, files: list[Path], name: Path):
        self.main = main
        self.name = name
        self.c_files = [path.resolve() for path in files if path.suffix == ".c"]
        self.markers: dict[str, dict[Place, str]] = {
            kind: {} for kind in ("ERROR", "WARNING", "TRAP", "RACE")}
        self.is_concurrent = False
        for path in files:
            if path.suffix.lower() in SOURCE_SUFFIXES:
                self.read_markers(path)

    def __str__(self) -> str:
        return str(self.name)

    def read_markers(self, path: Path) -> None:
        text = path.read_text(encoding="latin-1")
        self.is_concurrent |= bool(CONCURRENT.search(text))
        for number, line in enumerate(text.split("\n"), 1):
            for kind, word in MARKER.findall(line):
                self.markers[kind][path.name, number] = word

    def beside(self, suffix: str) -> bytes:
        path = self.main.with_suffix(suffix)
        return path.read_bytes() if path.exists() else b""

    def words(self, suffix: str) -> list[str]:
        return shlex.split(self.beside(suffix).decode())

    def status(self) -> int:
        return int(self.beside(".status") or (RUNTIME_ERROR if self.markers["TRAP"] else 0))


def find_cases(path: Path) -> list[Case]:
    if not path.is_dir():
        is_program = path.suffix in PROGRAM_SUFFIXES and not path.with_suffix(".def").exists()
        return [Case(path, [path], path)] if is_program else []
    for suffix in PROGRAM_SUFFIXES:
        if (main := path / f"Main{suffix}").exists():
            return [Case(main, sorted(path.rglob("*.*")), path)]
    return [case for child in sorted(path.iterdir()) for case in find_cases(child)]


def check_places(severity: str, wanted: dict[Place, str], stderr: str) -> None:
    found = re.findall(rf"([^\s:/]+):(\d+):\d+: {severity}:", stderr)
    reported = {(name, int(line)) for name, line in found}
    if reported != set(wanted):
        raise Failure(f"{severity}s at {sorted(reported)}, wanted {sorted(wanted)}\n{stderr}")


def check_lines(case: Case, stderr: str) -> None:
    position = 0
    for line in case.beside(".err").decode("utf-8", "replace").splitlines():
        position = stderr.find(line, position)
        if position < 0:
            raise Failure(f"standard error lacks {line!r}, or has it too early\n{stderr}")
        position += len(line)


def check_build(case: Case, build: Outcome) -> None:
    wanted = 1 if case.markers["ERROR"] else 0
    if build.status != wanted:
        raise Failure(f"mpc ended with status {build.status}, wanted {wanted}\n{build.stderr}")
    check_places("error", case.markers["ERROR"], build.stderr)
    if case.markers["WARNING"]:
        check_places("warning", case.markers["WARNING"], build.stderr)


def check_ending(case: Case, run: Outcome) -> None:
    if run.status != case.status():
        raise Failure(f"status {run.status}, wanted {case.status()}\n{run.stderr[:2000]}")
    # Neither a file's name nor a quoted marker may supply the word.
    message = re.sub(r"\S+\.(mod|mi|pas)\b|TRAP \S+", "", run.stderr).lower()
    for (name, line), word in case.markers["TRAP"].items():
        if word.lower() not in message:
            raise Failure(f"standard error lacks {word!r}\n{run.stderr[:2000]}")
        # Which call overflows a stack depends on the sizes of frames.
        if word != "stack" and not re.search(rf"{re.escape(name)}:{line}\b", run.stderr):
            raise Failure(f"standard error lacks {name}:{line}\n{run.stderr[:2000]}")


def check_races(case: Case, run: Outcome) -> None:
    """The detector names one pair for each variable, so a marked line may be missing. Takes back
    the status that it gives to a program that would have 0."""
    found = re.findall(RACING_ACCESS, run.stderr)
    reported = {(name, int(line)) for name, line in found}
    if not reported <= set(case.markers["RACE"]) or (case.markers["RACE"] and not reported):
        raise Failure(f"races at {sorted(reported)}, wanted {sorted(case.markers['RACE'])}\n"
                      f"{run.stderr[:2000]}")
    if reported and case.status() == 0:
        if run.status != RACES_FOUND:
            raise Failure(f"status {run.status}, wanted {RACES_FOUND}\n{run.stderr[:2000]}")
        run.status = 0


def update_output(case: Case, stdout: bytes) -> None:
    if stdout != case.beside(".out"):
        case.main.with_suffix(".out").write_bytes(stdout)
        print(f"updated {case.main.with_suffix('.out')}")


def build(case: Case, settings: Settings, program: Path) -> Outcome:
    scratch = program.parent
    env = environment(scratch)
    objects = [scratch / f"{source.stem}.o" for source in case.c_files]
    for source, target in zip(case.c_files, objects):
        done = execute([CC, "-O1", "-c", source, "-o", target], scratch, env)
        if done.status != 0:
            raise Failure(done.stderr)
    flags = [*shlex.split(settings.flags), *case.words(".flags")]
    return execute([MPC, *flags, case.main.name, *objects, "-o", program], case.main.parent, env)


def test(case: Case, settings: Settings) -> None:
    with scratch_folder() as scratch:
        program = scratch / "program"
        built = build(case, settings, program)
        check_build(case, built)
        if case.markers["ERROR"]:
            check_lines(case, built.stderr)
            return

        variables = dict(word.split("=", 1) for word in case.words(".env"))
        rounds = settings.workers if case.is_concurrent else settings.workers[:1]
        if settings.tcp:
            variables["MPC_TRANSPORT"] = "tcp"
        ways = product(rounds, settings.ranks or [""], settings.each or [""])
        for index, (workers, ranks, setting) in enumerate(ways):
            extra = dict(word.split("=", 1) for word in setting.split())
            env = environment(scratch, {"MP_WORKERS": workers, **variables, **extra})
            launcher = [str(MPIRUN), "--bind-to", "none", "-n", ranks] if ranks else []
            try:
                run = execute([*launcher, program, *case.words(".args")], scratch, env,
                              case.beside(".in"))
                if "--sanitize=thread" in settings.flags:
                    check_races(case, run)
                check_ending(case, run)
                check_lines(case, built.stderr + run.stderr)
                if settings.update and index == 0:
                    update_output(case, run.stdout)
                compare_output(run.stdout, case.beside(".out"))
            except Failure as failure:
                where = f" on {ranks} ranks" if ranks else ""
                raise Failure(f"{setting} MP_WORKERS={workers}{where}: {failure}".strip()) from None


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("--update", action="store_true",
                        help="write NAME.out from the program's output, if all else is right")
    parser.add_argument("paths", metavar="PATH", type=Path, nargs="+")
    options = parser.parse_args()
    for path in options.paths:
        if not path.exists():
            parser.error(f"{path} does not exist")
    cases = [case for path in options.paths for case in find_cases(path)]
    settings = settings_from(options, update=options.update)
    return run_all(cases, lambda case: test(case, settings), options.jobs)


if __name__ == "__main__":
    sys.exit(main())
