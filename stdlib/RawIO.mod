IMPLEMENTATION MODULE RawIO;

FROM SYSTEM IMPORT ADR, BYTE;
FROM IOChan IMPORT ChanId, RawRead, RawWrite, SetReadResult;
FROM IOConsts IMPORT ReadResults;

PROCEDURE Read(cid: ChanId; VAR x: ARRAY OF BYTE);
  VAR count: CARDINAL;
BEGIN
  RawRead(cid, ADR(x), HIGH(x) + 1, count);
  IF (count > 0) AND (count <= HIGH(x)) THEN SetReadResult(cid, wrongFormat) END
END Read;

PROCEDURE Write(cid: ChanId; x: ARRAY OF BYTE);
BEGIN
  RawWrite(cid, ADR(x), HIGH(x) + 1)
END Write;

END RawIO.
