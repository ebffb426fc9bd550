"""The mpc-bindgen command: which files it takes in, and how it fails."""

from bindgen.case import BINDGEN, BindgenCase


class Command(BindgenCase):
    def assert_refuses(self, status: int, words: str, *arguments: str) -> None:
        before = {name: (self.folder / name).read_bytes() for name in self.files()}
        outcome = self.execute(BINDGEN, *arguments)
        self.assertEqual(outcome.status, status, outcome.stderr)
        self.assertIn(words, outcome.stderr)
        self.assertEqual({name: (self.folder / name).read_bytes() for name in self.files()}, before)

    def test_takes_the_parts_of_a_header_but_not_what_it_uses(self) -> None:
        self.write({"part.h": "int in_part(void);\n", "include/far.h": "#define FAR SETTING\n"})
        header = '#include <time.h>\n#include <far.h>\n#include "part.h"\nvoid own(struct tm *);\n'
        flags = ("--", "-Iinclude", "-DSETTING=9", "-lm")
        text = self.bind(header, *flags)
        for words in ("PROCEDURE own", "PROCEDURE in_part", "FAR = 9", "tm_year"):
            self.assertIn(words, text)
        for words in ("mktime", "SETTING", "CLOCKS_PER_SEC"):
            self.assertNotIn(words, text)
        self.assertIn("PROCEDURE mktime", self.bind(header, "--all", *flags))

    def test_takes_the_parts_of_the_c_library(self) -> None:
        for header, words in (("math.h", "PROCEDURE hypot"), ("errno.h", "ENOENT = 2"),
                              ("stdint.h", "INT32_MAX = 2147483647"), ("stddef.h", "size_t =")):
            self.assertIn(words, self.bind_file(header))

    def test_names_the_module_after_the_output_or_else_the_header(self) -> None:
        self.write({"in here/small.h": "#pragma once\n", "out/keep": ""})
        self.assertIn("FOREIGN MODULE small;", self.succeed(BINDGEN, "in here/small.h", "-o", "-"))
        self.succeed(BINDGEN, "in here/small.h")
        self.succeed(BINDGEN, "-oout/Other.def", self.folder / "in here/small.h")
        self.mpc("-fsyntax-only", "small.def")
        self.mpc("-fsyntax-only", "out/Other.def")

    def test_a_file_name_cannot_end_the_comment(self) -> None:
        self.write({"a*)(*b.h": "int f(void *, void (*)(int *));\n"})
        self.bind_file("a*)(*b.h")

    def test_a_header_with_errors_leaves_the_old_module(self) -> None:
        self.write({"C.def": "old"})
        for text, words in (("int f(void);\nunknown g(void);\n", "c.h:2:1: error: unknown type"),
                            ('#include "absent.h"\n', "c.h:1:10: fatal error: 'absent.h'"),
                            ("int last(void)", "<end of the header>:1:1: error: expected"),
                            ("struct open {\nint n;\n", "error: "),
                            ("#if 1\n", "c.h:1:2: error: unterminated"),
                            ("int twice; char twice;", "c.h:1:17: error: redefinition"),
                            ("namespace n { class C; }\n", "c.h:1:1: error: ")):
            with self.subTest(text):
                self.write({"c.h": text})
                self.assert_refuses(1, words, "c.h", "-o", "C.def")

    def test_mistakes(self) -> None:
        self.write({"c.h": '#include "Part.def"\n', "Part.def": "int f(void);\n"})
        for status, words, arguments in (
                (2, "mpc-bindgen: error: no header", ""),
                (2, "cannot find the header 'absent.h'", "absent.h"),
                (2, "come after '--'", "c.h -I."),
                (2, "'-o' needs a value", "c.h -o"),
                (2, "second header", "c.h stdio.h"),
                (2, "'my-lib' cannot be a module's name", "c.h -o my-lib.def"),
                (2, "'END' cannot be a module's name", "c.h -o END.def"),
                (2, "would overwrite the input", "c.h -o c.h"),
                (2, "would overwrite the input", "c.h -o Part.def"),
                (2, "x86-64 Linux", "c.h -- -m32"),
                (2, "other than C", "c.h -- -xc++"),
                (1, "unknown argument", "c.h -- --frobnicate"),
                (1, "cannot write 'absent/C.def'", "c.h -o absent/C.def")):
            with self.subTest(arguments):
                self.assert_refuses(status, words, *arguments.split())

    def test_help_and_version(self) -> None:
        self.assertIn("-o <file>", self.succeed(BINDGEN, "--help"))
        self.assertEqual(self.succeed(BINDGEN, "--version").split()[1:],
                         self.mpc("--version").split()[1:])
