IMPLEMENTATION MODULE Texts;

IMPORT FIO, Memory;

PROCEDURE Init(VAR text: Text);
BEGIN
  text.at := NIL; text.length := 0; text.capacity := 0
END Init;

PROCEDURE Free(VAR text: Text);
BEGIN
  Memory.Free(text.at);
  Init(text)
END Free;

PROCEDURE Reserve(VAR text: Text; more: CARDINAL);
BEGIN
  Memory.Grow(text.at, text.capacity, VAL(LONGCARD, text.length) + more, SIZE(CHAR))
END Reserve;

PROCEDURE AddChar(VAR text: Text; ch: CHAR);
BEGIN
  IF text.length = text.capacity THEN Reserve(text, 1) END;
  text.at^[text.length] := ch;
  INC(text.length)
END AddChar;

PROCEDURE Add(VAR text: Text; s: ARRAY OF CHAR);
  VAR k: CARDINAL;
BEGIN
  FOR k := 1 TO LENGTH(s) DO AddChar(text, s[k - 1]) END
END Add;

PROCEDURE AddNumber(VAR text: Text; n: LONGINT);
  VAR digits: ARRAY [0..18] OF CHAR; count: CARDINAL;
BEGIN
  IF n < 0 THEN AddChar(text, "-") END;
  count := 0;
  REPEAT
    digits[count] := CHR(ORD("0") + VAL(CARDINAL, ABS(n MOD 10)));
    INC(count);
    n := n DIV 10
  UNTIL n = 0;
  REPEAT DEC(count); AddChar(text, digits[count]) UNTIL count = 0
END AddNumber;

PROCEDURE AddPart(VAR text: Text; source: Text; from, to: CARDINAL);
BEGIN
  WHILE from < to DO AddChar(text, source.at^[from]); INC(from) END
END AddPart;

PROCEDURE Flush(VAR text: Text; file: FIO.File);
BEGIN
  IF (text.length > 0) AND (FIO.WriteNBytes(file, text.length, text.at) > 0) THEN
    FIO.FlushBuffer(file)
  END;
  text.length := 0
END Flush;

END Texts.
