(* The module Paths orders as a path of Pascal does. *)
MODULE OrderedPaths;
IMPORT Paths;
FROM InOut IMPORT WriteInt;
VAR path: Paths.Path; add: Paths.Operation; i, n: INTEGER;
BEGIN
  Paths.Create(path, "1:(add)"); add := Paths.Find(path, "add");
  PAR [i : 1 TO 5] Paths.Enter(add); INC(n); Paths.Leave(add) END;
  WriteInt(n, 0)
END OrderedPaths.
