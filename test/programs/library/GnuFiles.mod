(* FIO. *)
MODULE GnuFiles;

FROM SYSTEM IMPORT ADR;
FROM Expect IMPORT Text, True, Whole;
FROM FIO IMPORT Close, EOF, EOLN, Exists, File, FindPosition, FlushBuffer, FlushOutErr, GetFileName,
  GetUnixFileDescriptor, IsActive, IsNoError, OpenForRandom, OpenToRead, OpenToWrite, ReadAny,
  ReadCardinal, ReadChar, ReadNBytes, ReadString, SetPositionFromBeginning, SetPositionFromEnd,
  StdErr, StdOut, UnReadChar, WasEOLN, WriteAny, WriteCardinal, WriteChar, WriteLine, WriteNBytes,
  WriteString;

VAR f: File; s: ARRAY [1..4] OF CHAR; r: REAL; i: CARDINAL;

BEGIN
  f := OpenToRead("missing");
  True(NOT Exists("missing") AND NOT IsNoError(f) AND NOT IsActive(f) AND EOF(f));
  True(ReadChar(f) = 0C); Whole(WriteNBytes(f, 1, ADR(s)), 0); Close(f);

  f := OpenToWrite("text"); True(IsNoError(f) AND IsActive(f));
  GetFileName(f, s); Text(s, "text");
  WriteString(f, "abcdef"); WriteChar(f, 15C); WriteLine(f); WriteLine(f); WriteString(f, "end");
  Close(f); True(NOT IsActive(f) AND Exists("text"));

  f := OpenToRead("text"); FlushBuffer(f); True(IsNoError(f));
  ReadString(f, s); Text(s, "abcd");
  True(ReadChar(f) = "e"); UnReadChar(f, "E");
  ReadString(f, s); Text(s, "Ef"); True(WasEOLN(f) AND EOLN(f));
  ReadString(f, s); Text(s, ""); True(NOT EOF(f));
  ReadString(f, s); Text(s, "end"); True(NOT EOF(f));
  ReadString(f, s); True(EOF(f));
  Close(f);

  f := OpenForRandom("data", TRUE, TRUE);
  r := 2.5; s := "last";
  WriteCardinal(f, 99); WriteAny(f, r); Whole(WriteNBytes(f, 4, ADR(s)), 4);
  Whole(FindPosition(f), 16);
  SetPositionFromBeginning(f, 0); Whole(ReadCardinal(f), 99);
  r := 0.0; ReadAny(f, r); True(r = 2.5);
  ReadAny(f, r); True(EOF(f));
  SetPositionFromEnd(f, -2); True(NOT EOF(f)); Whole(ReadNBytes(f, 4, ADR(s)), 2); Text(s, "stst");
  Close(f);

  (* A closed file's number is used again. *)
  FOR i := 1 TO 5000 DO f := OpenForRandom("data", FALSE, FALSE); True(IsNoError(f)); Close(f) END;

  Whole(GetUnixFileDescriptor(StdErr), 2);
  WriteString(StdOut, "out"); FlushOutErr; Close(StdOut); WriteLine(StdOut)
END GnuFiles.
