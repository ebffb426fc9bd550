(* In a process a long FOR runs in strips, and takes each value once up to the ends of its type. *)
MODULE Strips;
FROM InOut IMPORT WriteLn, WriteLongInt;

PROCEDURE Run(length: INTEGER);
  VAR i: INTEGER; c: CARDINAL; s: SHORTINT; sum: LONGINT;
BEGIN
  sum := 0;
  FOR i := MAX(INTEGER) - length TO MAX(INTEGER) DO INC(sum, MAX(INTEGER) - i) END;
  WriteLongInt(sum, 9); sum := 0;
  FOR c := 3 * length TO 0 BY -3 DO INC(sum, c DIV 3) END;
  WriteLongInt(sum, 9); sum := 0;
  FOR s := MIN(SHORTINT) TO MIN(SHORTINT) + 7 * length BY 7 DO INC(sum) END;
  WriteLongInt(sum, 5); WriteLn
END Run;

BEGIN
  PAR Run(2047); Run(2048); Run(4096) | END
END Strips.
