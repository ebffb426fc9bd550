IMPLEMENTATION MODULE Checker;

FROM Primitives IMPORT Primitive;
FROM Sources IMPORT Error, Fill, FillProcedure;
FROM Syntax IMPORT Before, Clause, Form, Goal, GoalKind, IsOutput, items, Module,
  Procedure, Term;
IMPORT Primitives, Syntax, Vectors;

VAR isInput: Vectors.Vector; (* For each variable, 1 if it occurs in an input of its head. *)

PROCEDURE Resolve(goal: Goal; caller: Module);
  VAR module: Module; callee: Procedure;
BEGIN
  IF goal^.kind = call THEN module := caller ELSE module := Syntax.FindModule(goal^.module) END;
  IF module = NIL THEN
    Error(goal^.place, "there is no module $: $.par cannot be read beside the main file");
    Fill(goal^.module); Fill(goal^.module);
    RETURN
  END;
  WITH items^[goal^.term] DO
    callee := Syntax.Find(module, value, arity);
    IF (callee = NIL) AND (goal^.kind = call) THEN
      Error(goal^.place, "undefined procedure $"); FillProcedure(value, arity)
    ELSIF callee = NIL THEN
      Error(goal^.place, "undefined procedure $ in module $");
      FillProcedure(value, arity); Fill(module^.name)
    ELSIF (goal^.kind = startCall) AND NOT callee^.isExported THEN
      Error(goal^.place, "$ is not exported by module $");
      FillProcedure(value, arity); Fill(module^.name)
    END
  END;
  goal^.callee := callee;
  IF (callee # NIL) AND (goal^.kind = startCall) THEN callee^.isStarted := TRUE END
END Resolve;

(* Whether the term, which the goal of a guard may bind, has a variable of the head's inputs. That
   is an error. *)
PROCEDURE Exposes(goal: Goal; term: Term): BOOLEAN;
  VAR t: Term;
BEGIN
  FOR t := items^[term].first TO term DO
    IF (items^[t].form = variable) AND (isInput.at^[items^[t].value] # 0) THEN
      Error(goal^.place, "unsafe guard: this goal may bind $, which is an input of the call");
      Fill(Syntax.variableNames.at^[items^[t].value]);
      RETURN TRUE
    END
  END;
  RETURN FALSE
END Exposes;

PROCEDURE MayBind(goal: Goal; n: CARDINAL): BOOLEAN;
BEGIN
  IF goal^.kind # primitive THEN RETURN (goal^.callee # NIL) AND IsOutput(goal^.callee, n) END;
  RETURN (goal^.builtin = unify) OR (n = 1) AND ((goal^.builtin = assign) OR (goal^.builtin = is))
END MayBind;

PROCEDURE CheckSafety(goal: Goal);
  VAR n: CARDINAL; argument: Term;
BEGIN
  argument := goal^.term - 1;
  FOR n := items^[goal^.term].arity TO 1 BY -1 DO
    IF MayBind(goal, n) AND Exposes(goal, argument) THEN RETURN END;
    argument := Before(argument)
  END
END CheckSafety;

(* The goal and those that follow it. *)
PROCEDURE CheckGoals(goal: Goal; module: Module; inGuard: BOOLEAN);
BEGIN
  WHILE goal # NIL DO
    IF goal^.parts # NIL THEN
      CheckGoals(goal^.parts, module, inGuard)
    ELSE
      IF goal^.kind # primitive THEN Resolve(goal, module) END;
      IF inGuard THEN CheckSafety(goal) END
    END;
    goal := goal^.next
  END
END CheckGoals;

PROCEDURE NoteInputs(procedure: Procedure; head: Term);
  VAR n: CARDINAL; argument, t: Term;
BEGIN
  argument := head - 1;
  FOR n := procedure^.arity TO 1 BY -1 DO
    IF procedure^.hasMode AND NOT IsOutput(procedure, n) THEN
      FOR t := items^[argument].first TO argument DO
        IF items^[t].form = variable THEN isInput.at^[items^[t].value] := 1 END
      END
    END;
    argument := Before(argument)
  END
END NoteInputs;

PROCEDURE CheckProcedure(procedure: Procedure);
  VAR clause: Clause; builtin: Primitive;
BEGIN
  WITH procedure^ DO
    IF clauses = NIL THEN
      IF hasMode THEN
        Error(modePlace, "$ has a mode declaration but no clauses"); FillProcedure(name, arity)
      END;
      IF isExported THEN
        Error(exportPlace, "$ is exported but has no clauses"); FillProcedure(name, arity)
      END
    ELSIF NOT hasMode AND (arity > 0) AND NOT Primitives.Find(name, arity, builtin) THEN
      Error(clauses^.place, "$ has no mode declaration"); FillProcedure(name, arity)
    END;
    clause := clauses;
    WHILE clause # NIL DO
      NoteInputs(procedure, clause^.head);
      CheckGoals(clause^.guard, module, TRUE);
      CheckGoals(clause^.body, module, FALSE);
      clause := clause^.next
    END
  END
END CheckProcedure;

PROCEDURE Check;
BEGIN
  Vectors.Extend(isInput, Syntax.variableNames.count);
  Syntax.ForEachProcedure(CheckProcedure)
END Check;

END Checker.
