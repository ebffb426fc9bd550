"""The programs of cases/, under many schedules."""

from harness import WORKERS
from pwam.case import CASES, EFFORT, MODULE_CASES, PWAM, PwamCase


class Cases(PwamCase):
    def test_on_any_number_of_workers(self) -> None:
        for workers in WORKERS.split(",") * EFFORT:
            self.check_cases(CASES, [PWAM], MP_WORKERS=workers)

    def test_modules_under_seeds(self) -> None:
        for seed in range(1, 25 * EFFORT + 1):
            self.check_cases(MODULE_CASES, [PWAM], MP_SEED=str(seed))

    def test_modules_on_other_networks(self) -> None:
        for network in ("ring:1", "mesh:3x3", "cube:6"):
            self.check_cases(MODULE_CASES, [PWAM], MP_NET=network)
