IMPLEMENTATION MODULE NumberIO;

FROM MpStreams IMPORT Layout, mp_read_cardinal, mp_read_integer, mp_read_skip, mp_standard_input,
  mp_standard_output, mp_write_signed, mp_write_unsigned;
FROM MpText IMPORT Extent, mp_format_signed, mp_format_unsigned, mp_parse_cardinal,
  mp_parse_integer;

PROCEDURE ReadInt(VAR x: INTEGER);
BEGIN
  x := 0;
  mp_read_integer(mp_standard_input, lines, x);
  mp_read_skip(mp_standard_input, TRUE)
END ReadInt;

PROCEDURE Read(base: CARDINAL; VAR x: CARDINAL);
BEGIN
  x := 0;
  mp_read_cardinal(mp_standard_input, lines, base, x);
  mp_read_skip(mp_standard_input, TRUE)
END Read;

PROCEDURE Parse(VAR s: ARRAY OF CHAR; base: CARDINAL; VAR x: CARDINAL);
BEGIN
  x := 0;
  mp_parse_cardinal(s, HIGH(s), prefix, base, x)
END Parse;

PROCEDURE WriteInt(x: INTEGER; width: CARDINAL);
BEGIN
  mp_write_signed(mp_standard_output, x, width)
END WriteInt;

PROCEDURE IntToStr(x: INTEGER; width: CARDINAL; VAR s: ARRAY OF CHAR);
BEGIN
  mp_format_signed(x, width, s, HIGH(s))
END IntToStr;

PROCEDURE StrToInt(s: ARRAY OF CHAR; VAR x: INTEGER);
BEGIN
  x := 0;
  mp_parse_integer(s, HIGH(s), prefix, 10, x)
END StrToInt;

PROCEDURE ReadCard(VAR x: CARDINAL);
BEGIN
  Read(10, x)
END ReadCard;

PROCEDURE WriteCard(x, width: CARDINAL);
BEGIN
  mp_write_unsigned(mp_standard_output, x, 10, width, " ")
END WriteCard;

PROCEDURE CardToStr(x, width: CARDINAL; VAR s: ARRAY OF CHAR);
BEGIN
  mp_format_unsigned(x, 10, width, " ", s, HIGH(s))
END CardToStr;

PROCEDURE StrToCard(s: ARRAY OF CHAR; VAR x: CARDINAL);
BEGIN
  Parse(s, 10, x)
END StrToCard;

PROCEDURE ReadHex(VAR x: CARDINAL);
BEGIN
  Read(16, x)
END ReadHex;

PROCEDURE WriteHex(x, width: CARDINAL);
BEGIN
  mp_write_unsigned(mp_standard_output, x, 16, width, "0")
END WriteHex;

PROCEDURE HexToStr(x, width: CARDINAL; VAR s: ARRAY OF CHAR);
BEGIN
  mp_format_unsigned(x, 16, width, "0", s, HIGH(s))
END HexToStr;

PROCEDURE StrToHex(s: ARRAY OF CHAR; VAR x: CARDINAL);
BEGIN
  Parse(s, 16, x)
END StrToHex;

PROCEDURE ReadOct(VAR x: CARDINAL);
BEGIN
  Read(8, x)
END ReadOct;

PROCEDURE WriteOct(x, width: CARDINAL);
BEGIN
  mp_write_unsigned(mp_standard_output, x, 8, width, " ")
END WriteOct;

PROCEDURE OctToStr(x, width: CARDINAL; VAR s: ARRAY OF CHAR);
BEGIN
  mp_format_unsigned(x, 8, width, " ", s, HIGH(s))
END OctToStr;

PROCEDURE StrToOct(s: ARRAY OF CHAR; VAR x: CARDINAL);
BEGIN
  Parse(s, 8, x)
END StrToOct;

PROCEDURE ReadBin(VAR x: CARDINAL);
BEGIN
  Read(2, x)
END ReadBin;

PROCEDURE WriteBin(x, width: CARDINAL);
BEGIN
  mp_write_unsigned(mp_standard_output, x, 2, width, "0")
END WriteBin;

PROCEDURE BinToStr(x, width: CARDINAL; VAR s: ARRAY OF CHAR);
BEGIN
  mp_format_unsigned(x, 2, width, "0", s, HIGH(s))
END BinToStr;

PROCEDURE StrToBin(s: ARRAY OF CHAR; VAR x: CARDINAL);
BEGIN
  Parse(s, 2, x)
END StrToBin;

END NumberIO.
