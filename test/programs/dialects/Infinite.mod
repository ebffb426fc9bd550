(* A real constant divided by zero is an infinity at run time, as a variable would be. *)
MODULE Infinite;
FROM InOut IMPORT WriteString, WriteLn;

BEGIN
  IF 1.0 / 0.0 > MAX(REAL) THEN WriteString("beyond"); WriteLn END
END Infinite.
