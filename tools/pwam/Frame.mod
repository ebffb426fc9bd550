IMPLEMENTATION MODULE Frame;

FROM Code IMPORT Opcode, Register;
FROM Syntax IMPORT Form, Goal, items, NoTerm, Term, Variable;
FROM Vectors IMPORT Push, Vector;
IMPORT Assembler, Memory, Syntax;

CONST NoRegister = 0;

TYPE
  Facts = RECORD
    register: Register;
    first, last: Term; (* Its uses among the surveyed items. *)
    list: CARDINAL     (* The number of the last list that it was added to. *)
  END;

VAR
  facts: POINTER TO ARRAY CARDINAL OF Facts; (* By variable. *)
  taken: CARDINAL; (* The highest register in use. *)
  lists: CARDINAL;

PROCEDURE Init;
  VAR v: Variable;
BEGIN
  Memory.Allocate(facts, VAL(LONGCARD, Syntax.variableNames.count + 1) * SIZE(Facts));
  FOR v := 0 TO Syntax.variableNames.count DO
    facts^[v].register := NoRegister;
    facts^[v].list := 0
  END
END Init;

PROCEDURE Begin(arguments: CARDINAL);
  VAR k: CARDINAL;
BEGIN
  IF facts = NIL THEN Init END;
  FOR k := 1 TO held.count DO facts^[held.at^[k - 1]].register := NoRegister END;
  held.count := 0;
  taken := arguments;
  Assembler.UseRegisters(taken)
END Begin;

PROCEDURE NewRegisters(count: CARDINAL): Register;
BEGIN
  INC(taken, count);
  Assembler.UseRegisters(taken);
  RETURN taken - count + 1
END NewRegisters;

PROCEDURE Hold(v: Variable; register: Register);
BEGIN
  facts^[v].register := register;
  Push(held, v)
END Hold;

PROCEDURE AddArguments(variables: Vector);
  VAR k: CARDINAL;
BEGIN
  FOR k := 1 TO variables.count DO Hold(variables.at^[k - 1], NewRegisters(1)) END
END AddArguments;

PROCEDURE IsNew(term: Term): BOOLEAN;
BEGIN
  RETURN (items^[term].form = variable) AND (facts^[items^[term].value].register = NoRegister)
END IsNew;

PROCEDURE RegisterOf(v: Variable): Register;
BEGIN
  IF facts^[v].register = NoRegister THEN
    Hold(v, NewRegisters(1));
    IF Assembler.Last()^.op # putVar THEN Assembler.Emit(putVar, 0, 0, taken) END;
    INC(Assembler.Last()^.n)
  END;
  RETURN facts^[v].register
END RegisterOf;

PROCEDURE RegistersOf(variables: Vector; VAR registers: Vector);
  VAR k: CARDINAL;
BEGIN
  FOR k := 1 TO variables.count DO Push(registers, RegisterOf(variables.at^[k - 1])) END
END RegistersOf;

PROCEDURE MakeVariables(goal: Goal);
  VAR t: Term; register: Register;
BEGIN
  FOR t := goal^.from TO goal^.to DO
    IF IsNew(t) THEN register := RegisterOf(items^[t].value) END
  END
END MakeVariables;

PROCEDURE Survey(from, to: Term);
  VAR k: CARDINAL; t: Term;
BEGIN
  FOR k := 1 TO held.count DO facts^[held.at^[k - 1]].last := NoTerm END;
  FOR t := from TO to DO
    IF items^[t].form = variable THEN facts^[items^[t].value].last := t END
  END;
  FOR t := to TO from BY -1 DO
    IF items^[t].form = variable THEN facts^[items^[t].value].first := t END
  END
END Survey;

PROCEDURE FirstUse(v: Variable): Term;
BEGIN
  RETURN facts^[v].first
END FirstUse;

PROCEDURE OccursOnce(v: Variable): BOOLEAN;
BEGIN
  RETURN facts^[v].first = facts^[v].last
END OccursOnce;

PROCEDURE AddOnce(VAR variables: Vector; v: Variable);
BEGIN
  IF facts^[v].list # lists THEN facts^[v].list := lists; Push(variables, v) END
END AddOnce;

PROCEDURE Shared(part: Goal; VAR variables: Vector);
  VAR t: Term;
BEGIN
  INC(lists);
  FOR t := part^.from TO part^.to DO
    IF items^[t].form = variable THEN
      WITH facts^[items^[t].value] DO
        IF (register # NoRegister) OR (first < part^.from) OR (last > part^.to) THEN
          AddOnce(variables, items^[t].value)
        END
      END
    END
  END
END Shared;

PROCEDURE NeededAfter(part: Goal; VAR variables: Vector);
  VAR k: CARDINAL; t: Term;

  PROCEDURE Consider(v: Variable);
  BEGIN
    IF facts^[v].last > part^.to THEN AddOnce(variables, v) END
  END Consider;

BEGIN
  INC(lists);
  FOR k := 1 TO held.count DO Consider(held.at^[k - 1]) END;
  FOR t := part^.from TO part^.to DO
    IF items^[t].form = variable THEN Consider(items^[t].value) END
  END
END NeededAfter;

END Frame.
