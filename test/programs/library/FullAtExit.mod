(* A file that fails as the program ends is not lost in silence, even if its module has results. *)
MODULE FullAtExit;

IMPORT FIO;

BEGIN
  FIO.WriteString(FIO.OpenToWrite("/dev/full"), "never closed")
END FullAtExit.
