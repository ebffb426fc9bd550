(* An operation must come from Paths.Find. *)
MODULE ModuleUnset;
IMPORT Paths;
VAR path: Paths.Path; a, b: Paths.Operation;
BEGIN
  Paths.Enter(a) (* TRAP NIL *)
END ModuleUnset.
