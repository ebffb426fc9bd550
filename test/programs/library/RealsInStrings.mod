(* RealConv, LongConv, RConversions and FormatDT. *)
MODULE RealsInStrings;

IMPORT LongConv, RealConv;
FROM ConvTypes IMPORT ConvResults;
FROM Expect IMPORT Near, Text, True, Whole;
FROM FormatDT IMPORT DateTimeToString;
FROM RConversions IMPORT RealToString, RealToStringFixed, StringToReal;
FROM SysClock IMPORT DateTime;

VAR s, time: ARRAY [0..19] OF CHAR; at: CARDINAL; done: BOOLEAN; x: LONGREAL; t: DateTime;

BEGIN
  True((RealConv.FormatReal("1.5") = strAllRight) AND (LongConv.FormatReal("x") = strWrongFormat));
  Near(RealConv.ValueReal("1.5"), 1.5); Near(LongConv.ValueReal(" -2E1"), -20.0);
  Whole(RealConv.LengthFixedReal(-12.5, 3), 7); Whole(LongConv.LengthFixedReal(12.5, -1), 2);
  Whole(RealConv.LengthFloatReal(125.0, 3), 7); Whole(LongConv.LengthFloatReal(1.0, 1), 1);
  Whole(RealConv.LengthEngReal(125.0, 3), 3); Whole(LongConv.LengthEngReal(1250.0, 3), 7);

  at := 0;
  RealToStringFixed(2.5, 5, 3, s, at, done); Whole(at, 6);
  RealToString(-1250.0, 3, s, at, done); RealToString(7.0, 2, s, at, done); True(done);
  Text(s, "  2.50-1.25E+3 7.0");
  RealToString(7.0, 2, s, at, done); True(NOT done); Whole(at, 18);
  at := 0;
  StringToReal(s, at, x, done); Near(x, 2.5); StringToReal(s, at, x, done); Near(x, -1250.0);
  StringToReal(s, at, x, done); True(done); Whole(at, 18);
  StringToReal(s, at, x, done); True(NOT done); Near(x, 7.0);

  WITH t DO year := 1992; month := 3; day := 7; hour := 16; minute := 5; second := 0 END;
  DateTimeToString(t, s, time); Text(s, "1992-03-07"); Text(time, "16:05:00");

  x := LongConv.ValueReal("1,5") (* TRAP real *)
END RealsInStrings.
