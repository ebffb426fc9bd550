IMPLEMENTATION MODULE Terms;

FROM Cells IMPORT Block, BlockOf, Cell, Deref, First, IsCompound, IsPlainVariable, Nil, PairOf,
  SizeOf, Tag, TagOf;
FROM Vectors IMPORT Vector;
IMPORT Heap, Hooks, Links, Maps, Queues, Vectors;

PROCEDURE Bind(variable, term: Cell);
  VAR hooks: Cell;
BEGIN
  hooks := Hooks.Of(variable);
  IF (hooks # Nil) AND IsPlainVariable(term) THEN
    BlockOf(term)^[0] := variable; (* This way round, nobody needs to hear of it. *)
    RETURN
  END;
  BlockOf(variable)^[0] := term;
  WHILE hooks # Nil DO
    WITH PairOf(hooks)^ DO
      IF TagOf(head) = list THEN Queues.Wake(head)
      ELSIF TagOf(term) = reference THEN Links.Join(head, term)
      ELSE Links.Bound(head)
      END;
      hooks := tail
    END
  END
END Bind;

(* A walk visits two terms side by side, depth first. *)

VAR
  pending: Vector; (* The pairs that are still to be visited. *)
  steps: LONGCARD;
  seen: Maps.Map;  (* Pairs that were taken apart, once the walk is known to repeat itself. *)

PROCEDURE BeginWalk;
BEGIN
  pending.count := 0;
  steps := 0;
  IF seen.count > 0 THEN Maps.Free(seen) END
END BeginWalk;

PROCEDURE NextPair(VAR a, b: Cell): BOOLEAN;
BEGIN
  IF pending.count = 0 THEN RETURN FALSE END;
  b := Vectors.Pop(pending);
  a := Vectors.Pop(pending);
  RETURN TRUE
END NextPair;

PROCEDURE VisitParts(a, b: Cell);
  VAR left, right: Block; k, first: CARDINAL;
BEGIN
  INC(steps, SizeOf(a));
  IF steps > Heap.Size() THEN
    IF Maps.Get(seen, a, b) # Maps.Absent THEN RETURN END;
    Maps.Put(seen, a, b, 1)
  END;
  IF TagOf(a) = list THEN first := 0 ELSE first := 1 END;
  left := BlockOf(a); right := BlockOf(b);
  FOR k := SizeOf(a) - 1 TO first BY -1 DO
    Vectors.Push(pending, left^[k]); Vectors.Push(pending, right^[k])
  END
END VisitParts;

(* Whether two non-variables are compound and of one shape. *)
PROCEDURE AreAlike(a, b: Cell): BOOLEAN;
BEGIN
  RETURN IsCompound(a) AND (TagOf(a) = TagOf(b)) AND ((TagOf(a) = list) OR (First(a) = First(b)))
END AreAlike;

(* The same; and if so, their parts will be visited. *)
PROCEDURE Descend(a, b: Cell): BOOLEAN;
BEGIN
  IF NOT AreAlike(a, b) THEN RETURN FALSE END;
  VisitParts(a, b);
  RETURN TRUE
END Descend;

PROCEDURE Unify(a, b: Cell): BOOLEAN;
BEGIN
  BeginWalk;
  REPEAT
    a := Deref(a); b := Deref(b);
    IF a = b THEN
    ELSIF TagOf(a) = reference THEN Bind(a, b)
    ELSIF TagOf(b) = reference THEN Bind(b, a)
    ELSIF NOT Descend(a, b) THEN RETURN FALSE
    END
  UNTIL NOT NextPair(a, b);
  RETURN TRUE
END Unify;

PROCEDURE Assign(a, b: Cell): BOOLEAN;
BEGIN
  BeginWalk;
  REPEAT
    a := Deref(a); b := Deref(b);
    IF a = b THEN
    ELSIF TagOf(a) = reference THEN Bind(a, b)
    ELSIF TagOf(b) = reference THEN Vectors.Push(postponed, a); Vectors.Push(postponed, b)
    ELSIF NOT Descend(a, b) THEN postponed.count := 0; RETURN FALSE
    END
  UNTIL NOT NextPair(a, b);
  RETURN TRUE
END Assign;

PROCEDURE Identical(a, b: Cell): Verdict;
  VAR before: CARDINAL;
BEGIN
  BeginWalk;
  before := Queues.awaited.count;
  REPEAT
    a := Deref(a); b := Deref(b);
    IF a = b THEN
    ELSIF (TagOf(a) = reference) OR (TagOf(b) = reference) THEN
      IF TagOf(a) = reference THEN Queues.Await(a) END;
      IF TagOf(b) = reference THEN Queues.Await(b) END
    ELSIF NOT Descend(a, b) THEN
      Queues.awaited.count := before;
      RETURN fails
    END
  UNTIL NOT NextPair(a, b);
  IF Queues.awaited.count = before THEN RETURN holds ELSE RETURN waits END
END Identical;

(* Many terms are walked side by side too. Then `pending` has groups of parts that stand in the same
   position, each followed by its size. *)

VAR group: Vector;

(* Takes the next group, awaits its variables unless it is one throughout, and keeps the rest. *)
PROCEDURE TakeGroup;
  VAR size, k: CARDINAL; first, part: Cell; differs: BOOLEAN;

  PROCEDURE Take(part: Cell);
  BEGIN
    IF TagOf(part) = reference THEN Queues.Await(part) ELSE Vectors.Push(group, part) END
  END Take;

BEGIN
  group.count := 0; differs := FALSE;
  size := Vectors.Pop(pending);
  first := Deref(Vectors.Pop(pending));
  FOR k := 2 TO size DO
    part := Deref(Vectors.Pop(pending));
    IF part # first THEN Take(part); differs := TRUE END
  END;
  IF differs THEN Take(first) END
END TakeGroup;

(* Whether its terms are alike. If so, their parts will be visited. *)
PROCEDURE DescendGroup(): BOOLEAN;
  VAR first: Cell; k, position: CARDINAL;
BEGIN
  first := group.at^[0];
  FOR k := 1 TO group.count - 1 DO
    IF (group.at^[k] # first) AND NOT AreAlike(first, group.at^[k]) THEN RETURN FALSE END
  END;
  IF NOT IsCompound(first) THEN RETURN TRUE END;
  INC(steps, VAL(LONGCARD, group.count) * SizeOf(first));
  IF steps > Heap.Size() THEN RETURN TRUE END;
  FOR position := SizeOf(first) - 1 TO ORD(TagOf(first) = structure) BY -1 DO
    FOR k := 0 TO group.count - 1 DO Vectors.Push(pending, BlockOf(group.at^[k])^[position]) END;
    Vectors.Push(pending, group.count)
  END;
  RETURN TRUE
END DescendGroup;

(* For terms with cycles or much sharing, which only a walk of two can remember. A term that is
   identical to an earlier one has nothing to add, and is dropped. *)
PROCEDURE SomePairDiffers(): BOOLEAN;
  VAR k, earlier, kept: CARDINAL; verdict: Verdict;
BEGIN
  kept := 1;
  FOR k := 1 TO compared.count - 1 DO
    earlier := 0;
    REPEAT
      verdict := Identical(compared.at^[earlier], compared.at^[k]);
      INC(earlier)
    UNTIL (verdict # waits) OR (earlier = kept);
    IF verdict = fails THEN RETURN TRUE END;
    IF verdict = waits THEN compared.at^[kept] := compared.at^[k]; INC(kept) END
  END;
  RETURN FALSE
END SomePairDiffers;

PROCEDURE AllIdentical(): Verdict;
  VAR before, k: CARDINAL; differs: BOOLEAN;
BEGIN
  BeginWalk;
  before := Queues.awaited.count;
  FOR k := 1 TO compared.count DO Vectors.Push(pending, compared.at^[k - 1]) END;
  Vectors.Push(pending, compared.count);
  REPEAT
    TakeGroup;
    differs := (group.count > 1) AND NOT DescendGroup()
  UNTIL differs OR (pending.count = 0) OR (steps > Heap.Size());
  IF steps > Heap.Size() THEN differs := SomePairDiffers() END;
  compared.count := 0;
  IF differs THEN Queues.awaited.count := before; RETURN fails END;
  IF Queues.awaited.count = before THEN RETURN holds ELSE RETURN waits END
END AllIdentical;

PROCEDURE Ground(VAR term: Cell): Verdict;
  VAR part, same: Cell; k: CARDINAL;
BEGIN
  BeginWalk;
  part := term;
  LOOP
    part := Deref(part);
    IF TagOf(part) = reference THEN EXIT END;
    IF IsCompound(part) THEN VisitParts(part, part) END;
    IF NOT NextPair(part, same) THEN RETURN holds END
  END;
  Queues.Await(part);
  Vectors.Push(pending, part);
  term := pending.at^[0];
  FOR k := 2 TO pending.count - 1 BY 2 DO term := Heap.NewList(pending.at^[k], term) END;
  RETURN waits
END Ground;

PROCEDURE Free;
BEGIN
  Vectors.Free(pending); Vectors.Free(postponed); Vectors.Free(compared); Vectors.Free(group);
  Maps.Free(seen)
END Free;

END Terms.
