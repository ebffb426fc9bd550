IMPLEMENTATION MODULE TermCode;

FROM Assembler IMPORT Constant, Emit, EmitJump, Label, Last;
FROM Cells IMPORT Cell;
FROM Code IMPORT Opcode, Register, Role;
FROM Primitives IMPORT Function;
FROM Syntax IMPORT Before, Form, Goal, items, Term;
FROM Vectors IMPORT Pop, Push, Vector;
IMPORT Assembler, Cells, Frame, Primitives, Vectors;

VAR
  stack: Vector;
  operands: Vector;
  repeated: Vector; (* The first register of each variable that Match has met again. *)
  chain: Vector;    (* By register: another that holds the same variable, or 0. *)

PROCEDURE KeyOf(pattern: Term): Cell;
BEGIN
  WITH items^[pattern] DO
    IF form = integer THEN RETURN Cells.Integer(value)
    ELSIF form = pair THEN RETURN Cells.Immediate(Cells.list, 0)
    ELSIF arity = 0 THEN RETURN Cells.Immediate(Cells.atom, value)
    ELSE RETURN Cells.Functor(value, arity)
    END
  END
END KeyOf;

PROCEDURE NoteRepetition(first, register: Register);
BEGIN
  Vectors.Extend(chain, first + 1); Vectors.Extend(chain, register + 1);
  IF chain.at^[first] = 0 THEN Push(repeated, first) END;
  chain.at^[register] := chain.at^[first];
  chain.at^[first] := register
END NoteRepetition;

(* Read backwards, postfix order gives each term before its arguments, the last one first. *)
PROCEDURE Match(pattern: Term; register: Register; mismatch: Label);
  VAR t: Term; parts: Register; k: CARDINAL;
BEGIN
  Push(stack, register);
  FOR t := pattern TO items^[pattern].first BY -1 DO
    register := Pop(stack);
    WITH items^[t] DO
      IF Frame.IsNew(t) THEN
        Frame.Hold(value, register)
      ELSIF form = variable THEN
        NoteRepetition(Frame.RegisterOf(value), register)
      ELSIF arity = 0 THEN
        EmitJump(matchConst, register, Constant(KeyOf(t)), 0, mismatch)
      ELSE
        parts := Frame.NewRegisters(arity);
        FOR k := 0 TO arity - 1 DO Push(stack, parts + k) END;
        IF form = pair THEN
          EmitJump(matchList, register, parts, parts + 1, mismatch)
        ELSE
          EmitJump(matchStruct, register, Constant(KeyOf(t)), parts, mismatch);
          Last()^.n := arity
        END
      END
    END
  END
END Match;

PROCEDURE MatchRepeated(mismatch: Label);
  VAR first, other: Register;
BEGIN
  WHILE repeated.count > 0 DO
    first := Pop(repeated);
    operands.count := 0;
    other := chain.at^[first];
    WHILE other # 0 DO Push(operands, other); other := chain.at^[other] END;
    IF operands.count = 1 THEN
      EmitJump(matchValue, operands.at^[0], first, 0, mismatch)
    ELSE
      EmitJump(matchAll, first, 0, 0, mismatch);
      Assembler.SetOperands(operands)
    END
  END;
  chain.count := 0
END MatchRepeated;

(* Moves so many registers from the stack to the end of the vector. *)
PROCEDURE TakeRegisters(count: CARDINAL; VAR registers: Vector);
  VAR k: CARDINAL;
BEGIN
  FOR k := count TO 1 BY -1 DO Push(registers, stack.at^[stack.count - k]) END;
  DEC(stack.count, count)
END TakeRegisters;

PROCEDURE EmitFunction(function: Function; a, b: Register): Register;
  VAR op: Opcode;
BEGIN
  IF function = add THEN op := plus ELSIF function = subtract THEN op := minus ELSE op := arith END;
  Emit(op, a, b, Frame.NewRegisters(1));
  Last()^.function := function;
  RETURN Last()^.c
END EmitFunction;

PROCEDURE IsFunction(t: Term; VAR function: Function): BOOLEAN;
BEGIN
  WITH items^[t] DO
    RETURN ((form = named) OR (form = operation))
       AND Primitives.FindFunction(value, arity, function)
  END
END IsFunction;

(* The register of an item, whose arguments' registers are on the stack. *)
PROCEDURE BuildItem(t: Term; evaluates: BOOLEAN): Register;
  VAR function: Function;
BEGIN
  WITH items^[t] DO
    IF form = variable THEN RETURN Frame.RegisterOf(value) END;
    IF arity = 0 THEN RETURN Constant(KeyOf(t)) END;
    operands.count := 0;
    TakeRegisters(arity, operands);
    IF evaluates AND IsFunction(t, function) THEN
      RETURN EmitFunction(function, operands.at^[0], operands.at^[arity - 1])
    ELSIF form = pair THEN
      Emit(putList, Frame.NewRegisters(1), operands.at^[0], operands.at^[1])
    ELSE
      Emit(putStruct, Frame.NewRegisters(1), Constant(KeyOf(t)), 0);
      Assembler.SetOperands(operands)
    END
  END;
  RETURN Last()^.a
END BuildItem;

PROCEDURE BuildItems(from, to: Term; evaluates: BOOLEAN);
  VAR t: Term; register: Register;
BEGIN
  FOR t := from TO to DO register := BuildItem(t, evaluates); Push(stack, register) END
END BuildItems;

PROCEDURE Build(term: Term): Register;
BEGIN
  BuildItems(items^[term].first, term, FALSE);
  RETURN Pop(stack)
END Build;

PROCEDURE BuildArguments(term: Term; VAR registers: Vector);
BEGIN
  BuildItems(items^[term].first, term - 1, FALSE);
  TakeRegisters(items^[term].arity, registers)
END BuildArguments;

PROCEDURE Evaluate(expression: Term): Register;
BEGIN
  BuildItems(items^[expression].first, expression, TRUE);
  RETURN Pop(stack)
END Evaluate;

PROCEDURE BuildOperands(goal: Goal; VAR a, b: Register);
BEGIN
  a := 0; b := 0;
  BuildItems(goal^.from, goal^.term - 1, goal^.builtin IN Primitives.Comparisons);
  IF stack.count > 0 THEN a := stack.at^[0]; b := Pop(stack) END;
  stack.count := 0
END BuildOperands;

PROCEDURE Defines(variable, expression: Term): BOOLEAN;
  VAR t: Term;
BEGIN
  IF NOT Frame.IsNew(variable) THEN RETURN FALSE END;
  FOR t := items^[expression].first TO expression DO
    IF Frame.IsNew(t) AND (items^[t].value = items^[variable].value) THEN RETURN FALSE END
  END;
  RETURN TRUE
END Defines;

PROCEDURE Define(variable, expression: Term; role: Role; failure: Label);
  VAR register: Register; function: Function;
BEGIN
  register := Evaluate(expression);
  IF NOT IsFunction(expression, function) THEN
    register := EmitFunction(value, register, register)
  END;
  Last()^.role := role;
  Last()^.label := failure;
  Frame.Hold(items^[variable].value, register)
END Define;

PROCEDURE Output(register: Register; term: Term);
  VAR head: Register;
BEGIN
  IF (items^[term].form = pair) AND Defines(term - 1, Before(term - 1)) THEN
    head := Build(Before(term - 1));
    Emit(outputList, register, head, Frame.NewRegisters(1));
    Frame.Hold(items^[term - 1].value, Last()^.c)
  ELSE
    Emit(output, register, Build(term), 0)
  END
END Output;

END TermCode.
