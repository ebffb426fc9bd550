"""The state of the model that runs generated sequential programs. It shares nothing with mpc."""

from collections.abc import Callable
from dataclasses import dataclass

from generated.types import Ordinal, Type, Value


@dataclass(eq=False)
class Variable:
    name: str
    type: Type
    is_writable: bool = True


@dataclass
class Reference:
    cells: list[Value]
    index: int

    def load(self) -> Value:
        return self.cells[self.index]


class Trap(Exception):
    """A run-time error. The language leaves some orders of evaluation open, so several may be
    possible; each is a statement, and a word of the message."""

    def __init__(self, possible: set[tuple[object, str]]):
        self.possible = possible


class TooLong(Exception):
    pass


@dataclass
class Checkpoint:
    writes: int
    outputs: int


class Machine:
    def __init__(self) -> None:
        # No procedure is recursive, so a variable has one place at a time.
        self.places: dict[Variable, Reference] = {}
        self.output: list[int] = []
        self.statement: object = None
        self.steps_left = 0
        self.overwritten: list[tuple[Reference, Value]] = []

    def allocate(self, variable: Variable, value: Value = None) -> None:
        self.places[variable] = Reference([variable.type.blank() if value is None else value], 0)

    def store(self, place: Reference, value: Value) -> None:
        """Copies element by element, so that references into the target stay good."""
        if isinstance(value, list):
            for index, part in enumerate(value):
                self.store(Reference(place.load(), index), part)
        else:
            self.overwritten.append((place, place.load()))
            place.cells[place.index] = value

    def checkpoint(self) -> Checkpoint:
        return Checkpoint(len(self.overwritten), len(self.output))

    def roll_back(self, checkpoint: Checkpoint) -> None:
        while len(self.overwritten) > checkpoint.writes:
            place, value = self.overwritten.pop()
            place.cells[place.index] = value
        del self.output[checkpoint.outputs:]

    def trap(self, *words: str) -> Trap:
        return Trap({(self.statement, word) for word in words})

    def checked(self, kind: Type, value: Value, word: str = "range") -> Value:
        if isinstance(kind, Ordinal) and not kind.holds(value):
            raise self.trap(word)
        return value

    def in_any_order(self, *operands: Callable[["Machine"], Value]) -> list[Value]:
        """Evaluates operands that have no side effects."""
        values, possible, statement = [], set(), self.statement
        for operand in operands:
            try:
                values.append(operand(self))
            except Trap as trap:
                possible |= trap.possible
            self.statement = statement
        if possible:
            raise Trap(possible)
        return values
