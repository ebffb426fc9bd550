"""Random procedures that compute functions, beside a model of them.

They have nested patterns, repeated variables, flat and deep guards, `not`, both kinds of clause
search and of conjunction, and start calls. Their inputs arrive late, and bit by bit.
"""

import operator
from dataclasses import dataclass, field
from random import Random

from pwam.terms import (CONSTANTS, FUNCTORS, Bindings, Term, random_term, substitute, text, unify,
                        variables)

PRELUDE = """\
mode late(?, ?, ^).
late(N, T, U) <- N > 0 : M is N - 1, late(M, T, U);
late(_, [A|B], [C|D]) <- late(9, A, C), late(2000, B, D).
late(_, f(A, B), f(C, D)) <- late(5000, A, C), late(1, B, D);
late(_, T, T).
"""
COMPARISONS = {"<": operator.lt, ">": operator.gt, "=<": operator.le, ">=": operator.ge,
               "=:=": operator.eq, "=\\=": operator.ne}


@dataclass
class Goal:
    kind: str  # A relation, a type test, "call" or "not".
    inputs: list[Term]
    result: str = ""
    callee: "Procedure | None" = None
    starts: bool = False

    def __str__(self) -> str:
        terms = [text(term) for term in self.inputs]
        if self.callee:
            call = f"{self.callee.name}({', '.join([*terms, self.result or '_'])})"
            return f"{'not ' * (self.kind == 'not')}{'main#' * self.starts}{call}"
        if self.kind == "is":
            return f"{self.result} is ({terms[0]} * 7 - {terms[1]}) mod 5 + abs(-{terms[1]})"
        if self.kind in ("=", "<="):
            return f"{self.result} {self.kind} {terms[0]}"
        return f"{self.kind}({terms[0]})" if len(terms) == 1 else f" {self.kind} ".join(terms)

    def run(self, bindings: Bindings) -> bool:
        values = [substitute(term, bindings) for term in self.inputs]
        a, b = values[0], values[-1]
        result = self.callee.call(values) if self.callee else a
        if self.kind == "not":
            return result is None
        if self.kind in ("integer", "atom"):
            return isinstance(a, int if self.kind == "integer" else str)
        if self.kind in ("==", "\\=="):
            return (a == b) == (self.kind == "==")
        if self.kind == "is" or self.kind in COMPARISONS:
            if not isinstance(a, int) or not isinstance(b, int):
                return False
            if self.kind != "is":
                return bool(COMPARISONS[self.kind](a, b))
            result = (a * 7 - b) % 5 + abs(b)
        return result is not None and unify(self.result, result, bindings)


@dataclass
class Clause:
    patterns: list[Term]
    guard: list[Goal] = field(default_factory=list)
    body: list[Goal] = field(default_factory=list)
    output: Term = 0


@dataclass
class Procedure:
    name: str
    arity: int
    is_total: bool  # Only these may be called outside guards.
    clauses: list[Clause] = field(default_factory=list)

    def call(self, inputs: list[Term]) -> Term | None:
        for clause in self.clauses:
            bindings: Bindings = {}
            if (unify(("t", *clause.patterns), ("t", *inputs), bindings)
                    and all(goal.run(bindings) for goal in clause.guard)):
                succeeded = all(goal.run(bindings) for goal in clause.body)
                return substitute(clause.output, bindings) if succeeded else None
        return None


class Generator:
    def __init__(self, seed: int):
        self.chance = Random(seed)
        self.procedures: list[Procedure] = []

    def goal(self, known: list[Term], integers: list[Term], in_guard: bool, deep: bool) -> Goal:
        chance = self.chance
        result = f"R{len(known)}"
        callees = [each for each in self.procedures if in_guard or each.is_total]
        kinds = ["is", *(["integer", "atom", "==", "\\==", chance.choice(list(COMPARISONS))]
                         if in_guard else [])]
        if deep:
            kinds += ["=", "<=", *(["call"] * 4 + ["not"] * in_guard if callees else [])]
        kind = chance.choice(kinds)
        if kind in ("call", "not"):
            callee = chance.choice(callees)
            goal = Goal(kind, [random_term(chance, known, chance.choice([0, 0, 1]))
                               for _ in range(callee.arity)],
                        result * (kind == "call"), callee, chance.random() < 0.2)
        elif kind in ("=", "<="):
            goal = Goal("<=" if in_guard else kind, [random_term(chance, known, 1)], result)
        else:
            sources = known + integers if in_guard else integers
            goal = Goal(kind, chance.choices(sources, k=1 if kind in ("integer", "atom") else 2),
                        result * (kind == "is"))
        if goal.result:
            known.append(result)
        if kind in ("is", "integer"):
            integers.append(goal.result or goal.inputs[0])
        return goal

    def clause(self, arity: int, first: Term | None, is_last_resort: bool) -> Clause:
        chance = self.chance
        names: list[Term] = [f"X{n}" for n in range(arity + 5)]
        clause = Clause(names[:arity])
        if not is_last_resort:
            for n in range(arity):
                if chance.random() < 0.3:
                    clause.patterns[n] = random_term(chance, names * 2 + CONSTANTS, 2)
            if first is not None:
                clause.patterns[0] = first
        known: list[Term] = [*variables(("t", *clause.patterns)), chance.choice(CONSTANTS)]
        integers: list[Term] = [1, 4]
        if not is_last_resort:
            deep = chance.random() < 0.3
            clause.guard = [self.goal(known, integers, True, deep)
                            for _ in range(chance.choice([0, 0, 1, 1, 2, 3]))]
        clause.body = [self.goal(known, integers, False, True) for _ in range(chance.randint(0, 3))]
        clause.output = random_term(chance, known + known[-2:] * 3, chance.choice([0, 1]))
        return clause

    def conjunction(self, goals: list[Goal]) -> str:
        """Each goal needs only earlier ones, so only "," may change their order."""
        if len(goals) < 2:
            return str(goals[0]) if goals else "true"
        if self.chance.random() < 0.5:
            return ", ".join(map(str, self.chance.sample(goals, len(goals))))
        cut = self.chance.randrange(1, len(goals))
        left, right = self.conjunction(goals[:cut]), self.conjunction(goals[cut:])
        return self.chance.choice([f"{left} & {right}", f"({right}), ({left})"])

    def procedure(self) -> str:
        """Clauses stand in one group only if their first patterns exclude each other."""
        chance = self.chance
        procedure = Procedure(f"p{len(self.procedures)}", chance.randint(1, 4),
                              chance.random() < 0.7)
        keys = CONSTANTS + [(name, *(f"K{n}" for n in range(arity)))
                            for name, arity in FUNCTORS[1:]]
        groups: list[list[Term | None]] = [
            list(chance.sample(keys, chance.randint(1, 7))) if chance.random() < 0.5 else [None]
            for _ in range(chance.randint(1, 3))]
        texts = []
        for number, group in enumerate(groups + [[None]] * procedure.is_total):
            clauses = [self.clause(procedure.arity, key, number == len(groups)) for key in group]
            procedure.clauses += clauses
            texts.append(".\n".join(
                f"{procedure.name}({', '.join(map(text, [*each.patterns, each.output]))}) <- "
                f"{self.conjunction(each.guard)} : {self.conjunction(each.body)}"
                for each in clauses))
        self.procedures.append(procedure)
        return (f"export {procedure.name}/{procedure.arity + 1}.\n"
                f"mode {procedure.name}({'?, ' * procedure.arity}^).\n" + ";\n".join(texts) + ".\n")

    def trial(self, number: int) -> tuple[str, str]:
        """A procedure that makes one call and prints its result, and that result."""
        callee = self.chance.choice(self.procedures)
        inputs = [random_term(self.chance, CONSTANTS, 2) for _ in range(callee.arity)]
        names = ", ".join(f"A{n}" for n in range(callee.arity))
        feeds = ", ".join(f"late({self.chance.choice([0, 9])}, {text(term)}, A{n})"
                          for n, term in enumerate(inputs))
        call = f"{callee.name}({names}, R)"
        guard, body = ("true", call) if callee.is_total else (call, "true")
        result = callee.call(inputs)
        return (f"mode t{number}({', '.join('?' * callee.arity)}).\n"
                f"t{number}({names}) <- {guard} : {body} & write(R) & nl;\n"
                f"t{number}({names}) <- write(none) & nl.\n"
                f"t{number} <- t{number}({names}), {feeds}.\n",
                "none\n" if result is None else f"{text(result)}\n")


def generate(seed: int) -> tuple[str, str]:
    """A program and its output."""
    generator = Generator(seed)
    source = PRELUDE + "".join(generator.procedure() for _ in range(5))
    sources, outputs = zip(*map(generator.trial, range(12)))
    main = " & ".join(f"t{number}" for number in range(len(sources)))
    return f"{source}{''.join(sources)}main <- {main}.\n", "".join(outputs)
