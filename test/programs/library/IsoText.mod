(* STextIO stops at line ends. The input has a byte-order mark, CR LF and no last line end. *)
MODULE IsoText;

FROM Expect IMPORT Near, Text, True, Whole;
FROM SIOResult IMPORT ReadResult, ReadResults;
FROM STextIO IMPORT ReadChar, ReadRestLine, ReadString, ReadToken, SkipLine, WriteChar, WriteLn,
  WriteString;
FROM SWholeIO IMPORT ReadCard, ReadInt, WriteCard, WriteInt;
IMPORT SLongIO, SRawIO, SRealIO;

VAR s: ARRAY [1..4] OF CHAR; ch: CHAR; i: INTEGER; c: CARDINAL; r: REAL; lr: LONGREAL;

PROCEDURE Result(wanted: ReadResults);
BEGIN
  Whole(ORD(ReadResult()), ORD(wanted))
END Result;

BEGIN
  Result(notKnown);
  ReadChar(ch); True(ch = "a"); Result(allRight);
  ReadString(s); Text(s, "bcde"); ReadString(s); Text(s, "f"); Result(allRight);
  ReadString(s); Text(s, ""); Result(endOfLine);
  ReadChar(ch); Result(endOfLine);
  SkipLine; Result(allRight);
  ReadString(s); Result(endOfLine); SkipLine;
  ReadToken(s); Text(s, "one"); ReadToken(s); Text(s, "elev"); Result(outOfRange);
  ReadRestLine(s); Text(s, " and"); Result(outOfRange);
  ReadToken(s); Result(endOfLine); SkipLine;

  ReadInt(i); Whole(i, 12); Result(allRight);
  ReadInt(i); Result(wrongFormat); ReadChar(ch); True(ch = ",");
  ReadCard(c); Result(outOfRange);
  ReadCard(c); Whole(c, 7);
  ReadInt(i); Result(endOfLine); Whole(i, 12); SkipLine;
  SRawIO.Read(s); Text(s, "raw ");
  SRealIO.ReadReal(r); Near(r, 2.5); SLongIO.ReadReal(lr); Near(lr, -1000.0);
  SkipLine; Result(allRight);
  SkipLine; Result(endOfInput);
  ReadInt(i); Result(endOfInput);

  WriteString("whole"); WriteChar(":"); WriteInt(-5, 4); WriteCard(6, 0); SRawIO.Write(s); WriteLn;
  SRealIO.WriteFixed(r, 2, 6); SRealIO.WriteFloat(250.0, 2, 8); SRealIO.WriteEng(0.25, 2, 8);
  WriteChar(" "); SRealIO.WriteReal(r, 5); WriteLn;
  SLongIO.WriteFixed(r, 2, 6); SLongIO.WriteFloat(250.0, 2, 8); SLongIO.WriteEng(0.25, 2, 8);
  WriteChar(" "); SLongIO.WriteReal(r, 5); WriteLn
END IsoText.
