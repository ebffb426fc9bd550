(* A recursion that does nothing else is not turned into a loop, and its chain is shown in short. *)
MODULE EndlessCalls;

PROCEDURE Again;
BEGIN
  Again (* TRAP stack *)
END Again;

BEGIN
  Again
END EndlessCalls.
