"""Each error in a source is reported once, at its line and column, and nothing is run."""

import random
import re

from pwam.case import CASES, EFFORT, SOURCE_ERROR, PwamCase

LIBRARY = "module lib.\nexport p/1.\nmode p(?), hidden(?).\np(_).\nhidden(_).\n"

# The error is where the $ stands.
SYNTAX = {
    "main <- a $b.": "expected ',', '&', '.' or ';', found 'b'",
    "main <- true$": "found the end of the text",
    "main <- true$\n\n% no full stop\n": "found the end of the text",
    "main <- true\n$other.": "found 'other'",
    "main $true.": "expected '<-', '.' or ';'",
    "$X <- true.": "expected a clause or a declaration, found 'X'",
    "main <- $.": "expected a goal",
    "main <- true : $.": "expected a goal",
    "main <- true : true $: true.": "found ':'",
    "main <- X$.": "expected a relation",
    "main <- a + b$.": "expected a relation",
    "main <- X = f($).": "expected a term, found ')'",
    "main <- X = f(a$].": "expected ',' or ')'",
    "main <- X = [a|b$, c].": "expected ']'",
    "main <- X = [a $b].": "expected ',', '|' or ']'",
    "main <- (true, true$.": "expected ',', '&' or ')'",
    "main <- X = Y $= Z.": "found '='",
    "main <- X $<-1.": "found '<-'",
    "main <- true $@ 1.": "only a start call",
    "main <- lib#$X.": "expected the name of a procedure",
    "main <- X = 1$.5, true.": "no real numbers",
    "main <- X = $1152921504606846976.": "outside -2^60",
    "main <- X = -$1152921504606846977.": "outside -2^60",
    "main <- X = $99999999999999999999999999.": "outside -2^60",
    "main <- X = $'open.\n": "does not end in its line",
    "main <- X = 'a$\\tb'.": "unknown escape",
    'main <- X = $"text".': "no strings",
    "main <- X = '\u00e4\u20ac', Y = $\u00e4.": "only in a quoted name",
    "main <- X = ${a}.": "not part of the language",
    "main.\n$/* open": "comment has no end",
    "mode p(a$).\np(_).\nmain.": "expected '?' for an input",
    "export p$.\nmain.": "expected '/'",
    "export p/$99999999999.\nmain.": "expected an arity",
    "main.\n$module m.": "must be the first sentence",
    "main <- " + "not " * 5000 + "$not true.": "nested more than 5000 deep",
}

MEANING = {
    "main.\n$p(1).\np(2).": "p/1 has no mode declaration",
    "mode p(?).\nmode $p(^).\np(_).\nmain.": "p/1 has a mode declaration already",
    "mode $p(?).\nmain <- p(1).": "p/1 has a mode declaration but no clauses",
    "export $p/2.\nmain.": "p/2 is exported but has no clauses",
    "p.\nmain.\n$p.": "apart from the others of p/0",
    "p;\n$main.": "expected another clause of p/0",
    "main;$": "expected another clause of main/0",
    "main.\n$write(_).": "write/1 is built in",
    "main.\n$'='(_, _).": "=/2 is built in",
    "main <- true, $p(1).": "undefined procedure p/1",
    "main <- not (true & $nl(1)) : true.": "undefined procedure nl/1",
    "main <- $absent#p(1).": "there is no module absent",
    "main <- $'./lib'#p(1).": "there is no module ./lib",
    "main <- $lib#q.": "undefined procedure q/0 in module lib",
    "main <- $lib#hidden(1).": "hidden/1 is not exported by module lib",
    "p.\nmain <- $main#p.": "p/0 is not exported by module main",
    "main <- lib#p(1), $p(1).": "undefined procedure p/1",
    "$mode p(?).\np(_).": "no procedure main/0",
    "$": "no procedure main/0",
    **{f"mode p(?, ^), q(?, ^).\nq(_, _).\nmain.\np(f(X), Y) <- Y = 1, {goal} : true.":
       "unsafe guard: this goal may bind X"
       for goal in ("$X = 1", "$1 = [X]", "$X is 1", "$g(X) <= Y", "$X := 1", "$q(1, [X])",
                    "not $X = 1", "(true & $q(Y, X))")},
}


class Errors(PwamCase):
    def check(self, marked: str, words: str, name: str = "p.par") -> None:
        before = marked[:marked.index("$")].split("\n")
        self.write({"lib.par": LIBRARY, name: marked.replace("$", "")})
        outcome = self.pwam(marked.replace("$", "") if name == "p.par" else "main <- lib#p(1).")
        self.assertEqual((outcome.status, outcome.stdout), (SOURCE_ERROR, b""), outcome.stderr)
        errors = [line for line in outcome.stderr.splitlines() if ": error: " in line]
        self.assertEqual(len(errors), 1, outcome.stderr)
        self.assertEqual(errors[0].split(": ")[0], f"{name}:{len(before)}:{len(before[-1]) + 1}")
        self.assertIn(words, errors[0])

    def test_each_error(self) -> None:
        for marked, words in {**SYNTAX, **MEANING}.items():
            with self.subTest(marked[:80]):
                self.check(marked, words)

    def test_errors_in_another_module(self) -> None:
        self.check(LIBRARY + "q <- $r.", "undefined procedure r/0", "lib.par")
        self.check(LIBRARY.replace("module lib.\n", "$"), "begin with 'module lib.'", "lib.par")
        self.check(LIBRARY.replace("lib", "$other"), "must begin with 'module lib.'", "lib.par")

    def test_the_line_is_shown_with_a_caret(self) -> None:
        self.assertEqual(self.pwam("main <-\r\n\tnl, p(1).\r\n").stderr,
                         "p.par:2:6: error: undefined procedure p/1\n  \tnl, p(1).\n  \t    ^\n")

    def test_all_errors_are_reported_in_order(self) -> None:
        for source, lines in (("a <- x.\nmode b(?).\nc(1).\na.\nmain <- y.", "1 2 3 4 5"),
                              ("a <- (.\nb <- undefined.\nc <- X.\nmain.", "1 3")):
            found = re.findall(r"^p.par:(\d+):", self.pwam(source).stderr, re.MULTILINE)
            self.assertEqual(found, lines.split())

    def test_a_flood_of_errors_is_cut(self) -> None:
        stderr = self.pwam("main <- missing.\n" * 130).stderr
        self.assertEqual(stderr.count(": error: "), 100)
        self.assertIn("not shown: 30", stderr)

    def test_utf_16_is_named(self) -> None:
        self.assertIn("p.par:1:1: error: this is not text in UTF-8",
                      self.pwam("main.".encode("utf-16")).stderr)

    def test_damaged_sources_are_compiled_or_refused(self) -> None:
        chance = random.Random(1)
        texts = [main.read_bytes() for main in CASES if main.stem != "main"]
        for _ in range(300 * EFFORT):
            tokens = re.findall(rb"\w+|\s+|.", re.sub(rb"%.*", b"", chance.choice(texts)))
            for _ in range(chance.randint(1, 3)):
                at = chance.randrange(len(tokens))
                tokens[at:at + chance.randint(0, 2)] = [
                    chance.choice([b"", chance.choice(tokens), chance.randbytes(1)])]
            outcome = self.pwam(b"".join(tokens), "--listing")
            if outcome.status != 0:
                self.assertEqual(outcome.status, SOURCE_ERROR, b"".join(tokens))
                self.assertRegex(outcome.stderr, r"^p\.par:\d+:\d+: error: ")
