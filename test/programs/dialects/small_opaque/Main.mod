(* An opaque type may turn out to be a number, or ADDRESS. *)
MODULE Main;
FROM Handles IMPORT Handle, First, Next, Number, Nowhere;
FROM InOut IMPORT WriteInt, WriteLn;

VAR h: Handle;

BEGIN
  h := First(); WriteInt(ORD(h = First()), 1);
  Next(h); WriteInt(Number(h), 3); WriteInt(ORD(h = First()), 2); WriteInt(ORD(Nowhere() = NIL), 2);
  WriteLn
END Main.
