"""What a running program does when its surroundings are hostile: limits, signals, old kernels."""

import signal
import subprocess

from driver.case import HELLO, DriverCase

RUNTIME_ERROR = 70

# Reads a number, and blocks that many processes at once inside a recursive procedure, so that each
# has a large stack. With a negative number, one process recurses without end.
DEEP_CROWD = """\
MODULE Main;
IMPORT Channel;
FROM InOut IMPORT ReadInt, WriteInt;
VAR arrived, leave: CHANNEL OF INTEGER; count, i, x: INTEGER;
PROCEDURE Descend(depth: INTEGER);
  VAR x: INTEGER;
BEGIN
  IF depth = 0 THEN arrived ! 0; leave ? x ELSE Descend(depth - 1) END
END Descend;
BEGIN
  ReadInt(count); INIT(arrived, Channel.n2m); INIT(leave, Channel.n2m);
  PAR
    FOR i := 1 TO ABS(count) DO arrived ? x END; FOR i := 1 TO count DO leave ! 0 END
  | [i : 1 TO ABS(count)] IF count < 0 THEN Descend(-1) ELSE Descend(2) END
  END;
  WriteInt(count, 0)
END Main.
"""

ENDLESS_CROWD = """\
MODULE Main;
IMPORT Channel;
VAR never: CHANNEL OF INTEGER; i: INTEGER;
BEGIN INIT(never, Channel.n2m); PAR [i : 1 TO MAX(INTEGER)] never ! i END
END Main.
"""

# Stands in for a kernel that knows no MADV_GUARD_INSTALL and allows 500 more mappings.
OLD_KERNEL = """\
#include <errno.h>
#include <sys/syscall.h>
#include <unistd.h>
int madvise(void *start, size_t size, int advice) {
  return advice == 102 ? (errno = EINVAL, -1) : syscall(SYS_madvise, start, size, advice);
}
int mprotect(void *start, size_t size, int rights) {
  static _Atomic int guards;
  return rights == 0 && ++guards > 500 ? (errno = ENOMEM, -1)
                                       : syscall(SYS_mprotect, start, size, rights);
}
"""

FEW_THREADS = """\
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
int pthread_create(void *thread, void *attributes, void *start, void *argument) {
  static _Atomic int made;
  int (*create)(void *, void *, void *, void *) = dlsym(RTLD_NEXT, "pthread_create");
  return ++made > 5 ? EAGAIN : create(thread, attributes, start, argument);
}
"""

SLEEPERS = {
    "C.def": "FOREIGN MODULE C; PROCEDURE pause; END C.",
    "Main.mod": "MODULE Main; IMPORT C; VAR i: INTEGER;\n"
                "BEGIN PAR [i : 1 TO 50] C.pause END END Main.",
}

# Two processes are stuck for good while the third waits for a line.
PARTLY_STUCK = """\
MODULE Main;
IMPORT Channel, Time;
FROM InOut IMPORT ReadInt, WriteLn, WriteString;
VAR lost: CHANNEL OF INTEGER; i, x: INTEGER;
BEGIN
  INIT(lost, Channel.n2m);
  PAR
    [i : 1 TO 2] lost ! i
  | Time.delay(Time.sec DIV 5); WriteString("ready"); WriteLn;
    ReadInt(x); lost ? x; lost ? x; WriteString("done")
  END
END Main.
"""


class Runtime(DriverCase):
    def build(self, text: str, *objects: str) -> None:
        self.write({"Main.mod": text})
        self.mpc("Main.mod", *objects, "-o", "program")

    def assert_stops(self, words: str, *command: str, stdin: str = "") -> None:
        outcome = self.execute(*command, stdin=stdin)
        self.assertEqual(outcome.status, RUNTIME_ERROR, outcome.stderr)
        self.assertRegex(outcome.stderr, f"runtime error: .*{words}")

    def on_each_worker_count(self) -> list[tuple[str, ...]]:
        return [("env", f"MP_WORKERS={count}", "./program") for count in (1, 2, 8)]

    def test_bad_settings_are_refused_by_name(self) -> None:
        self.build(HELLO)
        for setting in ("MP_WORKERS=0", "MP_WORKERS=-1", "MP_WORKERS=two", "MP_WORKERS=2x",
                        "MP_WORKERS=99999999999999999999", "MP_STACK=big", "MP_STACK=K",
                        "MP_STACK=1000G", "MP_NET=ring:0", "MP_NET=mesh:4", "MP_NET=star:3"):
            name, value = setting.split("=")
            self.assert_stops(f"{name} is '{value}'", "env", setting, "./program")
        self.assertEqual(self.succeed("env", "MP_WORKERS=", "MP_STACK=1m", "./program"), "hello\n")

    def test_guards_work_on_an_old_kernel_until_mappings_run_out(self) -> None:
        self.compile_c("old", OLD_KERNEL)
        self.build(DEEP_CROWD, "old.o")
        for command in self.on_each_worker_count():
            self.assertEqual(self.succeed(*command, stdin="300"), "300")
            self.assert_stops("stack overflow", *command, stdin="-1")
            self.assert_stops("out of mappings", *command, stdin="600")

    def test_running_out_of_memory_is_an_error(self) -> None:
        for text in (DEEP_CROWD, ENDLESS_CROWD):
            self.build(text)
            for command in self.on_each_worker_count():
                self.assert_stops("out of", "prlimit", "--as=1000000000", *command, stdin="5000")

    def test_running_out_of_threads_is_an_error(self) -> None:
        self.compile_c("few", FEW_THREADS)
        self.write(SLEEPERS)
        self.mpc("Main.mod", "few.o", "-o", "program")
        for command in self.on_each_worker_count():
            self.assert_stops("out of threads", *command)

    def test_too_few_threads_for_the_workers_is_an_error(self) -> None:
        self.compile_c("few", FEW_THREADS)
        self.build("MODULE Main; VAR i: INTEGER; turns: ARRAY [1..99] OF LONGINT;\n"
                   "BEGIN PAR [i : 1 TO 99] LOOP INC(turns[i]) END END END Main.", "few.o")
        self.assert_stops("out of threads", "env", "MP_WORKERS=32", "./program")

    def test_sigquit_lists_the_blocked_and_the_program_goes_on(self) -> None:
        self.build(PARTLY_STUCK)
        for command in self.on_each_worker_count():
            with subprocess.Popen(command, cwd=self.folder, env=self.env, text=True,
                                  stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                  stderr=subprocess.PIPE) as program:
                assert program.stdout and program.stderr
                self.assertEqual(program.stdout.readline(), "ready\n")
                program.send_signal(signal.SIGQUIT)
                heading, entry = program.stderr.readline(), program.stderr.readline()
                self.assertEqual(program.communicate("1\n")[0], "done")
            self.assertIn("2 processes are blocked", heading)
            self.assertRegex(entry, r"Main.mod:8:\d+: 2 processes wait to send on channel 'lost'")
            self.assertEqual(program.returncode, 0)
