(* The rules of channels, gates and replicators, each beside its nearest legal case. *)
MODULE Processes;

VAR i: INTEGER; x: REAL; now: TIME; g: GATE; ch: CHANNEL OF INTEGER; letters: CHANNEL OF CHAR;
  r: RECORD LOCK: CHAR END;

PROCEDURE Double(INOUT n: INTEGER);
BEGIN n := 2 * n
END Double;

BEGIN
  INIT(g, 2); OPEN(ch); TIMER ? now; LOCK g, 2 DO ch ? i END;
  OPEN(g); (* ERROR *)
  INIT(ch, 1); (* ERROR *)
  TIMER ? x; (* ERROR *)
  letters ? i; (* ERROR *)
  ch ? 1; (* ERROR *)
  IF ch = letters THEN END; (* ERROR *)
  IF g < g THEN END; (* ERROR *)
  TRY g, -1 DO END; (* ERROR *)
  AT x DO END; (* ERROR *)
  WITH r DO LOCK g DO END END; (* ERROR *)
  ALT WAIT(x) : END; (* ERROR *)
  ALT TIMER ? now : END; (* ERROR *)
  PAR [x : 1 TO 2] END; (* ERROR *)
  PAR [i : 1 TO 2]
    ch ! i;
    ch ? i; (* ERROR *)
    Double(i); (* ERROR *)
    PAR INC(i) END (* ERROR *)
  END;
  Double(i)
END Processes.
