(* A failed write to standard output is a run-time error. *)
MODULE FullOutput;

IMPORT libc;
FROM SYSTEM IMPORT ADR;
FROM InOut IMPORT WriteString;
FROM Pipes IMPORT dup2;

CONST WriteOnly = 1;

VAR name: ARRAY [0..15] OF CHAR;

BEGIN
  name := "/dev/full";
  IF dup2(libc.open(ADR(name), WriteOnly), 1) = 1 THEN
    LOOP WriteString("more") END (* TRAP write *)
  END
END FullOutput.
