(* The words of ISO and of the vendors are ordinary names. *)
MODULE NoNewReservedWords;
FROM InOut IMPORT WriteInt, WriteLn;

TYPE PACKEDSET = INTEGER;
VAR REM, INT, LENGTH, EXCEPT, BAND, OUT, COMPLEX, with$sign: PACKEDSET;

PROCEDURE FINALLY;
BEGIN WriteLn
END FINALLY;

PROCEDURE BREAK(VAR OUT: INTEGER);
BEGIN INC(OUT)
END BREAK;

BEGIN
  REM := 7; INT := 4; LENGTH := REM REM INT; EXCEPT := LENGTH; BAND := EXCEPT; OUT := BAND;
  BREAK(OUT); COMPLEX := OUT; with$sign := COMPLEX;
  WriteInt(with$sign, 1);
  FINALLY
END NoNewReservedWords.
