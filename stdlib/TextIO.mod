IMPLEMENTATION MODULE TextIO;

FROM SYSTEM IMPORT ADR;
FROM IOChan IMPORT ChanId;
FROM MpStreams IMPORT Layout, LineEnd, mp_read_char, mp_read_line, mp_read_skip, mp_read_text,
  mp_read_word, mp_write_char, mp_write_text;

PROCEDURE ReadChar(cid: ChanId; VAR ch: CHAR);
BEGIN
  mp_read_char(cid, lines, ch)
END ReadChar;

PROCEDURE ReadString(cid: ChanId; VAR s: ARRAY OF CHAR);
  VAR length: CARDINAL;
BEGIN
  length := mp_read_text(cid, ADR(s), HIGH(s) + 1);
  IF length <= HIGH(s) THEN s[length] := 0C END
END ReadString;

PROCEDURE ReadRestLine(cid: ChanId; VAR s: ARRAY OF CHAR);
BEGIN
  mp_read_line(cid, s, HIGH(s), FALSE)
END ReadRestLine;

PROCEDURE ReadToken(cid: ChanId; VAR s: ARRAY OF CHAR);
BEGIN
  mp_read_word(cid, lines, s, HIGH(s))
END ReadToken;

PROCEDURE SkipLine(cid: ChanId);
BEGIN
  mp_read_skip(cid, TRUE)
END SkipLine;

PROCEDURE WriteChar(cid: ChanId; ch: CHAR);
BEGIN
  mp_write_char(cid, ch)
END WriteChar;

PROCEDURE WriteString(cid: ChanId; s: ARRAY OF CHAR);
BEGIN
  mp_write_text(cid, s, HIGH(s))
END WriteString;

PROCEDURE WriteLn(cid: ChanId);
BEGIN
  mp_write_char(cid, LineEnd)
END WriteLn;

END TextIO.
