(* On a terminal, a line is written out at its end, and an empty line answers a request for a
   number. *)
MODULE OnTerminal;

IMPORT ChanConsts, IOChan, SIOResult, SWholeIO, StdChans, libc;
FROM SYSTEM IMPORT ADR;
FROM Expect IMPORT True, Whole;
FROM InOut IMPORT WriteLn, WriteString;
FROM Pipes IMPORT dup2, posix_openpt, ptsname_r, unlockpt;

CONST ReadWrite = 2; NoControl = 400B;

VAR master, slave, x: INTEGER; name: ARRAY [0..63] OF CHAR; ch: CHAR;

BEGIN
  master := posix_openpt(ReadWrite + NoControl);
  True((unlockpt(master) = 0) AND (ptsname_r(master, name, SIZE(name)) = 0));
  slave := libc.open(ADR(name), ReadWrite + NoControl);
  True((dup2(slave, 0) = 0) AND (dup2(slave, 1) = 1));

  WriteString("x"); WriteLn;
  Whole(libc.read(master, ADR(ch), 1), 1); True(ch = "x");
  True(ChanConsts.interactiveFlag IN IOChan.CurrentFlags(StdChans.StdOutChan()));

  ch := 12C; libc.write(master, ADR(ch), 1);
  SWholeIO.ReadInt(x); True(SIOResult.ReadResult() = SIOResult.endOfLine)
END OnTerminal.
