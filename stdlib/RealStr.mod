IMPLEMENTATION MODULE RealStr;

FROM MpConversions IMPORT ResultOf;
FROM MpText IMPORT Extent, RealForm, mp_format_real, mp_parse_real;

PROCEDURE StrToReal(s: ARRAY OF CHAR; VAR x: REAL; VAR result: ConvResults);
BEGIN
  result := ResultOf(mp_parse_real(s, HIGH(s), wholeText, x))
END StrToReal;

PROCEDURE RealToFixed(x: REAL; places: INTEGER; VAR s: ARRAY OF CHAR);
BEGIN
  mp_format_real(x, fixed, places, 0, s, HIGH(s))
END RealToFixed;

PROCEDURE RealToFloat(x: REAL; figures: CARDINAL; VAR s: ARRAY OF CHAR);
BEGIN
  mp_format_real(x, floating, figures, 0, s, HIGH(s))
END RealToFloat;

PROCEDURE RealToEng(x: REAL; figures: CARDINAL; VAR s: ARRAY OF CHAR);
BEGIN
  mp_format_real(x, engineering, figures, 0, s, HIGH(s))
END RealToEng;

PROCEDURE RealToStr(x: REAL; VAR s: ARRAY OF CHAR);
BEGIN
  mp_format_real(x, fitted, HIGH(s) + 1, 0, s, HIGH(s))
END RealToStr;

END RealStr.
