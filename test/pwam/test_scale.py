"""Long, deep and wide terms, many machines, and the bounds on memory."""

from harness import RUNTIME_ERROR
from pwam.case import FAILED, FOLDER, PWAM, PwamCase

MANY = 200_000

TERMS = """\
export echo/2.
mode echo(?, ^), nest(?, ?, ^).
echo(T, Copy) <- ground(T) & Copy = back(T).
nest(0, _, 0);
nest(N, left, f(T, N)) <- M is N - 1, nest(M, left, T).
nest(N, list, [N|T]) <- M is N - 1, nest(M, list, T).
nest(N, head, [T]) <- M is N - 1, nest(M, head, T).
nest(N, sum, T + 1) <- M is N - 1, nest(M, sum, T).
"""

LOOPS = """\
export step/2, chain/2, crowd/3, member/2.
mode sequence(?), guards(?), is_small(?), merge(?, ?, ^), ticks(?, ?), machines(?), step(?, ^).
sequence(0);
sequence(N) <- M is N - 1 & sequence(M).

guards(0).
guards(N) <- data(_), is_small(N) : fail.
guards(N) <- N > 0, not is_small(N) : M is N - 1, guards(M).
is_small(N) <- N < 1.

% The silent input gets a hook each time that the other one is waited for.
merge([X|Xs], Ys, [X|Zs]) <- merge(Xs, Ys, Zs).
merge(Xs, [Y|Ys], [Y|Zs]) <- merge(Xs, Ys, Zs).
merge([], _, []).
mode source(?, ?, ^).
source(0, _, []);
source(N, [_|Echo], [N|Ns]) <- M is N - 1, source(M, Echo, Ns).
ticks(N, Silent) <- merge(Ns, Silent, Echo), source(N, [go|Echo], Ns).

machines(0);
machines(N) <- main#step(N, M) & machines(M).
step(N, M) <- M is N - 1.

mode chain(?, ^), crowd(?, ?, ^), member(?, ?).
chain(0, 0);
chain(N, Depth) <- M is N - 1, main#chain(M, Below), Depth is Below + 1.
crowd(0, Go, 0) <- Go = go;
crowd(N, Go, Sum) <- main#member(Go, One), M is N - 1, crowd(M, Go, Rest), Sum is One + Rest.
member(Go, One) <- data(Go) & One = 1.

mode depth(?, ^), grow(?).
depth(0, 0);
depth(N, D) <- M is N - 1, depth(M, E) : D is E + 1.
grow(Xs) <- Ys = [Xs|Xs], hold(Ys).
mode hold(?).
hold(Xs) <- data(Xs) : grow(Xs).
"""

SPAWNERS = """\
export count/1.
mode count(?), fib(?, ^), spinners(?), breed(^), take(?, ?), race(^), streams(?, ?), give(?, ^).
count(0);
count(N) <- M is N - 1, count(M).
fib(N, N) <- N < 2 : true;
fib(N, F) <- A is N - 1, B is N - 2, fib(A, X), fib(B, Y), F is X + Y.
grow <- grow, grow.
litter <- litter, count(0).
spinners(0);
spinners(N) <- M is N - 1, spinners(M), count(-1).
breed([x|Xs]) <- breed(Xs), grow.
take(0, _);
take(N, [_|Xs]) <- M is N - 1, take(M, Xs).
race(grown) <- grow : true.
race(counted) <- count(20000) : true.
streams(0, _);
streams(K, N) <- take(N, Xs), give(N, Xs), J is K - 1, streams(J, N).
give(0, []);
give(N, [N|Xs]) <- M is N - 1, give(M, Xs).
"""


class Terms(PwamCase):
    def test_terms_that_a_run_builds(self) -> None:
        numbers = range(1, MANY + 1)
        for shape, text in (
                ("left", "f(" * MANY + "0" + "".join(f",{n})" for n in numbers)),
                ("list", f"[{','.join(map(str, reversed(numbers)))}|0]"),
                ("head", "[" * MANY + "0" + "]" * MANY)):
            goal = (f"nest({MANY}, {shape}, _A), nest({MANY}, {shape}, _B), main#echo(_A, _C) & "
                    "_A == _B & _A = _B & back(_B) <= _C & write(_B)")
            self.assertTrue(self.output(TERMS, "-g", goal) == text, shape)
        self.assertEqual(self.output(TERMS, "-g", f"nest({MANY}, sum, _E) & X is _E"),
                         f"X = {MANY}\n")

    def test_terms_in_the_source(self) -> None:
        for term in ("f(" * MANY + "a" + ")" * MANY, "[" * MANY + "]" * MANY,
                     f"[{','.join(map(str, range(MANY)))}]", f"f({','.join('a' * MANY)})",
                     "-(" * MANY + "a" + ")" * MANY):
            source = f"mode p(?).\np({term}).\nmain <- X = {term}, p(X), write(X)."
            self.assertTrue(self.output(source) == term, term[:20])
        for expression in ("+".join("1" * MANY), "(" * MANY + str(MANY) + ")" * MANY):
            self.assertEqual(self.output(f"main <- {expression} = E, X is E, write(X)."), str(MANY))

    def test_long_conjunctions_and_procedures(self) -> None:
        count = MANY // 10
        for joint in (",", "&"):
            goals = joint.join(f"p({n}, X{n}){joint} X{n} =:= {n} + 1" for n in range(count))
            facts = "".join(f"p({n}, {n + 1}).\n" for n in range(count))
            source = f"mode p(?, ^).\n{facts}main <- {goals} & write(X7)."
            self.assertEqual(self.output(source), "8")

    def test_a_variable_repeated_very_often(self) -> None:
        pattern = ",".join("A" * MANY)
        source = f"mode p(?).\np([{pattern}]) <- write(same);\np(_) <- write(other).\n"
        for each, last, wanted in (("_", "1,2", "other"), ("f(_)", "f(1),f(2)", "other"),
                                   ("f(1)", "f(1),f(1)", "same"), ("T", "f(1),f(2)", "other")):
            goal = f"main <- T = f(_), p([{f'{each},' * (MANY - 2)}{last}])."
            self.assertEqual(self.output(source + goal), wanted, each)

    def test_guards_nest_deeply(self) -> None:
        self.assertEqual(self.output(LOOPS, "-g", f"depth({MANY}, D)"), f"D = {MANY}\n")


class Fairness(PwamCase):
    def test_spawning_starves_nobody(self) -> None:
        for rival in ("grow", "fib(60, _)", "litter", "spinners(-1)", "spinners(300)"):
            self.assertEqual(self.pwam(SPAWNERS, "-g", f"{rival}, (count(50000) & fail)").status,
                             FAILED, rival)

    def test_other_ways_to_be_buried(self) -> None:
        crowd = ", ".join(["fib(60, _)"] * 20)
        for goal in (f"{crowd}, fail, {crowd}", "grow, (fib(22, _) & fail)",
                     "(take(50000, Xs) & fail), breed(Xs)",
                     "grow, (main#count(1) & main#count(1) & count(50000) & fail)"):
            self.assertEqual(self.pwam(SPAWNERS, "-g", goal).status, FAILED, goal)

    def test_a_guard_wins_against_one_that_spawns(self) -> None:
        self.assertEqual(self.output(SPAWNERS, "-g", "race(X)"), "X = counted\n")


class Machines(PwamCase):
    def test_hundreds_live_at_once(self) -> None:
        for workers in ("1", "8"):
            self.assertEqual(
                self.output(LOOPS, "-g", "chain(500, A), crowd(1000, _, B)", MP_WORKERS=workers),
                "A = 500\nB = 1000\n")


class Memory(PwamCase):
    def megabytes(self, *arguments: str) -> float:
        outcome = self.execute(["time", "--format=%M", PWAM, *arguments], MP_WORKERS="2")
        self.assertEqual(outcome.status, 0, outcome.stderr)
        return int(outcome.stderr) / 1024

    def test_loops_need_constant_space(self) -> None:
        self.write({"p.par": LOOPS})
        for goal in ("sequence(2000000)", "guards(300000)", "ticks(2000000, _)", "machines(10000)"):
            self.assertLess(self.megabytes("p.par", "-g", goal), 24, goal)

    def test_streams_follow_their_backlog(self) -> None:
        self.assertLess(self.megabytes(str(FOLDER / "long_stream.par")), 24)
        self.assertLess(self.megabytes(str(FOLDER / "spread_stream.par"), "-g", "run(1000000)"), 24)

    def test_many_streams_and_a_search_stay_small(self) -> None:
        self.write({"p.par": SPAWNERS})
        for goal in ("fib(30, _)", "streams(4, 2000000)"):
            self.assertLess(self.megabytes("p.par", "-g", goal), 24, goal)

    def test_a_slow_reader_holds_the_writer_back(self) -> None:
        self.write({"p.par": f"main <- write({'x' * 20}) & main."})
        outcome = self.execute(
            ["sh", "-c", 'env time --format=%M "$0" p.par | (sleep 1; head -c 5)', PWAM])
        self.assertEqual(outcome.stdout, b"xxxxx")
        self.assertLess(int(outcome.stderr.split()[-1]) / 1024, 24)

    def test_running_out_is_an_error(self) -> None:
        self.write({"p.par": LOOPS})
        for script, words in (('"$0" --max-heap=20 "$@"', "--max-heap"),
                              ('ulimit -v 500000; "$0" "$@"', "")):
            outcome = self.execute(["sh", "-c", script, PWAM, "p.par", "-g", "write(a) & grow([])"],
                                   MP_WORKERS="1")
            self.assertEqual((outcome.status, outcome.stdout), (RUNTIME_ERROR, b"a"))
            self.assertRegex(outcome.stderr, f"^pwam: out of memory: .*{words}")
