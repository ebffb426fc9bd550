"""What pwam's tests share: running it, and the cases with what they say must happen."""

import os
import re
import unittest
from collections.abc import Iterable, Mapping
from pathlib import Path

from harness import (MPC, ROOT, Command, Failure, Outcome, compare_output, environment, execute,
                     scratch_folder)

PWAM = MPC.with_name("pwam")
FOLDER = ROOT / "test/pwam/cases"
SUCCESS, SOURCE_ERROR, FAILED, DEADLOCK = range(4)

# `tools/dev stress` raises this, to try more seeds and more generated programs.
EFFORT = int(os.environ.get("PWAM_EFFORT", "1"))

CASES = sorted([*FOLDER.glob("*.par"), *FOLDER.glob("*/main.par")])
MODULE_CASES = sorted([*FOLDER.glob("mod_*.par"), *FOLDER.glob("mod_*/main.par")])


def check_case(main: Path, outcome: Outcome) -> None:
    """`% ERROR` marks lines with errors; `% TRAP failed` and `% TRAP deadlock` give the ending.

    NAME.out is the exact output, and NAME.err has lines that standard error must contain.
    """
    def beside(suffix: str) -> bytes:
        return main.with_suffix(suffix).read_bytes() if main.with_suffix(suffix).exists() else b""

    files = sorted(main.parent.glob("*.par")) if main.stem == "main" else [main]
    errors = {(path.name, str(number)) for path in files
              for number, line in enumerate(path.read_text().split("\n"), 1) if "% ERROR" in line}
    trap = re.search(r"% TRAP (failed|deadlock)", main.read_text())
    wanted = {"failed": FAILED, "deadlock": DEADLOCK}[trap[1]] if trap else int(bool(errors))
    if outcome.status != wanted:
        raise Failure(f"status {outcome.status}, wanted {wanted}\n{outcome.stderr[:2000]}")
    if set(re.findall(r"([^\s/]+):(\d+):\d+: error:", outcome.stderr)) != errors:
        raise Failure(f"wanted errors at {sorted(errors)}\n{outcome.stderr}")
    for line in beside(".err").decode().splitlines():
        if line not in outcome.stderr:
            raise Failure(f"standard error lacks {line!r}\n{outcome.stderr[:2000]}")
    compare_output(outcome.stdout, beside(".out"))


class PwamCase(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = self.enterContext(scratch_folder())

    def write(self, files: Mapping[str, str | bytes]) -> None:
        for name, text in files.items():
            (self.folder / name).write_bytes(text.encode() if isinstance(text, str) else text)

    def execute(self, command: Command, **settings: str) -> Outcome:
        return execute(command, self.folder, environment(self.folder, settings))

    def pwam(self, source: str | bytes, *arguments: str, **settings: str) -> Outcome:
        """Runs the source as the file p.par."""
        self.write({"p.par": source})
        return self.execute([PWAM, "p.par", *arguments], **settings)

    def output(self, source: str | bytes, *arguments: str, **settings: str) -> str:
        outcome = self.pwam(source, *arguments, **settings)
        self.assertEqual((outcome.status, outcome.stderr[:2000]), (SUCCESS, ""))
        return outcome.stdout.decode()

    def build(self, *flags: str) -> str:
        """Makes ./pwam with other flags, and returns mpc's remarks."""
        outcome = self.execute([MPC, "-O0", *flags, ROOT / "tools/pwam/Main.mod", "-o", "pwam"])
        self.assertEqual(outcome.status, 0, outcome.stderr)
        return outcome.stderr

    def check_cases(self, cases: Iterable[Path], program: Command, **settings: str) -> None:
        for main in cases:
            with self.subTest(case=str(main.relative_to(FOLDER)), **settings):
                check_case(main, self.execute([*program, main], **settings))
