IMPLEMENTATION MODULE Hooks;

FROM Cells IMPORT Block, BlockOf, Cell, First, Nil, None, Pair, PairOf, Retag, Tag, TagOf;
IMPORT Heap;

PROCEDURE Of(variable: Cell): Cell;
BEGIN
  IF First(variable) = variable THEN RETURN Nil END;
  RETURN Retag(list, First(variable))
END Of;

PROCEDURE Set(variable, hooks: Cell);
  VAR cell: Block;
BEGIN
  cell := BlockOf(variable);
  IF hooks = Nil THEN cell^[0] := variable ELSE cell^[0] := Retag(hooked, hooks) END
END Set;

PROCEDURE Add(variable, hook: Cell);
  VAR cell: Block;
BEGIN
  (* A plain variable may be the tail of a list, which must stay a term. *)
  IF First(variable) = variable THEN
    cell := BlockOf(variable);
    variable := Heap.NewVariable();
    cell^[0] := variable
  END;
  Set(variable, Heap.NewList(hook, Of(variable)))
END Add;

(* Unlinks the entry, which follows `before`, or is the first if that is NIL. *)
PROCEDURE Unlink(variable: Cell; before, entry: Pair);
BEGIN
  IF before = NIL THEN Set(variable, entry^.tail) ELSE before^.tail := entry^.tail END
END Unlink;

PROCEDURE Remove(variable, hook: Cell);
  VAR before, entry: Pair;
BEGIN
  before := NIL;
  entry := PairOf(Of(variable));
  WHILE entry^.head # hook DO before := entry; entry := PairOf(entry^.tail) END;
  Unlink(variable, before, entry)
END Remove;

PROCEDURE Prune(variable: Cell);
  VAR hooks: Cell; before, entry: Pair;
BEGIN
  before := NIL;
  hooks := Of(variable);
  WHILE hooks # Nil DO
    entry := PairOf(hooks);
    IF (TagOf(entry^.head) = list) AND (First(entry^.head) = None) THEN
      Unlink(variable, before, entry)
    ELSE
      before := entry
    END;
    hooks := entry^.tail
  END
END Prune;

END Hooks.
