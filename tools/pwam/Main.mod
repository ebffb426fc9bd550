MODULE Main;
(* pwam compiles a PARLOG-style program, and runs it on a tree of parallel abstract machines.
   docs/pwam.md describes the language, and has a guide to these modules. *)

FROM Host IMPORT Ending, Result;
FROM Packets IMPORT Counter;
FROM Syntax IMPORT Procedure;
FROM Texts IMPORT Add, AddChar, AddNumber, LineEnd, Text;
IMPORT Assembler, Compiler, FIO, Host, Listing, Loader, Options, Reports, Sources, Texts;

CONST SourceError = 1; Failed = 2; Deadlocked = 3;

VAR
  entry: Procedure;
  result: Result;
  report: Text;

PROCEDURE Load;
BEGIN
  IF NOT Loader.ReadMain(Options.path) THEN
    IF FIO.Exists(Options.path) THEN
      Options.Refuse("cannot read '", Options.path, "': it is not a readable file")
    ELSE
      Options.Refuse("cannot read '", Options.path, "': no such file, or no permission")
    END
  END;
  IF Options.hasGoal THEN entry := Loader.AddQuery(Options.goal) END;
  Loader.ReadModulesAndCheck;
  IF NOT Options.hasGoal AND NOT Options.listing THEN entry := Loader.FindMain() END;
  IF Sources.errors > 0 THEN Sources.ShowErrors; HALT(SourceError) END
END Load;

PROCEDURE AddEnding;
BEGIN
  IF result.ending = deadlock THEN
    Add(report, "pwam: deadlock: no goal can run, and these wait:"); AddChar(report, LineEnd)
  ELSIF result.site = Reports.NoSite THEN
    Add(report, "pwam: failed, as two PWAMs have bound one variable differently: ")
  ELSE
    Sources.AddPlace(report, Assembler.PlaceOf(result.site)); Add(report, ": failed: ")
  END;
  Texts.AddPart(report, result.goals, 0, result.goals.length);
  IF result.ending = failure THEN AddChar(report, LineEnd) END
END AddEnding;

PROCEDURE AddCounts;
BEGIN
  IF Options.hasGoal THEN DEC(result.counts[reductions]) END; (* Its clause is not the user's. *)
  Add(report, "pwams="); AddNumber(report, result.counts[pwams]);
  Add(report, " reductions="); AddNumber(report, result.counts[reductions]);
  Add(report, " messages="); AddNumber(report, result.counts[messages]);
  Add(report, " collections="); AddNumber(report, result.counts[collections]);
  AddChar(report, LineEnd)
END AddCounts;

PROCEDURE Run;
BEGIN
  Host.Run(Assembler.AddressOf(entry^.entry), Options.heapLimit, result);
  IF result.ending # success THEN AddEnding END;
  IF Options.stats THEN AddCounts END;
  Texts.Flush(report, FIO.StdErr);
  CASE result.ending OF
    success:
  | failure: HALT(Failed)
  | deadlock: HALT(Deadlocked)
  END
END Run;

BEGIN
  Options.Read;
  Load;
  Compiler.Compile;
  IF Options.listing THEN Listing.Print ELSE Run END
END Main.
