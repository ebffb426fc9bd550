IMPLEMENTATION MODULE RConversions;

FROM CharClass IMPORT IsNumeric;
FROM MpStrings IMPORT Least, Put;
FROM MpText IMPORT Extent, LongestReal, Outcome, RealForm, mp_format_real, mp_parse_real;

TYPE Numeral = ARRAY [0..LongestReal] OF CHAR;

PROCEDURE Place(VAR text: Numeral; VAR s: ARRAY OF CHAR; VAR at: CARDINAL): BOOLEAN;
BEGIN
  IF (at > HIGH(s)) OR (LENGTH(text) > HIGH(s) + 1 - at) THEN RETURN FALSE END;
  Put(text, 0, MAX(CARDINAL), s, at);
  INC(at, LENGTH(text));
  RETURN TRUE
END Place;

PROCEDURE RealToString(x: LONGREAL; figures: CARDINAL;
                       VAR s: ARRAY OF CHAR; VAR at: CARDINAL; VAR done: BOOLEAN);
  VAR text: Numeral;
BEGIN
  mp_format_real(ABS(x), floating, figures, 0, text, HIGH(text));
  mp_format_real(x, floating, figures, LENGTH(text) + 1, text, HIGH(text));
  done := Place(text, s, at)
END RealToString;

PROCEDURE RealToStringFixed(x: LONGREAL; digits, before: CARDINAL;
                            VAR s: ARRAY OF CHAR; VAR at: CARDINAL; VAR done: BOOLEAN);
  VAR text: Numeral;
BEGIN
  digits := Least(digits, LongestReal);
  done := mp_format_real(x, fixed, digits - Least(before, digits), digits + 1, text, HIGH(text))
    AND Place(text, s, at)
END RealToStringFixed;

PROCEDURE StringToReal(s: ARRAY OF CHAR; VAR at: CARDINAL; VAR x: LONGREAL; VAR done: BOOLEAN);
  VAR text: Numeral; start, end: CARDINAL; value: REAL;

  PROCEDURE Continues(): BOOLEAN;
  BEGIN
    IF (s[end] = "+") OR (s[end] = "-") THEN RETURN (end = start) OR (CAP(s[end - 1]) = "E") END;
    RETURN IsNumeric(s[end]) OR (s[end] = ".") OR (CAP(s[end]) = "E")
  END Continues;

BEGIN
  start := at;
  WHILE (start <= HIGH(s)) AND (s[start] = " ") DO INC(start) END;
  end := start;
  WHILE (end <= HIGH(s)) AND Continues() DO INC(end) END;
  Put(s, start, end - start, text, 0);
  done := (end - start <= LongestReal)
    AND (mp_parse_real(text, HIGH(text), wholeText, value) = fine);
  IF done THEN x := value; at := end END
END StringToReal;

END RConversions.
