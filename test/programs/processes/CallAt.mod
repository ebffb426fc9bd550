(* `call AT e` is an AT around the call, and PLUS adds ticks to a time. *)
MODULE CallAt;
FROM InOut IMPORT WriteInt, WriteLn;
FROM Net IMPORT here;
VAR t: TIME;

PROCEDURE Show;
BEGIN WriteInt(here(), 2)
END Show;

PROCEDURE Add(n: INTEGER);
BEGIN WriteInt(here() + n, 3)
END Add;

BEGIN
  Show AT 3; Add(10) AT -1; Show;
  PAR Add(20) AT 2 END;
  t := MAX(INTEGER);
  WriteInt(PLUS(t, 5) - t, 2); WriteLn
END CallAt.
