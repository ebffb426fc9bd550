(* SeqFile, StreamFile and RndFile, through IOChan and the default channels. *)
MODULE IsoFiles;

IMPORT IOChan, IOResult, RawIO, RndFile, STextIO, SeqFile, StdChans, StreamFile, TextIO, WholeIO;
FROM SYSTEM IMPORT ADR;
FROM ChanConsts IMPORT OpenResults, old, raw, read, text, write;
FROM Expect IMPORT Text, True, Whole;
FROM IOConsts IMPORT ReadResults;

VAR
  cid: IOChan.ChanId; result: OpenResults; seen: ReadResults;
  s: ARRAY [0..15] OF CHAR; ch: CHAR; i: INTEGER; count: CARDINAL;

PROCEDURE Line(wanted: ARRAY OF CHAR);
BEGIN
  TextIO.ReadString(cid, s); TextIO.SkipLine(cid); Text(s, wanted)
END Line;

PROCEDURE Sequential;
BEGIN
  SeqFile.OpenRead(cid, "missing", read, result);
  True((result = noSuchFile) AND (cid = IOChan.InvalidChan()));
  SeqFile.OpenRead(cid, ".", read, result); True(result = wrongFileType);
  SeqFile.OpenWrite(cid, "lines", old, result); True(result = opened);
  True(SeqFile.IsSeqFile(cid) AND NOT RndFile.IsRndFile(cid));
  True(IOChan.CurrentFlags(cid) = write + old + text);
  IOChan.GetName(cid, s); Text(s, "lines");
  TextIO.WriteString(cid, "one"); TextIO.WriteLn(cid);
  SeqFile.Close(cid); True(cid = IOChan.InvalidChan());

  SeqFile.OpenWrite(cid, "lines", write, result); True(result = fileExists);
  SeqFile.OpenAppend(cid, "lines", read, result);
  WholeIO.WriteInt(cid, 2, 0); IOChan.WriteLn(cid);
  SeqFile.Reread(cid); Line("one"); Line("2");
  SeqFile.Rewrite(cid); TextIO.WriteChar(cid, "3");
  SeqFile.Reread(cid); Line("3"); Line(""); True(IOResult.ReadResult(cid) = endOfInput);
  SeqFile.Close(cid)
END Sequential;

PROCEDURE Streamed;
  VAR writer: IOChan.ChanId;
BEGIN
  StreamFile.Open(writer, "lines", write + old, result); True(StreamFile.IsStreamFile(writer));
  s := "abcd"; IOChan.TextWrite(writer, ADR(s), 4); IOChan.WriteLn(writer);
  StdChans.SetOutChan(writer); STextIO.WriteString("default");
  StdChans.SetOutChan(StdChans.StdOutChan());
  IOChan.Flush(writer);

  StreamFile.Open(cid, "lines", read, result); IOChan.Flush(cid);
  IOChan.Look(cid, ch, seen); True((ch = "a") AND (seen = allRight));
  IOChan.SkipLook(cid, ch, seen); True(ch = "b");
  IOChan.TextRead(cid, ADR(s), 9, count); Whole(count, 3); Text(s, "bcdd");
  IOChan.Look(cid, ch, seen); True(seen = endOfLine); IOChan.Skip(cid);
  StdChans.SetInChan(cid); True(StdChans.InChan() = cid);
  STextIO.ReadString(s); Text(s, "default");
  StdChans.SetInChan(StdChans.StdInChan());
  IOChan.SetReadResult(cid, outOfRange); True(IOChan.ReadResult(cid) = outOfRange);
  IOChan.Reset(cid); Line("abcd");
  StreamFile.Close(cid); StreamFile.Close(writer)
END Streamed;

PROCEDURE Random;
BEGIN
  RndFile.OpenClean(cid, "records", read + old, result);
  True(IOChan.CurrentFlags(cid) = read + write + old + raw);
  FOR i := 0 TO 9 DO RawIO.Write(cid, i) END;
  Whole(RndFile.EndPos(cid), 40);
  RndFile.SetPos(cid, RndFile.NewPos(cid, -3, SIZE(i), RndFile.EndPos(cid)));
  RawIO.Read(cid, i); Whole(i, 7);
  i := 0A0DH; IOChan.RawWrite(cid, ADR(i), SIZE(i));
  RawIO.Read(cid, i); Whole(i, 9); Whole(RndFile.CurrentPos(cid), 40);
  RndFile.Close(cid);

  RndFile.OpenOld(cid, "records", raw, result);
  RndFile.SetPos(cid, 32); RawIO.Read(cid, i); Whole(i, 0A0DH);
  RawIO.Read(cid, s); True(IOChan.ReadResult(cid) = wrongFormat);
  RawIO.Read(cid, s); True(IOChan.ReadResult(cid) = endOfInput);
  RndFile.SetPos(cid, RndFile.StartPos(cid));
  IOChan.RawRead(cid, ADR(s), SIZE(s), count); Whole(count, 16);
  RndFile.Close(cid)
END Random;

BEGIN
  Sequential; Streamed; Random;

  cid := StdChans.NullChan();
  TextIO.WriteString(cid, "dropped"); Line(""); True(IOChan.ReadResult(cid) = endOfInput);
  True(StdChans.ErrChan() = StdChans.StdErrChan());
  StdChans.SetErrChan(cid); True(StdChans.ErrChan() = StdChans.NullChan());
  True(StdChans.OutChan() = StdChans.StdOutChan())
END IsoFiles.
