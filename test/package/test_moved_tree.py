"""`cmake --install`, after the tree has moved."""

import subprocess

from harness import scratch_folder
from package import installation
from package.consumer import FIND_PACKAGE


class MovedTree(installation.Installation):
    @classmethod
    def setUpClass(cls) -> None:
        scratch = cls.enterClassContext(scratch_folder())
        subprocess.run(["cmake", "--install", installation.BUILD, "--prefix", scratch / "first"],
                       check=True, stdout=subprocess.DEVNULL)
        cls.prefix = (scratch / "first").rename(scratch / "moved here")

    def test_cmake_with_makefiles_and_a_shared_library(self) -> None:
        self.configure(FIND_PACKAGE, "-GUnix Makefiles", f"-DCMAKE_PREFIX_PATH={self.prefix}",
                       "-DBUILD_SHARED_LIBS=ON")
        self.check_building_and_rebuilding()
        self.assertIn("libsum.so", self.succeed("readelf", "--dynamic", "build/app"))

    def test_the_example_application(self) -> None:
        example = self.example("embedding")
        self.succeed("cmake", "-S", example, "-B", "build", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.build()
        self.assertEqual(self.succeed("build/app"), (example / "main.out").read_text())

    def test_each_build_type_has_its_flags(self) -> None:
        self.configure(FIND_PACKAGE, "-GNinja Multi-Config", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        for config in ("Debug", "Release"):
            self.succeed("cmake", "--build", "build", "--config", config)
            self.assert_results(1, f"build/{config}")
            for name in ("libsum.a", "program"):
                strings = self.succeed("readelf", "-p.debug_str", f"build/{config}/{name}")
                self.assertEqual(" total\n" in strings, config == "Debug", (config, name))

    def test_a_program_cannot_link_a_library_for_cpp(self) -> None:
        (self.folder / "CMakeLists.txt").write_text(
            f"cmake_minimum_required(VERSION 3.10)\nproject(p CXX)\n{FIND_PACKAGE}\n"
            'modulap_add_library(sum Sum.def IMPORT_DIRECTORIES "in common")\n'
            f'modulap_add_executable(hello "{self.example("Hello.mod")}")\n'
            "target_link_libraries(hello sum)\n")
        self.succeed("cmake", "-B", "build", "-GNinja", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        outcome = self.execute("cmake", "--build", "build")
        self.assertNotEqual(outcome.status, 0)
        self.assertIn("error: hello links a target of modulap_add_library", outcome.stdout.decode())

    def test_an_error_fails_the_build_with_its_place(self) -> None:
        self.configure(FIND_PACKAGE, "-GNinja", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.write({"in common/Scale.mod": "IMPLEMENTATION MODULE Scale;\nfault\n"})
        for target in ("sum", "program"):
            outcome = self.execute("cmake", "--build", "build", "--target", target)
            self.assertNotEqual(outcome.status, 0)
            self.assertIn("Scale.mod:2:1: error", outcome.stdout.decode())
