(* An IF that is made branch-free fails only for the arm that is taken, and exactly at the limit. *)
MODULE SmallIf;
FROM InOut IMPORT ReadInt, WriteInt, WriteLn;
VAR n, k: INTEGER;

PROCEDURE Step(x: INTEGER): INTEGER;
BEGIN
  IF ODD(x) THEN
    x := 3 * x + 1 (* TRAP overflow *)
  ELSE
    x := x DIV 2
  END;
  RETURN x
END Step;

BEGIN
  FOR k := 1 TO 6 DO ReadInt(n); WriteInt(Step(n), 0); WriteLn END
END SmallIf.
