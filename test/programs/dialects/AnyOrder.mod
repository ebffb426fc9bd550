(* Declarations may come in any order, yet one that can mean an outer name does. *)
MODULE AnyOrder;
FROM InOut IMPORT WriteInt, WriteLn;

CONST Total = Count * 2; Count = 3;
VAR node: Node;
TYPE
  Visitor = PROCEDURE (VAR Node);
  Node = RECORD visit: Visitor; values: ARRAY [1..Total] OF CHAR END;

PROCEDURE Visit(VAR n: Node); FORWARD;

PROCEDURE Inner;
  CONST Before = Count; Count = Count + 10;
  VAR Node: Node;
BEGIN
  WriteInt(Before, 3); WriteInt(Count, 3); Visit(Node)
END Inner;

PROCEDURE Visit(VAR n: Node);
BEGIN WriteInt(HIGH(n.values), 3)
END Visit;

BEGIN
  node.visit := Visit; node.visit(node); Inner; WriteLn
END AnyOrder.
