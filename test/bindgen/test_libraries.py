"""Real libraries, used through generated modules."""

from pathlib import Path

from bindgen.case import BindgenCase

INPUTS = Path(__file__).parent / "inputs"
SYSTEM_HEADERS = """
    arpa/inet.h assert.h complex.h ctype.h dirent.h dlfcn.h elf.h errno.h fcntl.h fenv.h float.h
    inttypes.h limits.h linux/bpf.h linux/input.h linux/perf_event.h locale.h math.h netdb.h
    netinet/ip.h netinet/tcp.h pthread.h regex.h setjmp.h signal.h stdarg.h stdatomic.h stddef.h
    stdint.h stdio.h stdlib.h string.h sys/epoll.h sys/mman.h sys/socket.h sys/stat.h sys/wait.h
    termios.h time.h ucontext.h unistd.h wchar.h""".split()


class Libraries(BindgenCase):
    def check_program(self, name: str, *flags: str) -> None:
        self.assertEqual(self.mpc("run", "-I.", *flags, INPUTS / f"{name}.mod"),
                         (INPUTS / f"{name}.out").read_text())

    def test_zlib(self) -> None:
        text = self.bind_file("zlib.h", module="Zlib")
        self.assertIn("deflateInit: it is a macro with parameters", text)
        self.check_program("UseZlib", "-lz")

    def test_sqlite(self) -> None:
        self.bind_file("sqlite3.h", module="Sqlite")
        self.check_program("UseSqlite", "-lsqlite3")

    def test_c_library(self) -> None:
        headers = "complex errno math pthread signal stdio stdlib sys/stat".split()
        self.bind("".join(f"#include <{name}.h>\n" for name in headers))
        self.check_program("UseLibc")

    def test_each_system_header_gives_a_module_that_compiles(self) -> None:
        for header in SYSTEM_HEADERS:
            with self.subTest(header):
                self.bind_file(header)

    def test_all_system_headers_together(self) -> None:
        text = self.bind("".join(f"#include <{name}>\n" for name in SYSTEM_HEADERS), "--all",
                         "--", "-D_GNU_SOURCE", "-D_FILE_OFFSET_BITS=64", "-O2",
                         "-D_FORTIFY_SOURCE=2")
        self.assertIn(" fopen = fopen64;", text)
