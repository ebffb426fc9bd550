"""The base of the driver's tests: a fresh folder with a cache of its own, and small programs."""

import json
import subprocess
import sys
import unittest
from pathlib import Path

from harness import CC, MPC, ROOT, Outcome, environment, execute, scratch_folder

HELLO = """\
MODULE Main;
FROM InOut IMPORT WriteLn, WriteString;
BEGIN WriteString("hello"); WriteLn
END Main.
"""

# Prints 42. A process calls into Lib, so that a stack bound spans two modules.
TWO_MODULES = {
    "Main.mod": """\
MODULE Main;
IMPORT Lib;
FROM InOut IMPORT WriteInt, WriteLn;
VAR link: CHANNEL OF INTEGER; x: INTEGER;
BEGIN
  INIT(link);
  PAR link ! Lib.Times(6) | link ? x END;
  WriteInt(x, 0); WriteLn
END Main.
""",
    "Lib.def": "DEFINITION MODULE Lib; PROCEDURE Times(n: INTEGER): INTEGER; END Lib.\n",
    "Lib.mod": """\
IMPLEMENTATION MODULE Lib;
VAR factor: INTEGER;
PROCEDURE Times(n: INTEGER): INTEGER;
BEGIN RETURN n * factor
END Times;
BEGIN factor := 7
END Lib.
""",
}

FAULTY = "MODULE Main;\nBEGIN missing := 1\nEND Main.\n"
WITH_WARNING = HELLO.replace("BEGIN", "VAR unused: INTEGER;\nBEGIN")


def printing(expression: str, declarations: str = "") -> str:
    """A program that reads the INTEGER n, and prints the expression."""
    return (f"MODULE Main;\nFROM InOut IMPORT ReadInt, WriteInt;\n{declarations}\nVAR n: INTEGER;\n"
            f"BEGIN ReadInt(n); WriteInt({expression}, 0)\nEND Main.\n")


class DriverCase(unittest.TestCase):
    def setUp(self) -> None:
        scratch = self.enterContext(scratch_folder())
        self.folder = scratch / "work"
        self.folder.mkdir()
        self.cache = scratch / "cache/mpc"
        self.trace = scratch / "trace.json"
        self.env = environment(scratch)

    def write(self, files: dict[str, str]) -> None:
        for name, text in files.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / name).write_text(text)

    def write_large_program(self) -> None:
        self.succeed(sys.executable, ROOT / "bench/generate_program.py", ".", "6")

    def files(self) -> set[str]:
        return {str(path.relative_to(self.folder)) for path in self.folder.rglob("*")}

    def cache_entries(self) -> list[Path]:
        return sorted(self.cache.glob("llvmcache-*"))

    def execute(self, *command: str | Path, stdin: str = "") -> Outcome:
        return execute(command, self.folder, self.env, stdin.encode())

    def start(self, *command: str | Path, stderr: int = subprocess.PIPE) -> subprocess.Popen[bytes]:
        process = subprocess.Popen(command, cwd=self.folder, env=self.env, stderr=stderr,
                                   stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL)
        self.enterContext(process)
        self.addCleanup(process.kill)
        return process

    def succeed(self, *command: str | Path, stdin: str = "") -> str:
        """Returns standard output."""
        outcome = self.execute(*command, stdin=stdin)
        self.assertEqual(outcome.status, 0, outcome.stderr)
        return outcome.stdout.decode()

    def mpc(self, *arguments: str | Path, stdin: str = "") -> str:
        return self.succeed(MPC, *arguments, stdin=stdin)

    def assert_fails(self, status: int, words: str, *arguments: str | Path, stdin: str = "") -> str:
        """mpc ends with the status, says the words, and makes no file. Returns standard error."""
        before = self.files()
        outcome = self.execute(MPC, *arguments, stdin=stdin)
        self.assertEqual(outcome.status, status, outcome.stderr)
        self.assertIn(words, outcome.stderr)
        self.assertEqual(self.files(), before)
        return outcome.stderr

    def compile_c(self, name: str, text: str) -> None:
        self.write({f"{name}.c": text})
        self.succeed(CC, "-c", "-fPIC", f"{name}.c")

    def phases(self, *arguments: str) -> list[str]:
        """Builds Main.mod, and returns the name of each phase in the time trace."""
        self.mpc(f"-ftime-trace={self.trace}", "Main.mod", *arguments)
        return [event["name"] for event in json.loads(self.trace.read_text())["traceEvents"]]
