(* Paths.Create refuses a faulty text. *)
MODULE ModuleFaultyText;
IMPORT Paths;
VAR path: Paths.Path; a, b: Paths.Operation;
BEGIN
  Paths.Create(path, "1:(a; b)");
  Paths.Create(path, "1:(a; b") (* TRAP faulty *)
END ModuleFaultyText.
