IMPLEMENTATION MODULE RealConv;

FROM MpText IMPORT Extent, Outcome, RealForm, mp_format_real, mp_parse_real;

PROCEDURE Str2Real(s: ARRAY OF CHAR; VAR done: BOOLEAN): REAL;
  VAR x: REAL;
BEGIN
  x := 0.0;
  done := mp_parse_real(s, HIGH(s), wholeText, x) = fine;
  RETURN x
END Str2Real;

PROCEDURE Str2LongReal(s: ARRAY OF CHAR; VAR done: BOOLEAN): LONGREAL;
BEGIN
  RETURN Str2Real(s, done)
END Str2LongReal;

PROCEDURE Real2Str(x: REAL; width: CARDINAL; places: INTEGER;
                   VAR s: ARRAY OF CHAR; VAR done: BOOLEAN);
BEGIN
  done := mp_format_real(x, classic, places, width, s, HIGH(s))
END Real2Str;

PROCEDURE LongReal2Str(x: LONGREAL; width: CARDINAL; places: INTEGER;
                       VAR s: ARRAY OF CHAR; VAR done: BOOLEAN);
BEGIN
  Real2Str(x, width, places, s, done)
END LongReal2Str;

PROCEDURE IsRealInfinity(x: REAL): BOOLEAN;
BEGIN
  RETURN ABS(x) > MAX(REAL)
END IsRealInfinity;

PROCEDURE IsLongRealInfinity(x: LONGREAL): BOOLEAN;
BEGIN
  RETURN IsRealInfinity(x)
END IsLongRealInfinity;

PROCEDURE IsRealInfinityOrNaN(x: REAL): BOOLEAN;
BEGIN
  RETURN NOT (ABS(x) <= MAX(REAL))
END IsRealInfinityOrNaN;

PROCEDURE IsLongRealInfinityOrNaN(x: LONGREAL): BOOLEAN;
BEGIN
  RETURN IsRealInfinityOrNaN(x)
END IsLongRealInfinityOrNaN;

END RealConv.
