IMPLEMENTATION MODULE Conversions;

FROM MpConversions IMPORT Numeral, Place, Take;
FROM MpText IMPORT Extent, Outcome, mp_format_signed, mp_format_unsigned, mp_parse_cardinal,
  mp_parse_integer, mp_parse_longcard, mp_parse_longint;

PROCEDURE StrToInt(s: ARRAY OF CHAR; VAR x: INTEGER): BOOLEAN;
BEGIN
  RETURN mp_parse_integer(s, HIGH(s), wholeText, 10, x) = fine
END StrToInt;

PROCEDURE StrToCard(s: ARRAY OF CHAR; VAR x: CARDINAL): BOOLEAN;
BEGIN
  RETURN mp_parse_cardinal(s, HIGH(s), wholeText, 10, x) = fine
END StrToCard;

PROCEDURE StrToLong(s: ARRAY OF CHAR; VAR x: LONGINT): BOOLEAN;
BEGIN
  RETURN mp_parse_longint(s, HIGH(s), wholeText, 10, x) = fine
END StrToLong;

PROCEDURE StrBaseToCard(s: ARRAY OF CHAR; base: CARDINAL; VAR x: CARDINAL): BOOLEAN;
BEGIN
  RETURN mp_parse_cardinal(s, HIGH(s), wholeText, base, x) = fine
END StrBaseToCard;

PROCEDURE StrBaseToLong(s: ARRAY OF CHAR; base: CARDINAL; VAR x: LONGCARD): BOOLEAN;
BEGIN
  RETURN mp_parse_longcard(s, HIGH(s), wholeText, base, x) = fine
END StrBaseToLong;

PROCEDURE IntToStr(x: INTEGER; VAR s: ARRAY OF CHAR): [BOOLEAN];
BEGIN
  RETURN mp_format_signed(x, 0, s, HIGH(s))
END IntToStr;

PROCEDURE CardToStr(x: CARDINAL; VAR s: ARRAY OF CHAR): [BOOLEAN];
BEGIN
  RETURN mp_format_signed(x, 0, s, HIGH(s))
END CardToStr;

PROCEDURE LongToStr(x: LONGINT; VAR s: ARRAY OF CHAR): [BOOLEAN];
BEGIN
  RETURN mp_format_signed(x, 0, s, HIGH(s))
END LongToStr;

PROCEDURE CardBaseToStr(x: CARDINAL; base: CARDINAL; VAR s: ARRAY OF CHAR): [BOOLEAN];
BEGIN
  RETURN mp_format_unsigned(x, base, 0, " ", s, HIGH(s))
END CardBaseToStr;

PROCEDURE LongBaseToStr(x: LONGCARD; base: CARDINAL; VAR s: ARRAY OF CHAR): [BOOLEAN];
BEGIN
  RETURN mp_format_unsigned(x, base, 0, " ", s, HIGH(s))
END LongBaseToStr;

PROCEDURE StringToInt(s: ARRAY OF CHAR; VAR at: CARDINAL; VAR x: INTEGER; VAR done: BOOLEAN);
  VAR text: Numeral; end: CARDINAL;
BEGIN
  end := Take(s, at, FALSE, text);
  done := StrToInt(text, x);
  IF done THEN at := end END
END StringToInt;

PROCEDURE StringToCard(s: ARRAY OF CHAR; VAR at: CARDINAL; VAR x: CARDINAL; VAR done: BOOLEAN);
  VAR text: Numeral; end: CARDINAL;
BEGIN
  end := Take(s, at, FALSE, text);
  done := StrToCard(text, x);
  IF done THEN at := end END
END StringToCard;

PROCEDURE StringToLong(s: ARRAY OF CHAR; VAR at: CARDINAL; VAR x: LONGINT; VAR done: BOOLEAN);
  VAR text: Numeral; end: CARDINAL;
BEGIN
  end := Take(s, at, FALSE, text);
  done := StrToLong(text, x);
  IF done THEN at := end END
END StringToLong;

PROCEDURE IntToString(x: INTEGER; width: CARDINAL;
                      VAR s: ARRAY OF CHAR; VAR at: CARDINAL; VAR done: BOOLEAN);
BEGIN
  LongToString(x, width, s, at, done)
END IntToString;

PROCEDURE CardToString(x: CARDINAL; width: CARDINAL;
                       VAR s: ARRAY OF CHAR; VAR at: CARDINAL; VAR done: BOOLEAN);
BEGIN
  LongToString(x, width, s, at, done)
END CardToString;

PROCEDURE LongToString(x: LONGINT; width: CARDINAL;
                       VAR s: ARRAY OF CHAR; VAR at: CARDINAL; VAR done: BOOLEAN);
  VAR text: Numeral;
BEGIN
  done := mp_format_signed(x, width, text, HIGH(text)) AND Place(text, s, at)
END LongToString;

END Conversions.
