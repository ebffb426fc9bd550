"""mpc within another project, fetched from a git repository. `tools/dev package` runs this."""

import shutil
import subprocess

from harness import ROOT
from package.consumer import Consumer

FETCH = """\
include(FetchContent)
FetchContent_Declare(ModulaP GIT_REPOSITORY "file://{repository}" GIT_TAG main)
FetchContent_MakeAvailable(ModulaP)
"""


class FetchContent(Consumer):
    def commit_checkout(self, name: str) -> None:
        """A repository of the checkout as it is, with the changes that are not committed."""
        listed = self.succeed("git", "-C", ROOT, "ls-files", "-z", "--cached", "--others",
                              "--exclude-standard")
        for file in listed.split("\0"):
            if (ROOT / file).is_file():
                (self.folder / name / file).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(ROOT / file, self.folder / name / file)
        git = ("git", "-C", name, "-c", "user.name=test", "-c", "user.email=test@localhost",
               "-c", "commit.gpgSign=false")
        self.succeed(*git, "init", "--initial-branch=main")
        self.succeed(*git, "add", "--all")
        self.succeed(*git, "commit", "--message=The checkout")

    def test_with_gcc(self) -> None:
        self.commit_checkout("repository")
        # With the checkout's cache, and its paths from build folder to sources, ccache has it all.
        self.env["CCACHE_DIR"] = subprocess.check_output(
            ["ccache", "--get-config", "cache_dir"], text=True).strip()
        self.configure(FETCH.format(repository=self.folder / "repository"), "-GNinja",
                       f"-DMPC_BUILD_DIR={self.folder}/build/_deps/modulap-src/build")
        # Without that, this takes longer than a test may.
        first = subprocess.run(["cmake", "--build", "build"], cwd=self.folder, env=self.env,
                               capture_output=True, text=True)
        self.assertEqual(first.returncode, 0, first.stdout + first.stderr)
        self.check_building_and_rebuilding()
        self.check_nothing_is_inherited()
