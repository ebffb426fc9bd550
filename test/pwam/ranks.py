"""The same source, built for MPI."""

from harness import MPIRUN
from pwam.case import MODULE_CASES, PwamCase


class Ranks(PwamCase):
    def test_modules_on_three_ranks(self) -> None:
        self.assertRegex(self.build("--mpi", "-Rmpi"), r"InputOutput.mod.*'Pwam.Run' can move")
        self.check_cases(MODULE_CASES, [MPIRUN, "--bind-to", "none", "-n", "3", "./pwam"],
                         MP_WORKERS="1")
