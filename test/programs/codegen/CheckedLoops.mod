(* Checks that are moved in front of a loop still fail at the turn and place where they would have. *)
MODULE CheckedLoops;
FROM InOut IMPORT WriteInt, WriteLn;
VAR table: ARRAY [0..99] OF INTEGER; i: INTEGER;

PROCEDURE Fill(VAR a: ARRAY OF INTEGER; first, last, stride, shift: INTEGER);
  VAR k: INTEGER;
BEGIN
  FOR k := first TO last DO
    IF k > 50 THEN RETURN END;
    a[shift + k * stride] := k (* TRAP index *)
  END
END Fill;

PROCEDURE Show;
  VAR sum: INTEGER;
BEGIN
  sum := 0;
  FOR i := 0 TO 99 DO INC(sum, table[i]); table[i] := 0 END;
  WriteInt(sum, 0); WriteLn
END Show;

BEGIN
  Fill(table, 0, 49, 2, 1); Show;
  Fill(table, 0, 33, -3, 99); Show;
  Fill(table, 0, MAX(INTEGER), 1, 0); Show;
  Fill(table, 0, 34, -3, 99); Show
END CheckedLoops.
