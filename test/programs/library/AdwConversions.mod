(* ADW's Conversions, which only its dialect has. *)
MODULE AdwConversions;

FROM Conversions IMPORT CardBaseToStr, CardToStr, CardToString, IntToStr, IntToString,
  LongBaseToStr, LongToStr, LongToString, StrBaseToCard, StrBaseToLong, StrToCard, StrToInt,
  StrToLong, StringToCard, StringToInt, StringToLong;
FROM Expect IMPORT Text, True, Whole;

VAR s: ARRAY [0..11] OF CHAR; i: INTEGER; c, at: CARDINAL; l: LONGINT; lc: LONGCARD; done: BOOLEAN;

BEGIN
  True(IntToStr(-12, s) AND StrToInt(s, i) AND NOT StrToCard(s, c)); Whole(i, -12);
  True(CardToStr(MAX(CARDINAL), s) AND StrToCard(s, c) AND NOT StrToInt(s, i));
  True(StrToLong(s, l)); Whole(l, MAX(CARDINAL));
  True(NOT LongToStr(MAX(LONGINT), s));
  CardBaseToStr(254, 16, s); Text(s, "FE"); True(StrBaseToCard(s, 16, c)); Whole(c, 254);
  LongBaseToStr(5, 2, s); Text(s, "101"); True(StrBaseToLong(s, 8, lc)); Whole(lc, 65);

  at := 0;
  CardToString(1, 3, s, at, done); IntToString(-2, 0, s, at, done); LongToString(3, 2, s, at, done);
  True(done); Text(s, "  1-2 3");
  IntToString(4, 6, s, at, done); True(NOT done); Whole(at, 7);
  at := 0;
  StringToCard(s, at, c, done); StringToInt(s, at, i, done); StringToLong(s, at, l, done);
  True(done); Whole(c, 1); Whole(i, -2); Whole(l, 3);
  StringToInt(s, at, i, done); True(NOT done); Whole(at, 7)
END AdwConversions.
