"""A user's CMake project, with a library for C++ and a program that calls C."""

import json
import shutil
import time

from driver.case import DriverCase

FIND_PACKAGE = "find_package(ModulaP 0.1 REQUIRED)"
PROJECT = """\
cmake_minimum_required(VERSION 3.25)
project(consumer C CXX)
enable_testing()
{acquire}

modulap_add_library(sum Sum.def IMPORT_DIRECTORIES "in common")
add_executable(app main.cpp)
target_link_libraries(app PRIVATE sum)

find_package(ZLIB REQUIRED)
add_library(helper SHARED helper.c)
add_custom_command(OUTPUT C.def DEPENDS helper.h
  COMMAND ModulaP::mpc-bindgen ${{CMAKE_CURRENT_SOURCE_DIR}}/helper.h --all -o C.def VERBATIM)
modulap_add_executable(program Main.mod DEPENDS C.def OPTIONS --std=iso
  IMPORT_DIRECTORIES "in common" "it's empty" ${{CMAKE_CURRENT_BINARY_DIR}})
target_sources(program PRIVATE own.c)
target_link_libraries(program PRIVATE helper ZLIB::ZLIB)
add_test(NAME program COMMAND program)

set_target_properties(app program PROPERTIES INSTALL_RPATH $ORIGIN/../lib)
install(TARGETS app program helper)
install(IMPORTED_RUNTIME_ARTIFACTS ModulaP::runtime)
"""

SOURCES = {
    "Sum.def": "DEFINITION MODULE Sum;\nPROCEDURE Squares(n: INTEGER): INTEGER;\nEND Sum.\n",
    "Sum.mod": """\
IMPLEMENTATION MODULE Sum;
IMPORT Scale;
PROCEDURE Squares(n: INTEGER): INTEGER;
  VAR link: CHANNEL OF INTEGER; i, k, x, total: INTEGER;
BEGIN
  INIT(link); total := 0;
  PAR FOR i := 1 TO n DO link ! i * i END
  |   FOR k := 1 TO n DO link ? x; INC(total, x) END
  END;
  RETURN total * Scale.Factor()
END Squares;
END Sum.
""",
    "in common/Scale.def": "DEFINITION MODULE Scale; PROCEDURE Factor(): INTEGER; END Scale.\n",
    "main.cpp": '#include "Sum.hpp"\n#include <cstdio>\n'
                'int main() { std::printf("%d", Sum::Squares(10)); }\n',
    "Main.mod": """\
MODULE Main;
IMPORT C, Sum;
FROM InOut IMPORT WriteInt;
BEGIN
  WriteInt(Sum.Squares(3), 0); WriteInt(C.helper() + C.own(), 3);
  WriteInt(C.adler32(0, NIL, 0), 2); WriteInt((-7) DIV 2, 3)
END Main.
""",
    "helper.h": "#include <zlib.h>\nint helper(void);\nint own(void);\n",
    "helper.c": "int helper(void) { return 40; }\n",
    "own.c": "int own(void) { return 2; }\n",
}


def scale(factor: int) -> dict[str, str]:
    return {"in common/Scale.mod": "IMPLEMENTATION MODULE Scale;\nPROCEDURE Factor(): INTEGER;\n"
                                   f"BEGIN RETURN {factor} END Factor;\nEND Scale.\n"}


class Consumer(DriverCase):
    def setUp(self) -> None:
        super().setUp()
        self.env.update(CC="gcc", CXX="g++")
        self.write({**SOURCES, **scale(1)})

    def configure(self, acquire: str, *flags: str) -> None:
        self.write({"CMakeLists.txt": PROJECT.format(acquire=acquire)})
        self.succeed("cmake", "-B", "build", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON", *flags)

    def build(self) -> str:
        return self.succeed("cmake", "--build", "build")

    def assert_results(self, factor: int, folder: str = "build") -> None:
        self.assertEqual(self.succeed(f"{folder}/app"), str(385 * factor))
        self.assertEqual(self.succeed(f"{folder}/program"), f"{14 * factor} 42 1 -4")

    def edit(self, files: dict[str, str]) -> None:
        """Gives them a later time than all that has been built, however coarse the clock is."""
        self.write({"now": ""})
        built = (self.folder / "now").stat().st_mtime_ns
        self.write(files)
        while min((self.folder / name).stat().st_mtime_ns for name in files) <= built:
            time.sleep(0.01)
            self.write(files)

    def check_building_and_rebuilding(self) -> None:
        self.build()
        self.assert_results(1)
        self.assertNotRegex(self.build(), "Modula-P (library|program)|Linking")

        self.edit(scale(2))
        self.assertNotIn("main.cpp", self.build())
        self.assert_results(2)

        self.edit({"Sum.def": SOURCES["Sum.def"].replace("PROCEDURE", "CONST Ten = 10; PROCEDURE")})
        self.assertIn("main.cpp", self.build())

        # A module that is no longer imported may go.
        self.edit({"Sum.mod": SOURCES["Sum.mod"].replace("IMPORT Scale;", "")
                   .replace("Scale.Factor()", "3")})
        for ending in ("def", "mod"):
            (self.folder / f"in common/Scale.{ending}").unlink()
        self.build()
        self.assert_results(3)

    def check_nothing_is_inherited(self) -> None:
        commands = json.loads((self.folder / "build/compile_commands.json").read_text())
        self.assertEqual(len(commands), 3)
        for entry in commands:
            self.assertRegex(entry["command"], r"^\S*/(gcc|g\+\+) ")
            self.assertNotRegex(entry["command"], "-W|-O|-fno-|lld")
        self.assertIn("Total Tests: 1\n", self.succeed("ctest", "--test-dir", "build", "-N"))

        self.succeed("cmake", "--install", "build", "--prefix", "shipped")
        self.assertEqual({name for name in self.files() if name.startswith("shipped/bin/")},
                         {"shipped/bin/app", "shipped/bin/program"})
        shutil.rmtree(self.folder / "build")
        self.assert_results(3, "shipped/bin")
