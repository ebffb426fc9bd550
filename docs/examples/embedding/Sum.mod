IMPLEMENTATION MODULE Sum;

PROCEDURE Between(first, last: LONGINT): LONGINT;
  VAR i, middle, lower, upper: LONGINT;
BEGIN
  IF last - first < 1000 THEN
    lower := 0;
    FOR i := first TO last DO INC(lower, i * i) END;
    RETURN lower
  END;
  middle := (first + last) DIV 2;
  PAR lower := Between(first, middle) | upper := Between(middle + 1, last) END;
  RETURN lower + upper
END Between;

PROCEDURE Squares(n: CARDINAL): LONGINT;
BEGIN RETURN Between(1, n)
END Squares;

PROCEDURE SquareAll(VAR numbers: ARRAY OF INTEGER);
  VAR i: CARDINAL;
BEGIN
  PAR [i : 0 TO HIGH(numbers)] numbers[i] := numbers[i] * numbers[i] END
END SquareAll;

PROCEDURE Collect(numbers: Numbers): Totals;
  VAR totals: Totals; n: INTEGER;
BEGIN
  totals.count := 0; totals.squares := 0;
  LOOP
    numbers ? n;
    IF n = 0 THEN RETURN totals END;
    INC(totals.count); INC(totals.squares, n * n)
  END
END Collect;

END Sum.
