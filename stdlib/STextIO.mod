IMPLEMENTATION MODULE STextIO;

IMPORT TextIO;
FROM StdChans IMPORT InChan, OutChan;

PROCEDURE ReadChar(VAR ch: CHAR);
BEGIN
  TextIO.ReadChar(InChan(), ch)
END ReadChar;

PROCEDURE ReadString(VAR s: ARRAY OF CHAR);
BEGIN
  TextIO.ReadString(InChan(), s)
END ReadString;

PROCEDURE ReadRestLine(VAR s: ARRAY OF CHAR);
BEGIN
  TextIO.ReadRestLine(InChan(), s)
END ReadRestLine;

PROCEDURE ReadToken(VAR s: ARRAY OF CHAR);
BEGIN
  TextIO.ReadToken(InChan(), s)
END ReadToken;

PROCEDURE SkipLine;
BEGIN
  TextIO.SkipLine(InChan())
END SkipLine;

PROCEDURE WriteChar(ch: CHAR);
BEGIN
  TextIO.WriteChar(OutChan(), ch)
END WriteChar;

PROCEDURE WriteString(s: ARRAY OF CHAR);
BEGIN
  TextIO.WriteString(OutChan(), s)
END WriteString;

PROCEDURE WriteLn;
BEGIN
  TextIO.WriteLn(OutChan())
END WriteLn;

END STextIO.
