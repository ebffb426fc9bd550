(* The smallest program. *)
MODULE Hello;

FROM InOut IMPORT WriteLn, WriteString;

BEGIN
  WriteString("Hello, world"); WriteLn
END Hello.
