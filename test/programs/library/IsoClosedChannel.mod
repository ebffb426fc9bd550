(* A copy of a channel is no use once the file is closed. *)
MODULE IsoClosedChannel;

IMPORT StreamFile, TextIO;

VAR cid, copy: StreamFile.ChanId; result: StreamFile.OpenResults;

BEGIN
  StreamFile.Open(cid, "file", StreamFile.write + StreamFile.old, result);
  copy := cid;
  StreamFile.Close(cid);
  TextIO.WriteLn(copy) (* TRAP open *)
END IsoClosedChannel.
