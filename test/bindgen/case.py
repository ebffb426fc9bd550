"""The base of mpc-bindgen's tests."""

from pathlib import Path

from driver.case import DriverCase
from harness import MPC

BINDGEN = MPC.with_name("mpc-bindgen")


class BindgenCase(DriverCase):
    def bind(self, header: str, *arguments: str, module: str = "C") -> str:
        """Binds a header with this text, and returns the module, which mpc has accepted."""
        self.write({"c.h": header})
        return self.bind_file("c.h", *arguments, module=module)

    def bind_file(self, header: str | Path, *arguments: str, module: str = "C") -> str:
        self.succeed(BINDGEN, header, "-o", f"{module}.def", *arguments)
        self.mpc("-fsyntax-only", "-Werror", f"{module}.def")
        return (self.folder / f"{module}.def").read_text()

    def run_statements(self, statements: str, declarations: str = "", c_code: str = "") -> str:
        """Runs them with the module C and printf at hand, and returns the output."""
        self.compile_c("c", f'#include "c.h"\n{c_code}')
        self.write({"Main.mod": "MODULE Main;\nFROM SYSTEM IMPORT ADDRESS, ADR, CAST;\n"
                                f"FROM libc IMPORT printf;\nIMPORT C;\n{declarations}\n"
                                f"BEGIN\n{statements}\nEND Main.\n"})
        return self.mpc("run", "-O0", "c.o", "Main.mod")
