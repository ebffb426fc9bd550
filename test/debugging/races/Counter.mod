(* Neither component waits, so the parent runs one after the other. Output orders nothing. *)
MODULE Counter;
FROM InOut IMPORT WriteString;
VAR n: INTEGER;
BEGIN
  PAR INC(n); WriteString("a") (* RACE *)
  |   WriteString("a"); INC(n) (* RACE *)
  END
END Counter.
