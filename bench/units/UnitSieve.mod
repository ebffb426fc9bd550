(* Sieve as version 3 of the language writes it: each stage is a unit call, one processor north. *)
MODULE UnitSieve;
FROM InOut IMPORT ReadInt;
FROM Stages IMPORT Link, Stage, quit;

VAR first: Link;
    n, limit: INTEGER;

BEGIN
  ReadInt(limit);
  INIT(first);
  PAR
    Stage(first, 0)
  | first ! 2;
    FOR n := 3 TO limit BY 2 DO first ! n END;
    first ! quit
  END
END UnitSieve.
