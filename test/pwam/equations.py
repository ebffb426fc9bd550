"""Random equations, solved by a random tree of PWAMs that race to bind the same variables.

Whatever the schedule, the result is their most general unifier, or a failure if there is none. The
first PWAM then numbers the variables that are left, and others that have lived all the while
report what they see.
"""

from random import Random

from pwam.terms import CONSTANTS, Bindings, Term, random_term, substitute, text, unify, variables

PRELUDE = """\
export watch/3.
mode work(?), number(?, ?, ^), watch(?, ?, ^).
work(0);
work(N) <- M is N - 1, work(M).

number(T, N, M) <- var(T) : T = v(N), M is N + 1;
number([A|B], N, M) <- number(A, N, K) & number(B, K, M).
number(f(A), N, M) <- number(A, N, M).
number(f(A, B), N, M) <- number([A|B], N, M).
number(g(A, B, C), N, M) <- number([A, B|C], N, M);
number(_, N, N).

watch(0, T, Seen) <- ground(T) & Seen = T;
watch(N, T, Seen) <- M is N - 1, main#watch(M, T, Seen).
"""


def choose_equations(chance: Random, names: list[Term]) -> tuple[list[str], Bindings | None]:
    equations: list[str] = []
    solution: Bindings = {}
    clash = None
    for _ in range(chance.randint(4, 30)):
        left = random_term(chance, names, chance.choice([0, 0, 1]))
        right = random_term(chance, names * 2 + CONSTANTS, chance.choice([0, 0, 1, 2]))
        trial = dict(solution)
        try:
            fits = unify(left, right, trial)
        except RecursionError:
            continue
        if fits:
            solution = trial
            equations += [f"{text(left)} = {text(right)}"] * chance.choice([1, 1, 2, 3])
        else:
            clash = f"{text(left)} = {text(right)}"
    if clash and chance.random() < 0.15:
        return [*equations, clash], None
    return equations, solution


def generate(seed: int) -> tuple[str, str | None]:
    """A program, and its output; None if it must fail."""
    chance = Random(seed)
    names: list[Term] = [f"V{n}" for n in range(chance.randint(3, 14))]
    equations, solution = choose_equations(chance, names)
    listed = ", ".join(map(str, names))

    bodies: list[list[str]] = [["work(0)"] for _ in range(chance.randint(2, 7))]
    for child in range(1, len(bodies)):
        bodies[chance.randrange(child)].append(f"main#p{child}({listed})")
    for equation in equations:
        chance.choice(bodies).append(f"(work({chance.choice([0, 0, 3000, 9000])}) & {equation})")
    source = PRELUDE
    for number, body in enumerate(bodies):
        chance.shuffle(body)
        source += (f"export p{number}/{len(names)}.\n"
                   f"mode p{number}({', '.join('?' * len(names))}).\n"
                   f"p{number}({listed}) <- {chance.choice([', ', ', ', ' & ']).join(body)}.\n")
    source += (f"main <- main#watch({chance.randint(0, 2)}, [{listed}], Seen),\n"
               f"  (p0({listed}) & number([{listed}], 0, _)) & write(Seen).\n")
    if solution is None:
        return source, None

    values = [substitute(name, solution) for name in names]
    free = dict.fromkeys(name for value in values for name in variables(value))
    numbers: Bindings = {name: ("v", n) for n, name in enumerate(free)}
    return source, f"[{','.join(text(substitute(value, numbers)) for value in values)}]"
