(* No process waits for ever behind a loop or a recursion that never communicates. *)
MODULE Progress;
FROM InOut IMPORT WriteLn, WriteString;
VAR stop: BOOLEAN;
    work: LONGINT;
    again: PROCEDURE (INTEGER);
    gate: GATE;

PROCEDURE Count;
  VAR k: LONGINT;
BEGIN
  FOR k := 1 TO MAX(LONGINT) DO IF stop THEN RETURN END END
END Count;

PROCEDURE Busy;
BEGIN WHILE NOT stop DO INC(work) END
END Busy;

PROCEDURE Branch(depth: INTEGER);
BEGIN IF (depth > 0) AND NOT stop THEN Branch(depth - 1); Branch(depth - 1) END
END Branch;

PROCEDURE Indirect(depth: INTEGER);
BEGIN IF (depth > 0) AND NOT stop THEN again(depth - 1); again(depth - 1) END
END Indirect;

PROCEDURE Fork(depth: INTEGER);
BEGIN IF (depth > 0) AND NOT stop THEN PAR Fork(depth - 1) | Fork(depth - 1) END END
END Fork;

PROCEDURE Poll;
BEGIN REPEAT TRY gate DO END; ALT WAIT(0) : END UNTIL stop
END Poll;

PROCEDURE Stop(what: ARRAY OF CHAR);
BEGIN WriteString(what); WriteLn; stop := TRUE
END Stop;

BEGIN
  again := Indirect; INIT(gate);
  PAR Count | Stop("FOR") END; stop := FALSE;
  PAR Busy | Stop("WHILE") END; stop := FALSE;
  PAR Branch(200) | Stop("recursion") END; stop := FALSE;
  PAR Indirect(200) | Stop("recursion through a variable") END; stop := FALSE;
  PAR Fork(200) | Stop("recursion through PAR") END; stop := FALSE;
  PAR Poll | Stop("polling") END
END Progress.
