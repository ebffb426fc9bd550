"""The Debian package, unpacked into a folder. `tools/dev package` runs this."""

import re
import subprocess
from pathlib import Path

from harness import scratch_folder
from package import installation


class DebianPackage(installation.Installation):
    package: Path

    @classmethod
    def setUpClass(cls) -> None:
        scratch = cls.enterClassContext(scratch_folder())
        cls.package, = installation.BUILD.glob("modula-p_*.deb")
        subprocess.run(["dpkg-deb", "--extract", cls.package, scratch], check=True)
        cls.prefix = scratch / "usr"

    def owners(self, path: str) -> set[str]:
        """The packages that hold the file. dpkg knows some by /lib, and some by /usr/lib."""
        real = Path(path).parent.resolve() / Path(path).name
        found = self.execute("dpkg-query", "--search", real, str(real).removeprefix("/usr"))
        return set(re.findall(r"^([a-z0-9.+-]+)(?::amd64)?: ", found.stdout.decode(), re.MULTILINE))

    def test_apt_would_install_it(self) -> None:
        self.assertRegex(self.succeed("apt-get", "install", "--simulate", "--reinstall",
                                      "--no-install-recommends", self.package), "Inst modula-p")

    def test_depends_on_all_that_it_loads_and_links(self) -> None:
        depends = re.findall(r"(?:^|, )([a-z0-9.+-]+)",
                             self.succeed("dpkg-deb", "--field", self.package, "Depends"))
        brought = set(self.succeed(
            "apt-cache", "depends", "--recurse", "--important", "--installed", *depends).split())

        self.command("mpc", self.example("Primes.mod"), "-Wl,--dependency-file=linked")
        used = set((self.folder / "linked").read_text().replace(":", " ").split())
        for program in (*self.prefix.glob("bin/*"), *self.prefix.glob("lib/*.so"),
                        self.folder / "a.out"):
            used.update(self.execute("ldd", program).stdout.decode().split())
        self.write({"own.h": "#include <stddef.h>\n"})
        included = self.execute(self.prefix / "bin/mpc-bindgen", "own.h", "--", "-H")
        used.update(included.stderr.split())

        used = {path for path in used if path.startswith(("/usr/", "/lib"))}
        self.assertLessEqual({"Scrt1.o", "libtbb.so", "libclang-cpp.so.19.1", "stddef.h"},
                             {Path(path).name for path in used})
        self.assertEqual([path for path in used if not self.owners(path) & brought], [])
