"""Mistakes on the command line, and the exit statuses."""

from driver.case import FAULTY, HELLO, TWO_MODULES, DriverCase
from harness import MPC


class Usage(DriverCase):
    def test_help_lists_the_flags(self) -> None:
        text = self.mpc("--help")
        for words in ("mpc run", "-emit-llvm", "--no-checks", "-march="):
            self.assertIn(words, text)

    def test_version(self) -> None:
        self.assertRegex(self.mpc("--version"), r"^mpc \d+\.\d+\.\d+ ")

    def test_mistakes_have_status_2(self) -> None:
        self.write({**TWO_MODULES, "x.c": "", "x.o": "", "other/Lib.mod": ""})
        mistakes = [
            ("", "no input files"),
            ("run", "no input files"),
            ("Main.mod --frobnicate", "unknown flag '--frobnicate'"),
            ("Main.mod --no-check", "did you mean '--no-checks'"),
            ("Main.mod -o", "'-o' needs a value"),
            ("Main.mod -march=", "'-march=' needs a value"),
            ("Main.mod -march=z80", "'z80'"),
            ("Main.mod -O7", "0, 1, 2, 3, not '7'"),
            ("Main.mod --std=c99", "pim3, pim4, iso, mocka, adw, not 'c99'"),
            ("Main.mod --color=blue", "not 'blue'"),
            ("Main.mod -ferror-limit=many", "not 'many'"),
            ("Absent.mod", "'Absent.mod': No such file"),
            ("other", "'other': it is a folder"),
            ("Main.mod x.c", "does not compile C"),
            ("-c Main.mod x.o", "'x.o' is for the linker"),
            ("-c Main.mod Lib.mod -o both.o", "'-o' names one file"),
            ("-c Lib.mod ./Lib.mod", "both be compiled to 'Lib.o'"),
            ("-c Lib.def", "'Lib.def' is an interface"),
            ("run -c Main.mod", "'-c' cannot be used with 'run'"),
        ]
        for command, words in mistakes:
            with self.subTest(command):
                self.assert_fails(2, words, *command.split())

    def test_control_characters_are_spelt_out(self) -> None:
        self.assertNotIn("\x1b", self.assert_fails(2, "<1B>", "\x1b[31m.mod"))

    def test_an_error_in_the_source_has_status_1(self) -> None:
        self.write({"Main.mod": FAULTY})
        for action in ("", "run", "-c", "-S", "-emit-llvm", "-fsyntax-only"):
            with self.subTest(action):
                self.assert_fails(1, "Main.mod:2:7: error:", *action.split(), "Main.mod")

    def test_a_program_needs_a_program_module(self) -> None:
        self.write(TWO_MODULES)
        self.assert_fails(1, "no program module", "Lib.mod")

    def test_closed_standard_streams_are_harmless(self) -> None:
        self.write({"Main.mod": HELLO})
        self.succeed("sh", "-c", '"$0" Main.mod <&- >&- 2>&-', MPC)
        self.assertEqual(self.succeed("./a.out"), "hello\n")
