(* A deadlock report gives the program's own line, the operation and the path. *)
MODULE ModuleDeadlock;
IMPORT Paths;
VAR path: Paths.Path; a, b: Paths.Operation;
BEGIN
  Paths.Create(path, "1:(a;b)"); a := Paths.Find(path, "a"); b := Paths.Find(path, "b");
  PAR Paths.Enter(b) (* TRAP deadlock *)
  |   Paths.Enter(a);
      Paths.Enter(a)
  END
END ModuleDeadlock.
