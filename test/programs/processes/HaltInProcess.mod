(* HALT in one process ends all, with its status and the output so far. *)
MODULE HaltInProcess;
FROM InOut IMPORT WriteString;
VAR never: CHANNEL OF INTEGER; x, i: INTEGER;
BEGIN
  INIT(never);
  PAR never ? x | [i : 1 TO 3] LOOP END | WriteString("last words"); HALT(9) END
END HaltInProcess.
