IMPLEMENTATION UNIT Far;

IMPORT Time;

PROCEDURE Visit(gate: GATE; weight, times: INTEGER; report: Link);
  VAR i: INTEGER;
BEGIN
  FOR i := 1 TO times DO
    IF ODD(i) THEN
      LOCK gate, weight DO report ! weight; report ! -weight END
    ELSE
      ALT LOCK gate, weight : report ! weight; report ! -weight | WAIT(3600 * Time.sec) : END
    END
  END
END Visit;

PROCEDURE Queue(gate: GATE; weight, tenths: INTEGER; report: Link);
BEGIN
  Time.delay(tenths * Time.sec DIV 10);
  LOCK gate, weight DO report ! weight END
END Queue;

PROCEDURE Pass(gate: GATE; times: INTEGER; left: Link);
  VAR i, x: INTEGER;
BEGIN
  FOR i := 1 TO times DO LOCK gate, 3 DO END; left ! 0; left ? x END
END Pass;

PROCEDURE Follow(gate: GATE; times: INTEGER; left: Link): INTEGER;
  VAR i, x, count: INTEGER;
BEGIN
  count := 0;
  FOR i := 1 TO times DO left ? x; TRY gate, 3 DO INC(count) END; left ! 0 END;
  RETURN count
END Follow;

PROCEDURE Probe(gate: GATE; weight: INTEGER): INTEGER;
  VAR digits: INTEGER;
BEGIN
  digits := 10 * ORD(LOCKED(gate, weight));
  TRY gate, weight DO RETURN digits ELSE RETURN digits + 1 END
END Probe;

END Far.
