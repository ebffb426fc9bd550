(* A part of a local record, written whole by one process and through a parameter by another. *)
MODULE Local;
TYPE Triple = RECORD a, b, c: LONGINT END;
PROCEDURE Clear(VAR x: LONGINT);
BEGIN x := 0 (* RACE *)
END Clear;
PROCEDURE Run;
  VAR shared, other: Triple;
BEGIN
  PAR Clear(shared.c)
  |   shared := other (* RACE *)
  END
END Run;
BEGIN Run
END Local.
