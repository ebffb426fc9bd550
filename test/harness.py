"""What the test runners share: running commands, and counting results.

The environment variable MPC names the compiler under test, and CC a C compiler.
"""

import argparse
import os
import shlex
import subprocess
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

ROOT = Path(__file__).resolve().parent.parent
MPC = Path(os.environ.get("MPC", ROOT / "build/bin/mpc")).resolve()
CC = os.environ.get("CC", "clang-19")
MPIRUN = ROOT / "test/cluster/mpirun-here"
RUNTIME_ERROR = 70
WORKERS = "1,2,8"
# Ends a hang. No test depends on how long anything takes.
PATIENCE_SECONDS = 120

Command = Sequence[str | Path]
Item = TypeVar("Item")


class Failure(Exception):
    """Says why a test failed."""


@dataclass
class Outcome:
    status: int
    stdout: bytes
    stderr: str


def environment(folder: Path, settings: Mapping[str, str] = {}) -> dict[str, str]:
    """Our own, without the user's settings for mpc, and with the cache in `folder`."""
    kept = {name: value for name, value in os.environ.items()
            if not name.startswith(("MP_", "MPC_", "NO_COLOR"))}
    return {**kept, "XDG_CACHE_HOME": str(folder / "cache"), **settings}


def execute(command: Command, folder: Path, env: Mapping[str, str], stdin: bytes = b"") -> Outcome:
    try:
        done = subprocess.run(command, cwd=folder, env=env, input=stdin, capture_output=True,
                              timeout=PATIENCE_SECONDS)
    except subprocess.TimeoutExpired:
        raise Failure(f"{Path(command[0]).name} did not end") from None
    return Outcome(done.returncode, done.stdout, done.stderr.decode("utf-8", "replace"))


@contextmanager
def scratch_folder() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="mpc-test-") as folder:
        yield Path(folder)


def compare_output(got: bytes, wanted: bytes) -> None:
    if got == wanted:
        return
    same = len(os.path.commonprefix([got, wanted]))
    line = got.count(b"\n", 0, same) + 1
    around = slice(max(got.rfind(b"\n", 0, same) + 1, same - 40), same + 40)
    raise Failure(f"output differs in line {line}: {got[around]!r}, wanted {wanted[around]!r}")


def argument_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--flags", default="", help="for mpc, as in --flags='-O0 -g'")
    parser.add_argument("--workers", type=lambda text: text.split(","), default=WORKERS,
                        help=f"the values of MP_WORKERS for a program with processes ({WORKERS})")
    parser.add_argument("--ranks", type=lambda text: text.split(","), default=[],
                        help="build with --mpi, and run on each of these numbers of ranks")
    parser.add_argument("--tcp", action="store_true", help="ranks talk by TCP, on loopback")
    parser.add_argument("--each", type=shlex.split, default=[], metavar="'MP_SEED=1 MP_SEED=2'",
                        help="run with each of these settings in turn")
    parser.add_argument("--repeat", type=int, default=1, help="runs for each of those values")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="tests at a time")
    return parser


def run_all(items: Sequence[Item], test: Callable[[Item], None], jobs: int) -> int:
    """Test each item, print the failures and a total, and return the exit status."""
    def problem_of(item: Item) -> str | None:
        try:
            test(item)
        except (Failure, OSError) as error:
            return str(error)
        return None

    failed = 0
    with ThreadPoolExecutor(jobs) as pool:
        for item, problem in zip(items, pool.map(problem_of, items)):
            if problem is not None:
                failed += 1
                print(f"FAIL {item}: {problem}", flush=True)
    print(f"{len(items) - failed} passed, {failed} failed")
    return 1 if failed or not items else 0
