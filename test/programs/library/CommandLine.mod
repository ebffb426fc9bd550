(* Args, Arguments and ProgramArgs see the same arguments. *)
MODULE CommandLine;

IMPORT Args, Arguments, Strings, TextIO, WholeIO;
FROM Expect IMPORT Text, True, Whole;
FROM ProgramArgs IMPORT ArgChan, IsArgPresent, NextArg;

VAR s: ARRAY [0..15] OF CHAR; count: SHORTCARD; table: Arguments.ArgTable; i: INTEGER;

BEGIN
  Whole(Args.Narg(), 4);
  True(Args.GetArg(s, 1)); Text(s, "two words");
  True(NOT Args.GetArg(s, 4)); Text(s, "");

  Arguments.GetArgs(count, table); Whole(count, 4);
  True((table^[3]^[0] = "-") AND (table^[2]^[0] = 0C) AND (table^[4] = NIL));

  True(IsArgPresent()); TextIO.ReadToken(ArgChan(), s); Text(s, "two");
  NextArg; TextIO.ReadString(ArgChan(), s); Text(s, "");
  NextArg; WholeIO.ReadInt(ArgChan(), i); Whole(i, -42);
  NextArg; True(NOT IsArgPresent());
  NextArg; TextIO.ReadString(ArgChan(), s); Text(s, "");

  Arguments.GetEnv(table);
  i := -1;
  REPEAT INC(i); Strings.Assign(table^[i]^, s) UNTIL Strings.Pos("COLOUR=", s) = 0;
  Text(s, "COLOUR=green")
END CommandLine.
