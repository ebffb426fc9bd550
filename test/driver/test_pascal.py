"""Pascal programs as a user runs them: flags, files, input, and run-time errors."""

import re
import select
import subprocess

from driver.case import HELLO, DriverCase
from harness import MPC, RUNTIME_ERROR, execute

GREETING = "program greeting(output);\nbegin\n  writeln('hello')\nend.\n"

COPY = """\
program copy(output, source, target, numbers);
var source, target: text; numbers: file of integer; c: char; n: integer;
begin
  reset(source); rewrite(target); rewrite(numbers);
  while not eof(source) do begin
    n := 0;
    while not eoln(source) do begin read(source, c); write(target, c); n := n + 1 end;
    readln(source); writeln(target); write(numbers, n)
  end;
  reset(numbers);
  while not eof(numbers) do begin read(numbers, n); write(n:2) end
end.
"""

# A statement, the rest of the input, and a part of the message.
FAILURES = [
    ("a[zero] := 1", "", "index 0 is outside the array's bounds 1..3"),
    ("digit := zero - 1", "", "value -1 is outside the range 0..9"),
    ("for digit := 1 to zero + 10 do", "", "value 10 is outside the range 0..9"),
    ("c := chr(zero + 256)", "", "value 256 is outside the range"),
    ("b := succ(zero = 0)", "", "succ(true) is outside the range of 'boolean'"),
    ("i := pred(zero - maxint - 1)", "", "pred(-2147483648) is outside the range"),
    ("i := trunc(zero + 3e9)", "", "value 3000000000 is outside the range"),
    ("i := round(maxint + 0.5)", "", "value 2147483647.5 is outside the range"),
    ("x := sqrt(zero - 0.5)", "", "-0.5 is out of range for sqrt"),
    ("x := ln(zero)", "", "0 is out of range for ln"),
    ("x := 1 / zero", "", "division by zero"),
    ("i := 1 div zero", "", "division by zero"),
    ("i := 1 mod zero", "", "division by zero"),
    ("i := 1 mod (zero - 2)", "", "the divisor -2 is out of range for mod"),
    ("i := sqr(zero + 65536)", "", "overflow: 65536 * 65536"),
    ("s := [zero + 256]", "", "element 256 is outside the set's range"),
    ("s := [zero, 1]", "", "the set has a member outside the range 1..5"),
    ("s := s + [zero + 6]", "", "element 6 is outside the set's range 1..5"),
    ("i := p^", "", "NIL"),
    ("dispose(p)", "", "NIL"),
    ("case zero of 1: end", "", "no CASE label fits the value 0"),
    ("pack(a, zero + 3, z)", "", "index 3 leaves no room for 2 components"),
    ("unpack(z, a, zero)", "", "index 0 is outside"),
    ("write(1:zero)", "", "the field width 0 is out of range"),
    ("write(1.0:1:zero)", "", "the count of decimals 0 is out of range"),
    ("read(c)", "", "past the end of file (eof) of standard input"),
    ("read(i)", " \n\n", "past the end"),
    ("b := eoln", "", "past the end"),
    ("readln", "", "past the end"),
    ("read(i)", "-x", "malformed number: expected an integer in standard input, found '-x'"),
    ("read(x)", ".5", "malformed number"),
    ("read(x)", "5.", "malformed number"),
    ("read(i)", "2147483648", "2147483648 in standard input is outside the range of an integer"),
    ("read(digit)", "10", "value 10 is outside the range 0..9"),
    ("reset(f)", "", "it is undefined; rewrite it first"),
    ("b := eof(f)", "", "it is undefined"),
    ("put(f)", "", "it is undefined"),
    ("begin rewrite(f); get(f) end", "", "a scratch file is open for writing; reset it first"),
    ("begin rewrite(f); reset(f); read(f, i) end", "", "past the end"),
    ("write(input, 1)", "", "standard input is open for reading"),
    ("reset(output)", "", "standard output cannot be reset"),
    ("rewrite(input)", "", "standard input cannot be rewritten"),
]

FAILING_HEAD = """\
program failing(input, output);
var which, zero, i: integer; digit: 0..9; c: char; b: boolean; x: real; p: ^integer;
  a: array [1..3] of integer; z: packed array [1..2] of integer; s: set of 1..5; f: file of integer;
begin
  readln(which, zero);
  case which of
"""


class Pascal(DriverCase):
    def test_run_uses_the_cache_and_sees_a_change(self) -> None:
        self.write({"greeting.PAS": GREETING})
        self.assertEqual(self.mpc("run", "greeting.PAS"), "hello\n")
        entries = self.cache_entries()
        self.assertEqual(self.mpc("run", "greeting.PAS"), "hello\n")
        self.assertEqual(self.cache_entries(), entries)
        self.write({"greeting.PAS": GREETING.replace("hello", "again")})
        self.assertEqual(self.mpc("run", "greeting.PAS"), "again\n")

    def test_an_object_file_links(self) -> None:
        self.write({"greeting.pas": GREETING})
        self.mpc("-c", "-g", "greeting.pas")
        self.mpc("greeting.o", "-o", "greeting")
        self.assertEqual(self.succeed("./greeting"), "hello\n")

    def test_a_program_stands_alone(self) -> None:
        self.write({"greeting.pas": GREETING, "Main.mod": HELLO})
        self.assert_fails(2, "is a whole Pascal program", "Main.mod", "greeting.pas")

    def test_source_may_be_saved_in_any_way(self) -> None:
        for saved in (GREETING.encode("utf-8-sig"), GREETING.encode("utf-16"),
                      GREETING.replace("\n", "\r").encode(),
                      GREETING.replace("\n", "\r\n").encode() + b"\x1a",
                      b"{ \xe9 }\f" + GREETING.encode()):
            (self.folder / "greeting.pas").write_bytes(saved)
            self.assertEqual(self.mpc("run", "-Werror", "greeting.pas"), "hello\n")

    def test_program_parameters_are_the_arguments(self) -> None:
        self.write({"copy.pas": COPY})
        (self.folder / "in").write_bytes(b"\xef\xbb\xbfab\r\n\r\nc")
        self.assertEqual(self.mpc("run", "copy.pas", "in", "out", "numbers"), " 2 0 1")
        self.assertEqual((self.folder / "out").read_bytes(), b"ab\n\nc\n")
        self.assertEqual((self.folder / "numbers").read_bytes(), b"\2\0\0\0\0\0\0\0\1\0\0\0")
        self.assertEqual(self.mpc("run", "copy.pas", "in"), " 2 0 1")
        self.assert_fails(RUNTIME_ERROR, "copy.pas:4:1: runtime error: cannot open absent for read",
                          "run", "copy.pas", "absent")

    def test_a_prompt_comes_before_the_program_waits(self) -> None:
        self.write({"ask.pas": """program ask(input, output); var n: integer;
                    begin write('?'); readln(n); write(n:1); readln(n) end."""})
        self.mpc("ask.pas", "-o", "ask")
        with subprocess.Popen([self.folder / "ask"], stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE) as program:
            assert program.stdin and program.stdout
            for shown in (b"?", b"7"):
                self.assertTrue(select.select([program.stdout], [], [], 60)[0])
                self.assertEqual(program.stdout.read(1), shown)
                program.stdin.write(b"7\n")
                program.stdin.flush()
            self.assertEqual(program.wait(), 0)

    def test_overflow_checks_can_be_left_out(self) -> None:
        self.write({"wrap.pas": "program wrap(output); begin write(maxint + 1:1) end."})
        self.assertEqual(self.mpc("run", "--no-overflow-checks", "wrap.pas"), "-2147483648")

    def test_run_time_errors_name_their_cause_and_line(self) -> None:
        arms = "".join(f"{number}: {row[0]};\n" for number, row in enumerate(FAILURES))
        self.write({"failing.pas": FAILING_HEAD + arms + "end end.\n"})
        for level in ("-O0", "-O2"):
            self.succeed(MPC, level, "-w", "failing.pas", "-o", "failing")
            for number, (statement, rest, words) in enumerate(FAILURES):
                with self.subTest(statement, level=level):
                    run = execute([self.folder / "failing"], self.folder, self.env,
                                  f"{number} 0\n{rest}".encode())
                    line = FAILING_HEAD.count("\n") + 1 + number
                    self.assertEqual(run.status, RUNTIME_ERROR)
                    self.assertRegex(run.stderr, rf"^failing.pas:{line}:\d+: runtime error: "
                                                 rf".*{re.escape(words)}")
