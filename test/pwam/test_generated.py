"""Random programs from fixed seeds, against models in Python."""

from collections.abc import Callable

from pwam import equations, functions
from pwam.case import EFFORT, FAILED, SUCCESS, PwamCase


class Generated(PwamCase):
    def check(self, generate: Callable[[int], tuple[str, str | None]], count: int) -> None:
        for seed in range(1, count * EFFORT + 1):
            source, wanted = generate(seed)
            for settings in ({"MP_SEED": str(seed)}, {"MP_WORKERS": "128"[seed % 3]}):
                with self.subTest(seed=seed, **settings):
                    outcome = self.pwam(source, **settings)
                    self.assertEqual((outcome.status, outcome.stdout.decode()),
                                     (FAILED, "") if wanted is None else (SUCCESS, wanted),
                                     f"\n{outcome.stderr}\n{source}")

    def test_machines_agree_on_shared_variables(self) -> None:
        self.check(equations.generate, 150)

    def test_procedures_compute_their_functions(self) -> None:
        self.check(functions.generate, 100)
