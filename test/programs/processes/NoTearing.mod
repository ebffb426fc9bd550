(* A scalar that two processes share without a gate is never half written. *)
MODULE NoTearing;
FROM InOut IMPORT WriteInt, WriteLn;
VAR shared: RECORD pad: CHAR; value: LONGINT END; stop: BOOLEAN; torn, k: INTEGER; seen: LONGINT;
BEGIN
  PAR
    REPEAT shared.value := -1 - shared.value UNTIL stop
  | FOR k := 1 TO 30000000 DO
      seen := shared.value;
      IF (seen # 0) AND (seen # -1) THEN INC(torn) END
    END;
    stop := TRUE
  END;
  WriteInt(torn, 0); WriteLn
END NoTearing.
