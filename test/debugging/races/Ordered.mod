(* The neighbours of the races: each access here is ordered, or is no access to shared memory. *)
MODULE Ordered;
FROM InOut IMPORT ReadInt, WriteInt;
FROM Storage IMPORT ALLOCATE, DEALLOCATE;
TYPE Row = ARRAY [1..10] OF INTEGER;
VAR c, d: CHANNEL OF INTEGER; rows: CHANNEL OF Row; g: GATE; i, j, x, y, got: INTEGER; a, b: Row;

PROCEDURE Set(VAR n: INTEGER);
BEGIN n := 1
END Set;

(* Its stack and its heap block pass from one process to the next. *)
PROCEDURE Reuse;
  VAR local: INTEGER; p: POINTER TO INTEGER;
BEGIN
  Set(local); NEW(p); p^ := local; DISPOSE(p); ReadInt(local)
END Reuse;

PROCEDURE Depth(n: INTEGER): INTEGER;
BEGIN
  IF n = 0 THEN RETURN 0 END;
  RETURN Depth(n - 1) + 1
END Depth;

PROCEDURE NamesJ(): INTEGER;
BEGIN RETURN j
END NamesJ;

BEGIN
  INIT(c); INIT(d); INIT(rows); INIT(g, 1);
  PAR [i : 1 TO 500] Reuse; FOR j := 1 TO 2 DO END END;
  x := NamesJ() + Depth(200000);

  (* A rendezvous orders both ways, and its message has arrived when either end goes on. *)
  PAR x := 1; c ! 0; INC(y) | y := 1; c ? got; INC(x) END;
  PAR b[1] := 1; rows ! a; INC(x, b[1]) | a[1] := 5; rows ? b; a[1] := 6 END;
  PAR INC(x); ALT c ! 0: | d ! 0: END | ALT c ? got: INC(x) END END;
  PAR [i : 1 TO 10] LOCK g DO INC(x) END | ALT LOCK g: INC(x) END END;
  WriteInt(x, 0); WriteInt(y, 2)
END Ordered.
