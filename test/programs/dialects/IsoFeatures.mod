(* The default dialect takes the parts of ISO Modula-2 that real programs use. *)
MODULE IsoFeatures;
<* ASSIGN(anything, TRUE) *>
FROM SYSTEM IMPORT CAST, CARDINAL8, INTEGER64, SHIFT, ROTATE, ADR, ADDADR, DIFADR;
FROM InOut IMPORT WriteString, WriteInt, WriteLn;

TYPE
  Row = ARRAY [1..3] OF INTEGER;
  Grid = ARRAY [1..2] OF Row;
  Flags = PACKEDSET OF [0..7];
  Shape = RECORD
    name: ARRAY [0..7] OF CHAR;
    CASE round: BOOLEAN OF TRUE: radius: INTEGER | FALSE: width, height: INTEGER END
  END;
  Actions = ARRAY BOOLEAN OF PROC;

CONST
  Start = Grid{{1, 2, 3}, Row{7 BY 3}};
  Box = Shape{"box", FALSE, 4, 5};
  Title = "con" + "cat" + 41C;
  Steps = Actions{WriteLn, Bye};

VAR i: INTEGER; row: Row; small: CARDINAL8; big: INTEGER64; shape: Shape; word: ARRAY [0..3] OF CHAR;

PROCEDURE Show(n: INTEGER);
BEGIN WriteInt(n, 5)
END Show;

PROCEDURE Bye;
BEGIN WriteString("bye"); WriteLn
END Bye;

PROCEDURE Measure(grid: ARRAY OF ARRAY OF INTEGER);
BEGIN
  Show(HIGH(grid)); Show(HIGH(grid[0])); Show(grid[1, 2]); Show(SIZE(grid)); Show(SIZE(grid[0]))
END Measure;

BEGIN
  i := -7;
  Show(i / 2); Show(i REM 2); Show(INT(-2.9)); Show(TRUNC(LFLOAT(i) * 2.0)); Steps[FALSE];
  row := Row{i, i + 1 BY 2}; shape := Box;
  Show(row[1]); Show(row[3]); Show(Start[1, i + 9]); Show(shape.height); Show(Box.width); WriteLn;
  Measure(Start); WriteLn;
  word := "ab"; Show(LENGTH(word)); word := "full"; Show(LENGTH(word)); Show(LENGTH(Title));
  WriteString(" " + Title); WriteLn;
  small := 200; big := small; Show(big + small); Show(CAST(CARDINAL8, i));
  Show(CAST(INTEGER, Flags{0, 3})); Show(CAST(INTEGER, SHIFT(Flags{1}, i + 9)));
  Show(CAST(INTEGER, ROTATE(BITSET{31}, 2))); Show(DIFADR(ADR(row), ADDADR(ADR(row), 8))); WriteLn
FINALLY
  Steps[i < 0]
END IsoFeatures.
