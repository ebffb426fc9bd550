(* Each class has as many characters as it should, and the right ones at its edges. *)
MODULE Characters;

IMPORT ASCII;
FROM CharClass IMPORT IsControl, IsLetter, IsLower, IsNumeric, IsUpper, IsWhiteSpace;
FROM Expect IMPORT True, Whole;

TYPE Class = PROCEDURE (CHAR): BOOLEAN;

PROCEDURE Check(class: Class; size: CARDINAL; first, last: CHAR);
  VAR ch: CHAR; count: CARDINAL;
BEGIN
  count := 0;
  FOR ch := first TO last DO INC(count, ORD(class(ch))) END;
  Whole(count, size); True(class(first) AND class(last));
  FOR ch := MIN(CHAR) TO MAX(CHAR) DO DEC(count, ORD(class(ch))) END;
  Whole(count, 0)
END Check;

BEGIN
  Check(IsNumeric, 10, "0", "9"); Check(IsLetter, 52, "A", "z");
  Check(IsUpper, 26, "A", "Z"); Check(IsLower, 26, "a", "z");
  Check(IsControl, 33, ASCII.nul, ASCII.del); Check(IsWhiteSpace, 6, ASCII.tab, ASCII.sp);
  Whole(ORD(ASCII.EOL), 10); Whole(ORD(ASCII.CR), 13); Whole(ORD(ASCII.esc), 27)
END Characters.
