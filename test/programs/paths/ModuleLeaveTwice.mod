(* Each Leave needs an Enter. *)
MODULE ModuleLeaveTwice;
IMPORT Paths;
VAR path: Paths.Path; a, b: Paths.Operation;
BEGIN
  Paths.Create(path, "1:(a;b)"); a := Paths.Find(path, "a"); b := Paths.Find(path, "b");
  Paths.Enter(a); Paths.Leave(a);
  Paths.Leave(a) (* TRAP nobody *)
END ModuleLeaveTwice.
