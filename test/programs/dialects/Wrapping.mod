(* With --no-overflow-checks, whole numbers wrap round. *)
MODULE Wrapping;
FROM InOut IMPORT WriteCard, WriteInt, WriteLn;

VAR c: CARDINAL; i: INTEGER;

BEGIN
  c := 0; DEC(c); WriteCard(c, 11); c := c * c; WriteCard(c, 2);
  i := MAX(INTEGER); INC(i, c); WriteInt(i, 12); WriteInt(-i, 12);
  i := c - 3; WriteInt(i, 3); WriteLn
END Wrapping.
