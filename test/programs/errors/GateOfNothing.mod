(* A gate's maximum is at least 1. *)
MODULE GateOfNothing;
VAR g: GATE; max: CARDINAL;
BEGIN
  FOR max := 1 TO 0 BY -1 DO
    INIT(g, max) (* TRAP gate *)
  END
END GateOfNothing.
