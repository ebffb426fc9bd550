(* ISO's Strings at the edges of its arrays, and with a destination that is also a source. *)
MODULE IsoStrings;

FROM Expect IMPORT Text, True, Whole;
FROM Strings IMPORT Append, Assign, CanAppendAll, CanAssignAll, CanConcatAll, CanDeleteAll,
  CanExtractAll, CanInsertAll, CanReplaceAll, Capitalize, Compare, CompareResults, CompareStr,
  Concat, Copy, Delete, Equal, Extract, FindDiff, FindNext, FindPrev, Insert, Length, Pos, Replace;

CONST Huge = MAX(CARDINAL);

VAR s: ARRAY [1..6] OF CHAR; found: BOOLEAN; at: CARDINAL;

BEGIN
  Assign("", s); Whole(Length(s), 0);
  Assign("abcdefgh", s); Text(s, "abcdef"); Whole(Length(s), 6);
  Extract(s, 2, 3, s); Text(s, "cde");
  Extract("abc", 1, Huge, s); Text(s, "bc");
  Copy("abc", 9, 1, s); Text(s, "");

  s := "abcdef"; Delete(s, 1, 2); Text(s, "adef");
  Delete(s, 9, 1); Text(s, "adef");
  Delete(s, 2, Huge); Text(s, "ad");

  Insert("bc", 1, s); Text(s, "abcd");
  Insert("XYZ", 1, s); Text(s, "aXYZbc");
  Insert("12345", 4, s); Text(s, "aXYZ12");
  s := "ab"; Insert(s, 1, s); Text(s, "aabb");
  Insert("!", Huge, s); Text(s, "aabb!");

  Replace("XYZ", 3, s); Text(s, "aabXY");
  Replace("Q", 5, s); Text(s, "aabXY");
  s := "ab"; Append(s, s); Append("cde", s); Text(s, "ababcd");
  Append("x", s); Text(s, "ababcd");
  s := "cd"; Concat("ab", s, s); Text(s, "abcd");
  s := "a1{Z"; Capitalize(s); Text(s, "A1{Z");

  s := "abcdef";
  True(Equal(s, "abcdef")); True(NOT Equal(s, "abcdefg"));
  True(Compare("ab", "abc") = less); True(Compare("", "") = equal);
  True(Compare("b", "abc") = greater);
  Whole(CompareStr("a", "b"), -1); Whole(CompareStr(s, s), 0); Whole(CompareStr(377C, "a"), 1);

  FindNext("an", "banana", 0, found, at); True(found); Whole(at, 1);
  FindNext("an", "banana", 2, found, at); Whole(at, 3);
  FindNext("an", "banana", 4, found, at); True(NOT found); Whole(at, 3);
  FindNext("long", "lo", 0, found, at); True(NOT found);
  FindPrev("na", "banana", Huge, found, at); True(found); Whole(at, 4);
  FindPrev("ba", "banana", 3, found, at); Whole(at, 0);
  FindPrev("na", "banana", 1, found, at); True(NOT found);
  Whole(Pos("ef", s), 4); Whole(Pos("x", s), 6);
  FindDiff("abc", "abd", found, at); True(found); Whole(at, 2);
  FindDiff("abc", "abc", found, at); True(NOT found);

  s := "abcd";
  True(CanAssignAll(6, s) AND NOT CanAssignAll(7, s));
  True(CanExtractAll(9, 3, 6, s) AND NOT CanExtractAll(9, 4, 6, s));
  True(NOT CanExtractAll(9, 0, 7, s));
  True(CanDeleteAll(4, 1, 3) AND NOT CanDeleteAll(4, 1, Huge));
  True(CanInsertAll(2, 4, s) AND NOT CanInsertAll(2, 5, s) AND NOT CanInsertAll(3, 0, s));
  True(CanReplaceAll(2, 2, s) AND NOT CanReplaceAll(3, 2, s));
  True(CanAppendAll(2, s) AND NOT CanAppendAll(3, s));
  True(CanConcatAll(3, 3, s) AND NOT CanConcatAll(Huge, 2, s))
END IsoStrings.
