IMPLEMENTATION MODULE Collector;

FROM SYSTEM IMPORT ADR;
FROM Cells IMPORT Block, BlockOf, Cell, First, IsCompound, Pointer, Retag, SizeOf, Tag, TagOf;
IMPORT Heap, Hooks, Links, Queues;

CONST
  (* Between two collections a heap may grow by five times its live cells, so a small one stays in
     the processor's cache and a larger one is seldom copied. A huge one may only double, with
     GenerousRoom to spare. *)
  FirstRoom = 32 * 1024;
  GenerousRoom = 2 * 1024 * 1024;

VAR
  due: LONGCARD;   (* The size of the heap at which to collect. *)
  roots: LONGCARD;

PROCEDURE CopyVariable(variable: Cell): Cell;
  VAR copy: Cell;
BEGIN
  Hooks.Prune(variable);
  copy := Heap.NewVariable();
  IF First(variable) # variable THEN BlockOf(copy)^[0] := First(variable) END;
  BlockOf(variable)^[0] := Retag(moved, copy);
  RETURN copy
END CopyVariable;

PROCEDURE CopyCompound(term: Cell): Cell;
  VAR old, new: Block; k: CARDINAL;
BEGIN
  old := BlockOf(term);
  IF TagOf(old^[0]) = moved THEN RETURN Retag(TagOf(term), old^[0]) END;
  IF TagOf(term) = structure THEN
    new := Heap.New(SizeOf(term));
    FOR k := 0 TO SizeOf(term) - 1 DO new^[k] := old^[k] END
  ELSE
    new := Heap.New(2);
    new^[0] := old^[0]; new^[1] := old^[1];
    (* A tail that is a variable is copied by itself, and may have been already. *)
    IF TagOf(old^[1]) = moved THEN new^[1] := Pointer(reference, ADR(old^[1])) END
  END;
  old^[0] := Pointer(moved, new);
  RETURN Pointer(TagOf(term), new)
END CopyCompound;

(* Makes a cell that points into the old heap point to the copy. *)
PROCEDURE Update(VAR cell: Cell);
  VAR c, contents: Cell;
BEGIN
  c := cell;
  WHILE TagOf(c) = reference DO
    contents := First(c);
    IF TagOf(contents) = moved THEN cell := Retag(reference, contents); RETURN END;
    IF (contents = c) OR (TagOf(contents) = hooked) THEN cell := CopyVariable(c); RETURN END;
    c := contents
  END;
  IF IsCompound(c) OR (TagOf(c) = hooked) THEN c := CopyCompound(c) END;
  cell := c
END Update;

PROCEDURE UpdateRoot(VAR cell: Cell);
BEGIN
  Update(cell);
  INC(roots)
END UpdateRoot;

PROCEDURE UpdateCopies;
  VAR run: Block; cells, k: CARDINAL;
BEGIN
  WHILE Heap.NextRun(run, cells) DO
    FOR k := 0 TO cells - 1 DO
      IF run^[k] # Pointer(reference, ADR(run^[k])) THEN Update(run^[k]) END
    END
  END
END UpdateCopies;

PROCEDURE CollectIfDue;
  VAR live, room: LONGCARD;
BEGIN
  IF Heap.Size() <= due THEN RETURN END;
  INC(collections);
  Queues.Prune;
  Heap.Flip;
  roots := 0;
  Queues.VisitRoots(UpdateRoot);
  Links.VisitRoots(UpdateRoot);
  UpdateCopies;

  live := Heap.Size();
  room := 5 * (live + roots);
  IF room > live + roots + GenerousRoom THEN room := live + roots + GenerousRoom END;
  due := live + room;
  Heap.DropOld(due + FirstRoom)
END CollectIfDue;

BEGIN
  due := FirstRoom
END Collector.
