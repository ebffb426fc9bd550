(* WholeStr, RealStr and LongStr. *)
MODULE IsoConversions;

IMPORT LongStr;
FROM ConvTypes IMPORT ConvResults;
FROM Expect IMPORT Near, Text, True, Whole;
FROM RealStr IMPORT RealToEng, RealToFixed, RealToFloat, RealToStr, StrToReal;
FROM WholeStr IMPORT CardToStr, IntToStr, StrToCard, StrToInt;

VAR
  s: ARRAY [0..39] OF CHAR; six: ARRAY [1..6] OF CHAR; long: ARRAY [0..1999] OF CHAR;
  result: ConvResults; i: INTEGER; c: CARDINAL; r, zero: REAL; lr: LONGREAL;

PROCEDURE Fixed(x: REAL; places: INTEGER; wanted: ARRAY OF CHAR);
BEGIN
  RealToFixed(x, places, s); Text(s, wanted);
  LongStr.RealToFixed(x, places, s); Text(s, wanted)
END Fixed;

PROCEDURE Figures(x: REAL; figures: CARDINAL; floating, engineering: ARRAY OF CHAR);
BEGIN
  RealToFloat(x, figures, s); Text(s, floating);
  LongStr.RealToFloat(x, figures, s); Text(s, floating);
  RealToEng(x, figures, s); Text(s, engineering);
  LongStr.RealToEng(x, figures, s); Text(s, engineering)
END Figures;

PROCEDURE Fitted(x: REAL; wanted: ARRAY OF CHAR);
BEGIN
  RealToStr(x, six); Text(six, wanted);
  LongStr.RealToStr(x, six); Text(six, wanted)
END Fitted;

PROCEDURE Refused(text: ARRAY OF CHAR; wanted: ConvResults);
BEGIN
  r := 1.0; StrToReal(text, r, result); True(result = wanted); Near(r, 1.0)
END Refused;

BEGIN
  IntToStr(MIN(INTEGER), s); Text(s, "-2147483648");
  CardToStr(MAX(CARDINAL), six); Text(six, "429496");
  StrToInt("  +17 ", i, result); True(result = strAllRight); Whole(i, 17);
  StrToInt("-2147483649", i, result); True(result = strOutOfRange); Whole(i, 17);
  StrToInt("1 2", i, result); True(result = strWrongFormat);
  StrToInt(" ", i, result); True(result = strEmpty);
  StrToCard("4294967295", c, result); Whole(c, MAX(CARDINAL));
  StrToCard("-0", c, result); True(result = strWrongFormat);

  Fixed(1234.56, 3, "1234.560"); Fixed(1234.56, 0, "1235."); Fixed(1234.56, -1, "1235");
  Fixed(1234.56, -2, "1230"); Fixed(1234.56, -5, "0"); Fixed(-5678.0, -5, "-10000");
  Fixed(996.0, -2, "1000"); Fixed(0.0, -3, "0"); Fixed(0.004, 2, "0.00"); Fixed(-0.004, 2, "0.00");
  Fixed(0.999, 2, "1.00"); Fixed(0.125, 2, "0.12"); Fixed(1.0E21, -1, "1000000000000000000000");

  Figures(12345.6, 3, "1.23E+4", "12.3E+3"); Figures(12345.6, 1, "1E+4", "10E+3");
  Figures(-0.000456, 2, "-4.6E-4", "-460E-6"); Figures(999.9, 3, "1.00E+3", "1.00E+3");
  Figures(2.5, 0, "2.5", "2.5"); Figures(0.0, 2, "0.0", "0.0"); Figures(100.0, 0, "1E+2", "100");

  Fitted(3.14159, "3.1416"); Fitted(-99.9999, "-100.0"); Fitted(123456.0, "123456");
  Fitted(1234567.0, "1.2E+6"); Fitted(0.00001234, "1.2E-5"); Fitted(0.0, "0.0000");
  RealToStr(0.1, s); Text(s, "0.100000000000000");
  RealToStr(1.0E100, s); Text(s, "1.00000000000000E+100");
  zero := 0.0; Fixed(-1.0 / zero, 2, "-Infinity"); Fitted(zero / zero, "NaN");

  StrToReal(" -.5e+1 ", r, result); True(result = strAllRight); Near(r, -5.0);
  LongStr.StrToReal("12.", lr, result); Near(lr, 12.0);
  StrToReal("1E-99999999999999999999999", r, result); Near(r, 0.0);
  Refused("1E309", strOutOfRange); Refused("", strEmpty);
  Refused(".", strWrongFormat); Refused("1E", strWrongFormat); Refused("1,5", strWrongFormat);

  (* The longest numerals come back exactly. *)
  RealToFixed(-MAX(REAL), MAX(INTEGER), long); Whole(LENGTH(long), 1411);
  StrToReal(long, r, result); True(r = -MAX(REAL));
  RealToFloat(0.1, MAX(CARDINAL), long); StrToReal(long, r, result); True(r = 0.1)
END IsoConversions.
