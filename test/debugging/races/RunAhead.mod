(* A message orders only what came before it, although the sender is at its next by the time that
   the receiver wakes. *)
MODULE RunAhead;
VAR c: CHANNEL OF INTEGER; x, y, got: INTEGER;
BEGIN
  INIT(c);
  PAR c ? got;
      y := x; (* RACE *)
      c ? got
  |   c ! 1;
      x := 1; (* RACE *)
      c ! 2
  END
END RunAhead.
