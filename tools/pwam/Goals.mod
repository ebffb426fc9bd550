IMPLEMENTATION MODULE Goals;

FROM SYSTEM IMPORT CAST;
FROM Cells IMPORT ArityOf, Block, BlockOf, Cell, NameOf, Pointer, Tag;
FROM Code IMPORT Address;
IMPORT Heap;

PROCEDURE New(code: Address; arity: CARDINAL; node: Cell): Cell;
  VAR block: Block;
BEGIN
  block := Heap.NewStructure(code, 1 + arity);
  block^[1] := node;
  RETURN Pointer(structure, block)
END New;

PROCEDURE GoalOf(c: Cell): Goal;
BEGIN
  RETURN CAST(Goal, BlockOf(c))
END GoalOf;

PROCEDURE CodeOf(goal: Goal): Address;
BEGIN
  RETURN NameOf(goal^.functor)
END CodeOf;

PROCEDURE Arity(goal: Goal): CARDINAL;
BEGIN
  RETURN ArityOf(goal^.functor) - 1
END Arity;

PROCEDURE NodeOf(c: Cell): Node;
BEGIN
  RETURN CAST(Node, BlockOf(c))
END NodeOf;

PROCEDURE IsDead(goal: Cell): BOOLEAN;
BEGIN
  RETURN NodeOf(GoalOf(goal)^.node)^.dead
END IsDead;

END Goals.
