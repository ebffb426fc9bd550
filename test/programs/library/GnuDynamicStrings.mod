(* DynamicStrings and StringConvert. *)
MODULE GnuDynamicStrings;

FROM DynamicStrings IMPORT Add, Assign, ConCat, ConCatChar, CopyOut, Dup, Equal, EqualArray,
  EqualCharStar, Fin, Index, InitString, InitStringChar, InitStringCharStar, KillString, Length,
  Mark, Mult, RIndex, RemoveComment, RemoveWhitePostfix, RemoveWhitePrefix, Slice, String, ToLower,
  ToUpper, char, string;
FROM Expect IMPORT Near, Text, True, Whole;
FROM StringConvert IMPORT CardinalToString, IntegerToString, LongCardinalToString,
  LongIntegerToString, LongrealToString, StringToCardinal, StringToInteger, StringToLongCardinal,
  StringToLongInteger, StringToLongreal, bstoc, bstoi, ctos, hstoc, hstoi, itos, ostoc, ostoi, stoc,
  stoi, stolr, stor;

VAR s, t: String; four: ARRAY [1..4] OF CHAR; found: BOOLEAN; i: CARDINAL;

(* Frees the string too. *)
PROCEDURE Is(s: String; wanted: ARRAY OF CHAR);
  VAR text: ARRAY [0..39] OF CHAR;
BEGIN
  CopyOut(text, s); Text(text, wanted); Whole(Length(s), LENGTH(wanted)); Fin(s)
END Is;

PROCEDURE Strings;
BEGIN
  s := InitString("banana");
  Is(Dup(s), "banana"); Is(InitStringCharStar(string(s)), "banana"); Is(InitStringChar("x"), "x");
  Is(Add(s, Mark(InitString("s"))), "bananas"); Is(Mult(s, 2), "bananabanana"); Is(Mult(s, 0), "");
  Is(Slice(s, 1, 3), "an"); Is(Slice(s, -2, 0), "na"); Is(Slice(s, -99, -1), "banan");
  Is(Slice(s, 4, 2), ""); Is(Slice(s, 3, 99), "ana");
  Whole(Index(s, "a", 2), 3); Whole(Index(s, "b", 1), -1);
  Whole(RIndex(s, "n", 0), 4); Whole(RIndex(s, "n", 5), -1);
  True((char(s, 0) = "b") AND (char(s, -2) = "n") AND (char(s, 6) = 0C) AND (char(s, -7) = 0C));
  CopyOut(four, s); Text(four, "bana");
  t := Dup(s);
  True(Equal(s, t) AND EqualCharStar(s, string(t)) AND EqualArray(s, "banana"));
  True(NOT Equal(s, NIL) AND NOT EqualArray(s, "banane") AND EqualArray(NIL, ""));
  Is(ToLower(ToUpper(ConCatChar(t, "!"))), "banana!");
  Is(ToUpper(Dup(s)), "BANANA");
  s := Assign(s, Mark(InitString("ab"))); s := Assign(s, s); Is(ConCat(s, s), "abab");
  Is(RemoveWhitePrefix(Mark(InitString("  a b "))), "a b ");
  Is(RemoveWhitePostfix(Mark(InitString("  a b "))), "  a b");
  Is(RemoveComment(Mark(InitString("x = 1 # one")), "#"), "x = 1");
  Is(NIL, "");

  s := InitString("");
  FOR i := 1 TO 100000 DO s := ConCat(s, Mark(ctos(i MOD 10, 0, " "))) END;
  Whole(Length(s), 100000); True(char(s, -2) = "9");
  s := KillString(s); True(s = NIL)
END Strings;

PROCEDURE Numbers;
BEGIN
  Is(IntegerToString(-255, 6, "0", FALSE, 16, TRUE), "-000ff");
  Is(itos(7, 4, ".", TRUE), "..+7"); Is(ctos(123, 2, " "), "123");
  Is(CardinalToString(35, 0, " ", 36, FALSE), "Z");
  Is(LongIntegerToString(MIN(LONGINT), 0, " ", FALSE, 10, FALSE), "-9223372036854775808");
  Is(LongCardinalToString(MAX(LONGCARD), 0, " ", 16, FALSE), "FFFFFFFFFFFFFFFF");
  Is(LongrealToString(2.5, 7, 2), "   2.50"); Is(LongrealToString(2.5, 0, 0), "2.5");

  s := InitString(" 101.5 kg");
  Whole(StringToInteger(s, 3, found), 10); True(found);
  Whole(StringToCardinal(s, 4, found), 17); Whole(StringToLongInteger(s, 5, found), 26);
  Whole(StringToLongCardinal(s, 6, found), 37); Near(StringToLongreal(s, found), 101.5);
  Whole(stoi(s), 101); Whole(hstoi(s), 257); Whole(ostoi(s), 65); Whole(bstoi(s), 5);
  Whole(stoc(s), 101); Whole(hstoc(s), 257); Whole(ostoc(s), 65); Whole(bstoc(s), 5);
  Near(stor(s), 101.5); Near(stolr(s), 101.5);
  Whole(StringToInteger(NIL, 10, found), 0); True(NOT found)
END Numbers;

BEGIN
  Strings; Numbers;
  s := CardinalToString(1, 0, " ", 1, FALSE) (* TRAP base *)
END GnuDynamicStrings.
