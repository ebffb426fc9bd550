IMPLEMENTATION MODULE Queues;

FROM Cells IMPORT Cell, Deref, First, Nil, None, Pair, PairOf;
FROM Heap IMPORT Visitor;
IMPORT Goals, Heap, Hooks, Turns, Vectors;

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
    IF head # None THEN Turns.PushWoken(head); head := None END
  END
END Wake;

PROCEDURE Prune;
  VAR rest: Cell; kept, entry: Pair;
BEGIN
  Turns.Prune;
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
BEGIN
  Turns.VisitRoots(visit);
  visit(suspended)
END VisitRoots;

PROCEDURE Free;
BEGIN
  Turns.Free; Vectors.Free(awaited)
END Free;

END Queues.
