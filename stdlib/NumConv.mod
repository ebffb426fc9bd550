IMPLEMENTATION MODULE NumConv;

FROM MpStrings IMPORT Insert, Least;
FROM MpText IMPORT Extent, Outcome, mp_format_unsigned, mp_parse_cardinal;

PROCEDURE Str2Num(VAR x: CARDINAL; base: tBase; s: ARRAY OF CHAR; VAR done: BOOLEAN);
BEGIN
  done := mp_parse_cardinal(s, HIGH(s), wholeText, base, x) = fine
END Str2Num;

PROCEDURE Num2Str(x: LONGCARD; base: tBase; VAR s: ARRAY OF CHAR; VAR done: BOOLEAN);
BEGIN
  done := mp_format_unsigned(x, base, 0, " ", s, HIGH(s))
END Num2Str;

PROCEDURE AdjustWidth(VAR s: ARRAY OF CHAR; width: INTEGER; filler: CHAR);
  VAR one: ARRAY [0..0] OF CHAR; at, length: CARDINAL;
BEGIN
  one[0] := filler;
  IF width < 0 THEN at := LENGTH(s) ELSE at := 0 END;
  FOR length := LENGTH(s) + 1 TO Least(ABS(VAL(LONGINT, width)), HIGH(s) + 1) DO
    Insert(one, s, at)
  END
END AdjustWidth;

END NumConv.
