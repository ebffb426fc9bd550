(* A handler that C code installs in the usual way does not run on a small stack, and harms none. *)
MODULE Main;
IMPORT C;
FROM InOut IMPORT WriteInt, WriteLn;
CONST size = 100;
VAR links: ARRAY [0..size] OF CHANNEL OF INTEGER; i, k, x, wrong: INTEGER;

PROCEDURE Relay(me: INTEGER);
  VAR x: INTEGER;
BEGIN
  REPEAT links[me - 1] ? x; links[me] ! x + 1 UNTIL x < 0
END Relay;

BEGIN
  FOR i := 0 TO size DO INIT(links[i]) END;
  C.start_alarms;
  PAR
    [i : 1 TO size] Relay(i)
  | WHILE C.alarms() < 100 DO
      FOR k := 1 TO 100 DO links[0] ! k; links[size] ? x; IF x # k + size THEN INC(wrong) END END
    END;
    links[0] ! -1000; links[size] ? x
  END;
  WriteInt(wrong, 0); WriteLn
END Main.
