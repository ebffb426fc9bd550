"""--sanitize=address, and how the flag meets the other ways to build. races/ has the rest."""

import re

from driver.case import TWO_MODULES, DriverCase
from harness import MPC

# Its first number says what goes wrong, and its second whether in a process of its own.
MISUSE = """\
MODULE Main;
FROM InOut IMPORT ReadInt, WriteInt;
FROM Storage IMPORT ALLOCATE, DEALLOCATE;
TYPE Pair = RECORD a, b: INTEGER END;
VAR fault, isProcess: INTEGER; c: CHANNEL OF INTEGER;
PROCEDURE Misuse;
  VAR p, q: POINTER TO Pair;
BEGIN
  IF fault = 3 THEN ALLOCATE(p, 4) ELSE NEW(p) END;
  p^.a := 7; q := p;
  IF fault = 3 THEN p^.b := 1 END;
  WriteInt(p^.a, 0);
  DISPOSE(p);
  IF fault = 1 THEN WriteInt(q^.a, 0) END;
  IF fault = 2 THEN DISPOSE(q) END;
  IF fault = 4 THEN p^.a := 1 END
END Misuse;
BEGIN
  ReadInt(fault); ReadInt(isProcess); INIT(c);
  IF isProcess = 0 THEN Misuse ELSE PAR c ! 1 | c ? isProcess; Misuse END END
END Main.
"""


class Address(DriverCase):
    def assert_report(self, stdin: str, kind: str, lines: list[int]) -> None:
        """The report has one call chain for each line, which passes through Misuse there."""
        outcome = self.execute("./a.out", stdin=stdin)
        self.assertEqual(outcome.status, 1, outcome.stderr)
        self.assertIn(f"AddressSanitizer: {kind}", outcome.stderr)
        self.assertEqual(re.findall(r"#\d+ .* in \S*Misuse \S*Main.mod:(\d+)", outcome.stderr),
                         [str(line) for line in lines], outcome.stderr)

    def test_misuse_of_the_heap(self) -> None:
        self.write({"Main.mod": MISUSE})
        for level in ("-O0", "-O2"):
            self.mpc("--sanitize=address", level, "Main.mod")
            for place in ("0", "1"):
                with self.subTest(level=level, place=place):
                    self.assertEqual(self.succeed("./a.out", stdin=f"0 {place}"), "7")
                    self.assert_report(f"1 {place}", "heap-use-after-free", [14, 13, 9])
        self.assert_report("2 1", "attempting double-free", [15, 13, 9])
        self.assert_report("3 1", "heap-buffer-overflow", [11, 9])
        self.assertRegex(self.execute("./a.out", stdin="4 1").stderr,
                         r"^Main.mod:16:\d+: runtime error: dereference of a NIL")


class Building(DriverCase):
    def test_objects_must_agree_with_the_link(self) -> None:
        self.write(TWO_MODULES)
        self.mpc("-c", "--sanitize=thread", "Lib.mod")
        self.assertEqual(self.mpc("run", "--sanitize=thread", "Lib.o", "Main.mod"), "42\n")
        self.assert_fails(1, "'Lib.o' was compiled with --sanitize=thread", "Main.mod", "Lib.o")
        self.mpc("-c", "Lib.mod")
        self.assert_fails(1, "'Lib.o' was compiled without --sanitize", "--sanitize=address",
                          "Main.mod", "Lib.o")

    def test_one_known_sanitizer(self) -> None:
        self.write(TWO_MODULES)
        self.assert_fails(2, "takes one of thread, address", "--sanitize=memory", "Main.mod")
        self.assert_fails(2, "only one sanitizer", "--sanitize=thread", "--sanitize=address",
                          "Main.mod")

    def test_other_programs_have_no_trace_of_them(self) -> None:
        self.write(TWO_MODULES)
        self.mpc("Main.mod")
        self.assertNotRegex(self.succeed("nm", "--defined-only", "a.out"),
                            "mp_race|__[at]san|mp_debug")

    def test_c_code_orders_processes_with_its_own_locks(self) -> None:
        self.compile_c("lock", """#include <pthread.h>
            static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
            void Enter(void) { pthread_mutex_lock(&mutex); }
            void Leave(void) { pthread_mutex_unlock(&mutex); }""")
        self.write({
            "Lock.def": "FOREIGN MODULE Lock; PROCEDURE Enter; PROCEDURE Leave; END Lock.",
            "Main.mod": """MODULE Main; IMPORT Lock; VAR i, n: INTEGER;
                BEGIN PAR [i : 1 TO 2] Lock.Enter; INC(n); Lock.Leave END END Main."""})
        self.succeed(MPC, "run", "--sanitize=thread", "lock.o", "Main.mod")
