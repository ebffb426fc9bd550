IMPLEMENTATION MODULE Strings;

IMPORT MpStrings;

PROCEDURE Length(s: ARRAY OF CHAR): CARDINAL;
BEGIN
  RETURN LENGTH(s)
END Length;

PROCEDURE Assign(source: ARRAY OF CHAR; VAR destination: ARRAY OF CHAR);
BEGIN
  MpStrings.Assign(source, destination)
END Assign;

PROCEDURE Extract(source: ARRAY OF CHAR; at, count: CARDINAL; VAR destination: ARRAY OF CHAR);
BEGIN
  MpStrings.Put(source, at, count, destination, 0)
END Extract;

PROCEDURE Copy(source: ARRAY OF CHAR; at, count: CARDINAL; VAR destination: ARRAY OF CHAR);
BEGIN
  MpStrings.Put(source, at, count, destination, 0)
END Copy;

PROCEDURE Delete(VAR s: ARRAY OF CHAR; at, count: CARDINAL);
BEGIN
  MpStrings.Delete(s, at, count)
END Delete;

PROCEDURE Insert(source: ARRAY OF CHAR; at: CARDINAL; VAR destination: ARRAY OF CHAR);
BEGIN
  MpStrings.Insert(source, destination, at)
END Insert;

PROCEDURE Replace(source: ARRAY OF CHAR; at: CARDINAL; VAR destination: ARRAY OF CHAR);
  VAR i: CARDINAL;
BEGIN
  IF at >= LENGTH(destination) THEN RETURN END;
  FOR i := 1 TO MpStrings.Least(LENGTH(source), LENGTH(destination) - at) DO
    destination[at + i - 1] := source[i - 1]
  END
END Replace;

PROCEDURE Append(source: ARRAY OF CHAR; VAR destination: ARRAY OF CHAR);
BEGIN
  MpStrings.Append(source, destination)
END Append;

PROCEDURE Concat(first, second: ARRAY OF CHAR; VAR destination: ARRAY OF CHAR);
BEGIN
  MpStrings.Assign(first, destination);
  MpStrings.Append(second, destination)
END Concat;

PROCEDURE Capitalize(VAR s: ARRAY OF CHAR);
BEGIN
  MpStrings.Capitalize(s)
END Capitalize;

PROCEDURE Equal(a, b: ARRAY OF CHAR): BOOLEAN;
BEGIN
  RETURN MpStrings.Compare(a, b) = 0
END Equal;

PROCEDURE Compare(a, b: ARRAY OF CHAR): CompareResults;
BEGIN
  RETURN VAL(CompareResults, MpStrings.Compare(a, b) + 1)
END Compare;

PROCEDURE CompareStr(a, b: ARRAY OF CHAR): INTEGER;
BEGIN
  RETURN MpStrings.Compare(a, b)
END CompareStr;

PROCEDURE Report(position: CARDINAL; VAR found: BOOLEAN; VAR at: CARDINAL);
BEGIN
  found := position # MpStrings.Nowhere;
  IF found THEN at := position END
END Report;

PROCEDURE FindNext(pattern, s: ARRAY OF CHAR; from: CARDINAL; VAR found: BOOLEAN; VAR at: CARDINAL);
BEGIN
  Report(MpStrings.Find(pattern, s, from), found, at)
END FindNext;

PROCEDURE FindPrev(pattern, s: ARRAY OF CHAR; from: CARDINAL; VAR found: BOOLEAN; VAR at: CARDINAL);
BEGIN
  Report(MpStrings.FindBackwards(pattern, s, from), found, at)
END FindPrev;

PROCEDURE Pos(pattern, s: ARRAY OF CHAR): CARDINAL;
BEGIN
  RETURN MpStrings.Least(MpStrings.Find(pattern, s, 0), HIGH(s) + 1)
END Pos;

PROCEDURE FindDiff(a, b: ARRAY OF CHAR; VAR found: BOOLEAN; VAR at: CARDINAL);
BEGIN
  found := MpStrings.Compare(a, b) # 0;
  IF found THEN at := MpStrings.CommonLength(a, b) END
END FindDiff;

(* a + b <= limit, without overflow. *)
PROCEDURE Within(a, b, limit: CARDINAL): BOOLEAN;
BEGIN
  RETURN (a <= limit) AND (b <= limit - a)
END Within;

PROCEDURE CanAssignAll(sourceLength: CARDINAL; VAR destination: ARRAY OF CHAR): BOOLEAN;
BEGIN
  RETURN sourceLength <= HIGH(destination) + 1
END CanAssignAll;

PROCEDURE CanExtractAll(sourceLength, at, count: CARDINAL; VAR destination: ARRAY OF CHAR): BOOLEAN;
BEGIN
  RETURN Within(at, count, sourceLength) AND CanAssignAll(count, destination)
END CanExtractAll;

PROCEDURE CanDeleteAll(length, at, count: CARDINAL): BOOLEAN;
BEGIN
  RETURN Within(at, count, length)
END CanDeleteAll;

PROCEDURE CanInsertAll(sourceLength, at: CARDINAL; VAR destination: ARRAY OF CHAR): BOOLEAN;
BEGIN
  RETURN (at <= LENGTH(destination)) AND CanAppendAll(sourceLength, destination)
END CanInsertAll;

PROCEDURE CanReplaceAll(sourceLength, at: CARDINAL; VAR destination: ARRAY OF CHAR): BOOLEAN;
BEGIN
  RETURN Within(at, sourceLength, LENGTH(destination))
END CanReplaceAll;

PROCEDURE CanAppendAll(sourceLength: CARDINAL; VAR destination: ARRAY OF CHAR): BOOLEAN;
BEGIN
  RETURN CanConcatAll(LENGTH(destination), sourceLength, destination)
END CanAppendAll;

PROCEDURE CanConcatAll(firstLength, secondLength: CARDINAL;
                       VAR destination: ARRAY OF CHAR): BOOLEAN;
BEGIN
  RETURN Within(firstLength, secondLength, HIGH(destination) + 1)
END CanConcatAll;

END Strings.
