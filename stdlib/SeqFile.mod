IMPLEMENTATION MODULE SeqFile;

IMPORT IOChan, MpChannels;
FROM MpChannels IMPORT Device;
FROM MpFiles IMPORT Append, Create, Truncate, mp_file_empty;
FROM MpSystem IMPORT mp_library_error;

PROCEDURE OpenRead(VAR cid: ChanId; name: ARRAY OF CHAR; flags: FlagSet; VAR result: OpenResults);
BEGIN
  MpChannels.Open(cid, name, sequentialFile, flags + read + old, {}, result)
END OpenRead;

PROCEDURE OpenWrite(VAR cid: ChanId; name: ARRAY OF CHAR; flags: FlagSet; VAR result: OpenResults);
BEGIN
  MpChannels.Open(cid, name, sequentialFile, flags + write, {Create, Truncate}, result)
END OpenWrite;

PROCEDURE OpenAppend(VAR cid: ChanId; name: ARRAY OF CHAR; flags: FlagSet; VAR result: OpenResults);
BEGIN
  MpChannels.Open(cid, name, sequentialFile, flags + write + old, {Create, Append}, result)
END OpenAppend;

PROCEDURE Reread(cid: ChanId);
BEGIN
  MpChannels.Require(cid, sequentialFile);
  IOChan.Reset(cid)
END Reread;

PROCEDURE Rewrite(cid: ChanId);
BEGIN
  MpChannels.Require(cid, sequentialFile);
  IF NOT mp_file_empty(cid) THEN
    mp_library_error("Rewrite of a file that cannot be written", "", 0)
  END
END Rewrite;

PROCEDURE IsSeqFile(cid: ChanId): BOOLEAN;
BEGIN
  RETURN MpChannels.DeviceOf(cid) = sequentialFile
END IsSeqFile;

PROCEDURE Close(VAR cid: ChanId);
BEGIN
  MpChannels.Close(cid, sequentialFile)
END Close;

END SeqFile.
