IMPLEMENTATION MODULE RConversions;

FROM MpConversions IMPORT Numeral, Place, Take;
FROM MpStrings IMPORT Least;
FROM MpText IMPORT Extent, LongestReal, Outcome, RealForm, mp_format_real, mp_parse_real;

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
  VAR text: Numeral; end: CARDINAL; value: REAL;
BEGIN
  end := Take(s, at, TRUE, text);
  done := mp_parse_real(text, HIGH(text), wholeText, value) = fine;
  IF done THEN x := value; at := end END
END StringToReal;

END RConversions.
