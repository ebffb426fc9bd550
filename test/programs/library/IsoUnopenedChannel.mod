(* Going on after a failed open is a run-time error. *)
MODULE IsoUnopenedChannel;

IMPORT SeqFile, TextIO;

VAR cid: SeqFile.ChanId; result: SeqFile.OpenResults;

BEGIN
  SeqFile.OpenRead(cid, "missing", SeqFile.read, result);
  TextIO.SkipLine(cid) (* TRAP open *)
END IsoUnopenedChannel.
