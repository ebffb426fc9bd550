IMPLEMENTATION MODULE Turns;

FROM Cells IMPORT Cell, None;
FROM Heap IMPORT Visitor;
FROM Stacks IMPORT Stack;
IMPORT Memory, Stacks, Vectors;

CONST
  (* A phase admits goals until their first turns have left so many behind. Hence plain loops join
     the ring by the dozen, and goals that keep spawning one at a time. *)
  Allowance = 64;

  (* The least number of turns between two admissions of the oldest. They mostly need what the newer
     goals are still computing, so running them early costs suspensions. *)
  Patience = 32;

TYPE Phase = (regular, admitWoken, admitOldest); (* The parts of a round. *)

VAR
  ring: POINTER TO ARRAY CARDINAL OF Stack; (* The oldest stack first. *)
  count, capacity: CARDINAL;
  running: Stack;         (* For speed it is taken out of the ring, *)
  home: CARDINAL;         (* where this place is empty meanwhile. *)
  phase: Phase;
  next: CARDINAL;         (* The stack that has the next regular turn. *)
  credit: INTEGER;        (* What is left of the allowance. *)
  patience: CARDINAL;     (* What is left of that. *)
  donor, reach: CARDINAL; (* The present sweep goes on from donor, and ends before reach. *)
  woken: Vectors.Vector;  (* For each goal woken in this turn: its place in the stack, and it. *)
  overdue: Stack;         (* Those of earlier turns that have not run. *)

PROCEDURE Push(goal: Cell);
BEGIN
  Vectors.Push(running.goals, goal)
END Push;

PROCEDURE PushWoken(goal: Cell);
BEGIN
  Vectors.Push(woken, running.goals.count); Vectors.Push(woken, goal);
  Push(goal)
END PushWoken;

PROCEDURE End;
  VAR k, place, firstGap: CARDINAL; goal: Cell;
BEGIN
  WITH running DO
    firstGap := goals.count;
    FOR k := 1 TO woken.count DIV 2 DO
      place := woken.at^[2 * k - 2]; goal := woken.at^[2 * k - 1];
      IF (place < goals.count) AND (goals.at^[place] = goal) THEN
        Vectors.Push(overdue.goals, goal);
        goals.at^[place] := None;
        IF place < firstGap THEN firstGap := place END
      END
    END
  END;
  Stacks.CloseGaps(running, firstGap);
  woken.count := 0
END End;

(* The oldest goal of a stack that has others. Each sweep reaches only one stack further than the
   last: if it took in all the new ones, it might be twice as long. *)
PROCEDURE TakeBuried(): Cell;
  VAR goal: Cell;
BEGIN
  REPEAT
    WHILE donor < reach DO
      INC(donor);
      IF Stacks.Size(ring^[donor - 1]) > 1 THEN
        goal := Stacks.TakeOldest(ring^[donor - 1]);
        IF goal # None THEN RETURN goal END
      END
    END;
    donor := 0;
    WHILE (donor < count) AND (Stacks.Size(ring^[donor]) <= 1) DO INC(donor) END;
    IF donor >= reach THEN reach := donor END;
    IF reach < count THEN INC(reach) END
  UNTIL donor = count;
  RETURN None
END TakeBuried;

PROCEDURE Admit(): Cell;
BEGIN
  IF (phase = regular) OR (credit <= 0) THEN RETURN None END;
  IF phase = admitWoken THEN RETURN Stacks.TakeOldest(overdue) END;
  DEC(credit);
  RETURN TakeBuried()
END Admit;

PROCEDURE Pop(): Cell;
BEGIN
  RETURN Stacks.TakeNewest(running)
END Pop;

PROCEDURE AddStack;
BEGIN
  Memory.Grow(ring, capacity, count + 1, SIZE(Stack));
  Stacks.Init(ring^[count]); Stacks.Init(running);
  home := count;
  INC(count)
END AddStack;

PROCEDURE DropEmptyStacks;
  VAR k, kept: CARDINAL;
BEGIN
  kept := 0;
  FOR k := 1 TO count DO
    IF Stacks.Size(ring^[k - 1]) > 0 THEN
      ring^[kept] := ring^[k - 1];
      INC(kept)
    ELSE
      Stacks.Free(ring^[k - 1]);
      IF donor > kept THEN DEC(donor) END;
      IF reach > kept THEN DEC(reach) END
    END
  END;
  count := kept
END DropEmptyStacks;

PROCEDURE Begin(): Cell;
  VAR goal: Cell;
BEGIN
  IF patience > 0 THEN DEC(patience) END;
  IF phase # regular THEN
    DEC(credit, Stacks.Size(running));
    IF Stacks.Size(running) = 0 THEN DEC(credit) END
  END;
  ring^[home] := running;
  LOOP
    WHILE (phase = regular) AND (next < count) DO
      home := next;
      INC(next);
      goal := Stacks.TakeNewest(ring^[home]);
      IF goal # None THEN running := ring^[home]; Stacks.Init(ring^[home]); RETURN goal END
    END;
    goal := Admit();
    IF goal # None THEN AddStack; RETURN goal END;
    IF (phase = regular) OR (phase = admitWoken) AND (patience = 0) THEN
      INC(phase); credit := Allowance
    ELSE
      IF phase = admitOldest THEN patience := Patience END;
      DropEmptyStacks;
      phase := regular; next := 0;
      IF (count = 0) AND (Stacks.Size(overdue) = 0) THEN AddStack; RETURN None END
    END
  END
END Begin;

PROCEDURE Prune;
  VAR k: CARDINAL;
BEGIN
  FOR k := 1 TO count DO Stacks.Prune(ring^[k - 1]) END;
  Stacks.Prune(running); Stacks.Prune(overdue)
END Prune;

PROCEDURE VisitRoots(visit: Visitor);
  VAR k: CARDINAL;
BEGIN
  FOR k := 1 TO count DO Stacks.Visit(ring^[k - 1], visit) END;
  Stacks.Visit(running, visit); Stacks.Visit(overdue, visit)
END VisitRoots;

PROCEDURE Free;
  VAR k: CARDINAL;
BEGIN
  FOR k := 1 TO count DO Stacks.Free(ring^[k - 1]) END;
  Memory.Free(ring); Stacks.Free(running); Stacks.Free(overdue); Vectors.Free(woken)
END Free;

PROCEDURE Init;
BEGIN
  AddStack;
  patience := Patience
END Init;

END Turns.
