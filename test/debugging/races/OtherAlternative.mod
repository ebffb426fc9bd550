(* An ALT orders nothing with the channels that it did not choose. *)
MODULE OtherAlternative;
FROM Time IMPORT delay, sec;
VAR c: CHANNEL OF INTEGER; x, y, p, q: INTEGER;
BEGIN
  INIT(c);
  PAR x := 1; (* RACE *)
      ALT c ? p: | WAIT(0): END
  |   delay(sec DIV 10); c ! 1;
      y := x (* RACE *)
  |   delay(sec DIV 10); c ? q
  END
END OtherAlternative.
