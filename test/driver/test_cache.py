"""The cache saves work, and never changes a result."""

from driver.case import HELLO, TWO_MODULES, WITH_WARNING, DriverCase, printing
from harness import MPC


class Cache(DriverCase):
    def test_an_unchanged_program_is_neither_lowered_nor_linked(self) -> None:
        self.write(TWO_MODULES)
        self.assertIn("linking", self.phases("-o", "one"))
        self.assertFalse({"lowering", "linking"} & set(self.phases("-o", "two")))
        self.assertEqual(self.succeed("./two"), "42\n")

    def test_only_changed_code_is_compiled_again(self) -> None:
        self.write_large_program()
        batches = self.phases("-O0").count("optimising and emitting")
        self.assertGreater(batches, 1)
        main = (self.folder / "Main.mod").read_text()
        self.write({"Main.mod": main.replace("WriteLn\n", "WriteLn; WriteLn\n")})
        self.assertEqual(self.phases("-O0").count("optimising and emitting"), 1)
        self.assertRegex(self.succeed("./a.out", stdin="1"), r"\d\n\n$")

    def test_a_changed_import_is_noticed(self) -> None:
        self.write(TWO_MODULES)
        self.assertEqual(self.mpc("run", "Main.mod"), "42\n")
        self.write({"Lib.mod": TWO_MODULES["Lib.mod"].replace("7", "8")})
        self.assertEqual(self.mpc("run", "Main.mod"), "48\n")

    def test_changed_objects_and_libraries_are_noticed(self) -> None:
        self.write({"C.def": "FOREIGN MODULE C; PROCEDURE f(): INTEGER; END C.",
                    "Main.mod": printing("C.f()", "IMPORT C;")})
        for result in "12":
            self.compile_c("f", f"int f(void) {{ return {result}; }}")
            self.succeed("ar", "rc", "libf.a", "f.o")
            self.succeed("ar", "rcT", "thin.a", "f.o")
            for inputs in (["f.o"], ["libf.a"], ["thin.a"], ["-L.", "-lf"]):
                self.assertEqual(self.mpc("run", *inputs, "Main.mod", stdin="0"), result, inputs)

    def test_warnings_are_shown_each_time(self) -> None:
        self.write({"Main.mod": WITH_WARNING})
        for _ in range(2):
            self.assertIn("warning:", self.execute(MPC, "run", "Main.mod").stderr)

    def test_no_cache(self) -> None:
        self.write({"Main.mod": HELLO})
        self.mpc("--no-cache", "Main.mod")
        self.assertFalse(self.cache.exists())
        self.mpc("Main.mod")
        self.assertIn("optimising and emitting", self.phases("--no-cache"))

    def test_the_default_place_is_under_home(self) -> None:
        self.write({"Main.mod": HELLO})
        self.env.update(HOME=str(self.folder), XDG_CACHE_HOME="")
        self.mpc("Main.mod")
        self.assertTrue(list(self.folder.glob(".cache/mpc/llvmcache-*")))

    def test_damaged_entries_are_replaced(self) -> None:
        self.write({"Main.mod": HELLO})
        self.mpc("run", "Main.mod")
        sound = {entry: entry.read_bytes() for entry in self.cache_entries()}
        self.assertGreater(len(sound), 1)
        for keep, extra in [(0, b""), (3, b""), (200, b""), (-1, b"\xaa")]:
            for entry, contents in sound.items():
                entry.write_bytes(contents[:keep] + extra)
            self.assertEqual(self.mpc("run", "Main.mod"), "hello\n")
            self.assertTrue(all(entry.read_bytes() == sound[entry] for entry in sound))

    def test_a_cache_that_cannot_be_written_is_harmless(self) -> None:
        self.write({"Main.mod": HELLO})
        self.env["XDG_CACHE_HOME"] = str(self.folder / "Main.mod")
        outcome = self.execute(MPC, "run", "Main.mod")
        self.assertEqual((outcome.status, outcome.stdout, outcome.stderr), (0, b"hello\n", ""))

    def test_the_size_is_bounded(self) -> None:
        self.env["MPC_CACHE_POLICY"] = "cache_size_files=3:prune_interval=0s"
        for number in "12345":
            self.write({"Main.mod": printing(number)})
            self.assertEqual(self.mpc("run", "Main.mod", stdin="0"), number)
        self.assertEqual(len(self.cache_entries()), 3)

    def test_a_bad_policy_is_refused(self) -> None:
        self.write({"Main.mod": HELLO})
        self.env["MPC_CACHE_POLICY"] = "size=9"
        self.assert_fails(2, "MPC_CACHE_POLICY", "Main.mod")

    def test_builds_at_the_same_time(self) -> None:
        self.write(TWO_MODULES)
        self.env["MPC_CACHE_POLICY"] = "cache_size_files=1:prune_interval=0s"
        builds = [self.start(MPC, f"-O{index % 2}", "Main.mod", "-o", f"prog{index % 3}")
                  for index in range(12)]
        self.assertEqual([build.wait() for build in builds], [0] * 12)
        programs = {"prog0", "prog1", "prog2"}
        self.assertEqual(self.files(), {*TWO_MODULES, *programs})
        for program in programs:
            self.assertEqual(self.succeed(f"./{program}"), "42\n")
