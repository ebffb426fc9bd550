IMPLEMENTATION MODULE RealConv;

FROM MpSystem IMPORT mp_library_error;
FROM MpText IMPORT LongestReal, RealForm, mp_format_real;
FROM RealStr IMPORT StrToReal;

PROCEDURE FormatReal(s: ARRAY OF CHAR): ConvResults;
  VAR x: REAL; result: ConvResults;
BEGIN
  StrToReal(s, x, result);
  RETURN result
END FormatReal;

PROCEDURE ValueReal(s: ARRAY OF CHAR): REAL;
  VAR x: REAL; result: ConvResults;
BEGIN
  StrToReal(s, x, result);
  IF result # strAllRight THEN mp_library_error("not a real number: ", s, HIGH(s)) END;
  RETURN x
END ValueReal;

PROCEDURE Length(x: REAL; form: RealForm; precision: LONGINT): CARDINAL;
  VAR text: ARRAY [0..LongestReal] OF CHAR;
BEGIN
  mp_format_real(x, form, precision, 0, text, HIGH(text));
  RETURN LENGTH(text)
END Length;

PROCEDURE LengthFixedReal(x: REAL; places: INTEGER): CARDINAL;
BEGIN
  RETURN Length(x, fixed, places)
END LengthFixedReal;

PROCEDURE LengthFloatReal(x: REAL; figures: CARDINAL): CARDINAL;
BEGIN
  RETURN Length(x, floating, figures)
END LengthFloatReal;

PROCEDURE LengthEngReal(x: REAL; figures: CARDINAL): CARDINAL;
BEGIN
  RETURN Length(x, engineering, figures)
END LengthEngReal;

END RealConv.
