(* A module with a result reports a failed write; one without makes it a run-time error. *)
MODULE FullFile;

IMPORT BasicIO, ByteIO, FIO, FileSystem, InOut;
FROM Expect IMPORT True;

VAR basic: BasicIO.File; gnu: FIO.File; pim: FileSystem.File;

BEGIN
  BasicIO.OpenOutput(basic, "/dev/full"); ByteIO.PutByte(basic, "x");
  BasicIO.Close(basic); True(NOT BasicIO.DONE);

  gnu := FIO.OpenToWrite("/dev/full"); FIO.WriteChar(gnu, "x"); True(FIO.IsNoError(gnu));
  FIO.FlushBuffer(gnu); True(NOT FIO.IsNoError(gnu)); FIO.Close(gnu);

  FileSystem.Lookup(pim, "/dev/full", FALSE); FileSystem.WriteChar(pim, "x");
  FileSystem.Close(pim); True(pim.res = FileSystem.notdone);

  InOut.OpenOutputFile("/dev/full"); InOut.Write("x");
  InOut.CloseOutput (* TRAP write *)
END FullFile.
