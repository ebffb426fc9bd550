"""The types of generated sequential programs, and how the model holds their values.

An ordinal is an int, a set a frozenset, and an array or record a list.
"""

from dataclasses import dataclass, field
from typing import Any

Value = Any


@dataclass(eq=False)
class Type:
    name: str

    def parts(self) -> list["Type"]:
        """The types of an array's elements or a record's fields."""
        return []

    def definition(self) -> str:
        raise AssertionError(f"{self.name} is a standard type")

    def blank(self) -> Value:
        return [part.blank() for part in self.parts()] or None


@dataclass(eq=False)
class Ordinal(Type):
    low: int
    high: int

    def literal(self, value: int) -> str:
        return f"VAL({self.name}, {value})"

    def holds(self, value: int) -> bool:
        return self.low <= value <= self.high


@dataclass(eq=False)
class Enumeration(Ordinal):
    names: list[str]

    def literal(self, value: int) -> str:
        return self.names[value]

    def definition(self) -> str:
        return f"({', '.join(self.names)})"


@dataclass(eq=False)
class Whole(Ordinal):
    subrange_of: "Whole | None" = None

    @property
    def base(self) -> "Whole":
        return self.subrange_of or self

    @property
    def is_signed(self) -> bool:
        return self.base.low < 0

    def literal(self, value: int) -> str:
        if value == self.base.low < 0:
            return f"MIN({self.base.name})"
        return f"({value})" if value < 0 else str(value)

    def definition(self) -> str:
        return f"{self.base.name}[{self.literal(self.low)}..{self.literal(self.high)}]"


@dataclass(eq=False)
class Set(Type):
    element: Ordinal

    def definition(self) -> str:
        return f"SET OF {self.element.name}"


@dataclass(eq=False)
class Array(Type):
    index: Ordinal
    element: Type

    def parts(self) -> list[Type]:
        return [self.element] * (self.index.high - self.index.low + 1)

    def definition(self) -> str:
        return f"ARRAY {self.index.name} OF {self.element.name}"


@dataclass(eq=False)
class OpenArray(Type):
    name: str = field(init=False)
    element: Type

    def __post_init__(self) -> None:
        self.name = f"ARRAY OF {self.element.name}"


@dataclass(eq=False)
class Record(Type):
    fields: list[tuple[str, Type]]

    def parts(self) -> list[Type]:
        return [kind for _, kind in self.fields]

    def definition(self) -> str:
        return f"RECORD {'; '.join(f'{name}: {kind.name}' for name, kind in self.fields)} END"


def signed(name: str, bits: int) -> Whole:
    return Whole(name, -(2 ** (bits - 1)), 2 ** (bits - 1) - 1)


def unsigned(name: str, bits: int) -> Whole:
    return Whole(name, 0, 2**bits - 1)


INTEGER, CARDINAL = signed("INTEGER", 32), unsigned("CARDINAL", 32)
LONGINT, LONGCARD = signed("LONGINT", 64), unsigned("LONGCARD", 64)
WHOLES = [signed("SHORTINT", 16), unsigned("SHORTCARD", 16), INTEGER, CARDINAL, LONGINT, LONGCARD]
BOOLEAN = Enumeration("BOOLEAN", 0, 1, ["FALSE", "TRUE"])
CHAR = Ordinal("CHAR", 0, 255)
BITSET = Set("BITSET", Whole("CARDINAL", 0, 31, CARDINAL))
