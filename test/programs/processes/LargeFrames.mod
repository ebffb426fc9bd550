(* A component whose need of stack is known gets that much, however large. *)
MODULE LargeFrames;
FROM InOut IMPORT WriteInt, WriteLn;
CONST size = 1000000;
VAR link: CHANNEL OF INTEGER; x, y: INTEGER;

PROCEDURE Work(step: INTEGER);
  VAR table: ARRAY [0..size - 1] OF INTEGER; k, sum: INTEGER;
BEGIN
  FOR k := 0 TO size - 1 DO table[k] := k MOD 10 END;
  sum := 0;
  FOR k := 0 TO size - 1 DO INC(sum, table[k * step MOD size]) END;
  link ! sum
END Work;

BEGIN
  INIT(link);
  PAR link ? x; link ? y | Work(3); Work(7) END;
  WriteInt(x + y, 0); WriteLn
END LargeFrames.
