IMPLEMENTATION MODULE LongStr;

IMPORT RealStr;

PROCEDURE StrToReal(s: ARRAY OF CHAR; VAR x: LONGREAL; VAR result: ConvResults);
  VAR value: REAL;
BEGIN
  value := x;
  RealStr.StrToReal(s, value, result);
  x := value
END StrToReal;

PROCEDURE RealToFixed(x: LONGREAL; places: INTEGER; VAR s: ARRAY OF CHAR);
BEGIN
  RealStr.RealToFixed(x, places, s)
END RealToFixed;

PROCEDURE RealToFloat(x: LONGREAL; figures: CARDINAL; VAR s: ARRAY OF CHAR);
BEGIN
  RealStr.RealToFloat(x, figures, s)
END RealToFloat;

PROCEDURE RealToEng(x: LONGREAL; figures: CARDINAL; VAR s: ARRAY OF CHAR);
BEGIN
  RealStr.RealToEng(x, figures, s)
END RealToEng;

PROCEDURE RealToStr(x: LONGREAL; VAR s: ARRAY OF CHAR);
BEGIN
  RealStr.RealToStr(x, s)
END RealToStr;

END LongStr.
