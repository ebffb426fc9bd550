IMPLEMENTATION MODULE WholeStr;

FROM MpConversions IMPORT ResultOf;
FROM MpText IMPORT Extent, mp_format_signed, mp_parse_cardinal, mp_parse_integer;

PROCEDURE StrToInt(s: ARRAY OF CHAR; VAR x: INTEGER; VAR result: ConvResults);
BEGIN
  result := ResultOf(mp_parse_integer(s, HIGH(s), wholeText, 10, x))
END StrToInt;

PROCEDURE StrToCard(s: ARRAY OF CHAR; VAR x: CARDINAL; VAR result: ConvResults);
BEGIN
  result := ResultOf(mp_parse_cardinal(s, HIGH(s), wholeText, 10, x))
END StrToCard;

PROCEDURE IntToStr(x: INTEGER; VAR s: ARRAY OF CHAR);
BEGIN
  mp_format_signed(x, 0, s, HIGH(s))
END IntToStr;

PROCEDURE CardToStr(x: CARDINAL; VAR s: ARRAY OF CHAR);
BEGIN
  mp_format_signed(x, 0, s, HIGH(s))
END CardToStr;

END WholeStr.
