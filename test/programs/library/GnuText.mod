(* StrLib and NumberIO. *)
MODULE GnuText;

FROM Expect IMPORT Text, True, Whole;
FROM NumberIO IMPORT BinToStr, CardToStr, HexToStr, IntToStr, OctToStr, ReadBin, ReadCard, ReadHex,
  ReadInt, ReadOct, StrToBin, StrToCard, StrToHex, StrToInt, StrToOct, WriteBin, WriteCard,
  WriteHex, WriteInt, WriteOct;
FROM StrIO IMPORT WriteLn;
FROM StrLib IMPORT IsSubString, StrConCat, StrCopy, StrEqual, StrLen, StrLess, StrRemoveWhitePrefix;

VAR s: ARRAY [0..5] OF CHAR; i: INTEGER; c: CARDINAL;

BEGIN
  StrCopy("  ab", s); Whole(StrLen(s), 4);
  StrRemoveWhitePrefix(s, s); Text(s, "ab");
  StrConCat("hello", s, s); Text(s, "helloa");
  True(StrEqual(s, "helloa") AND StrLess("hello", s) AND NOT StrLess(s, s));
  True(IsSubString(s, "loa") AND NOT IsSubString("loa", s));

  IntToStr(-5, 4, s); Text(s, "  -5"); CardToStr(5, 2, s); Text(s, " 5");
  HexToStr(255, 4, s); Text(s, "00FF"); OctToStr(8, 3, s); Text(s, " 10");
  BinToStr(5, 4, s); Text(s, "0101");
  StrToInt(" -12 apples", i); Whole(i, -12); StrToInt("apples", i); Whole(i, 0);
  StrToCard("34", c); Whole(c, 34); StrToHex("fF", c); Whole(c, 255);
  StrToOct("178", c); Whole(c, 15); StrToBin("102", c); Whole(c, 2);

  ReadInt(i); WriteInt(i, 3); ReadCard(c); WriteCard(c, 3); ReadHex(c); WriteHex(c, 3);
  ReadOct(c); WriteOct(c, 3); ReadBin(c); WriteBin(c, 3); ReadCard(c); WriteCard(c, 2); WriteLn
END GnuText.
