"""The few properties of generated code that users count on, read from LLVM's IR."""

from driver.case import DriverCase

SCALE = """\
MODULE Main;
FROM InOut IMPORT ReadInt, WriteInt;
VAR a, b: ARRAY [1..100000] OF REAL; n, i: INTEGER;
PROCEDURE Scale(VAR to, from: ARRAY OF REAL; count, shift: INTEGER);
  VAR k: INTEGER;
BEGIN FOR k := 0 TO count - 1 DO to[k] := 2.0 * from[k + shift] + 1.0 END
END Scale;
BEGIN ReadInt(n); ReadInt(i); b[i] := FLOAT(n); {}; WriteInt(TRUNC(a[n]), 0)
END Main.
"""


class Code(DriverCase):
    def code(self, statement: str) -> str:
        self.write({"Main.mod": SCALE.format(statement)})
        return self.mpc("-S", "-emit-llvm", "Main.mod", "-o", "-")

    def test_checked_loops_are_vectorised(self) -> None:
        for statement in ("Scale(a, b, n, i)", "PAR Scale(a, b, n, i) | Scale(b, b, 1, 1) END",
                          "PAR [i : 1 TO n] a[i] := 2.0 * b[i] END"):
            self.assertIn("fmul <2 x double>", self.code(statement), statement)

    def test_only_code_that_processes_reach_polls(self) -> None:
        self.assertNotIn("mp_op_poll", self.code("WHILE n > i DO Scale(a, b, n, i); DEC(n) END"))
        self.assertIn("mp_op_poll", self.code("PAR WHILE n > i DO DEC(n) END | END"))
