(* Procedures serve C as handlers of signals and of the exit, and as threads, whatever the program is doing. *)
MODULE Main;
IMPORT C;
FROM SYSTEM IMPORT ADDRESS;
FROM InOut IMPORT WriteInt, WriteLn, WriteString;
CONST alarm = 14;
VAR signals, sent, wrong: INTEGER; link: CHANNEL OF INTEGER; isSet: BOOLEAN; thread: LONGCARD;

PROCEDURE Count(number: INTEGER);
  VAR k: INTEGER;
BEGIN
  k := number; WHILE k > 0 DO DEC(k) END;
  INC(signals)
END Count;

PROCEDURE Set(unused: ADDRESS): ADDRESS;
BEGIN isSet := TRUE; RETURN NIL
END Set;

PROCEDURE Farewell;
BEGIN WriteString("farewell"); WriteLn
END Farewell;

PROCEDURE Check;
  VAR x, expected: INTEGER;
BEGIN
  expected := 0;
  LOOP
    link ? x;
    IF x < 0 THEN EXIT END;
    IF x # expected THEN INC(wrong) END;
    expected := (expected + 1) MOD 1000
  END
END Check;

BEGIN
  C.atexit(Farewell);
  C.pthread_create(thread, NIL, Set, NIL);
  REPEAT UNTIL isSet;
  INIT(link); C.signal(alarm, Count); C.ualarm(500, 500);
  PAR WHILE signals < 200 DO link ! sent; sent := (sent + 1) MOD 1000 END; link ! -1 | Check END;
  C.ualarm(0, 0);
  WriteInt(wrong, 0); WriteLn
END Main.
