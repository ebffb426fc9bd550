(* Paths.Find refuses a name that the path lacks; case counts. *)
MODULE ModuleUnknownName;
IMPORT Paths;
VAR path: Paths.Path; a, b: Paths.Operation;
BEGIN
  Paths.Create(path, "1:(a;b)"); a := Paths.Find(path, "a"); b := Paths.Find(path, "b");
  a := Paths.Find(path, "A") (* TRAP operation *)
END ModuleUnknownName.
