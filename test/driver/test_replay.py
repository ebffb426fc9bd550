"""MP_SEED, and `mpc explore`."""

import itertools
import os
import pty
import re
import shutil
import subprocess

from driver.case import HELLO
from driver.runs import PROGRAMS, RunCase
from harness import MPC, ROOT, RUNTIME_ERROR

ENDLESS = "MODULE Main; VAR n: LONGINT; BEGIN PAR LOOP INC(n) END | END END Main."

LOST_UPDATE = """\
MODULE Main;
VAR total, i, turn: INTEGER;
PROCEDURE Add;
  VAR seen: INTEGER;
BEGIN seen := total; WHILE seen MOD 4 # 3 DO INC(seen) END; total := seen + 1
END Add;
BEGIN PAR [i : 1 TO 2] Add END; IF total # 8 THEN HALT(3) END
END Main.
"""


class Replay(RunCase):
    def test_a_seed_repeats_its_run_and_seeds_reach_every_order(self):
        self.build("Orders.mod")
        orders = set()
        for seed in range(60):
            runs = {tuple(self.numbers("7", MP_SEED=seed, MP_WORKERS=n)) for n in (1, 2, 8)}
            self.assertEqual(len(runs), 1, seed)
            orders |= runs
        self.assertEqual(orders, {(7, *order) for order in itertools.permutations((1, 2, 3))})

    def test_a_long_run_repeats_to_the_nanosecond(self):
        self.build(ROOT / "docs/examples/Philosophers.mod")
        traces = []
        for seed in (5, 5, 6):
            self.assertEqual(self.launch(MP_SEED=seed, MP_TRACE="trace.json").status, 0)
            traces.append((self.folder / "trace.json").read_bytes())
        self.assertTrue(traces[0] == traces[1] != traces[2])

    def test_slow_pipes_do_not_change_a_run(self):
        self.write({"Main.mod": """\
MODULE Main; IMPORT Time; FROM InOut IMPORT ReadInt, WriteInt;
VAR n, i: INTEGER;
BEGIN
  PAR ReadInt(n); FOR i := 1 TO n DO WriteInt(Time.nanoseconds(), 20) END
  | Time.delay(1); WriteInt(n, 0)
  END
END Main."""})
        self.build(self.folder / "Main.mod", "-w")
        self.env["MP_SEED"] = "2"
        slow = self.succeed("sh", "-c", "(sleep 0.5; echo 20000) | ./program | (sleep 1.2; cat)")
        self.assertTrue(slow == self.launch("20000").stdout.decode())

    def test_waiting_takes_no_time(self):
        self.build("Patience.mod")
        for seed in range(12):
            self.assertEqual(self.numbers(MP_SEED=seed), [10, 20, 30])

    def test_a_program_without_processes_has_a_virtual_clock_too(self):
        self.write({"Main.mod": """\
MODULE Main; IMPORT Time; FROM InOut IMPORT WriteInt;
BEGIN REPEAT UNTIL Time.time() > 100; WriteInt(Time.nanoseconds(), 0) END Main."""})
        self.build(self.folder / "Main.mod")
        self.assertEqual(self.numbers(MP_SEED=1), [101 * 64_000 + 1000])

    def test_a_bad_seed_is_named(self):
        self.build("Orders.mod")
        for seed in ("x", "-1", "1.5", 2**64):
            self.assert_refuses(f"MP_SEED is '{seed}'", MP_SEED=seed)


class Explore(RunCase):
    def repeat(self, command):
        return self.execute("sh", "-c", command, stdin="7")

    def test_it_finds_deadlocks_and_its_command_repeats_them(self):
        folder = self.folder / "it's $HOME"
        folder.mkdir()
        self.env["MP_NET"] = "ring:3"
        for name in ("TwoGates.mod", "Diners.mod"):
            source = shutil.copy(PROGRAMS / name, folder)
            stderr = self.assert_fails(1, "ended in a deadlock", "explore", "--seeds=200", source)
            self.assertIn("the gates form a cycle", stderr)
            command = stderr.splitlines()[-1]
            self.assertRegex(command, r"^MP_SEED=\d+ MP_NET=ring:3 ")
            again = self.repeat(command)
            self.assertEqual(again.status, RUNTIME_ERROR)
            self.assertTrue(stderr.startswith(again.stderr))

    def test_it_finds_faults_that_need_a_late_timer_several_processors_or_a_short_look(self):
        crossed = "LOCK a DO LOCK b DO END END | {} LOCK b DO LOCK a DO END END"
        for body in ("PAR Time.delay(10); c ! 1 | ALT c ? x : | WAIT(12) : END END",
                     f"PAR {crossed.format('Time.delay(1);')} END",
                     "IF Net.processors() > 1 THEN c ! 1 END",
                     f"PAR {crossed.format('LOCK b DO END;')} END; LOOP Time.delay(1) END"):
            self.write({"Main.mod": "MODULE Main; IMPORT Net, Time;\n"
                                    "VAR a, b: GATE; c: CHANNEL OF INTEGER; x: INTEGER;\n"
                                    f"BEGIN INIT(a); INIT(b); INIT(c); {body} END Main."})
            self.assert_fails(1, "ended in a deadlock", "explore", "-w", "--seeds=1000", "Main.mod")

    def test_it_finds_a_lost_update(self):
        self.write({"Main.mod": LOST_UPDATE})
        self.assert_fails(1, "ended with status 3", "explore", "-w", "Main.mod")

    def test_it_tells_when_outputs_differ(self):
        report = self.mpc("explore", PROGRAMS / "Orders.mod", "--seeds", "100", stdin="7")
        self.assertIn("outputs differ between seeds: there are 6 different ones", report)
        shown = re.findall(r"line 1, seed \d+: '(.*)'", report)
        repeated = [self.repeat(line).stdout.decode() for line in report.splitlines()[-2:]]
        self.assertEqual(repeated, shown)
        self.assertNotEqual(*shown)

    def test_a_sound_program_passes_though_its_input_never_ends(self):
        self.write({"Main.mod": HELLO})
        for source in ("yes", "sleep 1000"):
            with subprocess.Popen(source.split(), stdout=subprocess.PIPE) as writer:
                report = subprocess.check_output([MPC, "explore", "--seeds=20", "Main.mod"],
                                                 cwd=self.folder, env=self.env, stdin=writer.stdout)
                writer.kill()
            self.assertEqual(report,
                             b"20 seeds: no deadlock and no run-time error, and one output\n")

    def test_a_run_that_never_ends_is_a_failure_and_a_terminal_shows_progress(self):
        self.write({"Main.mod": ENDLESS})
        self.env["TERM"] = "xterm"
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        process = self.start(MPC, "explore", "--timeout=1", "--first-seed=9", "Main.mod",
                             stderr=theirs)
        os.close(theirs)
        self.assertEqual(process.wait(), 1)
        shown = os.read(ours, 1 << 16).decode()
        self.assertRegex(shown, r"\[ +\] tried 0 of 1000 seeds")
        self.assertIn("with seed 9 the program had not ended", shown)

    def test_bad_flags_are_named(self):
        self.write({"Main.mod": HELLO})
        self.assert_fails(2, "'--seeds=' takes a number", "explore", "--seeds=0", "Main.mod")
        self.assert_fails(2, "is a flag of 'mpc explore'", "--seeds=3", "Main.mod")
        self.assert_fails(2, "is a flag of 'mpc bench'", "explore", "--runs=3", "Main.mod")
        self.assert_fails(2, "cannot be used with 'explore'", "explore", "-c", "Main.mod")
