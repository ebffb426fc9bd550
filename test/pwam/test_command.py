"""The command line, and the reports of a failure and a deadlock."""

import re
import shlex

from harness import ROOT
from pwam.case import DEADLOCK, FAILED, FOLDER, PWAM, SOURCE_ERROR, PwamCase

APPEND = """\
mode append(?, ?, ^).
append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) <- append(Xs, Ys, Zs).
"""


class Usage(PwamCase):
    def test_help(self) -> None:
        text = self.output("", "--help")
        for flag in ("-g", "--listing", "--stats", "--max-heap"):
            self.assertIn(f"  {flag}", text)

    def test_mistakes(self) -> None:
        self.write({"p.par": "main <- write(ran)."})
        for arguments, words in (
                ("", "no program is named"), ("p.par --fast", "unknown option '--fast'"),
                ("p.par p.par", "a second program"), ("p.par -g", "-g needs a goal"),
                ("-g a -g b p.par", "twice"), ("absent.par", "cannot read 'absent.par'"),
                (".", "cannot read '.'"), ("--max-heap p.par", "megabytes"),
                ("--max-heap=0 p.par", "megabytes"), ("--max-heap=1G p.par", "megabytes"),
                (f"--max-heap={'9' * 30} p.par", "megabytes")):
            with self.subTest(arguments):
                outcome = self.execute([PWAM, *arguments.split()])
                self.assertEqual((outcome.status, outcome.stdout), (SOURCE_ERROR, b""))
                self.assertRegex(outcome.stderr, f"^pwam: error: .*{re.escape(words)}")

    def test_output_that_cannot_be_written(self) -> None:
        self.write({"p.par": "main <- write(a) & main."})
        for flags in ("", "--listing"):
            outcome = self.execute(["sh", "-c", f'"$0" {flags} p.par >/dev/full', PWAM])
            self.assertEqual(outcome.status, 70)
            self.assertIn("cannot write", outcome.stderr)

    def test_windows_text(self) -> None:
        self.write({"m.par": "\ufeffmodule m.\r\nexport p/0.\r\np <- write('\u00e4'). % c\r\n"})
        self.assertEqual(self.output("\ufeff% c\r\nmain <-\r\n  m#p.\r\n"), "\u00e4")


class Manual(PwamCase):
    def test_its_example_does_what_it_says(self) -> None:
        page = (ROOT / "docs/pwam.md").read_text()
        self.write({"primes.par": re.findall(r"```prolog\n(.*?)```", page, re.DOTALL)[0]})
        sessions = re.findall(r"^\$ pwam ([^\n]*)\n(.*?)(?=^\$|^```)", page, re.DOTALL | re.M)
        self.assertEqual(len(sessions), 3)
        for arguments, shown in sessions:
            self.assertIn(shown.replace("...\n", ""),
                          self.execute([PWAM, *shlex.split(arguments)]).stdout.decode())


class Goal(PwamCase):
    def test_variables_are_printed_in_order(self) -> None:
        self.assertEqual(self.output(APPEND, "-g", "append(Z, [_B], A), Z = [1, _], _B = f(U, Z)"),
                         "Z = [1,_]\nA = [1,_,f(_,[1,_])]\nU = _\n")

    def test_without_variables_and_with_a_full_stop(self) -> None:
        self.assertEqual(self.output("main <- write(no).", "-g", "write(yes) & nl."), "yes\n")

    def test_it_may_name_a_module(self) -> None:
        self.write({"m.par": "module m.\nexport append/3.\n" + APPEND})
        self.assertEqual(self.output("", "-g", "m#append([1], [2], X)"), "X = [1,2]\n")

    def test_errors_are_in_the_file_goal(self) -> None:
        for goal, start in (("append(", "1:8: error: expected a term"), ("", "1:1: error"),
                            ("nl, p", "1:5: error: undefined"), ("nl. nl", "1:5: error")):
            outcome = self.pwam(APPEND, "-g", goal)
            self.assertEqual((outcome.status, outcome.stdout), (SOURCE_ERROR, b""))
            self.assertTrue(outcome.stderr.startswith(f"<goal>:{start}"), outcome.stderr)


class Listing(PwamCase):
    def test_the_code_of_append(self) -> None:
        lines = self.output(APPEND + "main <- write(ran).", "--listing").splitlines()
        self.assertEqual([line for line in lines if not line.startswith(" ")],
                         ["main#append/3:", "main#main/0:"])
        self.assertIn("execute main#append/3, X1 := X5, X3 := X6", "\n".join(lines))

    def test_all_modules_are_listed(self) -> None:
        outcome = self.execute([PWAM, "--listing", FOLDER / "mod_pipeline/main.par"])
        self.assertEqual(re.findall(r"^\S+$", outcome.stdout.decode(), re.MULTILINE),
                         ["main#count/3:", "main#main/0:", "numbers#odd/3:", "stage#sift/3:",
                          "stage#filter/3:"])


class Statistics(PwamCase):
    def counts(self, source: str, goal: str) -> dict[str, int]:
        last = self.pwam(source, "--stats", "-g", goal).stderr.splitlines()[-1]
        self.assertRegex(last, r"^pwams=\d+ reductions=\d+ messages=\d+ collections=\d+$")
        return {name: int(count) for name, count in re.findall(r"(\w+)=(\d+)", last)}

    def test_one_machine(self) -> None:
        self.assertEqual(self.counts(APPEND, "append([1, 2], [], _)"),
                         {"pwams": 1, "reductions": 3, "messages": 0, "collections": 0})

    def test_which_start_calls_get_a_machine(self) -> None:
        source = ("export a/0, b/0, c/1.\nmode c(^).\n"
                  "a <- nl.\nb <- true.\nc(1).\nd <- main#a, e : true.\ne <- main#a @ _.")
        for goal, pwams in (("main#a, main#a @ -7", 3), ("main#b, main#c(_)", 1), ("d", 1),
                            ("not not main#a", 1), ("main#a & fail", 2),
                            ("main#a & data(_)", 2)):
            self.assertEqual(self.counts(source, goal)["pwams"], pwams, goal)

    def test_a_run_of_stream_cells_is_one_message(self) -> None:
        source = ("export up/2.\nmode up(?, ^).\nup(0, []);\n"
                  "up(N, [N|Ns]) <- M is N - 1, up(M, Ns).")
        counts = self.counts(source, "main#up(100000, _X)")
        self.assertEqual(counts["reductions"], 100001)
        self.assertLess(counts["messages"], 200)
        self.assertGreater(counts["collections"], 0)


class Endings(PwamCase):
    def test_a_failure_names_its_goal_and_place(self) -> None:
        source = APPEND + "mode deep(?).\ndeep(X) <- append(X, [], [_]) : true."
        for goal, report in (
                ("append(a, B, C)", "p.par:2:1: failed: append(a,_,_)"),
                ("append([1], [], f)", "p.par:3:1: failed: append([1],[],f)"),
                ("deep([])", "p.par:5:1: failed: deep([])"),
                ("true, X is 1 / Y, Y = 0", "<goal>:1:7: failed: _ is 1/0"),
                ("X > 2, X = 1", "<goal>:1:1: failed: 1 > 2"),
                ("f(a) = 'a\\nb'", "<goal>:1:1: failed: f(a) = a\\nb"),
                ("not 1 < 2", "<goal>:1:1: failed: not(1 < 2)"),
                ("atom(3)", "<goal>:1:1: failed: atom(3)"), ("fail", "<goal>:1:1: failed: fail")):
            outcome = self.pwam(source, "-g", goal)
            self.assertEqual((outcome.status, outcome.stdout, outcome.stderr),
                             (FAILED, b"", report + "\n"))

    def test_a_bad_processor_is_reported_at_its_call(self) -> None:
        self.write({"m.par": "module m.\nexport w/1.\nmode w(?).\nw(a) <- nl."})
        for goal, report in (
                ("m#w(a) @ foo", "<goal>:1:1: failed: m#w(a) @ foo"),
                ("p, m#w(a) @ 1 / 0", "<goal>:1:4: failed: m#w(a) @ 1/0"),
                ("m#w(a) @ P + 1, (p & P = [])", "<goal>:1:1: failed: m#w(a) @ []+1"),
                ("m#w(b) @ 1", "m.par:4:1: failed: w(b)")):
            outcome = self.pwam("p.", "-g", goal)
            self.assertEqual((outcome.status, outcome.stderr), (FAILED, report + "\n"))
        outcome = self.pwam("p.", "-g", "m#w(a) @ _")
        self.assertEqual((outcome.status, outcome.stderr.splitlines()[1:]),
                         (DEADLOCK, ["  m#w(a) @ _"]))

    def test_a_huge_or_cyclic_goal_is_abridged(self) -> None:
        outcome = self.pwam(APPEND, "-g", "X = f(X, X) & write(X)")
        self.assertEqual((outcome.status, outcome.stdout), (FAILED, b""))
        self.assertRegex(outcome.stderr, r"failed: write\((f\(){400,600}\.\.\.\)\n$")

    def test_a_deadlock_lists_the_goals_that_wait(self) -> None:
        source = APPEND + ("mode deep(?), loser(?).\ndeep([_]) <- nl : true.\n"
                           "deep(X) <- X > 0, nl : nl.\n"
                           "loser(X) <- data(X), loser(X) : true.\nloser(_).")
        outcome = self.pwam(source, "-g", "append(A, b, _), write(f(A)), loser(A), deep(A) & fail")
        self.assertEqual(outcome.status, DEADLOCK)
        heading, *goals = outcome.stderr.splitlines()
        self.assertIn("deadlock", heading)
        self.assertEqual(sorted(map(str.strip, goals)),
                         ["_ > 0", "append(_,b,_)", "deep(_)", "write(f(_))"])
