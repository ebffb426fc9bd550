IMPLEMENTATION MODULE StringConvert;

FROM DynamicStrings IMPORT String, ConCat, InitString, InitStringChar, Length, Mark, Mult, ToLower,
  string;
FROM MpSystem IMPORT CString;
FROM MpText IMPORT Extent, LongestReal, Outcome, RealForm, mp_format_real, mp_format_unsigned,
  mp_parse_cardinal, mp_parse_integer, mp_parse_longcard, mp_parse_longint, mp_parse_real;

(* The sign is 0C for none. *)
PROCEDURE Field(sign: CHAR; digits: String; width: CARDINAL; padding: CHAR): String;
  VAR signText, filler: String; length: CARDINAL;
BEGIN
  signText := InitStringChar(sign);
  length := Length(signText) + Length(digits);
  IF width < length THEN width := length END;
  filler := Mult(Mark(InitStringChar(padding)), width - length);
  IF padding = "0" THEN RETURN ConCat(ConCat(signText, Mark(filler)), Mark(digits)) END;
  RETURN ConCat(ConCat(filler, Mark(signText)), Mark(digits))
END Field;

PROCEDURE Digits(x: LONGCARD; base: CARDINAL; lower: BOOLEAN): String;
  VAR text: ARRAY [0..63] OF CHAR;
BEGIN
  mp_format_unsigned(x, base, 0, " ", text, HIGH(text));
  IF lower THEN RETURN ToLower(InitString(text)) ELSE RETURN InitString(text) END
END Digits;

PROCEDURE LongIntegerToString(x: LONGINT; width: CARDINAL; padding: CHAR; sign: BOOLEAN;
                              base: CARDINAL; lower: BOOLEAN): String;
BEGIN
  IF x < 0 THEN RETURN Field("-", Digits(VAL(LONGCARD, -(x + 1)) + 1, base, lower), width, padding)
  ELSIF sign THEN RETURN Field("+", Digits(x, base, lower), width, padding)
  ELSE RETURN LongCardinalToString(x, width, padding, base, lower)
  END
END LongIntegerToString;

PROCEDURE IntegerToString(x: INTEGER; width: CARDINAL; padding: CHAR; sign: BOOLEAN;
                          base: CARDINAL; lower: BOOLEAN): String;
BEGIN
  RETURN LongIntegerToString(x, width, padding, sign, base, lower)
END IntegerToString;

PROCEDURE LongCardinalToString(x: LONGCARD; width: CARDINAL; padding: CHAR;
                               base: CARDINAL; lower: BOOLEAN): String;
BEGIN
  RETURN Field(0C, Digits(x, base, lower), width, padding)
END LongCardinalToString;

PROCEDURE CardinalToString(x, width: CARDINAL; padding: CHAR;
                           base: CARDINAL; lower: BOOLEAN): String;
BEGIN
  RETURN LongCardinalToString(x, width, padding, base, lower)
END CardinalToString;

PROCEDURE itos(x: INTEGER; width: CARDINAL; padding: CHAR; sign: BOOLEAN): String;
BEGIN
  RETURN IntegerToString(x, width, padding, sign, 10, FALSE)
END itos;

PROCEDURE ctos(x, width: CARDINAL; padding: CHAR): String;
BEGIN
  RETURN CardinalToString(x, width, padding, 10, FALSE)
END ctos;

PROCEDURE LongrealToString(x: LONGREAL; width, places: CARDINAL): String;
  VAR text: ARRAY [1..LongestReal] OF CHAR; form: RealForm;
BEGIN
  IF (width = 0) AND (places = 0) THEN form := fitted ELSE form := classic END;
  mp_format_real(x, form, places, 0, text, LongestReal - 1);
  RETURN Field(0C, InitString(text), width, " ")
END LongrealToString;

PROCEDURE StringToInteger(s: String; base: CARDINAL; VAR found: BOOLEAN): INTEGER;
  VAR x: INTEGER; text: CString;
BEGIN
  x := 0; text := string(s);
  found := (s # NIL) AND (mp_parse_integer(text^, Length(s), prefix, base, x) = fine);
  RETURN x
END StringToInteger;

PROCEDURE StringToCardinal(s: String; base: CARDINAL; VAR found: BOOLEAN): CARDINAL;
  VAR x: CARDINAL; text: CString;
BEGIN
  x := 0; text := string(s);
  found := (s # NIL) AND (mp_parse_cardinal(text^, Length(s), prefix, base, x) = fine);
  RETURN x
END StringToCardinal;

PROCEDURE StringToLongInteger(s: String; base: CARDINAL; VAR found: BOOLEAN): LONGINT;
  VAR x: LONGINT; text: CString;
BEGIN
  x := 0; text := string(s);
  found := (s # NIL) AND (mp_parse_longint(text^, Length(s), prefix, base, x) = fine);
  RETURN x
END StringToLongInteger;

PROCEDURE StringToLongCardinal(s: String; base: CARDINAL; VAR found: BOOLEAN): LONGCARD;
  VAR x: LONGCARD; text: CString;
BEGIN
  x := 0; text := string(s);
  found := (s # NIL) AND (mp_parse_longcard(text^, Length(s), prefix, base, x) = fine);
  RETURN x
END StringToLongCardinal;

PROCEDURE StringToLongreal(s: String; VAR found: BOOLEAN): LONGREAL;
  VAR x: REAL; text: CString;
BEGIN
  x := 0.0; text := string(s);
  found := (s # NIL) AND (mp_parse_real(text^, Length(s), prefix, x) = fine);
  RETURN x
END StringToLongreal;

PROCEDURE stoi(s: String): INTEGER;
  VAR found: BOOLEAN;
BEGIN
  RETURN StringToInteger(s, 10, found)
END stoi;

PROCEDURE hstoi(s: String): INTEGER;
  VAR found: BOOLEAN;
BEGIN
  RETURN StringToInteger(s, 16, found)
END hstoi;

PROCEDURE ostoi(s: String): INTEGER;
  VAR found: BOOLEAN;
BEGIN
  RETURN StringToInteger(s, 8, found)
END ostoi;

PROCEDURE bstoi(s: String): INTEGER;
  VAR found: BOOLEAN;
BEGIN
  RETURN StringToInteger(s, 2, found)
END bstoi;

PROCEDURE stoc(s: String): CARDINAL;
  VAR found: BOOLEAN;
BEGIN
  RETURN StringToCardinal(s, 10, found)
END stoc;

PROCEDURE hstoc(s: String): CARDINAL;
  VAR found: BOOLEAN;
BEGIN
  RETURN StringToCardinal(s, 16, found)
END hstoc;

PROCEDURE ostoc(s: String): CARDINAL;
  VAR found: BOOLEAN;
BEGIN
  RETURN StringToCardinal(s, 8, found)
END ostoc;

PROCEDURE bstoc(s: String): CARDINAL;
  VAR found: BOOLEAN;
BEGIN
  RETURN StringToCardinal(s, 2, found)
END bstoc;

PROCEDURE stolr(s: String): LONGREAL;
  VAR found: BOOLEAN;
BEGIN
  RETURN StringToLongreal(s, found)
END stolr;

PROCEDURE stor(s: String): REAL;
BEGIN
  RETURN stolr(s)
END stor;

END StringConvert.
