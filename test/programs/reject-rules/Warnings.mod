(* Each warning, in a program that builds and runs. *)
MODULE Warnings[1]; (* WARNING *)
FROM InOut IMPORT WriteInt, WriteLn;
IMPORT Terminal; (* WARNING *)

VAR i, shared: INTEGER;
  idle: CHAR; (* WARNING *)

PROCEDURE Report;
BEGIN WriteInt(i, 1); WriteLn
END Report;

BEGIN
  FOR i := 1 TO 9 DO INC(i, 9) END; (* WARNING *)
  i := 7;
  PAR [i : 1 TO 1] Report END; (* WARNING *)
  PAR shared := 1
  | shared := 1 (* WARNING *)
  END
END Warnings.
