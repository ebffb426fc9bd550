"""Path Pascal's processes with their surroundings: input, flags, exploring, traces, limits."""

import json
import subprocess

from driver.case import DriverCase
from harness import MPC

# The sleeper must not wake while the reader waits for its line.
SLOW_READER = """\
program main(input, output);
var n: integer;
process sleeper; begin delay(5); writeln('woke') end;
process reader; begin writeln('asking'); read(n); writeln(n:1, time:2) end;
begin sleeper; reader end.
"""

LOST_UPDATE = """\
program main(output);
var cell: object
    path 1:(get, put) end;
    var held: integer;
    entry function get: integer; begin get := held end;
    entry procedure put(x: integer); begin held := x end;
  end;
  two: 2..2;
procedure both;
  process add; begin cell.put(cell.get + 1) end;
begin add; add end;
begin both; two := cell.get end.
"""

# All wake at 10. Their letters say who: high, low, main, the outer a and b, and inner.
DUE_TOGETHER = """\
program main(output);
var order: packed array [1..6] of char; count: integer;
procedure sleep(name: char; bedtime: integer);
begin await(bedtime); await(10); count := count + 1; order[count] := name end;
process outer(name: char; bedtime: integer); begin sleep(name, bedtime) end;
interrupt process low [priority = 1; vector = 10]; begin sleep('l', 5) end;
interrupt process high [priority = 6; vector = 12]; begin sleep('h', 6) end;
procedure nest;
  process inner; begin sleep('i', 1) end;
begin inner; sleep('m', 7) end;
begin count := 0; outer('b', 3); outer('a', 2); low; high; nest; delay(1); writeln(order) end.
"""


def nested(depth: int) -> str:
    return (f"program main(output); var v: object path {'1:(' * depth}a{')' * depth} end;\n"
            "entry procedure a; begin write('in') end; end; begin v.a; v.a; writeln end.\n")


class PathsTest(DriverCase):
    def test_the_clock_waits_for_input(self) -> None:
        self.write({"main.pas": SLOW_READER})
        self.mpc("main.pas", "-o", "main")
        for workers in "1", "2", "8":
            with subprocess.Popen(["./main"], cwd=self.folder, text=True, stdin=subprocess.PIPE,
                                  stdout=subprocess.PIPE,
                                  env={**self.env, "MP_WORKERS": workers}) as process:
                with self.assertRaises(subprocess.TimeoutExpired):
                    process.wait(0.1)
                self.assertEqual(process.communicate("7\n", 60)[0], "asking\n7 0\nwoke\n")

    def test_priority_goes_before_the_order_of_falling_asleep(self) -> None:
        self.write({"main.pas": DUE_TOGETHER})
        self.env["MP_WORKERS"] = "1"
        self.assertEqual(self.mpc("run", "main.pas"), "hlmabi\n")
        self.assertEqual(self.mpc("run", "--np", "main.pas"), "hliabm\n")

    def test_explore_finds_a_lost_update(self) -> None:
        self.write({"main.pas": LOST_UPDATE})
        report = self.execute(MPC, "explore", "main.pas").stderr
        self.assertIn("main.pas:12:20: runtime error: value 1 is outside", report)
        self.assertIn("MP_SEED=", report)

    def test_a_trace_names_processes(self) -> None:
        self.write({"main.pas": SLOW_READER})
        self.env["MP_TRACE"] = str(self.trace)
        self.mpc("run", "main.pas", stdin="1\n")
        names = {event["name"] for event in json.loads(self.trace.read_text())["traceEvents"]}
        self.assertLessEqual({"sleeper main.pas:3", "reader main.pas:4"}, names)

    def test_the_deepest_path(self) -> None:
        self.write({"deepest.pas": nested(500), "deeper.pas": nested(501)})
        self.assertEqual(self.mpc("run", "deepest.pas"), "inin\n")
        self.assert_fails(1, "500", "deeper.pas")
