"""Draws random expressions from what is visible at one place of a program.

No operator gets only constants, so that the compiler has nothing to refuse, and all the work is
left to the generated code.
"""

from dataclasses import dataclass, replace
from random import Random

from generated.expressions import (RELATIONS, SET_ALGEBRA, Binary, Constant, Conversion, Designator,
                                   Element, Expression, Field, Name, SetValue, Unary)
from generated.machine import Variable
from generated.statements import Call, FunctionCall, Procedure
from generated.types import (BITSET, BOOLEAN, CARDINAL, CHAR, INTEGER, WHOLES, Array, OpenArray,
                             Ordinal, Record, Set, Type, Whole)


class Impossible(Exception):
    """The scope lacks what a construct needs."""


def fits(actual: Type, formal: Type) -> bool:
    if isinstance(formal, OpenArray):
        return isinstance(actual, (Array, OpenArray)) and actual.element is formal.element
    return actual is formal


def parts_of(kind: Type) -> list[Type]:
    return [kind.element] if isinstance(kind, (Array, OpenArray)) else kind.parts()


def contains(outer: Type, wanted: Type) -> bool:
    return fits(outer, wanted) or any(contains(part, wanted) for part in parts_of(outer))


def draw_number(random: Random, kind: Ordinal) -> int:
    """Mostly small, so that sums go on; often at a limit, where the faults are."""
    candidates = [random.randint(0, 20), random.randint(-20, 200), random.randint(1, 9),
                  (1 << random.randrange(64)) - random.randrange(2), random.randint(-9, 9),
                  random.choice([kind.low, kind.low + 1, kind.high - 1, kind.high])]
    number = random.choice(candidates)
    if kind.holds(number):
        return number
    return random.randint(kind.low, min(kind.high, kind.low + 300))


@dataclass(frozen=True)
class Scope:
    random: Random
    types: list[Type]
    variables: list[Variable]
    read_only: frozenset[Variable] = frozenset()
    procedures: tuple[Procedure, ...] = ()

    def plus(self, variables: list[Variable]) -> "Scope":
        hidden = {variable.name for variable in variables}
        kept = [variable for variable in self.variables if variable.name not in hidden]
        return replace(self, variables=kept + variables)

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def any_type(self, family: type[Type] = Type) -> Type:
        return self.random.choice([kind for kind in self.types if isinstance(kind, family)])

    def any_ordinal(self) -> Ordinal:
        return self.random.choice([kind for kind in self.types if isinstance(kind, Ordinal)])

    def designator(self, kind: Type, depth: int, to_write: bool = False) -> Designator:
        roots = [variable for variable in self.variables if contains(variable.type, kind)
                 and not (to_write and (variable in self.read_only or not variable.is_writable))]
        if not roots:
            raise Impossible
        inner_first = [(position + 1) ** 2 for position in range(len(roots))]
        result: Designator = Name(self.random.choices(roots, inner_first)[0])
        while not fits(outer := result.type, kind):
            if isinstance(outer, Record):
                position = self.random.choice(
                    [i for i, part in enumerate(outer.parts()) if contains(part, kind)])
                result = Field(outer.parts()[position], result, position)
            else:
                result = Element(parts_of(outer)[0], result, self.index(result, depth - 1))
        return result

    def index(self, array: Designator, depth: int) -> Expression:
        kind = array.type
        if depth < 0:
            return self.constant(kind.index) if isinstance(kind, Array) else Constant(CARDINAL, 0)
        if isinstance(kind, Array):
            return self.assignable(kind.index, depth)
        number = self.expression(CARDINAL, depth)
        length = Binary(CARDINAL, Unary(CARDINAL, "HIGH", array), "+", Constant(CARDINAL, 1))
        return Binary(CARDINAL, number, "MOD", length) if self.chance(0.8) else number

    def constant(self, kind: Ordinal) -> Constant:
        return Constant(kind, draw_number(self.random, kind))

    def within(self, kind: Ordinal, low: int, high: int, depth: int) -> Expression:
        """An expression for a `kind` that is surely in low..high."""
        base = kind.base if isinstance(kind, Whole) else INTEGER
        rest: Expression = Binary(base, self.expression(base, depth), "MOD",
                                  Constant(base, high - low + 1))
        if base.is_signed:
            rest = Unary(base, "ABS", rest)
        number = Binary(base, rest, "+", Constant(base, low))
        return number if isinstance(kind, Whole) else Conversion(kind, number)

    def assignable(self, kind: Type, depth: int) -> Expression:
        """May be constant, or a whole number of another type that needs a check."""
        if isinstance(kind, Ordinal) and self.chance(0.15):
            return self.constant(kind)
        if isinstance(kind, Whole) and self.chance(0.15):
            return self.expression(self.random.choice(WHOLES), depth)
        if isinstance(kind, Whole) and kind.subrange_of and self.chance(0.5):
            return self.within(kind, kind.low, kind.high, depth - 1)
        return self.expression(kind, depth)

    def call(self, procedure: Procedure, depth: int) -> Call:
        arguments: list[Expression] = []
        for formal in procedure.parameters:
            if formal not in procedure.by_reference:
                arguments.append(self.assignable(formal.type, depth))
                continue
            aliases = [actual for earlier, actual in zip(procedure.parameters, arguments)
                       if earlier in procedure.by_reference and fits(actual.type, formal.type)]
            arguments.append(aliases[0] if aliases and self.chance(0.5)
                             else self.designator(formal.type, depth, to_write=True))
        return Call(procedure, arguments)

    def expression(self, kind: Type, depth: int) -> Expression:
        if depth <= 0 or self.chance(0.2):
            return self.designator(kind, depth)
        functions = [procedure for procedure in self.procedures if procedure.result is kind]
        if functions and self.chance(0.3):
            return FunctionCall(kind, self.call(self.random.choice(functions), depth - 1))
        if kind is BOOLEAN:
            return self.condition(depth)
        if isinstance(kind, Whole) and not kind.subrange_of:
            return self.arithmetic(kind, depth)
        if isinstance(kind, Ordinal) and not isinstance(kind, Whole):
            return self.within(kind, kind.low, kind.high, depth - 1)
        if isinstance(kind, Set):
            return self.set_expression(kind, depth)
        return self.designator(kind, depth)

    def operand(self, kind: Ordinal, depth: int) -> Expression:
        """The partner of a `kind`: a constant, or perhaps a narrower number."""
        if self.chance(0.4):
            return self.constant(kind)
        if isinstance(kind, Whole) and self.chance(0.3):
            kind = self.random.choice([
                other for other in self.types if isinstance(other, Whole)
                and other.is_signed == kind.is_signed and other.base.high <= kind.base.high])
        return self.expression(kind, depth)

    def arithmetic(self, kind: Whole, depth: int) -> Expression:
        if self.chance(0.2):
            return Conversion(kind, self.expression(self.any_ordinal(), depth - 1))
        left = self.expression(kind, depth - 1)
        if kind.is_signed and self.chance(0.15):
            return Unary(kind, self.random.choice(["-", "ABS"]), left)
        symbol = self.random.choice(["+", "+", "-", "*", "DIV", "MOD"])
        right = self.operand(kind, depth - 1)
        if isinstance(right, Constant) and right.number == 0:
            right = Constant(kind, 3)
        if self.chance(0.2):
            left, right = right, left
        return Binary(kind, left, symbol, right)

    def condition(self, depth: int) -> Expression:
        choice = self.random.choice
        form = choice(["compare", "compare", "compare", "logic", "not", "odd", "member", "sets"])
        if form == "logic":
            return Binary(BOOLEAN, self.expression(BOOLEAN, depth - 1), choice(["AND", "OR"]),
                          self.expression(BOOLEAN, depth - 1))
        if form == "not":
            return Unary(BOOLEAN, "NOT", self.expression(BOOLEAN, depth - 1))
        if form == "odd":
            return Unary(BOOLEAN, "ODD", self.expression(choice(WHOLES), depth - 1))
        if form == "compare":
            kind = choice([*WHOLES, CHAR, self.any_ordinal()])
            return Binary(BOOLEAN, self.expression(kind, depth - 1), choice(list(RELATIONS)),
                          self.operand(kind, depth - 1))
        sets = choice([kind for kind in self.types if isinstance(kind, Set)])
        right = self.expression(sets, depth - 1)
        if form == "member":
            return Binary(BOOLEAN, self.member(sets, depth - 1), "IN", right)
        return Binary(BOOLEAN, self.expression(sets, depth - 1), choice(["=", "#", "<=", ">="]),
                      right)

    def member(self, kind: Set, depth: int) -> Expression:
        if self.chance(0.4):
            return self.constant(kind.element)
        if kind is BITSET or self.chance(0.5):
            return self.within(kind.element, kind.element.low, kind.element.high, depth - 1)
        return self.expression(kind.element, depth)

    def set_expression(self, kind: Set, depth: int) -> Expression:
        members = [[self.member(kind, depth - 1) for _ in range(self.random.randint(1, 2))]
                   for _ in range(self.random.randint(0, 2))]
        right = SetValue(kind, members) if self.chance(0.6) else self.expression(kind, depth - 1)
        return Binary(kind, self.expression(kind, depth - 1), self.random.choice(list(SET_ALGEBRA)),
                      right)
