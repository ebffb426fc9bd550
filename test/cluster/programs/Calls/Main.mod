(* Arguments of every kind go to another rank, and results and INOUT parameters come back. *)
MODULE Main;

IMPORT Counter, Far, Net, where;
FROM InOut IMPORT Write, WriteInt, WriteLn, WriteString;

CONST count = 300000;

VAR
  point: Far.Point;
  numbers: ARRAY [1..count] OF INTEGER;
  matrix: ARRAY [1..2], [1..3] OF INTEGER;
  i, x, wrong: INTEGER;

PROCEDURE Show(label: ARRAY OF CHAR; x: INTEGER);
BEGIN
  WriteString(label); WriteString(": "); WriteInt(x, 0); WriteLn
END Show;

BEGIN
  AT 5 DO Show("scalars", TRUNC(Far.Mix("q", TRUE, -3, 8589934592, 40.5, Far.Letters{"q"}))) END;
  point.x := 2.0; point.y := 3.0; point.tag := "p";
  AT 4 DO point := Far.Mirror(point) END;
  Write(point.tag); Show("oint", TRUNC(point.x) * 10 + TRUNC(point.y));

  FOR i := 1 TO count DO numbers[i] := i END;
  AT 3 DO Far.Double(numbers, x) END;
  FOR i := 1 TO count DO IF numbers[i] # 2 * i THEN INC(wrong) END END;
  Show("doubled", x); Show("wrongly", wrong);
  matrix[1, 2] := 7; matrix[2, 3] := 20;
  AT 5 DO Show("two dimensions", Far.Trace(matrix)); Show("a string", Far.Length("seven")) END;
  x := 0;
  AT 5 DO Far.Both(x, x) END;
  Show("copied out from left to right", x);

  Counter.count := 1;
  AT 5 DO Show("two fresh instances", Far.Tick() + Far.Tick()) END;
  Show("the main program's", Counter.count);
  AT 3 DO Show("nested round the ring", Far.Descend(300)) END;

  AT Net.UseAll DO Show("the first turn", Far.Here()) END;
  AT 5 DO Show("the next two, taken elsewhere", Far.TwoTurns()) END;
  FOR i := 1 TO 4 DO where(x); Show("a PROCESS MODULE", x) END;
  Show("back", Net.here())
END Main.
