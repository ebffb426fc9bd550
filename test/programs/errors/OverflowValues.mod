(* An overflow shows both operands and the limits of their type. *)
MODULE OverflowValues;
VAR a, b: SHORTINT;
BEGIN
  a := -30000; b := 2768;
  a := a - b;
  a := a - b (* TRAP overflow *)
END OverflowValues.
