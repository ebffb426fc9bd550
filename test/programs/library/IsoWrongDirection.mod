(* Output to a channel that is open for input is not lost in silence. *)
MODULE IsoWrongDirection;

IMPORT StdChans, TextIO;

BEGIN
  TextIO.WriteString(StdChans.StdInChan(), "lost") (* TRAP writing *)
END IsoWrongDirection.
