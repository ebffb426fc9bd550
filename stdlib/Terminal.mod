IMPLEMENTATION MODULE Terminal;

FROM MpStreams IMPORT Layout, LineEnd, mp_standard_input, mp_standard_output, mp_read_char,
  mp_read_last, mp_read_line, mp_read_undo, mp_write_char, mp_write_text;

PROCEDURE Read(VAR ch: CHAR);
BEGIN
  mp_read_char(mp_standard_input, words, ch)
END Read;

PROCEDURE ReadChar(): [CHAR];
  VAR ch: CHAR;
BEGIN
  Read(ch);
  RETURN ch
END ReadChar;

PROCEDURE ReadAgain;
  VAR last: INTEGER;
BEGIN
  last := mp_read_last(mp_standard_input);
  IF last >= 0 THEN mp_read_undo(mp_standard_input, CHR(last)) END
END ReadAgain;

PROCEDURE ReadString(VAR s: ARRAY OF CHAR);
BEGIN
  mp_read_line(mp_standard_input, s, HIGH(s), TRUE)
END ReadString;

PROCEDURE Write(ch: CHAR);
BEGIN
  mp_write_char(mp_standard_output, ch)
END Write;

PROCEDURE WriteChar(ch: CHAR);
BEGIN
  Write(ch)
END WriteChar;

PROCEDURE WriteLn;
BEGIN
  Write(LineEnd)
END WriteLn;

PROCEDURE WriteString(s: ARRAY OF CHAR);
BEGIN
  mp_write_text(mp_standard_output, s, HIGH(s))
END WriteString;

END Terminal.
