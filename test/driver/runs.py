"""The base of the tests that run one of programs/ under settings of the runtime."""

import json
from pathlib import Path
from typing import Any

from driver.case import DriverCase
from harness import ROOT, Outcome, execute

PROGRAMS = Path(__file__).parent / "programs"
TILES = ROOT / "docs/examples/Tiles.mod"


class RunCase(DriverCase):
    def build(self, source: str | Path, *flags: str) -> None:
        self.mpc(*flags, PROGRAMS / source, "-o", "program")

    def launch(self, stdin: str = "", /, **variables: object) -> Outcome:
        env = {**self.env, **{name: str(value) for name, value in variables.items()}}
        return execute([self.folder / "program"], self.folder, env, stdin.encode())

    def numbers(self, stdin: str = "", /, **variables: object) -> list[int]:
        outcome = self.launch(stdin, **variables)
        self.assertEqual(outcome.status, 0, outcome.stderr)
        return [int(word) for word in outcome.stdout.split()]

    def read_json(self, name: str) -> Any:
        return json.loads((self.folder / name).read_bytes())

    def statistics(self, stdin: str = "", /, **variables: object) -> Any:
        self.numbers(stdin, MP_STATS="statistics.json", **variables)
        return self.read_json("statistics.json")

    def assert_near(self, got: float, wanted: float, share: float = 0.01) -> None:
        self.assertAlmostEqual(got, wanted, delta=share * wanted)

    def assert_refuses(self, words: str, **variables: object) -> None:
        outcome = self.launch(**variables)
        self.assertEqual((outcome.status, outcome.stdout), (70, b""), outcome.stderr)
        self.assertIn(words, outcome.stderr)
