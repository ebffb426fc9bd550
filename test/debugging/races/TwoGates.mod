(* Each gate orders only those who use it. *)
MODULE TwoGates;
VAR left, right: GATE; n: INTEGER;
BEGIN
  INIT(left, 1); INIT(right, 1);
  PAR LOCK left DO INC(n) END (* RACE *)
  |   LOCK right DO INC(n) END (* RACE *)
  END
END TwoGates.
