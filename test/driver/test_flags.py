"""What each flag does to the messages and the code."""

from driver.case import FAULTY, HELLO, TWO_MODULES, WITH_WARNING, DriverCase, printing
from harness import MPC, RUNTIME_ERROR

VECTOR_LOOP = {
    "Sums.def": "DEFINITION MODULE Sums; VAR a: ARRAY [1..4096] OF REAL; PROCEDURE P; END Sums.",
    "Sums.mod": """IMPLEMENTATION MODULE Sums;
PROCEDURE P; VAR i: INTEGER; BEGIN FOR i := 1 TO 4096 DO a[i] := a[i] * 3.0 END END P;
END Sums.""",
}


class Messages(DriverCase):
    def test_warnings(self) -> None:
        self.write({"Main.mod": WITH_WARNING})
        self.assert_fails(1, "Main.mod:3:5: error:", "-Werror", "Main.mod")
        self.assertIn("Main.mod:3:5: warning:", self.execute(MPC, "Main.mod").stderr)
        self.assertEqual(self.succeed("./a.out"), "hello\n")
        self.assertEqual(self.execute(MPC, "-w", "Main.mod").stderr, "")

    def test_colour_is_off_in_a_pipe_unless_asked_for(self) -> None:
        self.write({"Main.mod": FAULTY})
        self.assertNotIn("\x1b[", self.assert_fails(1, "error", "Main.mod"))
        self.assert_fails(1, "\x1b[", "--color=always", "Main.mod")
        self.assert_fails(2, "\x1b[", "-fcolor-diagnostics", "Absent.mod")

    def test_error_limit(self) -> None:
        self.write({"Main.mod": "MODULE Main; BEGIN\na := 1;\nb := 1;\nc := 1\nEND Main."})
        self.assert_fails(1, "Main.mod:4:", "Main.mod")
        stderr = self.assert_fails(1, "Main.mod:3:", "-ferror-limit=2", "Main.mod")
        self.assertNotIn("Main.mod:4:", stderr)


class Source(DriverCase):
    def test_imports_are_sought_beside_the_source_then_in_order(self) -> None:
        def library(folder: str, factor: int) -> dict[str, str]:
            return {f"{folder}/Lib.def": TWO_MODULES["Lib.def"],
                    f"{folder}/Lib.mod": TWO_MODULES["Lib.mod"].replace("7", str(factor))}

        self.write({"src/Main.mod": TWO_MODULES["Main.mod"], **library("a", 1), **library("b", 2)})
        self.assert_fails(1, "Lib", "src/Main.mod")
        self.assertEqual(self.mpc("run", "-Ia", "-I", "b", "src/Main.mod"), "6\n")
        self.assertEqual(self.mpc("run", "-Ib", "-Ia", "src/Main.mod"), "12\n")
        self.write(library("src", 3))
        self.assertEqual(self.mpc("run", "-Ib", "-Ia", "src/Main.mod"), "18\n")

    def test_dialects_divide_differently(self) -> None:
        self.write({"Main.mod": printing("n DIV 2")})
        for dialect, result in [("pim3", "-3"), ("pim4", "-4"), ("iso", "-4")]:
            with self.subTest(dialect):
                printed = self.mpc("run", f"--std={dialect}", "Main.mod", stdin="-7")
                self.assertEqual(printed, result)

    def test_a_mi_file_means_mocka_where_numbers_wrap(self) -> None:
        self.write({"Main.mi": printing("n + 1")})
        self.assertEqual(self.mpc("run", "Main.mi", stdin="2147483647"), "-2147483648")
        self.assert_fails(RUNTIME_ERROR, "overflow", "run", "--std=pim3", "Main.mi",
                          stdin="2147483647")

    def test_syntax_only_follows_a_program_but_not_a_module(self) -> None:
        self.write(TWO_MODULES)
        self.mpc("-fsyntax-only", *TWO_MODULES)
        self.assertEqual(self.files(), set(TWO_MODULES))
        self.write({"Lib.mod": TWO_MODULES["Lib.mod"].replace("7", "seven")})
        self.assert_fails(1, "Lib.mod:6:", "-fsyntax-only", "Main.mod")
        self.mpc("-fsyntax-only", "Lib.def")


class Code(DriverCase):
    def test_every_level_builds(self) -> None:
        self.write(TWO_MODULES)
        for flag in ("-O0", "-O1", "-O2", "-O3", "-g", "--check-stack-bounds"):
            with self.subTest(flag):
                self.assertEqual(self.mpc("run", flag, "Main.mod"), "42\n")

    def test_the_default_level_is_2(self) -> None:
        self.write(VECTOR_LOOP)
        default, two, zero = (self.mpc(*level.split(), "-S", "Sums.mod", "-o", "-")
                              for level in ("", "-O2", "-O0"))
        self.assertEqual(default, two)
        self.assertNotEqual(default, zero)

    def test_march(self) -> None:
        self.write(VECTOR_LOOP)
        self.assertNotIn("%ymm", self.mpc("-S", "Sums.mod", "-o", "-"))
        self.assertIn("%ymm", self.mpc("-S", "-march=haswell", "Sums.mod", "-o", "-"))

    def test_debug_information_names_variables(self) -> None:
        self.write(TWO_MODULES)
        variable = 'DILocalVariable(name: "n"'
        self.assertNotIn(variable, self.mpc("-emit-llvm", "-O0", "Lib.mod", "-o", "-"))
        self.assertIn(variable, self.mpc("-emit-llvm", "-O0", "-g", "Lib.mod", "-o", "-"))

    def test_no_overflow_checks_keeps_the_other_checks(self) -> None:
        self.write({"Main.mod": printing("n + 1 + VAL(INTEGER, VAL(CARDINAL, n) MOD 1)")})
        self.assert_fails(RUNTIME_ERROR, "overflow", "run", "Main.mod", stdin="2147483647")
        self.assertEqual(self.mpc("run", "--no-overflow-checks", "Main.mod", stdin="2147483647"),
                         "-2147483648")
        self.assert_fails(RUNTIME_ERROR, "range", "run", "--no-overflow-checks", "Main.mod",
                          stdin="-1")

    def test_no_checks(self) -> None:
        self.write({"Main.mod": printing("VAL(Digit, n)", "TYPE Digit = INTEGER[0..9];")})
        self.assert_fails(RUNTIME_ERROR, "range", "run", "Main.mod", stdin="12")
        self.assertEqual(self.mpc("run", "--no-checks", "Main.mod", stdin="12"), "12")

    def test_text_of_a_program_is_that_of_all_its_modules(self) -> None:
        self.write(TWO_MODULES)
        self.mpc("-S", "-O0", "Main.mod")
        self.mpc("-emit-llvm", "-O0", "Main.mod")
        self.assertRegex((self.folder / "Main.s").read_text(), r"(?m)^\S*Times\S*:")
        self.assertRegex((self.folder / "Main.ll").read_text(), r"(?m)^define .*Times")

    def test_the_time_trace_has_the_phases(self) -> None:
        self.write({"Main.mod": HELLO})
        self.assertLessEqual({"reading and checking", "lowering", "linking"}, set(self.phases()))
