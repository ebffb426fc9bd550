IMPLEMENTATION MODULE Loader;

FROM Atoms IMPORT Atom;
FROM GoalParser IMPORT modulesNamed;
FROM Sources IMPORT Source;
FROM Syntax IMPORT Procedure;
FROM Texts IMPORT Text;
IMPORT Atoms, Checker, Parser, Sources, Syntax, Texts, Tokens;

VAR
  main: Source;
  folder: Text; (* That of the main file: empty, or with a "/" at its end. *)

PROCEDURE ReadMain(path: ARRAY OF CHAR): BOOLEAN;
BEGIN
  IF NOT Sources.Read(Atoms.Named(path), main) THEN RETURN FALSE END;
  Texts.Add(folder, path);
  WHILE (folder.length > 0) AND (folder.at^[folder.length - 1] # "/") DO DEC(folder.length) END;
  Parser.ParseMain(main);
  RETURN TRUE
END ReadMain;

PROCEDURE AddQuery(goal: ARRAY OF CHAR): Procedure;
  VAR source: Source;
BEGIN
  Sources.Adopt(Atoms.Named("<goal>"), goal, source);
  RETURN Parser.ParseQuery(source)
END AddQuery;

(* A module that cannot be read is left for the Checker to miss, at each call. *)
PROCEDURE ReadModule(name: Atom);
  VAR path: Text; source: Source; k: CARDINAL; isBeside: BOOLEAN;
BEGIN
  Texts.Init(path);
  Texts.AddPart(path, folder, 0, folder.length); Atoms.Spell(path, name); Texts.Add(path, ".par");
  isBeside := TRUE;
  FOR k := folder.length TO path.length - 1 DO
    IF (path.at^[k] = "/") OR (path.at^[k] = 0C) THEN isBeside := FALSE END
  END;
  IF isBeside AND Sources.Read(Atoms.Enter(path), source) THEN Parser.ParseModule(source, name) END;
  Texts.Free(path)
END ReadModule;

PROCEDURE ReadModulesAndCheck;
  VAR k: CARDINAL;
BEGIN
  k := 0;
  WHILE k < modulesNamed.count DO (* Reading a module may name more. *)
    IF Syntax.FindModule(modulesNamed.at^[k]) = NIL THEN ReadModule(modulesNamed.at^[k]) END;
    INC(k)
  END;
  (* The sentences that were lost to syntax errors would cause false complaints. *)
  IF NOT Tokens.isBroken THEN Checker.Check END
END ReadModulesAndCheck;

PROCEDURE FindMain(): Procedure;
  VAR procedure: Procedure;
BEGIN
  procedure := Syntax.Find(Syntax.modules, Atoms.Named("main"), 0);
  IF (procedure = NIL) AND (Sources.errors = 0) THEN
    Sources.Error(main.first, "there is no procedure main/0; define it, or give a goal with -g")
  END;
  RETURN procedure
END FindMain;

END Loader.
