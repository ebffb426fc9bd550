"""Writes a random sequential program, and the output that the model gives for it.

The program is run as it is written: a statement that fails in the model is thrown away and its
effects are undone. So a program runs to its end, though its numbers come close to their limits.
Half of the programs then get a last statement that does fail.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import count
from random import Random

from generated.expressions import (Binary, Constant, Designator, Element, Expression, Field, Input,
                                   Name, SetValue, Unary)
from generated.machine import Machine, TooLong, Trap, Variable
from generated.scope import Impossible, Scope, draw_number
from generated.statements import (Assignment, Block, Case, For, If, Print, Procedure, Return,
                                  Returned, Statement, Update, While, With, block_lines, run_block)
from generated.types import (BITSET, BOOLEAN, CARDINAL, CHAR, LONGINT, WHOLES, Array, Enumeration,
                             OpenArray, Ordinal, Record, Set, Type, Whole)

STANDARD_TYPES: list[Type] = [*WHOLES, BOOLEAN, CHAR, BITSET]
EXPRESSION_DEPTH = 3
STATEMENT_DEPTH = 2
STEPS = 2000  # For one statement of the main program.
TRAP_WORDS = ["index", "range", "overflow", "zero", "CASE"]

PRELUDE = """\
MODULE Main;
FROM InOut IMPORT ReadLongInt, WriteLn, WriteLongCard, WriteLongInt;
PROCEDURE Next(): LONGINT;
  VAR number: LONGINT;
BEGIN
  ReadLongInt(number); RETURN number
END Next;"""


def leaves(whole: Designator) -> Iterator[Designator]:
    kind = whole.type
    if isinstance(kind, Array):
        for index in range(kind.index.low, kind.index.high + 1):
            yield from leaves(Element(kind.element, whole, Constant(kind.index, index)))
    elif isinstance(kind, Record):
        for position, part in enumerate(kind.parts()):
            yield from leaves(Field(part, whole, position))
    else:
        yield whole


class Writer:
    def __init__(self, seed: int):
        self.random = Random(seed)
        self.serials = count(1)
        self.machine = Machine()
        self.inputs: list[int] = []
        self.types = list(STANDARD_TYPES)
        self.main = Procedure("Main", None)
        self.owner = self.main  # Whose statements are being written.

    def name(self, stem: str) -> str:
        return f"{stem}{next(self.serials)}"

    def declare_types(self) -> None:
        def subrange(length: int) -> Whole:
            base = self.random.choice(WHOLES)
            lows = [0, 1, -3, -length, 100, base.high - length + 1]
            low = max(base.low, self.random.choice(lows))
            return Whole(self.name("Range"), low, low + length - 1, base)

        def small_type() -> Type:
            return self.random.choice([kind for kind in self.types if len(kind.parts()) < 5])

        names = [self.name("e") for _ in range(self.random.randint(2, 5))]
        indices: list[Ordinal] = [subrange(3), subrange(4), subrange(self.random.randint(1, 20)),
                                  Enumeration(self.name("Enum"), 0, len(names) - 1, names)]
        wide = subrange(self.random.choice([33, 64, 65, 200]))
        self.types += [*indices, wide]
        self.types += [Set(self.name("Set"), kind) for kind in (wide, self.random.choice(indices))]
        self.types.append(Array(self.name("Row"), indices[2], self.random.choice(WHOLES)))
        for _ in range(2):
            fields = [(self.name("f"), small_type()) for _ in range(self.random.randint(1, 4))]
            self.types.append(Record(self.name("Record"), fields))
            element = self.random.choice([self.types[-1], small_type()])
            index = self.random.choice([indices[0], indices[1], indices[3]])
            self.types.append(Array(self.name("Array"), index, element))

    def declare(self, kind: Type, is_writable: bool = True) -> Variable:
        variable = Variable(self.name("v"), kind, is_writable)
        self.owner.variables.append(variable)
        self.machine.allocate(variable)
        return variable

    def start_value(self, kind: Type) -> Expression:
        if isinstance(kind, Set):
            return SetValue(kind, [[Constant(kind.element, draw_number(self.random, kind.element))]
                                   for _ in range(3)])
        assert isinstance(kind, Ordinal)
        number = draw_number(self.random, kind)
        if not LONGINT.holds(number):
            return Constant(kind, number)
        self.inputs.append(number)
        return Input(kind, number)

    def show(self, leaf: Designator) -> Statement:
        if not isinstance(leaf.type, Set):
            return Print(leaf)
        element = leaf.type.element
        counter = self.declare(element, is_writable=False)
        return For(counter, Constant(element, element.low), Constant(element, element.high), 1,
                   [If(Binary(BOOLEAN, Name(counter), "IN", leaf), [Print(Name(counter))], [])])

    # Statements

    def block(self, scope: Scope, depth: int) -> Block:
        return [self.statement(scope, depth - 1) for _ in range(self.random.randint(1, 2))]

    def statement(self, scope: Scope, depth: int) -> Statement:
        makers = [self.assignment] * 4 + [self.update, self.print, self.call, self.call]
        if depth > 0:
            makers += [self.if_, self.case, self.for_, self.for_, self.while_, self.with_]
        while True:
            try:
                return self.random.choice(makers)(scope, depth)
            except Impossible:
                continue

    def assignment(self, scope: Scope, depth: int) -> Statement:
        target = scope.designator(scope.any_type(), 2, to_write=True)
        return Assignment(target, scope.assignable(target.type, EXPRESSION_DEPTH))

    def update(self, scope: Scope, depth: int) -> Statement:
        kind = scope.any_type(self.random.choice([Set, Whole]))
        target = scope.designator(kind, 2, to_write=True)
        if isinstance(kind, Set):
            return Update(self.random.choice(["INCL", "EXCL"]), target, scope.member(kind, 2))
        assert isinstance(kind, Whole)
        return Update(self.random.choice(["INC", "DEC"]), target, scope.within(kind.base, 0, 9, 1))

    def print(self, scope: Scope, depth: int) -> Statement:
        if self.owner.result:
            raise Impossible
        return Print(scope.expression(scope.any_ordinal(), EXPRESSION_DEPTH))

    def call(self, scope: Scope, depth: int) -> Statement:
        proper = [procedure for procedure in scope.procedures if not procedure.result]
        if self.owner.result or not proper:
            raise Impossible
        return scope.call(self.random.choice(proper), 2)

    def return_(self, scope: Scope) -> Statement:
        result = self.owner.result
        return Return(self.owner, scope.assignable(result, EXPRESSION_DEPTH) if result else None)

    def if_(self, scope: Scope, depth: int) -> Statement:
        then = self.block(scope, depth)
        if self.owner is not self.main and scope.chance(0.2):
            then.append(self.return_(scope))
        return If(scope.condition(EXPRESSION_DEPTH), then,
                  self.block(scope, depth) if scope.chance(0.5) else [])

    def window(self, kind: Ordinal, length: int) -> tuple[int, int]:
        """A few of the type's values: its first, its last, or some near zero."""
        low = self.random.choice([kind.low, kind.high - length + 1, -length // 2])
        low = max(kind.low, min(low, kind.high - length + 1))
        return low, min(kind.high, low + length - 1)

    def case(self, scope: Scope, depth: int) -> Statement:
        kind = scope.any_ordinal()
        low, high = self.window(kind, 12)
        starts = sorted({low, *(self.random.randint(low, high) for _ in range(5))})
        labels = [range(start, end) for start, end in zip(starts, [*starts[1:], high + 1])]
        self.random.shuffle(labels)
        if len(labels) > 1 and scope.chance(0.6):
            labels.pop()
        arms = [(labels[i::3], self.block(scope, depth)) for i in range(min(3, len(labels)))]
        return Case(scope.within(kind, low, high, 2), arms,
                    self.block(scope, depth) if scope.chance(0.5) else None)

    def for_(self, scope: Scope, depth: int) -> Statement:
        open_arrays = [Name(each) for each in scope.variables if isinstance(each.type, OpenArray)]
        bounds: list[Expression]
        if open_arrays and scope.chance(0.5):
            kind: Ordinal = CARDINAL
            bounds = [Constant(kind, 0), Unary(kind, "HIGH", self.random.choice(open_arrays))]
        else:
            kind = scope.any_ordinal()
            low, high = self.window(kind, 20)
            bounds = [Constant(kind, end) if scope.chance(0.5) else scope.within(kind, low, high, 1)
                      for end in (low, high)]
        step = self.random.choice([1, 1, 1, -1, 2, -2, 3, -7])
        first, last = bounds if step > 0 else reversed(bounds)
        counter = self.declare(kind, is_writable=False)
        return For(counter, first, last, step, self.block(scope.plus([counter]), depth))

    def while_(self, scope: Scope, depth: int) -> Statement:
        counter = self.declare(CARDINAL, is_writable=False)
        return While(counter, self.random.randint(1, 9), scope.condition(2),
                     self.block(scope.plus([counter]), depth))

    def with_(self, scope: Scope, depth: int) -> Statement:
        record = scope.designator(scope.any_type(Record), 2, to_write=True)
        assert isinstance(record.type, Record)
        fields = [Variable(name, kind) for name, kind in record.type.fields]
        return With(record, fields, self.block(scope.plus(fields), depth))

    # Trying statements in the model

    def attempt(self, statement: Statement) -> Trap | TooLong | None:
        self.machine.steps_left = STEPS
        try:
            run_block([statement], self.machine)
        except (Trap, TooLong) as problem:
            return problem
        except Returned:
            pass
        return None

    def append(self, make: Callable[[], Statement]) -> None:
        """Adds the first statement from `make` that runs well to the owner's body."""
        while True:
            checkpoint, declared = self.machine.checkpoint(), len(self.owner.variables)
            if self.attempt(statement := make()) is None:
                self.owner.body.append(statement)
                return
            self.machine.roll_back(checkpoint)
            del self.owner.variables[declared:]

    def append_failure(self, scope: Scope) -> None:
        """Adds a statement that can fail in only one way, and marks the place."""
        wanted = self.random.choice(TRAP_WORDS)
        while True:
            checkpoint, declared = self.machine.checkpoint(), len(self.owner.variables)
            problem = self.attempt(statement := self.statement(scope, STATEMENT_DEPTH))
            if isinstance(problem, Trap) and [word for _, word in problem.possible] == [wanted]:
                place, word = problem.possible.pop()
                assert isinstance(place, Statement)
                place.remark = f" (* TRAP {word} *)"
                self.owner.body.append(statement)
                return
            self.machine.roll_back(checkpoint)
            del self.owner.variables[declared:]

    # Procedures

    def heading(self, scope: Scope) -> Procedure:
        is_function = self.owner.result is not None or scope.chance(0.4)
        result = self.random.choice([scope.any_type(), *WHOLES]) if is_function else None
        procedure = Procedure(self.name("Proc"), result)
        kind = scope.any_type()
        for _ in range(self.random.randint(0, 7)):
            if scope.chance(0.7):  # Otherwise the last type again, which invites aliasing.
                kind = scope.any_type(self.random.choice([Type, Type, Array]))
            if isinstance(kind, Array) and scope.chance(0.6):
                kind = OpenArray(kind.element)
            procedure.parameters.append(Variable(self.name("p"), kind))
            if not is_function and scope.chance(0.5):
                procedure.by_reference.add(procedure.parameters[-1])
        return procedure

    def add_procedure(self, outer: Scope, nesting: int) -> Scope:
        """Writes the body while running it on one set of arguments; then undoes the run."""
        procedure, checkpoint = self.heading(outer), self.machine.checkpoint()
        procedure.enter([outer.designator(formal.type, -1) for formal in procedure.parameters],
                        self.machine)
        parent, self.owner = self.owner, procedure
        scope = replace(outer, read_only=frozenset(outer.variables)) if procedure.result else outer
        scope = scope.plus(procedure.parameters)
        for kind in [scope.any_type(Whole), scope.any_type(), scope.any_type()]:
            variable = self.declare(kind)
            self.append(lambda: Assignment(Name(variable), scope.assignable(kind, 1)))
            scope = scope.plus([variable])
        while nesting > 0 and scope.chance(0.4):
            scope = self.add_procedure(scope, nesting - 1)
        for _ in range(self.random.randint(2, 5)):
            self.append(lambda: self.statement(scope, STATEMENT_DEPTH))
        self.append(lambda: self.return_(scope))

        self.machine.roll_back(checkpoint)
        self.owner = parent
        parent.procedures.append(procedure)
        return replace(outer, procedures=(*outer.procedures, procedure))

    def write(self) -> None:
        self.declare_types()
        scope = Scope(self.random, self.types, [self.declare(kind) for kind in self.types + WHOLES])
        all_leaves = [leaf for variable in scope.variables for leaf in leaves(Name(variable))]
        for leaf in all_leaves:
            self.append(lambda: Assignment(leaf, self.start_value(leaf.type)))
        for _ in range(6):
            scope = self.add_procedure(scope, nesting=2)
        for _ in range(40):
            self.append(lambda: self.statement(scope, STATEMENT_DEPTH))
        for leaf in all_leaves:
            self.append(lambda: self.show(leaf))
        if scope.chance(0.5):
            self.append_failure(scope)

    def lines(self) -> Iterator[str]:
        yield PRELUDE
        for kind in self.types[len(STANDARD_TYPES):]:
            yield f"TYPE {kind.name} = {kind.definition()};"
        yield from self.main.declaration_lines()
        yield "BEGIN"
        yield from block_lines(self.main.body)
        yield "END Main."


def generate(seed: int) -> dict[str, str]:
    """The files of a test case, by name."""
    writer = Writer(seed)
    writer.write()
    return {
        "Main.mod": "".join(f"{line}\n" for line in writer.lines()),
        "Main.in": "".join(f"{number}\n" for number in writer.inputs),
        "Main.out": "".join(f"{number}\n" for number in writer.machine.output),
    }
