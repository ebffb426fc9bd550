(* Each value is a process, also where the body is brief enough to run as a plain loop. *)
MODULE Replicated;
VAR i: INTEGER; a: ARRAY [0..1000] OF INTEGER;
BEGIN
  PAR [i : 1 TO 1000]
    IF i = 300 THEN a[0] := 1 END; (* RACE *)
    IF i = 900 THEN a[i] := a[0] END (* RACE *)
  END
END Replicated.
