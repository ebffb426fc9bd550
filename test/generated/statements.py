"""The statements and procedures of generated programs: their text, and their meaning."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from copy import deepcopy
from dataclasses import dataclass, field

from generated.expressions import Designator, Expression
from generated.machine import Machine, Reference, TooLong, Variable
from generated.types import LONGCARD, Ordinal, Set, Type, Value, Whole

Lines = Iterator[str]


class Statement(ABC):
    remark = ""  # Ends the first line, which is where a run-time error is reported.

    @abstractmethod
    def lines(self) -> Lines:
        ...

    @abstractmethod
    def run(self, machine: Machine) -> None:
        ...


Block = list[Statement]


def block_lines(block: Block) -> Lines:
    for statement in block:
        lines = list(statement.lines())
        lines[-1] += ";"
        lines[0] += statement.remark
        yield from ("  " + line for line in lines)


def run_block(block: Block, machine: Machine) -> None:
    enclosing = machine.statement
    for statement in block:
        machine.steps_left -= 1
        if machine.steps_left < 0:
            raise TooLong
        machine.statement = statement
        statement.run(machine)
    machine.statement = enclosing


@dataclass(eq=False)
class Assignment(Statement):
    target: Designator
    source: Expression

    def lines(self) -> Lines:
        yield f"{self.target} := {self.source}"

    def run(self, machine: Machine) -> None:
        machine.store(*machine.in_any_order(self.target.place,
                                            self.source.value_as(self.target.type)))


@dataclass(eq=False)
class Update(Statement):
    verb: str  # INC, DEC, INCL or EXCL
    target: Designator
    operand: Expression

    def lines(self) -> Lines:
        yield f"{self.verb}({self.target}, {self.operand})"

    def run(self, machine: Machine) -> None:
        kind = self.target.type
        if isinstance(kind, Set):
            place, member = machine.in_any_order(self.target.place,
                                                 self.operand.value_as(kind.element))
            old = place.load()
            machine.store(place, old | {member} if self.verb == "INCL" else old - {member})
            return
        assert isinstance(kind, Whole)
        place, amount = machine.in_any_order(self.target.place, self.operand.value)
        result = place.load() + (amount if self.verb == "INC" else -amount)
        if not kind.holds(result):
            raise machine.trap("overflow", "range")
        machine.store(place, result)


@dataclass(eq=False)
class Print(Statement):
    number: Expression

    def lines(self) -> Lines:
        kind = self.number.type
        if isinstance(kind, Whole) and kind.base is LONGCARD:
            yield f"WriteLongCard({self.number}, 0); WriteLn"
        else:
            yield f"WriteLongInt(VAL(LONGINT, {self.number}), 0); WriteLn"

    def run(self, machine: Machine) -> None:
        machine.output.append(int(self.number.value(machine)))


@dataclass(eq=False)
class If(Statement):
    condition: Expression
    then: Block
    otherwise: Block

    def lines(self) -> Lines:
        yield f"IF {self.condition} THEN"
        yield from block_lines(self.then)
        if self.otherwise:
            yield "ELSE"
            yield from block_lines(self.otherwise)
        yield "END"

    def run(self, machine: Machine) -> None:
        run_block(self.then if self.condition.value(machine) else self.otherwise, machine)


@dataclass(eq=False)
class Case(Statement):
    selector: Expression
    arms: list[tuple[list[range], Block]]
    otherwise: Block | None

    def label(self, values: range) -> str:
        assert isinstance(self.selector.type, Ordinal)
        return "..".join(map(self.selector.type.literal, sorted({values[0], values[-1]})))

    def lines(self) -> Lines:
        yield f"CASE {self.selector} OF"
        for labels, block in self.arms:
            yield f"| {', '.join(map(self.label, labels))}:"
            yield from block_lines(block)
        if self.otherwise is not None:
            yield "ELSE"
            yield from block_lines(self.otherwise)
        yield "END"

    def run(self, machine: Machine) -> None:
        value = self.selector.value(machine)
        chosen = next((block for labels, block in self.arms
                       if any(value in label for label in labels)), self.otherwise)
        if chosen is None:
            raise machine.trap("CASE")
        run_block(chosen, machine)


@dataclass(eq=False)
class For(Statement):
    counter: Variable
    first: Expression
    last: Expression
    step: int
    body: Block

    def lines(self) -> Lines:
        yield f"FOR {self.counter.name} := {self.first} TO {self.last} BY {self.step} DO"
        yield from block_lines(self.body)
        yield "END"

    def run(self, machine: Machine) -> None:
        first, last = machine.in_any_order(self.first.value, self.last.value)
        for value in range(first, last + (1 if self.step > 0 else -1), self.step):
            machine.allocate(self.counter, value)
            run_block(self.body, machine)


@dataclass(eq=False)
class While(Statement):
    """Ends after `rounds` at the latest."""

    counter: Variable
    rounds: int
    condition: Expression
    body: Block

    def lines(self) -> Lines:
        name = self.counter.name
        yield f"{name} := 0; WHILE ({name} < {self.rounds}) AND {self.condition} DO INC({name});"
        yield from block_lines(self.body)
        yield "END"

    def run(self, machine: Machine) -> None:
        for value in range(1, self.rounds + 1):
            if not self.condition.value(machine):
                return
            machine.allocate(self.counter, value)
            run_block(self.body, machine)


@dataclass(eq=False)
class With(Statement):
    record: Designator
    fields: list[Variable]
    body: Block

    def lines(self) -> Lines:
        yield f"WITH {self.record} DO"
        yield from block_lines(self.body)
        yield "END"

    def run(self, machine: Machine) -> None:
        cells = self.record.value(machine)
        for position, variable in enumerate(self.fields):
            machine.places[variable] = Reference(cells, position)
        run_block(self.body, machine)


class Returned(Exception):
    def __init__(self, value: Value):
        self.value = value


@dataclass(eq=False)
class Procedure:
    name: str
    result: Type | None  # A function has no side effects.
    parameters: list[Variable] = field(default_factory=list)
    by_reference: set[Variable] = field(default_factory=set)
    variables: list[Variable] = field(default_factory=list)
    procedures: list["Procedure"] = field(default_factory=list)
    body: Block = field(default_factory=list)

    def declaration_lines(self) -> Lines:
        for variable in self.variables:
            yield f"VAR {variable.name}: {variable.type.name};"
        for procedure in self.procedures:
            yield from procedure.lines()

    def lines(self) -> Lines:
        parameters = "; ".join(f"{'VAR ' * (formal in self.by_reference)}{formal.name}: "
                               f"{formal.type.name}" for formal in self.parameters)
        result = f": {self.result.name}" if self.result else ""
        yield f"PROCEDURE {self.name}({parameters}){result};"
        yield from ("  " + line for line in self.declaration_lines())
        yield "BEGIN"
        yield from block_lines(self.body)
        yield f"END {self.name};"

    def enter(self, arguments: list[Expression], machine: Machine) -> None:
        def passing(formal: Variable, actual: Expression) -> Callable[[Machine], Value]:
            if formal not in self.by_reference:
                return lambda _: Reference([deepcopy(actual.value_as(formal.type)(machine))], 0)
            assert isinstance(actual, Designator)
            return actual.place

        places = machine.in_any_order(*map(passing, self.parameters, arguments))
        machine.places.update(zip(self.parameters, places))
        for variable in self.variables:
            machine.allocate(variable)


@dataclass(eq=False)
class Return(Statement):
    procedure: Procedure
    result: Expression | None

    def lines(self) -> Lines:
        yield f"RETURN {self.result}" if self.result else "RETURN"

    def run(self, machine: Machine) -> None:
        if self.result and self.procedure.result:
            raise Returned(deepcopy(self.result.value_as(self.procedure.result)(machine)))
        raise Returned(None)


@dataclass(eq=False)
class Call(Statement):
    procedure: Procedure
    arguments: list[Expression]

    def lines(self) -> Lines:
        yield f"{self.procedure.name}({', '.join(map(str, self.arguments))})"

    def run(self, machine: Machine) -> None:
        self.result(machine)

    def result(self, machine: Machine) -> Value:
        caller = machine.statement
        self.procedure.enter(self.arguments, machine)
        try:
            run_block(self.procedure.body, machine)
        except Returned as returned:
            machine.statement = caller
            return returned.value
        return None


@dataclass
class FunctionCall(Expression):
    call: Call

    def __str__(self) -> str:
        return next(self.call.lines())

    def value(self, machine: Machine) -> Value:
        return self.call.result(machine)
