(* A component starts although a sibling spins at the bottom of a deep nest of unfinished PARs. *)
MODULE DeepSpinner;
FROM InOut IMPORT WriteInt, WriteLn;
VAR stop: BOOLEAN; turns: LONGINT; marks: ARRAY [1..1000] OF INTEGER; i, sum: INTEGER;

PROCEDURE Descend(depth: INTEGER);
BEGIN
  IF depth = 0 THEN
    WHILE NOT stop DO INC(turns) END
  ELSE
    PAR Descend(depth - 1) | marks[depth] := 1 END
  END
END Descend;

BEGIN
  PAR Descend(1000) | stop := TRUE END;
  FOR i := 1 TO 1000 DO INC(sum, marks[i]) END;
  WriteInt(sum, 0); WriteLn
END DeepSpinner.
