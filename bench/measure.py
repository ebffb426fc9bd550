"""Times one command."""

import os
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

ALL_CORES = frozenset(os.sched_getaffinity(0))
ONE_CORE = frozenset({min(ALL_CORES)})
MPC = Path(os.environ.get("MPC", Path(__file__).parent.parent / "build/bin/mpc")).resolve()

Command = Sequence[str | Path]


@dataclass(order=True)
class Sample:
    seconds: float
    output: bytes
    mebibytes: float = 0


def run(command: Command, stdin: bytes = b"", folder: Path | None = None,
        env: Mapping[str, str] | None = None) -> tuple[Sample, bytes]:
    """Also returns standard error. Ends the whole measurement if the command fails."""
    start = time.perf_counter()
    done = subprocess.run(command, input=stdin, cwd=folder, env=env, capture_output=True)
    seconds = time.perf_counter() - start
    if done.returncode != 0:
        sys.exit(f"{' '.join(map(str, command))} ended with status {done.returncode}\n"
                 + done.stderr.decode(errors="replace"))
    return Sample(seconds, done.stdout), done.stderr


def run_on(cores: frozenset[int], program: Command, stdin: bytes) -> Sample:
    """With peak memory. GNU time reports it, as a child of Python would count Python's too."""
    os.sched_setaffinity(0, cores)
    try:
        sample, stderr = run(["time", "--format=%M", *program], stdin)
    finally:
        os.sched_setaffinity(0, ALL_CORES)
    sample.mebibytes = int(stderr.split()[-1]) / 1024
    return sample
