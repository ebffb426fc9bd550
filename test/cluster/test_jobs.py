"""How a job of three ranks ends: errors, HALT, deadlocks, a killed rank, and wrong settings."""

import json
import re
import unittest
from pathlib import Path

from harness import MPC, MPIRUN, RUNTIME_ERROR, Outcome, environment, execute, scratch_folder

SOURCES = Path(__file__).parent / "faults"


def place(mark: str, name: str = "Far.mod") -> str:
    """The file and line of the comment that holds the mark."""
    lines = (SOURCES / name).read_text().splitlines()
    [number] = [number for number, line in enumerate(lines, 1) if f"(* {mark} *)" in line]
    return f"{name}:{number}"


class Jobs(unittest.TestCase):
    folder: Path

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = cls.enterClassContext(scratch_folder())
        built = execute([MPC, "--mpi", "Main.mod", "-o", cls.folder / "program"], SOURCES,
                        environment(cls.folder))
        assert built.status == 0, built.stderr

    def run_job(self, letter: str, *launch: str, **settings: str) -> Outcome:
        return execute([MPIRUN, "--bind-to", "none", *(launch or ["-n", "3", "./program"])],
                       self.folder, environment(self.folder, {"MP_WORKERS": "2", **settings}),
                       letter.encode())

    def assert_error(self, job: Outcome, output: str, *patterns: str) -> None:
        self.assertEqual((job.status, job.stdout.decode()), (RUNTIME_ERROR, output), job.stderr)
        self.assertEqual(job.stderr.count("runtime error"), 1, job.stderr)
        for pattern in patterns:
            self.assertRegex(job.stderr, pattern)

    def test_an_error_keeps_all_output_and_names_the_caller_in_another_rank(self) -> None:
        self.assert_error(self.run_job("d"), "begun\nunfinished line",
                          rf"{place('divide')}:\d+: runtime error: division by zero",
                          rf"called from .* at {place('call', 'Main.mod')}\n.*started by the PAR")

    def test_of_several_errors_one_is_reported(self) -> None:
        job = self.run_job("D")
        self.assertRegex(job.stdout.decode(), r"^begun\n( line){1,3}$")
        self.assert_error(job, job.stdout.decode(), "division by zero")

    def test_stack_overflow(self) -> None:
        self.assert_error(self.run_job("r"), "begun\n", "stack overflow")

    def test_halt_runs_the_finalizers_and_flushes_every_ranks_files(self) -> None:
        job = self.run_job("h")
        self.assertEqual((job.status, job.stdout), (7, b"begun\nstopping\nfinalized\n"), job.stderr)
        self.assertEqual((self.folder / "kept").read_text(), "kept")

    def test_exit_of_c(self) -> None:
        job = self.run_job("x")
        self.assertEqual((job.status, job.stdout), (9, b"begun\nstopping\n"), job.stderr)

    def test_a_killed_rank_ends_the_job(self) -> None:
        job = self.run_job("k")
        self.assertNotEqual(job.status, 0)
        self.assertIn("signal 9", job.stderr)

    def test_a_channel_before_init(self) -> None:
        self.assert_error(self.run_job("u"), "begun\n", rf"{place('send')}:.*before INIT")

    def test_two_receivers_on_a_one_to_one_channel(self) -> None:
        self.assert_error(self.run_job("1"), "begun\n", "a second receiver on the 1:1 channel 'in'",
                          place("receive"))

    def test_sizes_that_differ_stop_the_sender_too(self) -> None:
        self.assert_error(self.run_job("s"), "begun\n",
                          rf"{place('byte')}:.*1 bytes for the receiver, but 4 .* {place('word')}")

    def test_a_deadlock_counts_equal_processes_of_all_ranks_together(self) -> None:
        self.assert_error(self.run_job("l"), "begun\n", "deadlock",
                          rf"{place('send')}:\d+: 6 processes wait to send on channel 'out'",
                          rf"{place('choose')}:\d+: 1 process waits in an ALT\n"
                          r"  to receive from channel 'in'.*\n  to send on channel 'out'")

    def test_a_cycle_of_gates(self) -> None:
        self.assert_error(self.run_job("g"), "begun\n", "the gates form a cycle of 2",
                          rf"{place('cross')}:\d+: 2 processes wait to enter gate 'second'")

    def test_floods_of_output_arrive_whole_and_each_in_its_order(self) -> None:
        job = self.run_job("f", MP_WORKERS="1")
        self.assertEqual(job.status, 0, job.stderr)
        text = job.stdout.decode().removeprefix("begun\n").replace("\n", "")
        last = [0, 0]
        for field in re.findall(".{1,999}", text):
            last[last.index(int(field) - 1)] += 1
        self.assertEqual(last, [3000, 3000])

    def test_an_idle_rank_leaves_its_core_alone(self) -> None:
        job = self.run_job("i")
        self.assertLess(int(job.stdout.split()[-1]), 200_000, "microseconds of CPU in a second")

    def test_each_rank_writes_its_own_statistics(self) -> None:
        job = self.run_job("h", MP_STATS="stats", MP_PLACEMENT="strict")
        self.assertEqual(job.status, 7, job.stderr)
        for name in ("stats", "stats.1", "stats.2"):
            self.assertEqual(json.loads((self.folder / name).read_text())["run"], "real")

    def test_a_wrong_setting_is_reported_once(self) -> None:
        self.assert_error(self.run_job("h", MP_NET="moebius"), "", "MP_NET is 'moebius'")
        self.assert_error(self.run_job("h", MP_SEED="1"), "", "MP_SEED cannot repeat")

    def test_ranks_must_agree(self) -> None:
        job = self.run_job("h", "-n", "1", "./program", ":", "-n", "1", "env", "MP_NET=ring:7",
                           "./program")
        self.assert_error(job, "", "the same executable and the same MP_NET")
