(* SysLib's calls reach the system, in order with buffered output. *)
MODULE MockaSystem;

IMPORT InOut;
FROM SYSTEM IMPORT ADDRESS, ADR;
FROM Expect IMPORT Text, True, Whole;
FROM SysLib IMPORT Stat, access, cREAD, close, creat, exit, free, fstat, malloc, oAPPEND, oRDWR,
  open, pROWNER, pWGROUP, pWOWNER, read, stat, system, time, times, tms, umask, unlink, write;

CONST Regular = 100000B;

VAR name, s: ARRAY [0..15] OF CHAR; file, now: INTEGER; status: Stat; used: tms; block: ADDRESS;

BEGIN
  name := "file"; s := "echo shell";
  True(umask(pWGROUP) < 1000B);
  file := creat(ADR(name), pROWNER + pWOWNER + pWGROUP);
  Whole(write(file, ADR(s), 4), 4); Whole(close(file), 0);
  Whole(stat(ADR(name), status), 0); Whole(status.stSize, 4); Whole(status.stNlink, 1);
  Whole(status.stMode, Regular + pROWNER + pWOWNER);
  time(now); True(ABS(status.stMtime - now) < 60);

  file := open(ADR(name), oRDWR + oAPPEND);
  Whole(read(file, ADR(s[5]), 9), 4); Text(s, "echo echol");
  Whole(write(file, ADR(s), 1), 1); Whole(fstat(file, status), 0); Whole(status.stSize, 5);
  Whole(access(ADR(name), cREAD), 0); Whole(unlink(ADR(name)), 0);
  Whole(stat(ADR(name), status), -1);

  used.cutime := -1; times(used); Whole(used.cutime, 0);
  block := malloc(10); True(block # NIL); free(block);

  s := "echo shell";
  InOut.WriteString("1 "); Whole(write(1, ADR(s), 5), 5);
  InOut.WriteString("2 "); Whole(system(ADR(s)), 0);
  InOut.WriteString("3"); InOut.WriteLn;
  exit(4)
END MockaSystem.
