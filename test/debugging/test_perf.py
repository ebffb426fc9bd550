"""Programs under the real perf."""

from driver.case import DriverCase

BUSY = """\
MODULE Main;
FROM InOut IMPORT WriteInt;
VAR link: CHANNEL OF INTEGER; x: INTEGER;
PROCEDURE Fib(n: INTEGER): INTEGER;
BEGIN IF n < 2 THEN RETURN n END; RETURN Fib(n - 1) + Fib(n - 2)
END Fib;
BEGIN INIT(link); PAR link ? x | link ! Fib(36) END; WriteInt(x, 0)
END Main.
"""


class Perf(DriverCase):
    def test_call_chains_have_our_names_and_cross_a_borrowed_stack(self) -> None:
        record = ["perf", "record", "--no-buildid-cache", "-g", "-e", "cpu-clock:u", "-o", "data"]
        if (trial := self.execute(*record, "true")).status != 0:
            self.skipTest(f"perf may not record here: {trial.stderr}")
        self.write({"Main.mod": BUSY})
        self.mpc("Main.mod")
        self.assertEqual(self.succeed(*record, "./a.out"), "14930352")
        self.assertRegex(self.succeed("perf", "script", "-i", "data", "--fields=ip,sym"),
                         r"Main\.Fib\n(.+\n)+?.* Main\.Main\.\d+\$process\n")
