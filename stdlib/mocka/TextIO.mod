IMPLEMENTATION MODULE TextIO;

FROM BasicIO IMPORT DONE;
FROM MpFiles IMPORT mp_file_error, mp_file_numbered;
FROM MpStreams IMPORT Layout, LineEnd, mp_read_cardinal, mp_read_char, mp_read_integer,
  mp_read_real, mp_read_word, mp_write_char, mp_write_real, mp_write_signed, mp_write_text,
  mp_write_unsigned;
FROM MpText IMPORT Outcome, RealForm;

PROCEDURE GetChar(f: File; VAR ch: CHAR);
BEGIN
  DONE := mp_read_char(mp_file_numbered(f), words, ch) = fine
END GetChar;

PROCEDURE GetString(f: File; VAR s: ARRAY OF CHAR);
BEGIN
  DONE := mp_read_word(mp_file_numbered(f), words, s, HIGH(s)) # endOfInput
END GetString;

PROCEDURE GetInt(f: File; VAR x: INTEGER);
BEGIN
  DONE := mp_read_integer(mp_file_numbered(f), numerals, x) = fine
END GetInt;

PROCEDURE GetCard(f: File; VAR x: CARDINAL);
BEGIN
  DONE := mp_read_cardinal(mp_file_numbered(f), numerals, 10, x) = fine
END GetCard;

PROCEDURE GetReal(f: File; VAR x: REAL);
BEGIN
  DONE := mp_read_real(mp_file_numbered(f), numerals, x) = fine
END GetReal;

PROCEDURE GetLongReal(f: File; VAR x: LONGREAL);
  VAR value: REAL;
BEGIN
  value := x;
  GetReal(f, value);
  x := value
END GetLongReal;

PROCEDURE Written(f: File);
BEGIN
  DONE := mp_file_error(mp_file_numbered(f)) = 0
END Written;

PROCEDURE PutChar(f: File; ch: CHAR);
BEGIN
  mp_write_char(mp_file_numbered(f), ch);
  Written(f)
END PutChar;

PROCEDURE PutString(f: File; s: ARRAY OF CHAR);
BEGIN
  mp_write_text(mp_file_numbered(f), s, HIGH(s));
  Written(f)
END PutString;

PROCEDURE PutLn(f: File);
BEGIN
  PutChar(f, LineEnd)
END PutLn;

PROCEDURE PutInt(f: File; x: LONGINT; width: CARDINAL);
BEGIN
  mp_write_signed(mp_file_numbered(f), x, width);
  Written(f)
END PutInt;

PROCEDURE PutInBase(f: File; x: LONGCARD; base, width: CARDINAL);
BEGIN
  mp_write_unsigned(mp_file_numbered(f), x, base, width, " ");
  Written(f)
END PutInBase;

PROCEDURE PutCard(f: File; x: LONGCARD; width: CARDINAL);
BEGIN
  PutInBase(f, x, 10, width)
END PutCard;

PROCEDURE PutOct(f: File; x: LONGCARD; width: CARDINAL);
BEGIN
  PutInBase(f, x, 8, width)
END PutOct;

PROCEDURE PutHex(f: File; x: LONGCARD; width: CARDINAL);
BEGIN
  PutInBase(f, x, 16, width)
END PutHex;

PROCEDURE PutReal(f: File; x: REAL; width: CARDINAL; places: INTEGER);
BEGIN
  mp_write_real(mp_file_numbered(f), x, classic, places, width);
  Written(f)
END PutReal;

PROCEDURE PutLongReal(f: File; x: LONGREAL; width: CARDINAL; places: INTEGER);
BEGIN
  PutReal(f, x, width, places)
END PutLongReal;

END TextIO.
