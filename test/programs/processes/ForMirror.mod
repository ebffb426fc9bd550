(* A FOR in a component also stores each value in the declared variable, if a procedure names that. *)
MODULE ForMirror;
FROM InOut IMPORT WriteInt, WriteLn;
VAR j: INTEGER;

PROCEDURE Show;
BEGIN WriteInt(j, 2)
END Show;

BEGIN
  PAR FOR j := 4 TO 6 DO Show END | END;
  WriteLn
END ForMirror.
