(* MOCKA's Strings has the destination first; NumConv and RealConv. *)
MODULE MockaStrings;

IMPORT Strings1;
FROM Expect IMPORT Near, Text, True, Whole;
FROM NumConv IMPORT AdjustWidth, Num2Str, Str2Num;
FROM RealConv IMPORT IsLongRealInfinity, IsLongRealInfinityOrNaN, IsRealInfinity,
  IsRealInfinityOrNaN, LongReal2Str, Real2Str, Str2LongReal, Str2Real;
FROM Strings IMPORT Append, Assign, CAPS, Concat, Copy, Delete, EmptyString, Insert, Length, StrEq,
  String, compare, pos;

VAR s: String; six: ARRAY [1..6] OF CHAR; done: BOOLEAN; c: CARDINAL; l: LONGCARD; zero: REAL;

BEGIN
  Assign(s, "world"); Insert("hello ", s, 0); Append(s, "!"); Text(s, "hello world!");
  Assign(six, s); Text(six, "hello "); Whole(Length(six), 6); Whole(Strings1.Length(s), 12);
  Whole(pos("o w", s), 4); Whole(pos("x", s), 256);
  Delete(s, 0, 6); CAPS(s); Text(s, "WORLD!");
  Copy(s, 1, 2, s); Concat(six, s, s); Text(s, "hello OR");
  True(StrEq(s, "hello OR") AND NOT StrEq(s, six));
  Whole(compare(six, s), -1); Whole(compare(s, s), 0); Whole(compare("b", "a"), 1);
  EmptyString(s); Text(s, "");

  Num2Str(255, 16, s, done); True(done); Text(s, "FF");
  AdjustWidth(s, 4, "0"); AdjustWidth(s, -5, "H"); AdjustWidth(s, 2, "?"); Text(s, "00FFH");
  six := "1"; AdjustWidth(six, 9, "."); Text(six, ".....1");
  Num2Str(64, 2, six, done); True(NOT done);
  Str2Num(c, 8, "777", done); True(done); Whole(c, 511);
  Str2Num(l, 10, "99", done); Whole(l, 99);
  Str2Num(c, 8, "8", done); True(NOT done);

  Real2Str(3.14159, 7, 2, s, done); True(done); Text(s, "   3.14");
  LongReal2Str(31415.9, 0, -1, s, done); Text(s, "3.1E4");
  Real2Str(1.0, 7, 0, six, done); True(NOT done);
  Near(Str2Real("-2.5", done), -2.5); True(done);
  Near(Str2LongReal("2.5x", done), 0.0); True(NOT done);
  zero := 0.0;
  True(IsRealInfinity(1.0 / zero) AND NOT IsLongRealInfinity(zero / zero));
  True(IsRealInfinityOrNaN(zero / zero) AND NOT IsLongRealInfinityOrNaN(zero))
END MockaStrings.
