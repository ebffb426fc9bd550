IMPLEMENTATION MODULE RndFile;

IMPORT MpChannels;
FROM MpChannels IMPORT Device, Require;
FROM MpFiles IMPORT Create, Truncate, mp_file_length, mp_file_position;

PROCEDURE OpenOld(VAR cid: ChanId; name: ARRAY OF CHAR; flags: FlagSet; VAR result: OpenResults);
BEGIN
  IF NOT (write <= flags) THEN flags := flags + read END;
  MpChannels.Open(cid, name, randomFile, flags + old, {}, result)
END OpenOld;

PROCEDURE OpenClean(VAR cid: ChanId; name: ARRAY OF CHAR; flags: FlagSet; VAR result: OpenResults);
BEGIN
  MpChannels.Open(cid, name, randomFile, flags + write, {Create, Truncate}, result)
END OpenClean;

PROCEDURE StartPos(cid: ChanId): FilePos;
BEGIN
  Require(cid, randomFile);
  RETURN 0
END StartPos;

PROCEDURE CurrentPos(cid: ChanId): FilePos;
BEGIN
  Require(cid, randomFile);
  RETURN mp_file_position(cid)
END CurrentPos;

PROCEDURE EndPos(cid: ChanId): FilePos;
BEGIN
  Require(cid, randomFile);
  RETURN mp_file_length(cid)
END EndPos;

PROCEDURE NewPos(cid: ChanId; chunks: INTEGER; chunkSize: CARDINAL; from: FilePos): FilePos;
BEGIN
  Require(cid, randomFile);
  RETURN from + VAL(FilePos, chunks) * VAL(FilePos, chunkSize)
END NewPos;

PROCEDURE SetPos(cid: ChanId; position: FilePos);
BEGIN
  Require(cid, randomFile);
  MpChannels.Seek(cid, position)
END SetPos;

PROCEDURE IsRndFile(cid: ChanId): BOOLEAN;
BEGIN
  RETURN MpChannels.DeviceOf(cid) = randomFile
END IsRndFile;

PROCEDURE Close(VAR cid: ChanId);
BEGIN
  MpChannels.Close(cid, randomFile)
END Close;

END RndFile.
