IMPLEMENTATION MODULE IOChan;

IMPORT ChanConsts, MpChannels, MpText;
FROM SYSTEM IMPORT ADDRESS;
FROM ChanConsts IMPORT FlagSet;
FROM IOConsts IMPORT ReadResults;
FROM MpFiles IMPORT mp_file_name, mp_file_outcome, mp_file_seek, mp_file_set_outcome;
FROM MpStreams IMPORT Layout, LineEnd, mp_read_bytes, mp_read_look, mp_read_skip, mp_read_text,
  mp_write_bytes, mp_write_char, mp_write_flush;

PROCEDURE InvalidChan(): ChanId;
BEGIN
  RETURN NIL
END InvalidChan;

PROCEDURE Look(cid: ChanId; VAR ch: CHAR; VAR result: ReadResults);
BEGIN
  result := VAL(ReadResults, ORD(mp_read_look(cid, lines, ch)));
  SetReadResult(cid, result)
END Look;

PROCEDURE Skip(cid: ChanId);
BEGIN
  mp_read_skip(cid, FALSE)
END Skip;

PROCEDURE SkipLook(cid: ChanId; VAR ch: CHAR; VAR result: ReadResults);
BEGIN
  Skip(cid);
  Look(cid, ch, result)
END SkipLook;

PROCEDURE TextRead(cid: ChanId; start: ADDRESS; room: CARDINAL; VAR count: CARDINAL);
BEGIN
  count := mp_read_text(cid, start, room)
END TextRead;

PROCEDURE RawRead(cid: ChanId; start: ADDRESS; room: CARDINAL; VAR count: CARDINAL);
BEGIN
  count := mp_read_bytes(cid, start, room)
END RawRead;

PROCEDURE TextWrite(cid: ChanId; start: ADDRESS; count: CARDINAL);
BEGIN
  mp_write_bytes(cid, start, count)
END TextWrite;

PROCEDURE RawWrite(cid: ChanId; start: ADDRESS; count: CARDINAL);
BEGIN
  mp_write_bytes(cid, start, count)
END RawWrite;

PROCEDURE WriteLn(cid: ChanId);
BEGIN
  mp_write_char(cid, LineEnd)
END WriteLn;

PROCEDURE Flush(cid: ChanId);
BEGIN
  IF ChanConsts.writeFlag IN CurrentFlags(cid) THEN mp_write_flush(cid) END
END Flush;

PROCEDURE Reset(cid: ChanId);
BEGIN
  IF MpChannels.DeviceOf(cid) # MpChannels.noFile THEN MpChannels.Seek(cid, 0) END;
  SetReadResult(cid, notKnown)
END Reset;

PROCEDURE GetName(cid: ChanId; VAR name: ARRAY OF CHAR);
BEGIN
  mp_file_name(cid, name, HIGH(name))
END GetName;

PROCEDURE CurrentFlags(cid: ChanId): FlagSet;
BEGIN
  RETURN MpChannels.FlagsOf(cid)
END CurrentFlags;

PROCEDURE ReadResult(cid: ChanId): ReadResults;
BEGIN
  RETURN VAL(ReadResults, ORD(mp_file_outcome(cid)))
END ReadResult;

PROCEDURE SetReadResult(cid: ChanId; result: ReadResults);
BEGIN
  mp_file_set_outcome(cid, VAL(MpText.Outcome, ORD(result)))
END SetReadResult;

END IOChan.
