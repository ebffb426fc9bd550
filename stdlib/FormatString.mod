IMPLEMENTATION MODULE FormatString;

FROM SYSTEM IMPORT ADR, ARGUMENT, CAST;
FROM ASCII IMPORT cr, ht, lf;
FROM CharClass IMPORT IsLetter, IsNumeric;
FROM libc IMPORT memcpy;
FROM MpSystem IMPORT CString;
FROM MpText IMPORT Extent, LongestReal, Outcome, RealForm, mp_format_real, mp_format_signed,
  mp_format_unsigned, mp_parse_cardinal;
FROM Storage IMPORT ALLOCATE, DEALLOCATE;

CONST
  (* The kinds of an ARGUMENT. *)
  Signed = 0; Unsigned = 1; Real = 2; Character = 3; Truth = 4; Text = 5; Address = 6;

TYPE
  Field = RECORD
    padRight, hasPlaces: BOOLEAN;
    width, places: CARDINAL;
    filler, letter: CHAR
  END;

PROCEDURE FormatString(format: ARRAY OF CHAR; VAR s: ARRAY OF CHAR; values: ARRAY OF ARGUMENT);
  VAR
    read, written, used: CARDINAL;
    ch: CHAR;
    result: CString; (* Apart from s, which may be one of the values. *)

  PROCEDURE Peek(): CHAR;
  BEGIN
    IF read <= HIGH(format) THEN RETURN format[read] ELSE RETURN 0C END
  END Peek;

  PROCEDURE Accept(wanted: CHAR): BOOLEAN;
  BEGIN
    IF Peek() # wanted THEN RETURN FALSE END;
    INC(read);
    RETURN TRUE
  END Accept;

  (* A number that is absurdly large stops growing. *)
  PROCEDURE Number(): CARDINAL;
    VAR n: CARDINAL;
  BEGIN
    n := 0;
    WHILE IsNumeric(Peek()) DO
      IF n < MAX(CARDINAL) DIV 10 THEN n := 10 * n + ORD(Peek()) - ORD("0") END;
      INC(read)
    END;
    RETURN n
  END Number;

  PROCEDURE Put(ch: CHAR; times: CARDINAL);
  BEGIN
    WHILE (times > 0) AND (written <= HIGH(s)) DO
      result^[written] := ch; INC(written); DEC(times)
    END
  END Put;

  PROCEDURE PutPadded(VAR text: ARRAY OF CHAR; length: CARDINAL; field: Field);
    VAR padding, i: CARDINAL;
  BEGIN
    IF field.width > length THEN padding := field.width - length ELSE padding := 0 END;
    i := 0;
    IF NOT field.padRight THEN
      IF (field.filler = "0") AND (text[0] = "-") THEN Put("-", 1); i := 1 END;
      Put(field.filler, padding)
    END;
    WHILE i < length DO Put(text[i], 1); INC(i) END;
    IF field.padRight THEN Put(field.filler, padding) END
  END PutPadded;

  PROCEDURE PutString(text: CString; high: CARDINAL; field: Field);
    VAR length: CARDINAL;
  BEGIN
    length := 0;
    WHILE (length <= high) AND (text^[length] # 0C) DO INC(length) END;
    PutPadded(text^, length, field)
  END PutString;

  PROCEDURE PutScalar(value: ARGUMENT; field: Field);
    VAR text: ARRAY [0..LongestReal] OF CHAR; bits: LONGCARD;
  BEGIN
    bits := CAST(LONGCARD, value.whole);
    CASE value.kind OF
      Signed, Unsigned:
        IF (CAP(field.letter) = "H") OR (CAP(field.letter) = "X") THEN
          mp_format_unsigned(bits, 16, 0, " ", text, HIGH(text))
        ELSIF value.kind = Unsigned THEN
          mp_format_unsigned(bits, 10, 0, " ", text, HIGH(text))
        ELSE
          mp_format_signed(value.whole, 0, text, HIGH(text))
        END
    | Real:
        IF field.hasPlaces THEN
          mp_format_real(value.real, classic, field.places, 0, text, HIGH(text))
        ELSE
          mp_format_real(value.real, fitted, 0, 0, text, HIGH(text))
        END
    | Character: text[0] := CHR(bits); text[1] := 0C
    | Truth: IF bits # 0 THEN text := "TRUE" ELSE text := "FALSE" END
    | Address: mp_format_unsigned(CAST(LONGCARD, value.address), 16, 0, " ", text, HIGH(text))
    END;
    PutPadded(text, LENGTH(text), field)
  END PutScalar;

  (* After a per cent sign. *)
  PROCEDURE PutField;
    VAR field: Field; start: CARDINAL;
  BEGIN
    start := read;
    WITH field DO
      padRight := Accept("-");
      IF Accept("'") AND (Peek() # 0C) THEN filler := Peek(); INC(read)
      ELSIF NOT padRight AND Accept("0") THEN filler := "0"
      ELSE filler := " "
      END;
      width := Number();
      hasPlaces := Accept(".");
      places := Number();
      letter := Peek()
    END;
    IF NOT IsLetter(field.letter) THEN
      read := start;
      Put("%", 1);
      RETURN
    END;
    INC(read);
    IF used > HIGH(values) THEN Put(" ", field.width); RETURN END;
    WITH values[used] DO
      IF kind = Text THEN PutString(address, high, field) ELSE PutScalar(values[used], field) END
    END;
    INC(used)
  END PutField;

  PROCEDURE HexCode(): CHAR;
    VAR code, digit, count: CARDINAL; text: ARRAY [0..0] OF CHAR;
  BEGIN
    code := 0; count := 0; text[0] := Peek();
    WHILE (count < 3) AND (mp_parse_cardinal(text, 0, wholeText, 16, digit) = fine) DO
      code := 16 * code + digit; INC(count); INC(read); text[0] := Peek()
    END;
    RETURN CHR(code MOD 256)
  END HexCode;

  (* After a backslash. *)
  PROCEDURE Escaped(): CHAR;
  BEGIN
    IF Accept("n") THEN RETURN lf
    ELSIF Accept("t") THEN RETURN ht
    ELSIF Accept("r") THEN RETURN cr
    ELSIF Accept("x") THEN RETURN HexCode()
    ELSIF Accept("\") THEN RETURN "\"
    ELSE RETURN "\"
    END
  END Escaped;

BEGIN
  read := 0; written := 0; used := 0;
  ALLOCATE(result, HIGH(s) + 1);
  WHILE Peek() # 0C DO
    ch := Peek(); INC(read);
    IF ch = "\" THEN Put(Escaped(), 1)
    ELSIF (ch = "%") AND NOT Accept("%") THEN PutField
    ELSE Put(ch, 1)
    END
  END;
  Put(0C, 1);
  memcpy(ADR(s), result, written);
  DEALLOCATE(result, HIGH(s) + 1)
END FormatString;

END FormatString.
