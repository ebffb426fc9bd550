IMPLEMENTATION MODULE Queues;

FROM Cells IMPORT Cell, Deref, First, Nil, None, Pair, PairOf;
FROM Heap IMPORT Visitor;
FROM Vectors IMPORT Vector;
IMPORT Goals, Heap, Hooks, Vectors;

VAR
  calls: Vector;    (* The front is at the end. *)
  oldest: CARDINAL; (* The places before this one are empty. *)

PROCEDURE Push(goal: Cell);
BEGIN
  Vectors.Push(calls, goal)
END Push;

PROCEDURE Pop(): Cell;
  VAR goal: Cell;
BEGIN
  WHILE calls.count > oldest DO
    goal := Vectors.Pop(calls);
    IF NOT Goals.IsDead(goal) THEN RETURN goal END
  END;
  RETURN None
END Pop;

PROCEDURE PruneCalls;
  VAR k, kept: CARDINAL;
BEGIN
  kept := 0;
  FOR k := oldest + 1 TO calls.count DO
    IF NOT Goals.IsDead(calls.at^[k - 1]) THEN calls.at^[kept] := calls.at^[k - 1]; INC(kept) END
  END;
  calls.count := kept;
  oldest := 0
END PruneCalls;

PROCEDURE Rotate;
BEGIN
  IF 2 * oldest > calls.count THEN PruneCalls END;
  IF calls.count > oldest THEN Push(calls.at^[oldest]); INC(oldest) END
END Rotate;

PROCEDURE Await(variable: Cell);
BEGIN
  Vectors.Push(awaited, variable)
END Await;

PROCEDURE Suspend(goal: Cell);
  VAR variable, hooks: Cell;
BEGIN
  suspended := Heap.NewList(goal, suspended);
  WHILE awaited.count > 0 DO
    variable := Deref(Vectors.Pop(awaited));
    hooks := Hooks.Of(variable);
    (* Several clauses often wait for the same variable. *)
    IF (hooks = Nil) OR (First(hooks) # suspended) THEN Hooks.Add(variable, suspended) END
  END
END Suspend;

PROCEDURE Wake(suspension: Cell);
BEGIN
  WITH PairOf(suspension)^ DO
    IF head # None THEN Push(head); head := None END
  END
END Wake;

PROCEDURE Prune;
  VAR rest: Cell; kept, entry: Pair;
BEGIN
  PruneCalls;
  kept := NIL;
  rest := suspended;
  WHILE rest # None DO
    entry := PairOf(rest);
    rest := entry^.tail;
    IF (entry^.head # None) AND NOT Goals.IsDead(entry^.head) THEN
      kept := entry
    ELSE
      entry^.head := None;
      IF kept = NIL THEN suspended := rest ELSE kept^.tail := rest END
    END
  END
END Prune;

PROCEDURE VisitRoots(visit: Visitor);
  VAR k: CARDINAL;
BEGIN
  FOR k := oldest + 1 TO calls.count DO visit(calls.at^[k - 1]) END;
  visit(suspended)
END VisitRoots;

PROCEDURE Free;
BEGIN
  Vectors.Free(calls); Vectors.Free(awaited)
END Free;

END Queues.
