IMPLEMENTATION MODULE Stacks;

FROM Cells IMPORT Cell, None;
FROM Heap IMPORT Visitor;
IMPORT Goals, Vectors;

PROCEDURE Init(VAR s: Stack);
BEGIN
  Vectors.Init(s.goals); s.oldest := 0
END Init;

PROCEDURE Free(VAR s: Stack);
BEGIN
  Vectors.Free(s.goals); s.oldest := 0
END Free;

PROCEDURE Size(VAR s: Stack): CARDINAL;
BEGIN
  RETURN s.goals.count - s.oldest
END Size;

PROCEDURE TakeNewest(VAR s: Stack): Cell;
  VAR goal: Cell;
BEGIN
  WHILE s.goals.count > s.oldest DO
    goal := Vectors.Pop(s.goals);
    IF NOT Goals.IsDead(goal) THEN RETURN goal END
  END;
  RETURN None
END TakeNewest;

PROCEDURE TakeOldest(VAR s: Stack): Cell;
  VAR goal: Cell;
BEGIN
  IF 2 * s.oldest > s.goals.count THEN Prune(s) END;
  WHILE s.goals.count > s.oldest DO
    goal := s.goals.at^[s.oldest];
    INC(s.oldest);
    IF NOT Goals.IsDead(goal) THEN RETURN goal END
  END;
  RETURN None
END TakeOldest;

(* Moves the live goals from one place on down to another. *)
PROCEDURE Compact(VAR s: Stack; from, to: CARDINAL);
  VAR k: CARDINAL; goal: Cell;
BEGIN
  FOR k := from + 1 TO s.goals.count DO
    goal := s.goals.at^[k - 1];
    IF (goal # None) AND NOT Goals.IsDead(goal) THEN s.goals.at^[to] := goal; INC(to) END
  END;
  s.goals.count := to
END Compact;

PROCEDURE CloseGaps(VAR s: Stack; from: CARDINAL);
BEGIN
  Compact(s, from, from)
END CloseGaps;

PROCEDURE Prune(VAR s: Stack);
BEGIN
  Compact(s, s.oldest, 0);
  s.oldest := 0
END Prune;

PROCEDURE Visit(VAR s: Stack; visit: Visitor);
  VAR k: CARDINAL;
BEGIN
  FOR k := s.oldest + 1 TO s.goals.count DO visit(s.goals.at^[k - 1]) END
END Visit;

END Stacks.
