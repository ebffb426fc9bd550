"""`mpc run`, and an installed compiler."""

import shutil
import signal

from driver.case import HELLO, TWO_MODULES, DriverCase, printing
from harness import MPC

ECHO = """\
MODULE Main;
IMPORT Args;
FROM InOut IMPORT WriteLn, WriteString;
VAR i: CARDINAL; word: ARRAY [0..80] OF CHAR;
BEGIN
  i := 0;
  WHILE Args.GetArg(word, i) DO WriteString(word); WriteLn; INC(i) END
END Main.
"""

RAISING = {
    "C.def": "FOREIGN MODULE C; PROCEDURE raise(signal: INTEGER); END C.",
    "Main.mod": f"MODULE Main; IMPORT C; BEGIN C.raise({signal.SIGHUP}) END Main.",
}


class Run(DriverCase):
    def test_input_is_passed_on_and_nothing_is_left(self) -> None:
        self.write({"Main.mod": printing("2 * n")})
        self.assertEqual(self.mpc("run", "Main.mod", stdin="21"), "42")
        self.assertEqual(self.files(), {"Main.mod"})

    def test_all_after_the_source_is_for_the_program(self) -> None:
        self.write({"Main.mod": ECHO})
        words = ["-o", "two words", "", "--help", "$HOME;*", "x.o"]
        self.assertEqual(self.mpc("run", "-O1", "-I", ".", "Main.mod", *words).split("\n")[:-1],
                         ["Main", *words])

    def test_the_status_is_the_programs(self) -> None:
        self.write({"Main.mod": "MODULE Main; BEGIN HALT(33) END Main."})
        self.assertEqual(self.execute(MPC, "run", "Main.mod").status, 33)

    def test_signals_act_as_they_would_without_mpc(self) -> None:
        self.write(RAISING)
        self.assertEqual(self.execute(MPC, "run", "Main.mod").status, -signal.SIGHUP)
        self.succeed("nohup", MPC, "run", "--no-cache", "Main.mod")
        self.succeed("nohup", MPC, "run", "-O1", "Main.mod")

    def test_odd_characters_in_paths(self) -> None:
        folder = "@my 100% 'odd' $folder"
        self.write({f"{folder}/{name}": text for name, text in TWO_MODULES.items()})
        self.env["XDG_CACHE_HOME"] = str(self.folder / folder)
        self.mpc("-c", f"{folder}/Lib.mod", "-o", f"{folder}/a b.o")
        self.compile_c("c", "int unused;")
        (self.folder / "c.o").rename(self.folder / folder / "c.o")
        self.mpc(f"{folder}/Main.mod", f"{folder}/a b.o", f"{folder}/c.o", "-o", f"{folder}/a b")
        self.assertEqual(self.succeed(f"./{folder}/a b"), "42\n")
        self.assertTrue(list((self.folder / folder).glob("mpc/llvmcache-*")))


class Installation(DriverCase):
    def test_it_can_be_moved_and_linked_to(self) -> None:
        self.write({"Main.mod": HELLO})
        self.succeed("cmake", "--install", MPC.parent.parent, "--prefix", "first")
        (self.folder / "first").rename(self.folder / "moved here")
        (self.folder / "mpc").symlink_to("moved here/bin/mpc")
        self.assertEqual(self.succeed("./mpc", "run", "Main.mod"), "hello\n")

        shutil.rmtree(self.folder / "moved here/lib")
        outcome = self.execute("./mpc", "run", "Main.mod")
        self.assertEqual(outcome.status, 1)
        self.assertIn("moved here/lib/mpc/stdlib' is missing", outcome.stderr)
