IMPLEMENTATION MODULE IOResult;

IMPORT IOChan;
FROM IOChan IMPORT ChanId;

PROCEDURE ReadResult(cid: ChanId): ReadResults;
BEGIN
  RETURN IOChan.ReadResult(cid)
END ReadResult;

END IOResult.
