IMPLEMENTATION MODULE LongConv;

IMPORT RealConv;

PROCEDURE FormatReal(s: ARRAY OF CHAR): ConvResults;
BEGIN
  RETURN RealConv.FormatReal(s)
END FormatReal;

PROCEDURE ValueReal(s: ARRAY OF CHAR): LONGREAL;
BEGIN
  RETURN RealConv.ValueReal(s)
END ValueReal;

PROCEDURE LengthFixedReal(x: LONGREAL; places: INTEGER): CARDINAL;
BEGIN
  RETURN RealConv.LengthFixedReal(x, places)
END LengthFixedReal;

PROCEDURE LengthFloatReal(x: LONGREAL; figures: CARDINAL): CARDINAL;
BEGIN
  RETURN RealConv.LengthFloatReal(x, figures)
END LengthFloatReal;

PROCEDURE LengthEngReal(x: LONGREAL; figures: CARDINAL): CARDINAL;
BEGIN
  RETURN RealConv.LengthEngReal(x, figures)
END LengthEngReal;

END LongConv.
