(* DIV and MOD under --std=iso, folded and at run time. REM and / always truncate. *)
MODULE DivisionIso;
FROM InOut IMPORT WriteInt, WriteLn;

PROCEDURE Divide(a, b: INTEGER);
BEGIN
  WriteInt(a DIV b, 3); WriteInt(a MOD b, 3); WriteInt(a / b, 3); WriteInt(a REM b, 3); WriteLn
END Divide;

BEGIN
  WriteInt((-7) DIV 2, 3); WriteInt((-7) MOD 2, 3); WriteInt(-7 DIV 2, 3); WriteLn;
  Divide(-7, 2); Divide(7, -2); Divide(-7, -2)
END DivisionIso.
