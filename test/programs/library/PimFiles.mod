(* FileSystem. *)
MODULE PimFiles;

IMPORT FIO;
FROM SYSTEM IMPORT ADR;
FROM Expect IMPORT Text, True, Whole;
FROM FileSystem IMPORT Again, Close, Create, Delete, File, GetPos, Length, Lookup, ReadByte,
  ReadChar, ReadNBytes, ReadWord, Rename, Reset, Response, SetModify, SetOpen, SetPos, SetRead,
  SetWrite, WriteByte, WriteChar, WriteNBytes, WriteWord;

VAR f: File; ch: CHAR; i: INTEGER; high, low, count: CARDINAL; s: ARRAY [0..7] OF CHAR;

PROCEDURE HasLength(wanted: CARDINAL);
BEGIN
  Length(f, high, low); Whole(high, 0); Whole(low, wanted)
END HasLength;

BEGIN
  Lookup(f, "missing", FALSE); True(f.res = notdone);
  ReadChar(f, ch); True((f.res = callerror) AND f.eof);

  Lookup(f, "data", TRUE); SetWrite(f); True(f.res = done);
  i := -77; s := "xyz";
  WriteChar(f, 15C); WriteByte(f, 12C); WriteWord(f, i); WriteNBytes(f, ADR(s), 3, count);
  Whole(count, 3); HasLength(9);
  Close(f); True(f.res = done);
  Close(f); True(f.res = callerror);

  (* With new, a file that is read first keeps its contents. *)
  Lookup(f, "data", TRUE); SetRead(f);
  ReadChar(f, ch); True(ch = 15C); ReadByte(f, ch); True(ch = 12C);
  ReadWord(f, i); Again(f); i := 0; ReadWord(f, i); Whole(i, -77);
  SetModify(f); WriteChar(f, "X"); SetPos(f, 0, 6);
  ReadNBytes(f, ADR(s), 8, count); Whole(count, 3); Text(s, "Xyz"); True(f.eof);
  Reset(f); True(NOT f.eof); GetPos(f, high, low); Whole(low, 0);
  SetPos(f, 1, 2); GetPos(f, high, low); Whole(high, 0); Whole(low, 65538);
  ReadChar(f, ch); True(f.eof AND (ch = 0C) AND (f.res = done));
  SetPos(f, 70000, 3); GetPos(f, high, low); Whole(high, 70000); Whole(low, 3);
  SetOpen(f); Close(f);

  (* One that is written first does not. *)
  Lookup(f, "data", TRUE); WriteChar(f, "n"); HasLength(1);
  Rename(f, ""); Close(f); True(NOT FIO.Exists("data"));

  Create(f, "DK"); WriteChar(f, "t"); Rename(f, "kept"); Close(f);
  Lookup(f, "kept", FALSE); HasLength(1); Close(f);
  Delete("kept", f); True(f.res = done);
  Delete("kept", f); True(f.res = notdone)
END PimFiles.
