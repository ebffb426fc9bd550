(* A deadlock report names gates as the source does, counts equal waits together, and shows the cycle. *)
MODULE GateCycle;
IMPORT Channel;
VAR forks: ARRAY [0..2] OF GATE; seated, start: CHANNEL OF INTEGER; i, x: INTEGER;

PROCEDURE Dine(me: INTEGER);
  VAR x: INTEGER;
BEGIN
  LOCK forks[me] DO
    seated ! me; start ? x;
    LOCK forks[(me + 1) MOD 3] DO END (* TRAP deadlock *)
  END
END Dine;

BEGIN
  INIT(seated, Channel.n2m); INIT(start, Channel.n2m);
  FOR i := 0 TO 2 DO INIT(forks[i]) END;
  PAR
    [i : 0 TO 2] Dine(i)
  | FOR i := 0 TO 2 DO seated ? x END;
    FOR i := 0 TO 2 DO start ! 0 END;
    ALT (* TRAP deadlock *)
      seated ? x : (* TRAP deadlock *)
    | start ! 0 : (* TRAP deadlock *)
    END
  END
END GateCycle.
