IMPLEMENTATION MODULE StreamFile;

IMPORT MpChannels;
FROM MpChannels IMPORT Device;
FROM MpFiles IMPORT Create, Truncate;

PROCEDURE Open(VAR cid: ChanId; name: ARRAY OF CHAR; flags: FlagSet; VAR result: OpenResults);
BEGIN
  IF flags * (read + write) = write THEN
    MpChannels.Open(cid, name, streamFile, flags, {Create, Truncate}, result)
  ELSE
    MpChannels.Open(cid, name, streamFile, flags + read + old, {}, result)
  END
END Open;

PROCEDURE IsStreamFile(cid: ChanId): BOOLEAN;
BEGIN
  RETURN MpChannels.DeviceOf(cid) = streamFile
END IsStreamFile;

PROCEDURE Close(VAR cid: ChanId);
BEGIN
  MpChannels.Close(cid, streamFile)
END Close;

END StreamFile.
