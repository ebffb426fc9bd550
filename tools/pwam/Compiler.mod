IMPLEMENTATION MODULE Compiler;

FROM Assembler IMPORT Constant, DefineHere, Emit, EmitGoal, EmitJump, Label, Last, NewLabel;
FROM ClauseCode IMPORT Version;
FROM Code IMPORT Opcode;
FROM Syntax IMPORT Clause, Procedure;
FROM Vectors IMPORT Push, Vector;
IMPORT Assembler, BodyCode, Cells, ClauseCode, Code, Indexing, Syntax, Vectors;

(* The clause behind the group that begins with this one: behind its ";". *)
PROCEDURE NextGroup(clause: Clause): Clause;
BEGIN
  WHILE (clause^.next # NIL) AND NOT clause^.endsGroup DO clause := clause^.next END;
  RETURN clause^.next
END NextGroup;

PROCEDURE IsFlatGroup(clause, end: Clause): BOOLEAN;
BEGIN
  WHILE (clause # end) AND ClauseCode.IsFlat(clause) DO clause := clause^.next END;
  RETURN clause = end
END IsFlatGroup;

PROCEDURE EmitEnd(op: Opcode; version: Version; retry: Label);
BEGIN
  Assembler.place := version.procedure^.clauses^.place;
  EmitJump(op, 0, 0, 0, retry);
  Last()^.n := version.arguments
END EmitEnd;

(* The clauses are tried in turn. *)
PROCEDURE CompileFlatGroup(version: Version; clause, end: Clause; retry: Label);
  VAR next: Label;
BEGIN
  REPEAT
    next := NewLabel();
    clause^.address := Code.size;
    ClauseCode.CompileFlat(version, clause, next);
    DefineHere(next);
    clause := clause^.next
  UNTIL clause = end;
  IF end = NIL THEN EmitEnd(suspend, version, retry) ELSE EmitEnd(otherwise, version, retry) END
END CompileFlatGroup;

(* Each clause becomes a goal. They are spawned backwards, so that the first runs first. *)
PROCEDURE CompileDeepGroup(version: Version; clause, end: Clause);
  VAR arguments, entries: Vector; allFailed: Label; c: Clause; k: CARDINAL;
BEGIN
  Vectors.Init(arguments); Vectors.Init(entries);
  FOR k := 1 TO version.arguments DO Push(arguments, k) END;
  c := clause;
  WHILE c # end DO Push(entries, NewLabel()); c := c^.next END;

  allFailed := NewLabel();
  EmitGoal(choice, allFailed, arguments);
  FOR k := entries.count TO 1 BY -1 DO EmitGoal(guard, entries.at^[k - 1], arguments) END;
  Emit(proceed, 0, 0, 0);
  FOR k := 1 TO entries.count DO
    ClauseCode.CompileCandidate(version, clause, entries.at^[k - 1]);
    clause := clause^.next
  END;
  DefineHere(allFailed);
  IF end = NIL THEN EmitEnd(suspend, version, allFailed) END;
  Vectors.Free(arguments); Vectors.Free(entries)
END CompileDeepGroup;

(* The first clause of the first deep group, or NIL. *)
PROCEDURE FirstDeep(clause: Clause): Clause;
BEGIN
  WHILE (clause # NIL) AND IsFlatGroup(clause, NextGroup(clause)) DO
    clause := NextGroup(clause)
  END;
  RETURN clause
END FirstDeep;

PROCEDURE CompileVersion(procedure: Procedure; starts: BOOLEAN);
  VAR version: Version; index: Indexing.Index; group, end: Clause; retry: Label;
BEGIN
  version.procedure := procedure; version.starts := starts;
  version.arguments := procedure^.arity + ORD(starts);
  group := procedure^.clauses;
  retry := NewLabel();
  DefineHere(retry);
  Indexing.Begin(index, procedure, FirstDeep(group));
  version.key := index.key;
  REPEAT
    end := NextGroup(group);
    group^.address := Code.size;
    IF IsFlatGroup(group, end) THEN
      CompileFlatGroup(version, group, end, retry)
    ELSE
      CompileDeepGroup(version, group, end)
    END;
    retry := NewLabel();
    DefineHere(retry);
    group := end
  UNTIL group = NIL;
  Indexing.Finish(index, Code.size - 1);
  BodyCode.CompileBlocks
END CompileVersion;

PROCEDURE MakeLabels(procedure: Procedure);
BEGIN
  procedure^.entry := NewLabel();
  procedure^.startEntry := NewLabel()
END MakeLabels;

PROCEDURE CompileProcedure(procedure: Procedure);
BEGIN
  WITH procedure^ DO
    Assembler.place := clauses^.place;
    Emit(heading, Constant(Cells.Immediate(Cells.atom, module^.name)),
         Constant(Cells.Functor(name, arity)), 0);
    DefineHere(entry);
    CompileVersion(procedure, FALSE);
    IF isStarted THEN
      DefineHere(startEntry);
      Assembler.place := clauses^.place;
      EmitJump(locate, Constant(Cells.Immediate(Cells.atom, module^.name)), 0, 0, entry);
      Last()^.n := arity + 1;
      Assembler.UseRegisters(arity + 2);
      CompileVersion(procedure, TRUE)
    END
  END
END CompileProcedure;

PROCEDURE Compile;
BEGIN
  Assembler.Begin;
  Syntax.ForEachProcedure(MakeLabels);
  Syntax.ForEachProcedure(CompileProcedure);
  Assembler.Finish
END Compile;

END Compiler.
