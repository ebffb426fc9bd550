IMPLEMENTATION MODULE Tree;

FROM Cells IMPORT Cell, None, Pointer, Tag;
FROM Goals IMPORT Kind, Node, NodeOf, NodeRecord;
IMPORT Heap, Turns;

(* Only a node in a guard can die with an ancestor, so only such a one is among its parent's
   children. *)

PROCEDURE Attach(node: Cell);
BEGIN
  WITH NodeOf(node)^ DO
    older := NodeOf(parent)^.child;
    IF older # None THEN NodeOf(older)^.younger := node END;
    NodeOf(parent)^.child := node
  END
END Attach;

PROCEDURE Detach(node: Cell);
BEGIN
  WITH NodeOf(node)^ DO
    IF NOT inGuard THEN RETURN END;
    IF older # None THEN NodeOf(older)^.younger := younger END;
    IF younger # None THEN NodeOf(younger)^.older := older ELSE NodeOf(parent)^.child := older END
  END
END Detach;

PROCEDURE New(kind: Kind; parent, sequel: Cell): Cell;
  VAR cell: Cell; node: Node;
BEGIN
  cell := Pointer(structure, Heap.NewStructure(0, SIZE(NodeRecord) DIV SIZE(Cell) - 1));
  node := NodeOf(cell);
  node^.tag := 0C;
  node^.kind := kind;
  node^.inGuard := (kind = candidate) OR (kind # root) AND NodeOf(parent)^.inGuard;
  node^.dead := FALSE;
  node^.unfinished := 1;
  node^.parent := parent;
  node^.sequel := sequel;
  node^.child := None; node^.older := None; node^.younger := None;
  IF node^.inGuard THEN Attach(cell) END;
  RETURN cell
END New;

(* Marks the node, and all below it, as dead. *)
PROCEDURE Kill(top: Cell);
  VAR current: Cell;
BEGIN
  Detach(top);
  current := top;
  LOOP
    WITH NodeOf(current)^ DO
      dead := TRUE;
      IF child # None THEN current := child; child := NodeOf(current)^.older
      ELSIF current = top THEN EXIT
      ELSE current := parent
      END
    END
  END
END Kill;

PROCEDURE Complete(node: Cell);
BEGIN
  WITH NodeOf(node)^ DO
    CASE kind OF
      root: hasSucceeded := TRUE
    | sequence, search, refutation: Detach(node); Turns.Push(sequel)
    | candidate: Kill(parent); Turns.Push(sequel)
    END
  END
END Complete;

PROCEDURE Add(node: Cell);
BEGIN
  INC(NodeOf(node)^.unfinished)
END Add;

PROCEDURE Succeed(node: Cell);
BEGIN
  WITH NodeOf(node)^ DO
    DEC(unfinished);
    IF unfinished = 0 THEN Complete(node) END
  END
END Succeed;

PROCEDURE FailGuard(node: Cell);
BEGIN
  WHILE NodeOf(node)^.kind # candidate DO node := NodeOf(node)^.parent END;
  Kill(node);
  Succeed(NodeOf(node)^.parent) (* One rival fewer. *)
END FailGuard;

END Tree.
