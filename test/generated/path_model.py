"""A path expression as its translation into FIFO semaphores, run in every possible order.

It knows nothing of how the runtime does it: each P and each V is a step of its own, and a burst has
its semaphore.
"""

from dataclasses import dataclass, field
from typing import Iterator, NamedTuple


@dataclass
class Term:
    kind: str  # "name", ",", ";", "()", "bound" or "burst".
    parts: list["Term"] = field(default_factory=list)
    name: str = ""
    bound: int = 0


class Step(NamedTuple):
    """P or V; or "up" or "down", which change a count and skip steps unless it is then 1 or 0."""
    verb: str
    cell: int
    skips: int = 0


Code = tuple[Step, ...]


class Call(NamedTuple):
    steps: Code  # What is left of its prologue or epilogue.
    is_queued: bool = False
    has_ended: bool = False


class State(NamedTuple):
    cells: tuple[int, ...]
    queues: tuple[tuple[int, ...], ...]
    calls: tuple[Call, ...]

    def begun(self) -> frozenset[int]:
        return frozenset(number for number, call in enumerate(self.calls)
                         if call.has_ended or not (call.steps or call.is_queued))


class Model:
    def __init__(self, path: Term):
        self.start: list[int] = []
        self.prologue: dict[str, Code] = {}
        self.epilogue: dict[str, Code] = {}
        self.translate(path, (), ())

    def cell(self, value: int) -> int:
        self.start.append(value)
        return len(self.start) - 1

    def translate(self, term: Term, left: Code, right: Code) -> None:
        if term.kind == "name":
            self.prologue[term.name], self.epilogue[term.name] = left, right
        elif term.kind == ";" and len(term.parts) > 1:
            s = self.cell(0)
            self.translate(term.parts[0], left, (Step("V", s),))
            self.translate(Term(";", term.parts[1:]), (Step("P", s),), right)
        elif term.kind == "bound":
            s = self.cell(term.bound)
            self.translate(term.parts[0], (Step("P", s), *left), (*right, Step("V", s)))
        elif term.kind == "burst":
            s, c = self.cell(1), self.cell(0)
            self.translate(term.parts[0],
                           (Step("P", s), Step("up", c, len(left)), *left, Step("V", s)),
                           (Step("P", s), Step("down", c, len(right)), *right, Step("V", s)))
        else:
            for part in term.parts:
                self.translate(part, left, right)

    def initial(self) -> State:
        return State(tuple(self.start), ((),) * len(self.start), ())

    def arrive(self, state: State, name: str) -> set[State]:
        return settle(state._replace(calls=(*state.calls, Call(self.prologue[name]))))

    def end(self, state: State, number: int, name: str) -> set[State]:
        calls = list(state.calls)
        calls[number] = Call(self.epilogue[name], has_ended=True)
        return settle(state._replace(calls=tuple(calls)))


def take_step(state: State, number: int) -> State:
    cells, queues, calls = list(state.cells), list(state.queues), list(state.calls)
    (verb, cell, skips), rest = calls[number].steps[0], calls[number].steps[1:]
    is_queued = verb == "P" and cells[cell] == 0
    if is_queued:
        queues[cell] += (number,)
    elif verb == "V" and queues[cell]:
        first, queues[cell] = queues[cell][0], queues[cell][1:]
        calls[first] = calls[first]._replace(is_queued=False)
    else:
        cells[cell] += 1 if verb in ("V", "up") else -1
        if (verb, cells[cell]) not in (("up", 1), ("down", 0)):
            rest = rest[skips:]
    calls[number] = calls[number]._replace(steps=rest, is_queued=is_queued)
    return State(tuple(cells), tuple(queues), tuple(calls))


def successors(state: State) -> Iterator[State]:
    return (take_step(state, number) for number, call in enumerate(state.calls)
            if call.steps and not call.is_queued)


def settle(start: State) -> set[State]:
    """Each state in which no call can take a step, and that some order of steps leads to."""
    seen, pending, settled = {start}, [start], set()
    while pending:
        state = pending.pop()
        following = set(successors(state))
        if not following:
            settled.add(state)
        pending.extend(following - seen)
        seen |= following
    return settled
