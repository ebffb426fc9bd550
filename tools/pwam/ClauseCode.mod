IMPLEMENTATION MODULE ClauseCode;

FROM Assembler IMPORT DefineHere, Emit, EmitGoal, EmitJump, Label, Last, NewLabel;
FROM Code IMPORT Opcode, Register, Role;
FROM Primitives IMPORT Primitive;
FROM Syntax IMPORT Argument, Clause, Goal, GoalKind, IsOutput, items, Procedure, Term;
FROM Vectors IMPORT Push, Vector;
IMPORT Assembler, BodyCode, Frame, Primitives, Syntax, TermCode;

VAR
  patterns: Vector; (* The arguments of the head. *)
  variables, registers: Vector;

(* The goals of a guard, as a list. *)
PROCEDURE Conjuncts(guard: Goal): Goal;
BEGIN
  IF (guard # NIL) AND (guard^.kind = parallel) THEN RETURN guard^.parts ELSE RETURN guard END
END Conjuncts;

PROCEDURE IsFlat(clause: Clause): BOOLEAN;
  VAR goal: Goal; left: Term;
BEGIN
  IF clause^.guard = NIL THEN RETURN TRUE END;
  Frame.Begin(0);
  Frame.Survey(clause^.guard^.from, clause^.guard^.to);
  goal := Conjuncts(clause^.guard);
  WHILE goal # NIL DO
    IF goal^.kind # primitive THEN RETURN FALSE END;
    IF goal^.builtin = is THEN
      (* The guard is safe, so the variable is none of the inputs. *)
      left := Argument(goal^.term, 1);
      IF NOT TermCode.Defines(left, Argument(goal^.term, 2))
         OR (Frame.FirstUse(items^[left].value) # left) THEN
        RETURN FALSE
      END
    ELSIF NOT (goal^.builtin IN Primitives.Tests) THEN
      RETURN FALSE
    END;
    goal := goal^.next
  END;
  RETURN TRUE
END IsFlat;

PROCEDURE CompileInputs(version: Version; clause: Clause; mismatch: Label);
  VAR n: CARDINAL;
BEGIN
  Frame.Begin(version.arguments);
  Assembler.place := clause^.place;
  Syntax.ListArguments(clause^.head, patterns);
  WITH version DO
    IF key > 0 THEN TermCode.Match(patterns.at^[key - 1], key, mismatch) END;
    FOR n := 1 TO patterns.count DO
      IF (n # key) AND NOT IsOutput(procedure, n) THEN
        TermCode.Match(patterns.at^[n - 1], n, mismatch)
      END
    END
  END;
  TermCode.MatchRepeated(mismatch)
END CompileInputs;

PROCEDURE CompileTest(goal: Goal; failure: Label);
  VAR a, b: Register;
BEGIN
  IF goal^.builtin = true THEN RETURN END;
  IF goal^.builtin = is THEN
    TermCode.Define(Argument(goal^.term, 1), Argument(goal^.term, 2), inGuard, failure);
    RETURN
  END;
  TermCode.BuildOperands(goal, a, b);
  CASE goal^.builtin OF
    less: EmitJump(ifLess, a, b, 0, failure)     | greater: EmitJump(ifLess, b, a, 0, failure)
  | atMost: EmitJump(ifAtMost, a, b, 0, failure) | atLeast: EmitJump(ifAtMost, b, a, 0, failure)
  | equal: EmitJump(ifEqual, a, b, 0, failure)   | unequal: EmitJump(ifUnequal, a, b, 0, failure)
  | identical: EmitJump(matchValue, a, b, 0, failure)
  ELSE EmitJump(test, a, b, 0, failure); Last()^.primitive := goal^.builtin
  END
END CompileTest;

PROCEDURE CompileFlatGuard(guard: Goal; failure: Label);
  VAR goal: Goal;
BEGIN
  goal := Conjuncts(guard);
  WHILE goal # NIL DO CompileTest(goal, failure); goal := goal^.next END
END CompileFlatGuard;

(* Whether the term is a new variable that stands nowhere else in the head. *)
PROCEDURE StandsAlone(term: Term): BOOLEAN;
BEGIN
  RETURN Frame.IsNew(term) AND Frame.OccursOnce(items^[term].value)
END StandsAlone;

(* Such an output can never mismatch, so it comes last. Then no report of a failure needs the
   argument any more, and the variable takes its register. *)
PROCEDURE CompileOutputs(procedure: Procedure; clause: Clause);
  VAR n: CARDINAL; term: Term;
BEGIN
  Assembler.place := clause^.place;
  Frame.Survey(items^[clause^.head].first, clause^.head);
  FOR n := 1 TO patterns.count DO
    term := patterns.at^[n - 1];
    IF IsOutput(procedure, n) AND NOT StandsAlone(term) THEN TermCode.Output(n, term) END
  END;
  FOR n := 1 TO patterns.count DO
    term := patterns.at^[n - 1];
    IF Frame.IsNew(term) THEN Emit(outputVar, n, 0, 0); Frame.Hold(items^[term].value, n) END
  END
END CompileOutputs;

PROCEDURE CompileStart(body: Goal; processor: Register);
  VAR label: Label;
BEGIN
  variables.count := 0; registers.count := 0;
  Frame.Survey(body^.from, body^.to);
  Frame.Shared(body, variables);
  Frame.RegistersOf(variables, registers);
  label := NewLabel();
  EmitGoal(start, label, registers);
  Last()^.a := processor;
  Emit(proceed, 0, 0, 0);

  DefineHere(label);
  Frame.Begin(0);
  Frame.AddArguments(variables);
  BodyCode.Compile(body)
END CompileStart;

(* What follows the commit. *)
PROCEDURE CompileRest(version: Version; clause: Clause);
  VAR rest: Goal;
BEGIN
  IF version.starts AND NOT BodyCode.IsEmpty(clause^.body) THEN
    CompileOutputs(version.procedure, clause);
    CompileStart(clause^.body, version.arguments)
  ELSE
    rest := BodyCode.CompileDefinitions(clause^.body);
    CompileOutputs(version.procedure, clause);
    BodyCode.Compile(rest)
  END
END CompileRest;

PROCEDURE CompileFlat(version: Version; clause: Clause; next: Label);
BEGIN
  CompileInputs(version, clause, next);
  CompileFlatGuard(clause^.guard, next);
  EmitJump(commit, 0, 0, 0, next);
  CompileRest(version, clause)
END CompileFlat;

PROCEDURE CompileCandidate(version: Version; clause: Clause; entry: Label);
  VAR unmatched, chosen: Label; deepGuard: Goal; k: CARDINAL;
BEGIN
  unmatched := NewLabel(); chosen := NewLabel();
  DefineHere(entry);
  IF IsFlat(clause) THEN deepGuard := NIL ELSE deepGuard := clause^.guard END;
  CompileInputs(version, clause, unmatched);
  IF deepGuard = NIL THEN CompileFlatGuard(clause^.guard, unmatched) END;
  EmitJump(matched, 0, 0, 0, unmatched);

  (* The rest of the clause gets the arguments of the call, and all variables so far. *)
  IF deepGuard # NIL THEN Frame.MakeVariables(deepGuard) END;
  variables.count := 0; registers.count := 0;
  FOR k := 1 TO version.arguments DO Push(registers, k) END;
  FOR k := 1 TO Frame.held.count DO Push(variables, Frame.held.at^[k - 1]) END;
  Frame.RegistersOf(variables, registers);
  EmitGoal(then, chosen, registers);
  BodyCode.Compile(deepGuard);

  DefineHere(unmatched);
  EmitJump(suspend, 0, 0, 0, entry);
  Last()^.n := version.arguments;

  DefineHere(chosen);
  Frame.Begin(version.arguments);
  Frame.AddArguments(variables);
  Emit(commit, 0, 0, 0);
  CompileRest(version, clause)
END CompileCandidate;

END ClauseCode.
