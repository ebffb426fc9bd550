"""Writes a Path Pascal program that tries random paths against the model in path_model.py.

At each tick of the simulated clock one call arrives or one ends, and the program prints which calls
have begun. Trials leave calls waiting, so the program ends in a deadlock.
"""

from random import Random

from generated.path_model import Model, State, Term

TRIALS = 25
DEPTH = 4
TICKS = 50
MOST_CALLS = 30

PROGRAM = """\
program main(output);
var never: object path a; b end; entry procedure a; begin end; entry procedure b; begin end; end;
  base: integer;
  began: array [1..{trials}, 0..{most_calls}] of boolean;
{objects}
{callers}
procedure show(trial, tick: integer);
var k: integer;
begin
  await(base + 2 * tick + 1);
  write(trial:1, '/', tick:1, ':');
  for k := 0 to {most_calls} do if began[trial, k] then write(k:3);
  writeln
end;

{scripts}
begin
  {run};
  never.b (* TRAP deadlock *)
end.
"""


def random_term(random: Random, names: list[str], depth: int) -> Term:
    """A list. It adds the operations that it has to `names`."""
    def item() -> Term:
        if depth == 0 or len(names) > 3 or (depth < DEPTH and random.random() < 0.35):
            names.append(f"op{len(names)}")
            return Term("name", name=names[-1])
        kind = random.choice(["()", "bound", "bound", "bound", "burst", "burst"])
        bound = random.choice([1, 1, 2, 3])
        return Term(kind, [random_term(random, names, depth - 1)], bound=bound)

    def width() -> int:
        return 1 if len(names) > 3 else random.choice([1, 1, 1, 1, 2, 2, 3])

    return Term(",", [Term(";", [item() for _ in range(width())]) for _ in range(width())])


def text_of(term: Term) -> str:
    parts = [text_of(part) for part in term.parts]
    if term.kind in (",", ";"):
        return f"{term.kind} ".join(parts)
    forms = {"name": term.name, "()": "({})", "bound": f"{term.bound}:({{}})", "burst": "[{}]"}
    return forms[term.kind].format(*parts)


class Trial:
    def __init__(self, random: Random, number: int):
        self.random = random
        self.number = number
        self.names: list[str] = []
        self.path = random_term(random, self.names, DEPTH)
        self.model = Model(self.path)
        self.states = {self.model.initial()}
        self.calls: list[tuple[str, int]] = []  # Each one's operation, and when it arrives.
        self.ends: dict[int, int] = {}
        self.output: list[str] = []
        for tick in range(TICKS):
            if not self.act(tick):
                break

    def act(self, tick: int) -> bool:
        """Returns whether the trial can go on."""
        inside = sorted(next(iter(self.states)).begun() - set(self.ends))
        following: set[State]
        if inside and (len(self.calls) > MOST_CALLS or self.random.random() < 0.45):
            call = self.random.choice(inside)
            following = set().union(*(self.model.end(state, call, self.calls[call][0])
                                      for state in self.states))
            self.ends[call] = tick
        elif len(self.calls) <= MOST_CALLS:
            name = self.random.choice(self.names)
            following = set().union(*(self.model.arrive(state, name) for state in self.states))
            self.calls.append((name, tick))
        else:
            return False
        self.states = following

        # Of those that one epilogue serves, only the outermost can get further, so nobody races.
        [begun] = {state.begun() for state in following}
        self.output.append(f"{self.number}/{tick}:" + "".join(f"{k:3}" for k in sorted(begun)))
        return True

    def object(self) -> str:
        operations = "".join(
            f"    entry procedure {name}(k, stop: integer);\n"
            f"    begin began[{self.number}, k] := true; await(stop) end;\n" for name in self.names)
        return f"  path{self.number}: object path {text_of(self.path)} end;\n{operations}  end;"

    def caller(self) -> str:
        arms = "; ".join(f"{index}: path{self.number}.{name}(k, stop)"
                         for index, name in enumerate(self.names))
        return (f"process call{self.number}(k, operation, start, stop: integer);\n"
                f"begin await(start); case operation of {arms} end end;")

    def script(self) -> str:
        starts = [f"call{self.number}({call}, {self.names.index(name)}, base + {2 * tick}, "
                  f"base + {2 * self.ends.get(call, TICKS)})"
                  for call, (name, tick) in enumerate(self.calls)]
        shows = f"for tick := 0 to {len(self.output) - 1} do show({self.number}, tick)"
        body = ";\n  ".join(["base := time", *starts, shows])
        return f"procedure trial{self.number};\nvar tick: integer;\nbegin\n  {body}\nend;\n"


def generate(seed: int) -> dict[str, str]:
    random = Random(seed)
    trials = [Trial(random, number) for number in range(1, TRIALS + 1)]
    program = PROGRAM.format(
        most_calls=MOST_CALLS, trials=TRIALS,
        objects="\n".join(trial.object() for trial in trials),
        callers="\n".join(trial.caller() for trial in trials),
        scripts="\n".join(trial.script() for trial in trials),
        run="; ".join(f"trial{trial.number}" for trial in trials))
    return {"Main.pas": program,
            "Main.out": "".join(f"{line}\n" for trial in trials for line in trial.output)}
