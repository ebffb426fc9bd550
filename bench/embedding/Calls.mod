IMPLEMENTATION MODULE Calls;
VAR total, other: LONGINT;

PROCEDURE Add(n: INTEGER): LONGINT;
BEGIN INC(total, n); RETURN total
END Add;

PROCEDURE AddInParallel(n: INTEGER): LONGINT;
BEGIN PAR INC(total, n) | INC(other, n) END; RETURN total
END AddInParallel;

PROCEDURE Drain(numbers: Numbers; count: INTEGER);
  VAR i, n: INTEGER;
BEGIN FOR i := 1 TO count DO numbers ? n END
END Drain;

PROCEDURE Ring(laps: INTEGER);
  VAR links: ARRAY [0..99] OF Numbers; i: INTEGER;

  PROCEDURE Pass(place: INTEGER);
    VAR lap, token: INTEGER;
  BEGIN
    FOR lap := 1 TO laps DO
      IF place = 0 THEN links[1] ! lap END;
      links[place] ? token;
      IF place # 0 THEN links[(place + 1) MOD 100] ! token END
    END
  END Pass;
BEGIN
  FOR i := 0 TO 99 DO INIT(links[i]) END;
  PAR [i : 0 TO 99] Pass(i) END
END Ring;

END Calls.
