IMPLEMENTATION UNIT Far;

IMPORT Counter, Net;

PROCEDURE Mix(a: CHAR; b: BOOLEAN; c: SHORTINT; d: LONGINT; e: REAL; f: Letters): REAL;
BEGIN
  IF b AND (a IN f) THEN RETURN e + FLOAT(c) + FLOAT(d DIV 4294967296) END;
  RETURN 0.0
END Mix;

PROCEDURE Mirror(p: Point): Point;
BEGIN
  p.x := -p.x; p.y := -p.y; p.tag := CAP(p.tag);
  RETURN p
END Mirror;

PROCEDURE Double(INOUT numbers: ARRAY OF INTEGER; INOUT count: INTEGER);
  VAR i: INTEGER;
BEGIN
  FOR i := 0 TO HIGH(numbers) DO numbers[i] := 2 * numbers[i]; INC(count) END
END Double;

PROCEDURE Trace(matrix: ARRAY OF ARRAY OF INTEGER): INTEGER;
  VAR i, sum: INTEGER;
BEGIN
  sum := 0;
  FOR i := 0 TO HIGH(matrix) DO INC(sum, matrix[i, i + 1]) END;
  RETURN sum
END Trace;

PROCEDURE Length(text: ARRAY OF CHAR): INTEGER;
BEGIN
  RETURN LENGTH(text)
END Length;

PROCEDURE Both(INOUT first, second: INTEGER);
BEGIN
  INC(first); INC(second, 10)
END Both;

PROCEDURE Tick(): INTEGER;
BEGIN
  INC(Counter.count);
  RETURN Counter.count
END Tick;

PROCEDURE Descend(depth: INTEGER): INTEGER;
BEGIN
  IF depth = 0 THEN RETURN 0 END;
  AT Net.north() DO RETURN Net.here() + Descend(depth - 1) END
END Descend;

PROCEDURE Here(): INTEGER;
BEGIN
  RETURN Net.here()
END Here;

PROCEDURE TwoTurns(): INTEGER;
  VAR first, second: INTEGER;
BEGIN
  AT Net.UseAll DO first := Here() END;
  AT Net.UseAll DO second := Here() END;
  RETURN 10 * first + second
END TwoTurns;

END Far.
