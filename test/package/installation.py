"""What every installation must do, wherever it lies."""

import os
import re
import shlex
import unittest
from pathlib import Path

from harness import MPC, MPIRUN, ROOT
from package.consumer import FIND_PACKAGE, Consumer

BUILD = MPC.parent.parent


def files_under(folder: Path) -> set[Path]:
    return {Path(parent, name).relative_to(folder)
            for parent, _, names in os.walk(folder, followlinks=True) for name in names}


class Installation(Consumer):
    prefix: Path

    def command(self, name: str, *arguments: str | Path) -> str:
        return self.succeed(self.prefix / "bin" / name, *arguments)

    def example(self, name: str) -> Path:
        return self.prefix / "share/doc/modula-p/examples" / name

    def test_has_all_that_the_build_has(self) -> None:
        for folder in ("bin", "include", "lib", "share"):
            built = {path for path in files_under(BUILD / folder) if path.suffix != ".pyc"}
            self.assertTrue(built)
            self.assertEqual(built - files_under(self.prefix / folder), set())

    def test_leads_nowhere_into_the_checkout(self) -> None:
        for name in files_under(self.prefix):
            path = self.prefix / name
            self.assertTrue(path.resolve().is_relative_to(self.prefix.resolve()), name)
            text = path.read_bytes()
            if text.startswith(b"\x7fELF"):
                text = self.succeed("readelf", "--dynamic", path).encode()
            elif b"\0" in text:
                continue
            for folder in (ROOT, BUILD):
                mention = re.search(rb"(?<![\w/.-])%b/" % re.escape(bytes(folder)), text)
                self.assertIsNone(mention, name)

    def test_runs_its_examples(self) -> None:
        for name in ("Hello.mod", "Primes.mod", "roots.pas"):
            source = self.example(name)
            self.assertEqual(self.command("mpc", "run", source),
                             source.with_suffix(".out").read_text())

    def test_pwam(self) -> None:
        source = ROOT / "test/pwam/cases/nrev.par"
        self.assertEqual(self.command("pwam", source), source.with_suffix(".out").read_text())

    def test_debugger(self) -> None:
        self.write({"Stuck.mod": "MODULE Stuck; VAR idle: CHANNEL OF CHAR; c: CHAR;\n"
                                 "BEGIN INIT(idle); idle ? c END Stuck.\n"})
        self.command("mpc", "-g", "Stuck.mod")
        self.assertIn("waits to receive from 'idle'", self.command(
            "mpc-gdb", "--nx", "--batch", "-iex", "set debuginfod enabled off", "-ex", "run",
            "-ex", "info processes", "./a.out"))

    def test_sanitizers(self) -> None:
        self.write({"Bad.mod": "MODULE Bad; VAR p, q: POINTER TO INTEGER;\n"
                               "BEGIN NEW(p); q := p; PAR p^ := 1 | p^ := 2 END;\n"
                               "DISPOSE(p); HALT(q^) END Bad.\n"})
        for sanitizer, words in (("thread", "data race"), ("address", "heap-use-after-free")):
            outcome = self.execute(self.prefix / "bin/mpc", "run", "-g", f"--sanitize={sanitizer}",
                                   "Bad.mod")
            self.assertIn(words, outcome.stderr)

    @unittest.skipUnless((BUILD / "lib/mpc/libmprt-mpi.a").exists(), "built without Open MPI")
    def test_ranks(self) -> None:
        self.write({"Far.mod": "MODULE Far; IMPORT Net; FROM InOut IMPORT WriteInt;\n"
                               "BEGIN WriteInt(Net.processors(), 0) END Far.\n"})
        self.command("mpc", "--mpi", "Far.mod")
        self.env["MP_WORKERS"] = "1"
        self.assertEqual(self.succeed(MPIRUN, "-n", "3", "./a.out"), "3")

    def test_manual_pages_have_every_flag(self) -> None:
        self.env.update(MANPATH=str(self.prefix / "share/man"), MANWIDTH="200", LC_ALL="C.UTF-8")
        for name in ("mpc", "mpc-bindgen"):
            page = self.execute("man", "--warnings", name)
            self.assertEqual((page.status, page.stderr), (0, ""))
            # The flags of a subcommand are on that one's page in docs/.
            groups = re.sub(r"\nFor '.*\n(  .*\n)+", "", self.command(name, "--help"))
            flags = re.findall(r"^  (-[\w-]+)", groups, re.MULTILINE)
            self.assertGreater(len(flags), 3)
            self.assertEqual([flag for flag in flags if flag not in page.stdout.decode()], [])

    def test_pkg_config(self) -> None:
        self.env["PKG_CONFIG_PATH"] = str(self.prefix / "lib/pkgconfig")
        mpc, = shlex.split(self.succeed("pkg-config", "--variable=mpc", "modulap"))
        self.succeed(mpc, "--library", "Sum.def", "-Iin common", "-o", "libsum.a",
                     "--header", "Sum.hpp")
        flags = shlex.split(self.succeed("pkg-config", "--cflags", "--libs", "modulap"))
        self.succeed("g++", "-std=c++17", "main.cpp", "libsum.a", *flags)
        self.assertEqual(self.succeed("./a.out"), "385")

    def test_cmake_with_ninja(self) -> None:
        self.configure(FIND_PACKAGE, "-GNinja", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.check_building_and_rebuilding()
        self.check_nothing_is_inherited()
