IMPLEMENTATION MODULE StdError;

FROM MpStreams IMPORT LineEnd, mp_standard_error, mp_write_char, mp_write_text;

PROCEDURE WriteChar(ch: CHAR);
BEGIN
  mp_write_char(mp_standard_error, ch)
END WriteChar;

PROCEDURE WriteString(s: ARRAY OF CHAR);
BEGIN
  mp_write_text(mp_standard_error, s, HIGH(s))
END WriteString;

PROCEDURE WriteLn;
BEGIN
  WriteChar(LineEnd)
END WriteLn;

END StdError.
