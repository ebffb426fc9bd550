"""--library, --header and --depfile, with hosts that GCC and Clang build."""

import os
import time

from driver.case import HELLO, TWO_MODULES, DriverCase
from harness import MPC, ROOT, RUNTIME_ERROR

PREFIX = MPC.parent.parent
INCLUDE = f"-I{PREFIX}/include"
RUNTIME = [f"-L{PREFIX}/lib", f"-Wl,-rpath,{PREFIX}/lib", "-lmodulap", "-Wl,-rpath,$ORIGIN"]
STRICT = ["-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Werror"]
GCC = "g++"
CLANG = "clang++-19"

LIB = {name: text for name, text in TWO_MODULES.items() if name != "Main.mod"}
CALLS_LIB = '#include "Lib.hpp"\nint main() { return Lib::Times(6); }\n'


def side(name: str) -> dict[str, str]:
    return {
        f"{name}.def": f"DEFINITION MODULE {name}; IMPORT Counter;\n"
                       f"PROCEDURE Next(): Counter.Count; END {name}.\n",
        f"{name}.mod": f"""\
IMPLEMENTATION MODULE {name};
IMPORT Counter;
PROCEDURE Next(): Counter.Count;
  VAR link: CHANNEL OF Counter.Count; count: Counter.Count;
BEGIN INIT(link); PAR link ! Counter.Next() | link ? count END; RETURN count
END Next;
END {name}.
"""}


# The host prints "start 11 12 13".
TWO_LIBRARIES = {
    **side("Left"), **side("Right"),
    "Counter.def": "DEFINITION MODULE Counter; TYPE Count = RECORD n: INTEGER END;\n"
                   "PROCEDURE Next(): Count; END Counter.\n",
    "Counter.mod": """\
IMPLEMENTATION MODULE Counter;
FROM InOut IMPORT WriteString;
VAR count: Count;
PROCEDURE Next(): Count;
BEGIN INC(count.n); RETURN count
END Next;
BEGIN WriteString("start"); count.n := 10
END Counter.
""",
    "host.cpp": """\
#include "Left.hpp"
#include "Right.hpp"
#include <cstdio>
int main() {
  for (auto next : {Left::Next, Right::Next, Left::Next})
    std::printf(" %d", next().n);
}
"""}

PLUGIN = '#include "{0}.hpp"\nextern "C" int next() {{ return {0}::Next().n; }}\n'
LOADS_PLUGINS = """\
#include <cstdio>
#include <dlfcn.h>
int main(int count, char **paths) {
  for (int index = 1; index < count; ++index) {
    void *plugin = dlopen(paths[index], RTLD_LAZY | RTLD_LOCAL);
    if (!plugin)
      return std::fputs(dlerror(), stderr);
    std::printf(" %d", reinterpret_cast<int (*)()>(dlsym(plugin, "next"))());
    dlclose(plugin);
  }
}
"""

COMMENTS = """\
(* Above the module. *)
DEFINITION MODULE Notes;
(* Below its heading. *)

CONST
  (* Above a constant. *)
  Limit = 3;
  Other = 4; (* Beside a constant: */ ends in \\ *)
TYPE
  Way = (up, (* Beside an enumerator. *)
         down); (* Beside a type. *)
  Pair = RECORD
    (* Above a field. *)
    first: Way;
    second: Way (* Beside a field. *)
  END;

PROCEDURE One(a: Way; (* Among parameters. *)
              b: Way);
  (* Below a heading,
     on two lines (* with one inside *). *)
PROCEDURE Two;

(* Above a procedure: \x1b[0m *)
PROCEDURE Three;

END Notes.
"""


class LibraryTest(DriverCase):
    def link(self, compiler: str, *arguments: str) -> None:
        self.succeed(compiler, INCLUDE, "-I.", *arguments, *RUNTIME, "-o", "app")

    def test_the_example_in_each_kind_of_library(self) -> None:
        example = ROOT / "docs/examples/embedding"
        self.mpc(example / "Sum.def", "--header=Sum.hpp")
        self.succeed(GCC, "-std=c++17", *STRICT, INCLUDE, "-I.", "-c", example / "main.cpp")
        for library, flag in ("sum.o", "-O0"), ("libsum.a", "-g"), ("libsum.so.1", "-O2"):
            with self.subTest(library):
                self.mpc("--library", example / "Sum.def", flag, "-o", library)
                self.link(GCC, "main.o", library)
                self.assertEqual(self.succeed("./app"), (example / "main.out").read_text())

    def test_the_header_with_each_compiler_and_standard(self) -> None:
        folder = ROOT / "test/embedding"
        self.mpc("--library", folder / "Kinds.def", "--header", "Kinds.hpp")
        self.assertNotIn("Unoffered", (self.folder / "Kinds.hpp").read_text())
        for compiler, level in (GCC, "-O0"), (CLANG, "-O1"):
            for standard in "-std=c++17", "-std=c++20":
                with self.subTest(compiler=compiler, standard=standard):
                    self.link(compiler, standard, level, *STRICT, str(folder / "kinds.cpp"),
                              "libKinds.a")
                    self.assertEqual(self.succeed("./app"), "done\n")

    def test_reports_and_gdb_follow_a_call_from_the_host(self) -> None:
        self.write({**TWO_LIBRARIES, "host.cpp":
                    '#include "Left.hpp"\nint main() {\n  return Left::Next().n;\n}\n'})
        self.write({"Counter.mod": TWO_LIBRARIES["Counter.mod"].replace("10", "MAX(INTEGER)")})
        self.mpc("--library", "-g", "Left.def", "--header", "Left.hpp")
        self.link(GCC, "-g", "host.cpp", "libLeft.a")
        self.assertRegex(self.execute("./app").stderr,
                         r"(?s)Counter.mod:5:.*overflow.*Left.mod:5.*Left::Next\(\).*host.cpp:3\n$")
        seen = self.succeed("gdb", "-nx", "-batch", "-ex", "break Counter.mod:5", "-ex", "run",
                            "-ex", "print count", "-ex", "backtrace", "./app")
        self.assertRegex(seen, r"(?s)n = 2147483647.*Left.mod:5.*main \(\) at host.cpp:3")

    def test_comments_go_with_their_declarations(self) -> None:
        self.write({"Notes.def": COMMENTS})
        header = self.mpc("Notes.def", "--header", "-")
        for text in ("/// Above the module.\n///\n/// Below its heading.\nnamespace Notes",
                     "/// Above a constant.\ninline constexpr std::int32_t Limit",
                     "/// Beside a constant: */ ends in \\ //\ninline constexpr std::int32_t Other",
                     "/// Beside a type.\nenum Way", "/// Beside an enumerator.\n  up,",
                     "/// Above a field.\n  Way first;", "/// Beside a field.\n  Way second;",
                     "/// Among parameters.\n///\n/// Below a heading,\n"
                     "/// on two lines (* with one inside *).\ninline void One(",
                     "/// Above a procedure: <1B>[0m\ninline void Three("):
            self.assertIn(text, header)

    def test_definitions_that_import_each_other_and_a_process_module(self) -> None:
        self.write({
            "A.def": "DEFINITION MODULE A; IMPORT B; TYPE Mood = (low, high); Hidden;\n"
                     "Size = [1..9]; Node = RECORD other: B.Node END; END A.\n",
            "B.def": "DEFINITION MODULE B; IMPORT A; CONST Best = A.high; TYPE Node = RECORD\n"
                     "back: POINTER TO A.Node; mood: A.Mood; h: A.Hidden; s: A.Size END; END B.\n",
            "A.mod": "IMPLEMENTATION MODULE A; TYPE Hidden = POINTER TO CHAR; END A.\n",
            "B.mod": "IMPLEMENTATION MODULE B; END B.\n",
            "triple.mod": "PROCESS MODULE triple(INOUT n: INTEGER); BEGIN n := 3 * n END triple.\n",
            "host.cpp": '#include "A.hpp"\nint main() { int n = sizeof(A::Node) + B::Best;\n'
                        "triple::triple(n); return n; }\n"})
        self.mpc("--library", "A.def", "triple.mod", "--header", "A.hpp")
        self.link(CLANG, *STRICT, "host.cpp", "libA.a")
        self.assertEqual(self.execute("./app").status, 99)
        self.assert_fails(1, "move the record to a module of its own", "B.def", "--header", "B.hpp")

    def build_two_libraries(self) -> None:
        self.write(TWO_LIBRARIES)
        for name in "Left", "Right":
            self.mpc("--library", f"{name}.def", "--header", f"{name}.hpp")
            self.mpc("--library", f"{name}.def", "-o", f"lib{name}.so")

    def test_two_libraries_share_a_module(self) -> None:
        self.build_two_libraries()
        self.succeed(GCC, INCLUDE, "-c", "host.cpp")
        for left, right in ("a", "a"), ("so", "so"), ("a", "so"):
            with self.subTest(left=left, right=right):
                self.link(GCC, "host.o", f"libLeft.{left}", f"libRight.{right}")
                self.assertEqual(self.succeed("./app"), "start 11 12 13")

        source = TWO_LIBRARIES["Counter.mod"]
        self.write({"Counter.mod": source.replace("VAR", "(* The same. *)\n  VAR")})
        self.mpc("--library", "Right.def", "-o", "libRight.so")
        self.assertEqual(self.succeed("./app"), "start 11 12 13")
        self.write({"Counter.mod": source.replace("10", "20")})
        self.mpc("--library", "Right.def", "-o", "libRight.so")
        outcome = self.execute("./app")
        self.assertEqual(outcome.status, RUNTIME_ERROR)
        self.assertRegex(outcome.stderr, "two libraries disagree about module Counter.*libRight.so")

    def test_plugins_share_a_module(self) -> None:
        self.build_two_libraries()
        for name, library in ("Left", "libLeft.a"), ("Right", "./libRight.so"):
            self.write({"plugin.cpp": PLUGIN.format(name)})
            self.succeed(CLANG, INCLUDE, "-shared", "-fPIC", "plugin.cpp", library, *RUNTIME,
                         "-o", f"{name}.so")
        self.write({"host.cpp": LOADS_PLUGINS})
        self.succeed(CLANG, "host.cpp", "-o", "app")
        self.assertEqual(self.succeed("./app", "./Left.so", "./Right.so", "./Left.so"),
                         "start 11 12 13")

    def test_a_module_may_be_named_like_a_function_of_c(self) -> None:
        self.write({"random.def": "DEFINITION MODULE random; CONST Six = 6; END random.",
                    "random.mod": "IMPLEMENTATION MODULE random; END random.",
                    "host.cpp": '#include <cstdlib>\n#include "random.hpp"\n'
                                "static_assert(random_::Six == 6);\n"})
        self.mpc("random.def", "--header", "random.hpp")
        self.succeed(CLANG, INCLUDE, "-fsyntax-only", "host.cpp")

    def test_a_header_of_another_definition_is_refused(self) -> None:
        self.write({**LIB, "host.cpp": CALLS_LIB})
        self.mpc("Lib.def", "--header", "Lib.hpp")
        self.write({"Lib.def": LIB["Lib.def"].replace("END", "CONST New = 1; END")})
        self.mpc("--library", "Lib.def", "--header", "New.hpp")
        self.assertIn("mp_Lib_Times_",
                      self.execute(CLANG, INCLUDE, "host.cpp", "libLib.a", *RUNTIME).stderr)
        self.assertIn("different definitions of module Lib",
                      self.execute(CLANG, INCLUDE, "-E", "-includeNew.hpp", "host.cpp").stderr)

    def test_foreign_objects_go_into_the_library(self) -> None:
        self.write({**LIB, "host.cpp": CALLS_LIB,
                    "C.def": "FOREIGN MODULE C; VAR k: INTEGER; END C.",
                    "Lib.mod": LIB["Lib.mod"].replace("VAR", "IMPORT C; VAR").replace("7", "C.k")})
        self.compile_c("k", "int k = 5;")
        self.mpc("Lib.def", "--header", "Lib.hpp")
        self.succeed(CLANG, INCLUDE, "-c", "host.cpp")
        for library in "libk.a", "libk.so":
            self.mpc("--library", "Lib.def", "k.o", "-o", library)
            self.link(CLANG, "host.o", library)
            self.assertEqual(self.execute("./app").status, 30)

    def test_bad_commands_write_nothing(self) -> None:
        self.write({**LIB, "Main.mod": HELLO, "C.def": "FOREIGN MODULE C; END C.",
                    "Alone.def": "DEFINITION MODULE Alone; END Alone."})
        self.mpc("-c", "Lib.mod")
        self.mpc("--library", "Lib.def", "-o", "made.a")
        for status, words, arguments in (
                (2, "is a program module", "--library Main.mod"),
                (2, "is a FOREIGN MODULE", "--library C.def"),
                (2, "ends in .o, .a or .so", "--library Lib.def -o lib"),
                (2, "needs the definition of a module", "--library Lib.o"),
                (2, "holds Modula-P code", "--library Lib.def Lib.o"),
                (2, "was built by '--library' for a C++ host", "Main.mod made.a"),
                (2, "'--mpi' cannot be used with '--library'", "--library --mpi Lib.def"),
                (2, "cannot hold '-lz'", "--library Lib.def -lz"),
                (2, "'-c' cannot be used with '--library'", "--library -c Lib.def"),
                (2, "'--library' is missing", "Lib.def --header Lib.hpp -o libLib.a"),
                (2, "would overwrite the input", "--library Lib.def --header Lib.mod"),
                (2, "two outputs", "--library Lib.def --header ./libLib.a"),
                (1, "cannot write", "--library Lib.def --header missing/Lib.hpp"),
                (1, "Alone", "--library Alone.def --header Alone.hpp")):
            with self.subTest(arguments):
                self.assert_fails(status, words, *arguments.split())

    def test_a_dependency_file_makes_ninja_build_again(self) -> None:
        folder = "odd $#: name"
        self.write({f"{folder}/{name}": text for name, text in LIB.items()})
        self.write({"Main.mod": TWO_MODULES["Main.mod"], **TWO_LIBRARIES,
                    "build.ninja": f"""\
rule mpc
  command = '{MPC}' $flags $in -I '{folder.replace("$", "$$")}' -o $out --depfile $out.d
  depfile = $out.d
  description = made $out
build program: mpc Main.mod
build Main.o: mpc Main.mod
  flags = -c
build left.a: mpc Left.def
  flags = --library
"""})

        def made_after(path: str) -> set[str]:
            later = time.time() + 3600
            os.utime(self.folder / path, (later, later))
            lines = self.succeed("ninja", "-n").splitlines()
            os.utime(self.folder / path, (1, 1))
            return {line.split()[-1] for line in lines if "made" in line}

        self.succeed("ninja")
        self.assertEqual(made_after(f"{folder}/Lib.mod"), {"program"})
        self.assertEqual(made_after(f"{folder}/Lib.def"), {"program", "Main.o"})
        self.assertEqual(made_after("Counter.mod"), {"left.a"})
        self.assertEqual(made_after("Right.mod"), set())

    def test_an_object_of_an_older_definition_is_refused(self) -> None:
        self.write(TWO_MODULES)
        self.mpc("-c", "Main.mod", "Lib.mod")
        self.write({"Lib.def": "(* Only a comment. *)\n" + LIB["Lib.def"]})
        self.mpc("Main.mod", "Lib.o")
        self.write({name: text.replace("n: INTEGER", "n: LONGINT") for name, text in LIB.items()})
        self.assert_fails(1, "'Lib.o' was compiled with another definition of module 'Lib' than "
                             "'Lib.def'", "Main.mod", "Lib.o", "-o", "new")
        self.assert_fails(1, "'Main.o' was compiled with another", "Main.o", "-I.", "-o", "new")
        self.mpc("-c", "Lib.mod")
        self.assert_fails(1, "'Main.o' and 'Lib.o' were compiled with different definitions of "
                             "module 'Lib'", "Main.o", "Lib.o", "-o", "new")
