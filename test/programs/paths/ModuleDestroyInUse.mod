(* A path in use cannot be destroyed. *)
MODULE ModuleDestroyInUse;
IMPORT Paths;
VAR path: Paths.Path; a, b: Paths.Operation;
BEGIN
  Paths.Create(path, "1:(a;b)"); a := Paths.Find(path, "a"); b := Paths.Find(path, "b");
  Paths.Enter(a);
  Paths.Destroy(path) (* TRAP inside *)
END ModuleDestroyInUse.
