#!/usr/bin/env python3
"""Generate programs from seeds, and test each as run_programs.py does, under several flags.

  sequential  programs whose output and run-time error a model in Python predicts
  network     networks of processes that check their own messages and gates
  paths       Path Pascal programs that try random paths against a model of their semaphores
  spread      such networks made of unit calls, for --ranks

A program that fails is kept, as a case that run_programs.py takes.
"""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path

import run_programs
from generated import network, paths, sequential, spread
from harness import Failure, argument_parser, run_all, scratch_folder

KINDS = {
    "sequential": (sequential.generate, ["-O0", "-O2"]),
    "network": (network.generate, ["-O0 --check-stack-bounds", "-O2"]),
    "paths": (paths.generate, ["-O0 --check-stack-bounds", "-O2"]),
    "spread": (spread.generate, ["-O0 --check-stack-bounds"]),
}


def test(seed: int, options: argparse.Namespace) -> None:
    generate, flag_sets = KINDS[options.kind]
    with scratch_folder() as folder:
        for name, text in generate(seed).items():
            (folder / name).write_text(text)
        [case] = run_programs.find_cases(folder)
        for flags in flag_sets:
            try:
                run_programs.test(case, run_programs.settings_from(options, flags))
            except Failure as failure:
                kept = Path(tempfile.mkdtemp(prefix=f"mpc-{options.kind}-{seed}-"))
                shutil.copytree(folder, kept, dirs_exist_ok=True)
                raise Failure(f"kept in {kept}; with {flags}: {failure}") from None


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("kind", choices=KINDS)
    parser.add_argument("--seed", type=int, default=1, help="of the first program")
    parser.add_argument("--count", type=int, default=1, help="of programs")
    options = parser.parse_args()
    seeds = range(options.seed, options.seed + options.count)
    return run_all(seeds, lambda seed: test(seed, options), options.jobs)


if __name__ == "__main__":
    sys.exit(main())
