(* A variable of each kind, for a debugger to print. *)
MODULE Main;
IMPORT Plain, Work;
FROM Storage IMPORT ALLOCATE;

TYPE
  Colour = (red, green, blue);
  Colours = SET OF Colour;
  Cool = SET OF [green..blue];
  Letters = SET OF CHAR;
  Lower = SET OF ['a'..'z'];
  Far = SET OF [100..200];
  Around = SET OF [-3..3];
  Link = POINTER TO Node;
  Node = RECORD key: INTEGER; next: Link; name: ARRAY [0..2] OF CHAR END;

VAR
  total, result: INTEGER;
  head: Link;
  grid: ARRAY [1..2], [-1..1] OF INTEGER;
  weights: ARRAY Colour OF REAL;

PROCEDURE Outer(n: INTEGER; VAR sum: INTEGER; text: ARRAY OF CHAR; VAR reals: ARRAY OF REAL;
                VAR rows: ARRAY OF ARRAY OF INTEGER; node: Node);
  VAR hue: Colour; hues: Colours; cool: Cool; bits: BITSET; letters: Letters; lower: Lower;
      far: Far; around: Around; isDone: BOOLEAN; digit: [0..9]; hidden: INTEGER;

  PROCEDURE Middle(hidden: CHAR);
    PROCEDURE Inner(k: INTEGER);
    BEGIN
      sum := sum + k (* inner *)
    END Inner;
  BEGIN
    Inner(5)
  END Middle;

BEGIN
  hue := green; hues := Colours{red, blue}; cool := Cool{blue}; bits := {1, 3..6};
  letters := Letters{'a'..'f', 'z'}; lower := Lower{'b', 'q'}; far := Far{100, 150};
  around := Around{-3, 2}; isDone := TRUE; digit := 4; hidden := 1;
  Middle('m') (* outer *)
END Outer;

BEGIN
  total := 40; grid[2, 0] := 7; weights[green] := 1.5;
  NEW(head); head^.key := 3; head^.name := "abc"; head^.next := head;
  Outer(9, total, "hello", weights, grid, head^);
  Plain.Touch;
  result := Work.Add(1); (* unit call *)
  result := Work.Add(2)
END Main.
