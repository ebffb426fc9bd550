"""The few properties of generated code that users count on, read from LLVM's IR."""

import re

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

COUNTER = {
    "Counter.def": "DEFINITION MODULE Counter; PROCEDURE Add(VAR x: INTEGER); END Counter.",
    "Counter.mod": """\
IMPLEMENTATION MODULE Counter;
VAR total: INTEGER;
PROCEDURE Helper(x: INTEGER): INTEGER;
BEGIN INC(total, x); RETURN total
END Helper;
PROCEDURE Add(VAR x: INTEGER);
BEGIN x := Helper(x)
END Add;
END Counter.
""",
    "Job.def": "DEFINITION UNIT Job; PROCEDURE Run(n: INTEGER): INTEGER; END Job.",
    "Job.mod": """\
IMPLEMENTATION UNIT Job;
IMPORT Counter, InOut;
PROCEDURE Run(n: INTEGER): INTEGER;
BEGIN
  WHILE n < 100 DO Counter.Add(n); InOut.Write("."); IF ODD(n) THEN Counter.Add(n) END END;
  RETURN n
END Run;
END Job.
""",
    "Main.mod": "MODULE Main; IMPORT InOut, Job;\n"
                "BEGIN InOut.WriteInt(Job.Run(1), 0); InOut.WriteInt(Job.Run(3), 0) END Main.",
}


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

    def test_inlined_procedures_share_one_lookup_of_their_instance(self) -> None:
        self.write(COUNTER)
        code = self.mpc("-S", "-emit-llvm", "Main.mod", "-o", "-")
        body = re.findall(r'^define [^\n]*"Job.Run\$body".*?^}', code, re.MULTILINE | re.DOTALL)[0]
        self.assertEqual(body.count("Counter$module"), 1, body)
        self.assertEqual(self.mpc("run", "Main.mod"), ".......128......192")

    def test_only_code_behind_a_procedure_value_checks_for_its_instance(self) -> None:
        for value, is_checked in (("InOut.WriteLn", False), ("Leaked.Step", True)):
            self.write({
                **COUNTER,
                "Leaked.def": "DEFINITION MODULE Leaked; PROCEDURE Step; END Leaked.",
                "Leaked.mod": "IMPLEMENTATION MODULE Leaked; IMPORT Counter; VAR n: INTEGER;\n"
                              "PROCEDURE Step; BEGIN Counter.Add(n) END Step; END Leaked.",
                "Main.mod": "MODULE Main; IMPORT InOut, Job, Leaked; VAR p: PROC;\n"
                            f"BEGIN p := {value}; p; InOut.WriteInt(Job.Run(1), 0) END Main."})
            code = self.mpc("-O0", "-S", "-emit-llvm", "Main.mod", "-o", "-")
            self.assertEqual('c"Counter\\00"' in code, is_checked, value)  # For the message.

    def test_private_helpers_are_inlined_across_batches(self) -> None:
        # So much code makes Counter a batch of its own.
        steps = "".join(f"IF x = {n} THEN x := x * x DIV {n} END;" for n in range(1, 400))
        self.write({**COUNTER, "Counter.mod": COUNTER["Counter.mod"].replace(
            "END Counter.", f"VAR x: INTEGER; BEGIN x := total; {steps} total := x END Counter.")})
        self.assertGreater(self.phases("-o", "program").count("Optimize"), 1)
        code = self.succeed("objdump", "--disassemble", "program")
        self.assertEqual(re.findall(r"call .*<(Counter\.(?:Add|Helper))>", code), [])
