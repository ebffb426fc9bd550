(* A difference of sizes is reported at the receiver, also when the sender finds it. *)
MODULE SizeInAlt;
IMPORT Time;
FROM SYSTEM IMPORT ADR;
VAR raw: CHANNEL OF ANY; a, b: LONGINT;
BEGIN
  INIT(raw);
  PAR
    ALT raw ? ADR(a), 8 : END (* TRAP size *)
  | Time.delay(100);
    ALT raw ! ADR(b), 4 : END
  END
END SizeInAlt.
