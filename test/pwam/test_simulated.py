"""The same source, built for a simulated network."""

import re

from harness import ROOT
from pwam.case import MODULE_CASES, PwamCase

QUEENS = ROOT / "bench/parlog/queens/main.par"


class Simulated(PwamCase):
    def virtual_seconds(self, network: str) -> float:
        outcome = self.execute(["./pwam", QUEENS, "-g", "queens(8, Count)"], MP_NET=network)
        self.assertEqual(outcome.stdout, b"Count = 92\n")
        return float(re.findall(r"simulated time: ([\d.]+) s", outcome.stderr)[0])

    def test_more_processors_give_the_same_sooner(self) -> None:
        self.build("--simulate")
        for network in ("ring:2", "torus:4x4"):
            self.check_cases(MODULE_CASES, ["./pwam"], MP_NET=network)
        self.assertGreater(self.virtual_seconds("ring:1") / self.virtual_seconds("torus:2x2"), 3)
