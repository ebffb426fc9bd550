IMPLEMENTATION MODULE Kinds;
FROM SYSTEM IMPORT ADDRESS, BYTE, WORD;
FROM Storage IMPORT ALLOCATE, DEALLOCATE;
IMPORT Base;

TYPE Handle = POINTER TO INTEGER;

PROCEDURE delete(operator: class; VAR auto: namespace): INTEGER;
BEGIN
  INC(calls); state := running; auto := errno;
  WITH operator DO RETURN new + 10 * new_ + 100 * int + 1000 * std + 10000 * a$b END
END delete;

PROCEDURE Negate(n: SHORTINT; wanted: BOOLEAN; factor: SHORTREAL): SHORTINT;
BEGIN IF wanted AND (factor = 0.5) THEN RETURN -n ELSE RETURN n END
END Negate;

PROCEDURE Swap(VAR a, b: LONGINT);
  VAR kept: LONGINT;
BEGIN kept := a; a := b; b := kept
END Swap;

PROCEDURE Double(INOUT result: Triple);
  VAR i: INTEGER;
BEGIN FOR i := 1 TO 3 DO result[i] := 2 * result[i] END
END Double;

PROCEDURE Next(c: Colour): Colour;
BEGIN INC(c); RETURN c
END Next;

PROCEDURE Tenfold(d: Digit): Base.Count;
BEGIN RETURN 10 * d
END Tenfold;

PROCEDURE Length(text: ARRAY OF CHAR): CARDINAL;
  VAR n: CARDINAL;
BEGIN n := 0; WHILE text[n] # 0C DO INC(n) END; RETURN n
END Length;

PROCEDURE Fill(VAR text: ARRAY OF CHAR; with: CHAR);
  VAR i: CARDINAL;
BEGIN FOR i := 0 TO HIGH(text) DO text[i] := with END
END Fill;

PROCEDURE Total(numbers: ARRAY OF REAL): REAL;
  VAR i: CARDINAL;
BEGIN
  FOR i := 1 TO HIGH(numbers) DO numbers[0] := numbers[0] + numbers[i] END;
  RETURN numbers[0]
END Total;

PROCEDURE Corner(grid: ARRAY OF ARRAY OF INTEGER): INTEGER;
BEGIN RETURN grid[HIGH(grid), 0]
END Corner;

PROCEDURE Size(bytes: ARRAY OF BYTE; words: ARRAY OF WORD; addresses: ARRAY OF ADDRESS): CARDINAL;
BEGIN RETURN 100 * HIGH(bytes) + 10 * HIGH(words) + HIGH(addresses)
END Size;

PROCEDURE Area(shape: Shape): REAL;
BEGIN
  IF shape.kind = circle THEN RETURN 3.0 * shape.radius * shape.radius END;
  RETURN FLOAT(shape.width * shape.height)
END Area;

PROCEDURE Box(width, height: SHORTINT): Shape;
  VAR shape: Shape;
BEGIN
  shape.kind := box; shape.width := width; shape.height := height; shape.corner := Origin;
  RETURN shape
END Box;

PROCEDURE Sets(VAR c: Colours; VAR l: Letters; VAR y: Years; o: Offsets; b: BITSET): Offsets;
BEGIN
  c := Warm - c; l := l * Letters{"a", High}; y := y + Years{2100};
  IF 5 IN b THEN INCL(o, -3) END;
  RETURN o
END Sets;

PROCEDURE Open(n: INTEGER): Handle;
  VAR handle: Handle;
BEGIN NEW(handle); handle^ := n; RETURN handle
END Open;

PROCEDURE Close(VAR handle: Handle): INTEGER;
  VAR n: INTEGER;
BEGIN n := handle^; DISPOSE(handle); handle := NIL; RETURN n
END Close;

PROCEDURE Apply(f: Mapping): INTEGER;
  VAR n: INTEGER; point: Base.Point;
BEGIN point := f(Origin, n, "abc"); RETURN 100 * n + point.x
END Apply;

PROCEDURE Flip(point: Base.Point; VAR n: INTEGER; text: ARRAY OF CHAR): Base.Point;
BEGIN INC(calls); n := HIGH(text); RETURN Base.Point{point.y, point.x}
END Flip;

PROCEDURE Mirror(): Mapping;
BEGIN RETURN Flip
END Mirror;

BEGIN calls := 100
END Kinds.
