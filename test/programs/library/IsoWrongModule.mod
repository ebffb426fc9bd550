(* Only the module that opened a channel closes it. *)
MODULE IsoWrongModule;

IMPORT RndFile, StdChans;

VAR cid: StdChans.ChanId;

BEGIN
  cid := StdChans.StdOutChan();
  RndFile.Close(cid) (* TRAP module *)
END IsoWrongModule.
