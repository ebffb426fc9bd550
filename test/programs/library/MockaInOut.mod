(* MOCKA's InOut: Done is a function, and a number ends at the first character that is not in it. *)
MODULE MockaInOut;

FROM Expect IMPORT True;
FROM InOut IMPORT Done, EOF, Read, ReadCard, ReadInt, ReadLongReal, ReadReal, ReadString, Write,
  WriteBf, WriteCard, WriteHex, WriteInt, WriteLn, WriteLongReal, WriteOct, WriteReal, WriteString;

VAR i: INTEGER; c: CARDINAL; r: REAL; lr: LONGREAL; ch: CHAR; s: ARRAY [0..9] OF CHAR;

BEGIN
  ReadInt(i); Read(ch); ReadCard(c); True(Done());
  ReadReal(r); ReadLongReal(lr);
  ReadInt(i); True(NOT Done());
  ReadString(s); True(Done() AND EOF());
  WriteInt(i, 0); Write(ch); WriteCard(c, 3); WriteOct(c, 3); WriteHex(c, 3); WriteLn; WriteBf;
  WriteReal(r, 5, 2); WriteLongReal(lr, 7, -1); Write(" "); WriteString(s); WriteLn;
  WriteInt(MIN(LONGINT), 0); WriteLn;
  Read(ch); True(NOT Done())
END MockaInOut.
