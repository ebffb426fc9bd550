"""The expressions of generated programs. Each has its text, and its meaning in the model."""

import operator
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass

from generated.machine import Machine, Reference, Variable
from generated.types import Array, Ordinal, Record, Set, Type, Value


@dataclass
class Expression(ABC):
    type: Type

    @abstractmethod
    def __str__(self) -> str:
        ...

    @abstractmethod
    def value(self, machine: Machine) -> Value:
        ...

    def value_as(self, kind: Type) -> Callable[[Machine], Value]:
        """The evaluation, then the check of an assignment to `kind`."""
        return lambda machine: machine.checked(kind, self.value(machine))


@dataclass
class Constant(Expression):
    type: Ordinal
    number: int

    def __str__(self) -> str:
        return self.type.literal(self.number)

    def value(self, machine: Machine) -> Value:
        return self.number


class Input(Constant):
    """A number that the program reads, so that the optimiser cannot know it."""

    def __str__(self) -> str:
        return f"VAL({self.type.name}, Next())"


class Designator(Expression):
    @abstractmethod
    def place(self, machine: Machine) -> Reference:
        ...

    def value(self, machine: Machine) -> Value:
        return self.place(machine).load()


class Name(Designator):
    def __init__(self, variable: Variable):
        super().__init__(variable.type)
        self.variable = variable

    def __str__(self) -> str:
        return self.variable.name

    def place(self, machine: Machine) -> Reference:
        return machine.places[self.variable]


@dataclass
class Element(Designator):
    array: Designator
    index: Expression

    def __str__(self) -> str:
        return f"{self.array}[{self.index}]"

    def place(self, machine: Machine) -> Reference:
        cells, index = machine.in_any_order(self.array.value, self.index.value)
        offset = index - (self.array.type.index.low if isinstance(self.array.type, Array) else 0)
        if not 0 <= offset < len(cells):
            raise machine.trap("index")
        return Reference(cells, offset)


@dataclass
class Field(Designator):
    record: Designator
    position: int

    def __str__(self) -> str:
        assert isinstance(self.record.type, Record)
        return f"{self.record}.{self.record.type.fields[self.position][0]}"

    def place(self, machine: Machine) -> Reference:
        return Reference(self.record.value(machine), self.position)


def quotient(left: int, right: int) -> int:
    return abs(left) // abs(right) * (1 if (left < 0) == (right < 0) else -1)


Table = dict[str, Callable[..., Value]]

ARITHMETIC: Table = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "DIV": quotient,
    "MOD": lambda left, right: left - right * quotient(left, right),
}
SET_ALGEBRA: Table = {"+": operator.or_, "-": operator.sub, "*": operator.and_, "/": operator.xor}
RELATIONS: Table = {
    "=": operator.eq, "#": operator.ne, "<=": operator.le, ">=": operator.ge,
    "<": operator.lt, ">": operator.gt,
}
OPERATORS: Table = {**ARITHMETIC, **RELATIONS, "IN": lambda element, members: element in members}
PREFIXES: Table = {
    "-": operator.neg, "NOT": operator.not_, "ABS": abs, "ODD": lambda number: number % 2,
    "HIGH": lambda cells: len(cells) - 1,
}


@dataclass
class Binary(Expression):
    left: Expression
    symbol: str
    right: Expression

    def __str__(self) -> str:
        return f"({self.left} {self.symbol} {self.right})"

    def value(self, machine: Machine) -> Value:
        if self.symbol == "AND":
            return self.left.value(machine) and self.right.value(machine)
        if self.symbol == "OR":
            return self.left.value(machine) or self.right.value(machine)
        left, right = machine.in_any_order(self.left.value, self.right.value)
        if isinstance(self.type, Set):
            return SET_ALGEBRA[self.symbol](left, right)
        if self.symbol in ("DIV", "MOD") and right == 0:
            raise machine.trap("zero")
        return machine.checked(self.type, int(OPERATORS[self.symbol](left, right)), "overflow")


@dataclass
class Unary(Expression):
    symbol: str
    operand: Expression

    def __str__(self) -> str:
        return f"({self.symbol}({self.operand}))"

    def value(self, machine: Machine) -> Value:
        result = int(PREFIXES[self.symbol](self.operand.value(machine)))
        return machine.checked(self.type, result, "overflow")


@dataclass
class Conversion(Expression):
    operand: Expression

    def __str__(self) -> str:
        return f"VAL({self.type.name}, {self.operand})"

    def value(self, machine: Machine) -> Value:
        return machine.checked(self.type, self.operand.value(machine))


@dataclass
class SetValue(Expression):
    type: Set
    members: list[list[Expression]]  # Each is one element, or the two ends of a range.

    def __str__(self) -> str:
        members = ("..".join(map(str, ends)) for ends in self.members)
        return f"{self.type.name}{{{', '.join(members)}}}"

    def value(self, machine: Machine) -> Value:
        def span(ends: list[Expression]) -> Callable[[Machine], Value]:
            return lambda _: machine.in_any_order(*(e.value_as(self.type.element) for e in ends))

        spans = machine.in_any_order(*map(span, self.members))
        return frozenset(number for ends in spans for number in range(ends[0], ends[-1] + 1))
