IMPLEMENTATION MODULE Sources;

FROM SYSTEM IMPORT ADR;
FROM Atoms IMPORT Atom;
FROM Texts IMPORT Add, AddChar, AddNumber, LineEnd, Text;
IMPORT Atoms, FIO, Texts;

CONST MostErrors = 100;

TYPE
  File = POINTER TO RECORD
    name: Atom;
    first: Place;
    before: File
  END;

  Complaint = RECORD
    place: Place;
    message: Text
  END;

VAR
  files: File; (* The last one. *)
  complaints: ARRAY [0..MostErrors] OF Complaint; (* The last takes all that are too many. *)
  newest: CARDINAL;
  unfilled: Text; (* The pattern of the newest, and how much of it is in the message. *)
  used: CARDINAL;

PROCEDURE Register(name: Atom; first: Place; VAR source: Source);
  VAR file: File;
BEGIN
  source.first := first; source.end := text.length;
  AddChar(text, LineEnd);
  IF (source.end - first >= 3) AND (text.at^[first] = 357C) AND (text.at^[first + 1] = 273C)
     AND (text.at^[first + 2] = 277C) THEN
    INC(source.first, 3)
  END;
  NEW(file);
  file^.name := name; file^.first := source.first; file^.before := files;
  files := file
END Register;

PROCEDURE Read(path: Atom; VAR source: Source): BOOLEAN;
  CONST Piece = 65536;
  VAR name: Text; file: FIO.File; first: Place; count: CARDINAL; isWhole: BOOLEAN;
BEGIN
  Texts.Init(name);
  Atoms.Spell(name, path); AddChar(name, 0C);
  file := FIO.OpenToRead(name.at^);
  Texts.Free(name);
  first := text.length;
  REPEAT
    Texts.Reserve(text, Piece);
    count := FIO.ReadNBytes(file, Piece, ADR(text.at^[text.length]));
    INC(text.length, count)
  UNTIL count = 0;
  isWhole := FIO.IsNoError(file);
  FIO.Close(file);
  IF isWhole THEN Register(path, first, source) END;
  RETURN isWhole
END Read;

PROCEDURE Adopt(name: Atom; contents: ARRAY OF CHAR; VAR source: Source);
  VAR first: Place;
BEGIN
  first := text.length;
  Add(text, contents);
  Register(name, first, source)
END Adopt;

PROCEDURE FileOf(place: Place): File;
  VAR file: File;
BEGIN
  file := files;
  WHILE file^.first > place DO file := file^.before END;
  RETURN file
END FileOf;

PROCEDURE LineStart(place: Place): Place;
  VAR first: Place;
BEGIN
  first := FileOf(place)^.first;
  WHILE (place > first) AND (text.at^[place - 1] # LineEnd) DO DEC(place) END;
  RETURN place
END LineStart;

(* Columns count the characters of UTF-8. *)
PROCEDURE BeginsCharacter(place: Place): BOOLEAN;
BEGIN
  RETURN (text.at^[place] < 200C) OR (text.at^[place] >= 300C)
END BeginsCharacter;

PROCEDURE AddPlace(VAR to: Text; place: Place);
  VAR line, column: CARDINAL; p: Place;
BEGIN
  line := 1; column := 1;
  FOR p := FileOf(place)^.first + 1 TO place DO
    IF text.at^[p - 1] = LineEnd THEN INC(line); column := 1
    ELSIF BeginsCharacter(p - 1) THEN INC(column)
    END
  END;
  Atoms.Spell(to, FileOf(place)^.name);
  AddChar(to, ":"); AddNumber(to, line); AddChar(to, ":"); AddNumber(to, column)
END AddPlace;

PROCEDURE ContinuePattern;
BEGIN
  WHILE used < unfilled.length DO
    INC(used);
    IF unfilled.at^[used - 1] = "$" THEN RETURN END;
    AddChar(complaints[newest].message, unfilled.at^[used - 1])
  END
END ContinuePattern;

PROCEDURE Error(place: Place; pattern: ARRAY OF CHAR);
BEGIN
  IF errors < MostErrors THEN newest := errors ELSE newest := MostErrors END;
  WHILE (errors < MostErrors) AND (newest > 0) AND (complaints[newest - 1].place > place) DO
    complaints[newest] := complaints[newest - 1];
    DEC(newest)
  END;
  INC(errors);
  complaints[newest].place := place;
  Texts.Init(complaints[newest].message);
  unfilled.length := 0; used := 0;
  Add(unfilled, pattern);
  ContinuePattern
END Error;

PROCEDURE Fill(name: Atom);
BEGIN
  Atoms.Spell(complaints[newest].message, name);
  ContinuePattern
END Fill;

PROCEDURE FillProcedure(name: Atom; arity: CARDINAL);
BEGIN
  WITH complaints[newest] DO
    Atoms.Spell(message, name); AddChar(message, "/"); AddNumber(message, arity)
  END;
  ContinuePattern
END FillProcedure;

(* The line of the place, and a caret under it; nothing if the line is empty, huge or not text. *)
PROCEDURE AddExcerpt(VAR to: Text; place: Place);
  CONST Longest = 200; Tab = 11C; Return = 15C;
  VAR first, end, p: Place;
BEGIN
  first := LineStart(place);
  end := first;
  WHILE (text.at^[end] # LineEnd) AND (text.at^[end] # Return) DO
    IF (text.at^[end] < " ") AND (text.at^[end] # Tab) THEN RETURN END;
    INC(end)
  END;
  IF (end = first) OR (end - first > Longest) OR (end < place) THEN RETURN END;
  Add(to, "  "); Texts.AddPart(to, text, first, end); AddChar(to, LineEnd);
  Add(to, "  ");
  FOR p := first + 1 TO place DO
    IF text.at^[p - 1] = Tab THEN
      AddChar(to, Tab)
    ELSIF BeginsCharacter(p - 1) THEN
      AddChar(to, " ")
    END
  END;
  AddChar(to, "^"); AddChar(to, LineEnd)
END AddExcerpt;

PROCEDURE ShowErrors;
  VAR report: Text; k: CARDINAL;
BEGIN
  Texts.Init(report);
  k := 0;
  WHILE (k < errors) AND (k < MostErrors) DO
    WITH complaints[k] DO
      AddPlace(report, place);
      Add(report, ": error: "); Texts.AddPart(report, message, 0, message.length);
      AddChar(report, LineEnd);
      AddExcerpt(report, place)
    END;
    INC(k)
  END;
  IF errors > k THEN
    Add(report, "pwam: further errors, not shown: "); AddNumber(report, errors - k);
    AddChar(report, LineEnd)
  END;
  Texts.Flush(report, FIO.StdErr)
END ShowErrors;

END Sources.
