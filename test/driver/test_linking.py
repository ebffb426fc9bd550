"""Separate compilation, foreign code, and the form of the executable."""

import re

from driver.case import HELLO, TWO_MODULES, DriverCase, printing
from harness import CC

FOREIGN = {
    "C.def": "FOREIGN MODULE C;\nVAR base: INTEGER;\nPROCEDURE twice(n: INTEGER): INTEGER;\nEND C.",
    "Main.mod": printing("C.twice(n) + C.base", "IMPORT C;"),
}
FOREIGN_C = "int base = 100; int twice(int n) { return 2 * n; }"


class SeparateCompilation(DriverCase):
    def setUp(self) -> None:
        super().setUp()
        self.write(TWO_MODULES)

    def remove(self, *names: str) -> None:
        for name in names:
            (self.folder / name).unlink()

    def test_objects_link_without_any_source(self) -> None:
        self.mpc("-c", "--check-stack-bounds", "Main.mod", "Lib.mod")
        self.remove(*TWO_MODULES)
        self.mpc("Main.o", "Lib.o", "-o", "prog")
        self.assertEqual(self.succeed("./prog"), "42\n")

    def test_a_source_needs_only_the_interface_of_an_object(self) -> None:
        self.mpc("-c", "Lib.mod")
        self.remove("Lib.mod")
        self.assertEqual(self.mpc("run", "Lib.o", "Main.mod"), "42\n")

    def test_an_object_wins_over_its_source(self) -> None:
        self.mpc("-c", "Lib.mod")
        self.write({"Lib.mod": "not Modula"})
        self.assertEqual(self.mpc("run", "Lib.o", "Main.mod"), "42\n")

    def test_the_imports_of_an_object_are_found_and_compiled(self) -> None:
        self.mpc("-c", "Main.mod")
        self.assertEqual(self.mpc("run", "-I.", "Main.o"), "42\n")
        self.remove("Lib.def", "Lib.mod")
        self.assert_fails(1, "Lib", "-I.", "Main.o")

    def test_an_archive_gives_only_what_is_needed(self) -> None:
        self.write({"Other.mod": HELLO.replace("Main", "Other")})
        self.mpc("-c", "Lib.mod", "Other.mod")
        self.succeed("ar", "rc", "all.a", "Other.o", "Lib.o")
        self.remove("Lib.mod")
        self.assertEqual(self.mpc("run", "all.a", "Main.mod"), "42\n")

    def test_a_module_given_twice(self) -> None:
        self.mpc("-c", "Lib.mod", "-o", "one.o")
        self.mpc("-c", "Lib.mod", "-o", "two.o")
        self.assertIn("one.o", self.assert_fails(1, "two.o", "Main.mod", "one.o", "two.o"))

    def test_stack_bounds_are_filled_in_for_given_objects(self) -> None:
        self.mpc("-c", "Main.mod", "Lib.mod")
        original = (self.folder / "Main.o").read_bytes()
        self.mpc("Main.o", "Lib.o")
        self.assertEqual((self.folder / "Main.o").read_bytes(), original)
        addresses = re.findall(r"(?m)^(\w+) \w .*\$process\$need$", self.succeed("nm", "a.out"))
        self.assertTrue(addresses)
        for address in (int(text, 16) for text in addresses):
            dump = self.succeed("objdump", "-s", f"--start-address={address}",
                                f"--stop-address={address + 4}", "a.out")
            self.assertRegex(dump, rf" 0*{address:x} [0-9a-f]{{4}}0000 ")


class Foreign(DriverCase):
    def test_each_kind_of_input(self) -> None:
        self.write(FOREIGN)
        self.compile_c("c", FOREIGN_C)
        self.succeed("ar", "rc", "libstatic.a", "c.o")
        self.succeed(CC, "-shared", "c.o", "-o", "libshared.so.1")
        (self.folder / "libshared.so").symlink_to("libshared.so.1")
        self.env["LD_LIBRARY_PATH"] = str(self.folder)
        for inputs in ("c.o", "libstatic.a", "libshared.so.1", "-L . -l static", "-L. -lshared"):
            with self.subTest(inputs):
                self.mpc("Main.mod", *inputs.split())
                self.assertEqual(self.succeed("./a.out", stdin="4"), "108")

    def test_flags_for_the_linker(self) -> None:
        self.write(FOREIGN)
        self.compile_c("c", FOREIGN_C)
        self.succeed(CC, "-shared", "c.o", "-o", "libshared.so")
        self.mpc("Main.mod", "-pthread", "-L.", "-lshared", "-Wl,-rpath,$ORIGIN")
        self.assertEqual(self.succeed("./a.out", stdin="4"), "108")
        self.assert_fails(1, "--frobnicate", "Main.mod", "c.o", "-Wl,--frobnicate", "-o", "new")
        self.assert_fails(1, "made nothing", "Main.mod", "c.o", "-Wl,--version", "-o", "new")

    def test_a_missing_symbol_is_reported_at_its_declaration(self) -> None:
        self.write(FOREIGN)
        stderr = self.assert_fails(1, "C.def:3:11: error: foreign procedure 'twice'", "Main.mod")
        self.assertIn("C.def:2:5: error: foreign variable 'base'", stderr)

    def test_a_symbol_that_c_lacks(self) -> None:
        self.write(FOREIGN)
        self.compile_c("c", "int base, absent(void); int twice(int n) { return absent(); }")
        self.assert_fails(1, "undefined symbol: absent", "Main.mod", "c.o")

    def test_bad_inputs(self) -> None:
        self.write({"Main.mod": HELLO, "text.o": "text", "short.a": "!<arch>\nshort"})
        self.compile_c("c", FOREIGN_C)
        self.succeed(CC, "-shared", "c.o", "-o", "cut.so")
        for whole, cut in [("c.o", "cut.o"), ("cut.so", "cut.so")]:
            (self.folder / cut).write_bytes((self.folder / whole).read_bytes()[:200])
        for name in ("text.o", "short.a", "cut.o", "cut.so", "-labsent"):
            with self.subTest(name):
                self.assert_fails(1, name, "Main.mod", name)


class Executable(DriverCase):
    def dynamic_section(self, files: dict[str, str]) -> str:
        self.write(files)
        self.mpc("Main.mod")
        return self.succeed("readelf", "--dynamic", "a.out")

    def test_a_program_without_processes_needs_only_the_c_library(self) -> None:
        needed = re.findall(r"NEEDED.*\[(.*?)\.so", self.dynamic_section({"Main.mod": HELLO}))
        self.assertIn(needed, (["libc"], ["libm", "libc"]))

    def test_a_program_with_processes_is_bound_at_its_start(self) -> None:
        section = self.dynamic_section(TWO_MODULES)
        self.assertIn("libtbb", section)
        self.assertRegex(section, r"Flags: NOW PIE")
