"""An output appears whole or not at all, and never in place of an input."""

import ctypes
import os
import pty
import signal
import stat
import subprocess
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from driver.case import FAULTY, HELLO, TWO_MODULES, DriverCase
from harness import MPC, PATIENCE_SECONDS


class Outputs(DriverCase):
    def test_default_names(self) -> None:
        self.write({"src/Main.mod": HELLO})
        for action in ("", "-c", "-S", "-emit-llvm"):
            self.mpc(*action.split(), "src/Main.mod")
        self.assertEqual(self.files() - {"src", "src/Main.mod"},
                         {"a.out", "Main.o", "Main.s", "Main.ll"})

    def test_inputs_are_never_overwritten(self) -> None:
        self.write(TWO_MODULES)
        self.compile_c("extra", "int extra;")
        (self.folder / "alias").symlink_to("Lib.mod")
        for flags in ("-o Main.mod", "-o ./Lib.def", "-o alias", "extra.o -o extra.o",
                      "-S -o Lib.mod", "-c -o Lib.def", "-ftime-trace=Main.mod"):
            with self.subTest(flags):
                self.assert_fails(2, "would overwrite the input", "Main.mod", *flags.split())
        for name, text in TWO_MODULES.items():
            self.assertEqual((self.folder / name).read_text(), text)

    def test_a_failed_build_keeps_the_old_output(self) -> None:
        self.write({"Main.mod": FAULTY, "prog": "old"})
        self.assert_fails(1, "error", "Main.mod", "-o", "prog")
        self.assertEqual((self.folder / "prog").read_text(), "old")

    def test_one_faulty_source_stops_all_outputs(self) -> None:
        self.write({**TWO_MODULES, "Main.mod": FAULTY})
        self.assert_fails(1, "error", "-c", "Lib.mod", "Main.mod")

    def test_a_path_that_cannot_be_written(self) -> None:
        self.write({"Main.mod": HELLO, "folder/file": ""})
        self.assert_fails(1, "cannot write 'absent/p': No such file", "Main.mod", "-o", "absent/p")
        self.assert_fails(1, "cannot write 'folder': Is a directory", "Main.mod", "-o", "folder")

    def test_a_write_that_fails_half_way_leaves_nothing(self) -> None:
        self.write({"Main.mod": HELLO})
        outcome = self.execute("sh", "-c", 'ulimit -f 1; exec "$0" -S -O0 Main.mod', MPC)
        self.assertEqual(outcome.status, 1)
        self.assertIn("cannot write 'Main.s': File too large", outcome.stderr)
        self.assertEqual(self.files(), {"Main.mod"})
        self.assertEqual(self.cache_entries(), [])

    def test_a_pipe_is_written_to_and_stays_a_pipe(self) -> None:
        self.write({"Main.mod": HELLO})
        os.mkfifo(self.folder / "pipe")
        build = self.start(MPC, "Main.mod", "-o", "pipe")
        self.assertEqual(self.execute("cat", "pipe").stdout[:4], b"\x7fELF")
        self.assertEqual(build.wait(), 0)
        self.assertTrue(stat.S_ISFIFO((self.folder / "pipe").stat().st_mode))

    def test_a_symbolic_link_is_followed(self) -> None:
        self.write({"Main.mod": HELLO, "real": "old"})
        (self.folder / "link").symlink_to("real")
        self.mpc("Main.mod", "-o", "link")
        self.assertTrue((self.folder / "link").is_symlink())
        self.assertEqual(self.succeed("./real"), "hello\n")

    def test_builds_are_reproducible(self) -> None:
        self.write(TWO_MODULES)
        for name in ("one", "two"):
            self.mpc("--no-cache", "Main.mod", "-o", name)
        self.assertEqual((self.folder / "one").read_bytes(), (self.folder / "two").read_bytes())


class Interruptions(DriverCase):
    def wait_until(self, has_happened: Callable[[], bool],
                   build: subprocess.Popen[bytes]) -> None:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not has_happened():
            self.assertIsNone(build.poll(), "the build ended first")
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.001)

    def start_stalled_build(self) -> subprocess.Popen[bytes]:
        """Returns when mpc is reading an object file that is a pipe, and will never get it."""
        self.write({"Main.mod": HELLO})
        os.mkfifo(self.folder / "stall.o")
        build = self.start(MPC, "Main.mod", "stall.o")
        self.enterContext((self.folder / "stall.o").open("wb"))
        return build

    def test_a_signal_leaves_nothing_and_the_next_build_works(self) -> None:
        self.write_large_program()
        sources = self.files()
        self.env["TMPDIR"] = str(self.folder)
        os.mkfifo(self.trace)  # It is written before the output, so the build cannot end by itself.
        for number, level in [(signal.SIGTERM, "-O1"), (signal.SIGKILL, "-O2")]:
            before = len(self.cache_entries())
            build = self.start(MPC, level, f"-ftime-trace={self.trace}", "Main.mod")
            self.wait_until(lambda: len(self.cache_entries()) > before, build)
            build.send_signal(number)
            self.assertEqual(build.wait(), -number)
            self.assertEqual(self.files(), sources)
        self.assertEqual(self.mpc("run", "-march=x86-64", "Main.mod", stdin="1"),
                         self.mpc("run", "-O0", "--no-cache", "Main.mod", stdin="1"))

    def test_a_crash_names_the_phase(self) -> None:
        build = self.start_stalled_build()
        [worker] = [int(task.name) for task in Path(f"/proc/{build.pid}/task").iterdir()
                    if int(task.name) != build.pid]
        ctypes.CDLL(None).tgkill(build.pid, worker, signal.SIGABRT)
        assert build.stderr
        self.assertIn(b"internal error", build.stderr.readline())
        self.assertTrue(any(b"while reading stall.o" in line for line in build.stderr))

    def test_a_long_build_shows_progress_on_a_terminal(self) -> None:
        self.write({"Main.mod": HELLO})
        self.mpc("-c", "Main.mod")
        [entry] = self.cache_entries()
        entry.unlink()
        os.mkfifo(entry)  # The build stalls on this entry until we have seen the line.
        self.env["TERM"] = "xterm"
        ours, theirs = pty.openpty()
        terminal = self.enterContext(os.fdopen(ours, "rb", buffering=0))
        build = self.start(MPC, "-c", "Main.mod", stderr=theirs)
        os.close(theirs)
        shown = b""
        while b"compiled 0 of 1 modules" not in shown:
            shown += terminal.read(100)
        entry.write_bytes(b"")
        with suppress(OSError):  # Reading fails once the other side is closed.
            while more := terminal.read(100):
                shown += more
        self.assertEqual(build.wait(), 0)
        self.assertTrue(shown.endswith(b"\r\x1b[K"), shown)
